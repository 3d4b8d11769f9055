/* Guards: run-time tests that let a query pass a store that the alias oracle cannot rule out.

       for (j = 1; j < n; j++) {
         gap[j] = f(gap[j - 1]);
         best[j] = ...;             may be gap[j], which the next iteration reads
       }

   Two addresses that take the same step stay the same distance apart, so one comparison before the
   loop settles whether they ever meet within an iteration. It needs no trip count, and so works in
   loops that exit early. This is not in the thesis. */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/edit.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

static struct term *before(struct query *query, struct term *address, gcc_edge link) {
  bool steps = false;
  return terms_translate(query->terms, address, link, &steps);
}

/* The bytes by which ROW moves in each iteration of LOOP, if that is a constant. */
static bool step_of(struct query *query, struct term *row, gcc_loop loop, int64_t *step) {
  if ((row->fixed_home && gcc_loop_contains(loop, row->fixed_home)) ||
      (row->phi_home && row->phi_home != gcc_loop_header(loop) &&
       gcc_loop_contains(loop, row->phi_home)))
    return false;
  struct term *next = before(query, row, gcc_loop_back_edge(loop));
  if (next) next = induction_unify(query->terms, next);
  if (!next || next->row != row) return false;
  *step = next->linear->offset;
  return true;
}

static bool can_compute_start(struct query *query, struct term *start, gcc_loop loop) {
  unsigned cost = 0;
  bool may_trap = false;
  return start &&
         rewrite_can_build(query, start, gcc_edge_source(gcc_loop_entry(loop)), &cost, &may_trap) &&
         !may_trap;
}

static bool is_among(const struct guard *guard, const struct guard *guards, unsigned count) {
  for (unsigned i = 0; i < count; i++)
    if (guards[i].store == guard->store && guards[i].load == guard->load &&
        guards[i].ahead == guard->ahead)
      return true;
  return false;
}

bool guards_let_pass(struct query *query, const struct access *store, struct term *address) {
  gcc_loop loop = gcc_block_loop(query->site->block);
  struct guard guard = {.store = store->stmt, .load = query->site->stmt};
  int64_t store_step = 0, load_step = 0;
  if ((!query->may_guard && !query->held_count) || !store->address ||
      address->row != query->term->row || gcc_block_loop(gcc_stmt_block(store->stmt)) != loop ||
      __builtin_sub_overflow(address->linear->offset, query->term->linear->offset, &guard.ahead) ||
      !step_of(query, store->address->row, loop, &store_step) ||
      !step_of(query, address->row, loop, &load_step) || store_step != load_step)
    return false;
  if (!query->may_guard) return is_among(&guard, query->held, query->held_count);
  if (is_among(&guard, query->guards, query->guard_count)) return true;

  guard.stored = before(query, store->address, gcc_loop_entry(loop));
  guard.loaded = before(query, address, gcc_loop_entry(loop));
  guard.stored_bytes = gcc_type_bytes(store->type);
  guard.loaded_bytes = gcc_type_bytes(query->type);
  if (query->guard_count == MOST_GUARDS_IN_QUERY || !can_compute_start(query, guard.stored, loop) ||
      !can_compute_start(query, guard.loaded, loop))
    return false;
  query->guards[query->guard_count++] = guard;
  return true;
}

gcc_value guards_emit(struct query *query, gcc_loop loop, const struct guard *guards,
                      unsigned count) {
  struct gcc_cursor at = gcc_cursor_at_end(gcc_edge_source(gcc_loop_entry(loop)));
  gcc_type size = gcc_type_size(), boolean = gcc_type_boolean();
  gcc_value all = NULL;
  for (const struct guard *guard = guards; guard < guards + count; guard++) {
    /* They overlap if the distance lies strictly between -stored_bytes and loaded_bytes. */
    gcc_value stored = rewrite_address_bits(query, guard->stored, &at);
    gcc_value loaded = rewrite_address_bits(query, guard->loaded, &at);
    gcc_value distance = gcc_emit_binary(&at, GCC_OP_SUBTRACT, size, stored, loaded);
    int64_t margin = (int64_t)guard->stored_bytes - 1;
    distance = gcc_emit_binary(&at, GCC_OP_ADD, size, distance, gcc_constant(size, margin));
    gcc_value apart = gcc_emit_binary(&at, GCC_OP_GREATER_EQUAL, boolean, distance,
                                      gcc_constant(size, margin + guard->loaded_bytes));
    all = all ? gcc_emit_binary(&at, GCC_OP_AND, boolean, all, apart) : apart;
  }
  return all;
}
