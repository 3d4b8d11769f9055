/* Figures 4 and 6 of Cooper and Xu: each region is swept until its numbers confirm the assumptions
   that they were computed under. */
#include "gimple-passes/value-numbering/numbering.h"

static void number_site(struct vn *vn, struct vn_site *site) {
  switch (site->kind) {
  case VN_PHI: site->value = vn_number_phi(vn, site); break;
  case VN_OPERATION: site->value = vn_number_operation(vn, site); break;
  case VN_LOAD:
  case VN_PURE_CALL: site->value = vn_number_read(vn, site); break;
  case VN_STORE: vn_number_store(vn, site); break;
  }
}

/* Numbers the blocks from rank FIRST up to LIMIT. If an assumption fails, all that the sweep put in
   the tables is withdrawn and the answer is false. */
static bool sweep(struct vn *vn, unsigned first, unsigned limit, bool is_optimistic) {
  value_mark mark = value_table_mark(vn->values);
  vn->sweep.id = vn->sweep_counts.count;
  VECTOR_PUSH(vn->run->arena, vn->sweep_counts, true);
  vn->is_optimistic = is_optimistic;
  vn->assumptions.count = 0;

  unsigned site_limit = vn->blocks.items[limit - 1].site_limit;
  for (unsigned i = vn->blocks.items[first].first_site; i < site_limit; i++)
    number_site(vn, &vn->sites.items[i]);
  if (vn_confirm_assumptions(vn)) return true;

  vn->sweep_counts.items[vn->sweep.id] = false;
  value_table_unwind(vn->values, mark);
  if (vn->facts.count > mark.numbers) vn->facts.count = mark.numbers;
  return false;
}

/* Returns the number of sweeps. A lone block may need several too, if a load in it looks back
   through a loop. */
static unsigned number_region(struct vn *vn, unsigned first, unsigned limit) {
  const struct vn_block *head = &vn->blocks.items[first];
  for (unsigned iteration = 1; iteration <= vn->iteration_limit; iteration++) {
    if (!sweep(vn, first, limit, vn->scope == VN_SCC)) continue;
    if (head->has_back_edge && vn->scope == VN_SCC)
      PASS_DUMP(vn->run, "cycle of %u blocks at block %u: fixed point after %u iterations\n",
                limit - first, gcc_block_id(head->block), iteration);
    return iteration;
  }
  PASS_DUMP(vn->run, "region at block %u: no fixed point after %u iterations\n",
            gcc_block_id(head->block), vn->iteration_limit);
  PASS_MISSED(vn->run,
              head->has_back_edge ? gcc_loop_location(gcc_block_loop(head->block))
                                  : gcc_function_location(),
              "the values in a loop did not settle within %u iterations (vn-iterations), so none "
              "is followed from one trip to the next",
              vn->iteration_limit);
  sweep(vn, first, limit, false);
  return vn->iteration_limit + 1;
}

void vn_number_function(struct vn *vn) {
  vn->values = value_table_create(vn->run->arena);
  VECTOR_PUSH(vn->run->arena, vn->sweep_counts, false); /* Sweep 0 is "never". */

  unsigned long visits = 0;
  for (unsigned first = 1, limit = 2; first < vn->blocks.count; first = limit++) {
    while (limit < vn->blocks.count && !vn->blocks.items[limit].starts_region) limit++;
    unsigned sites = vn->blocks.items[limit - 1].site_limit - vn->blocks.items[first].first_site;
    visits += (unsigned long)sites * number_region(vn, first, limit);
  }
  PASS_DUMP(vn->run, "numbered %u statements in %lu visits; %u memory objects have %u states\n",
            vn->sites.count, visits, vn->objects.count, vn->states.count);
}
