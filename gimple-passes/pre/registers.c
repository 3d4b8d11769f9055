/* The registers that a placement takes, and whether the blocks it spans have them. */
#include "gimple-passes/pre/query.h"

#include "plugin/gcc/ssa.h"

/* The induction variables that GCC's ivopts will add are not there to count yet. */
enum { RESERVED_REGISTERS = 1 };

/* Whether the statement is the last to need an operand that is held in a register from outside its
   block. The new value then takes that register over. */
bool registers_can_take_over(const struct query *query) {
  if (query_is_load(query)) return false;
  gcc_value operands[GCC_MAX_OPERANDS];
  unsigned count = gcc_stmt_uses(query->site->stmt, operands, GCC_MAX_OPERANDS);
  for (unsigned i = 0; i < count && i < GCC_MAX_OPERANDS; i++)
    if (gcc_name_single_user(operands[i]) &&
        gcc_type_register_class(gcc_value_type(operands[i])) ==
            gcc_type_register_class(query->type) &&
        (terms_facts(query->terms, operands[i])->is_replaced ||
         gcc_value_block(operands[i]) != query->site->block))
      return true;
  return false;
}

/* A value that only passes through a loop is saved around it. */
bool registers_are_taken_in(const struct query *query, gcc_block block) {
  return gcc_loop_contains(gcc_block_loop(block), query->site->block);
}

static bool fits_in(struct query *query, gcc_block block, unsigned values) {
  enum gcc_register_class which = gcc_type_register_class(query->type);
  unsigned wanted = values * gcc_type_register_count(query->type);
  if (which == GCC_REGISTERS_GENERAL && gcc_loop_depth(gcc_block_loop(block)))
    wanted += RESERVED_REGISTERS;
  return !registers_are_taken_in(query, block) ||
         pressure_room_in_block(query->pressure, block, which) >= (int)wanted;
}

static unsigned needed_at(struct query *query, gcc_block block) {
  unsigned count = 0;
  for (const struct node *node = query_nodes_at(query, block); node; node = node->next_in_block)
    count += node->is_needed;
  return count;
}

/* Whether ANSWER's name would live to the end of a block where nothing else accounts for it. */
static bool is_stretched(struct query *query, const struct answer *answer) {
  gcc_block source = gcc_edge_source(answer->link);
  return answer->found && gcc_value_is_name(answer->found) && !needed_at(query, source) &&
         !pressure_is_live_out(query->pressure, answer->found, source);
}

bool registers_suffice(struct query *query) {
  if (registers_can_take_over(query)) return true;
  gcc_value found = query->outcome.found;
  if (found)
    return !gcc_value_is_name(found) ||
           pressure_is_live_out(query->pressure, found, query->site->block) ||
           (pressure_range_fits(query->pressure, found, query->site->block) &&
            fits_in(query, query->site->block, 1));
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (!node->is_needed) continue;
    if (!fits_in(query, node->block, needed_at(query, node->block))) return false;
    for (unsigned a = 0; a < node->count; a++) {
      const struct answer *answer = &node->answers[a];
      gcc_block source = gcc_edge_source(answer->link);
      if (is_stretched(query, answer) &&
          (!fits_in(query, source, 1) ||
           !pressure_range_fits(query->pressure, answer->found, source)))
        return false;
    }
  }
  return true;
}

void registers_take(struct query *query) {
  if (registers_can_take_over(query)) return;
  enum gcc_register_class which = gcc_type_register_class(query->type);
  unsigned registers = gcc_type_register_count(query->type);
  if (query->outcome.found)
    pressure_add_range(query->pressure, query->outcome.found, query->site->block);
  for (unsigned i = 0; i < query->node_count; i++) {
    const struct node *node = &query->nodes[i];
    if (!node->is_needed) continue;
    if (registers_are_taken_in(query, node->block))
      pressure_add_to_block(query->pressure, node->block, which, registers);
    for (unsigned a = 0; a < node->count; a++) {
      const struct answer *answer = &node->answers[a];
      if (!is_stretched(query, answer)) continue;
      pressure_add_range(query->pressure, answer->found, gcc_edge_source(answer->link));
      pressure_add_to_block(query->pressure, gcc_edge_source(answer->link), which, registers);
    }
  }
}
