/* Numbers phis, of scalars and of memory objects alike, and checks the optimism that it took.

   What a back edge brings is unknown when its target is numbered. A merge is first assumed to keep
   the value that enters it. Once that is refuted it is assumed to equal any merge of its block with
   the same entering values whose back edges brought the same values in the last sweep. Those old
   numbers serve only to form classes: nothing is believed until vn_confirm_assumptions has
   checked it against the numbers of one and the same sweep. */
#include "gimple-passes/value-numbering/numbering.h"

#include <string.h>

static unsigned argument_count(const struct vn_merge *merge) {
  return gcc_block_pred_count(gcc_stmt_block(merge->phi));
}

struct vn_merge *vn_new_merge(struct vn *vn, gcc_stmt phi, struct vn_object *object) {
  struct vn_merge *merge = ARENA_NEW(vn->run->arena, struct vn_merge, 1);
  *merge = (struct vn_merge){.phi = phi, .object = object};
  merge->arguments = ARENA_NEW(vn->run->arena, value_number, argument_count(merge));
  return merge;
}

/* The value that all forward edges bring, or none. */
static value_number entering_value(const struct vn *vn, const struct vn_merge *merge) {
  gcc_block block = gcc_stmt_block(merge->phi);
  value_number common = {0};
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++) {
    if (vn_is_back_edge(vn, block, i)) continue;
    if (common.id && !value_same(common, merge->arguments[i])) return (value_number){0};
    common = merge->arguments[i];
  }
  return common;
}

/* The first merge of this block with these arguments, edge for edge; perhaps MERGE itself. */
static struct vn_merge *first_alike(struct vn *vn, struct vn_merge *merge) {
  merge->key =
      value_table_intern(vn->values, &(struct value_key){.subject = gcc_stmt_block(merge->phi),
                                                         .tag = VN_MERGE,
                                                         .count = argument_count(merge),
                                                         .operands = merge->arguments});
  struct vn_facts *facts = vn_facts(vn, merge->key);
  const struct vn_merge *owner = facts->merge;
  if (!owner || !vn_sweep_counts(vn, owner->sweep) || !value_same(owner->key, merge->key) ||
      owner->twin || owner->is_trivial)
    facts->merge = merge;
  return facts->merge;
}

static value_number own_value(struct vn *vn, const struct vn_merge *merge) {
  gcc_value result = gcc_stmt_result(merge->phi);
  return merge->object ? vn_merged_contents(vn, merge->object, result) : vn_leaf(vn, result);
}

value_number vn_number_merge(struct vn *vn, struct vn_merge *merge) {
  if (vn->blocks.items[vn_rank(vn, gcc_stmt_block(merge->phi))].has_back_edge) {
    if (!vn->is_optimistic) return own_value(vn, merge);
    VECTOR_PUSH(vn->run->arena, vn->assumptions, merge);
  }
  merge->sweep = vn->sweep;
  merge->twin = NULL;
  merge->value = entering_value(vn, merge);
  merge->is_trivial = merge->value.id && !merge->varies;
  if (merge->is_trivial) return merge->value;

  struct vn_merge *first = first_alike(vn, merge);
  if (first != merge) {
    merge->twin = first;
    return merge->value = first->value;
  }
  merge->value = own_value(vn, merge);
  vn_facts(vn, merge->value)->merge = merge;
  return merge->value;
}

static value_number number_argument(struct vn *vn, const struct vn_merge *merge, unsigned index) {
  gcc_value argument = gcc_phi_argument(merge->phi, index);
  if (merge->object) return vn_contents(vn, merge->object, argument);
  return vn_operand(vn, argument, gcc_stmt_block(merge->phi));
}

value_number vn_number_phi(struct vn *vn, const struct vn_site *site) {
  for (unsigned i = 0; i < gcc_block_pred_count(site->block); i++)
    if (!vn_is_back_edge(vn, site->block, i))
      site->merge->arguments[i] = number_argument(vn, site->merge, i);
  return vn_number_merge(vn, site->merge);
}

static bool assumption_holds(struct vn *vn, struct vn_merge *merge) {
  unsigned count = argument_count(merge);
  if (merge->twin)
    return !memcmp(merge->arguments, merge->twin->arguments, count * sizeof(value_number));
  if (!merge->is_trivial) {
    /* A load further on may yet discover an object that moves in step with this merge. */
    first_alike(vn, merge);
    return true;
  }
  for (unsigned i = 0; i < count; i++)
    merge->varies |= !value_same(merge->arguments[i], merge->value);
  return !merge->varies;
}

bool vn_confirm_assumptions(struct vn *vn) {
  /* Following an object round a back edge may pass inner loops, and so lengthen the list. */
  for (unsigned next = 0; next < vn->assumptions.count; next++) {
    struct vn_merge *merge = vn->assumptions.items[next];
    gcc_block block = gcc_stmt_block(merge->phi);
    for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
      if (vn_is_back_edge(vn, block, i)) merge->arguments[i] = number_argument(vn, merge, i);
  }
  bool all_hold = true;
  FOR_EACH (merge, vn->assumptions) all_hold &= assumption_holds(vn, *merge);
  return all_hold;
}
