/* Exits that only a failed check takes: assertions, and the bounds checks of containers and of
   Fortran. Those on subscripts are made once for the whole nest, and the original does the failing.
 */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"

enum { DEEPEST = 6 };

gcc_edge loop_exit(struct arena *arena, gcc_loop loop, bool takes_any) {
  gcc_block *blocks = ARENA_NEW(arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  gcc_edge exit = NULL;
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    for (unsigned k = 0; k < gcc_block_succ_count(blocks[i]); k++) {
      gcc_edge link = gcc_block_succ(blocks[i], k);
      if (gcc_loop_contains(loop, gcc_edge_target(link)) ||
          gcc_block_is_dead_end(gcc_edge_target(link)))
        continue;
      if (exit && !takes_any) return NULL;
      if (!exit || blocks[i] == gcc_loop_header(loop)) exit = link;
    }
  return exit ? exit : gcc_loop_only_exit(loop);
}

gcc_edge edge_past_check(gcc_stmt branch) {
  gcc_block block = gcc_stmt_block(branch);
  for (unsigned i = 0; i < 2; i++)
    if (gcc_block_is_dead_end(gcc_edge_target(gcc_block_succ(block, i))))
      return gcc_block_succ(block, 1 - i);
  return NULL;
}

bool only_feeds_check(gcc_stmt stmt) {
  for (unsigned steps = 0; stmt && steps < DEEPEST; steps++) {
    if (gcc_stmt_kind(stmt) == GCC_STMT_BRANCH) return edge_past_check(stmt);
    gcc_value name = gcc_stmt_result(stmt);
    if (!name || gcc_type_kind(gcc_value_type(name)) != GCC_TYPE_BOOLEAN) return false;
    stmt = gcc_name_single_user(name);
  }
  return false;
}

static bool assume_test(struct reader *reader, const struct gcc_expression *test, bool holds,
                        unsigned depth);

static bool assume_value(struct reader *reader, gcc_value value, bool holds, unsigned depth) {
  const struct symbolic *symbolic = symbolic_of(reader, value);
  if (!symbolic) return false;
  struct instance truth = symbolic_value(reader, symbolic);
  if (!truth.shape->axes && !truth.shape->pinned) {
    assume_true(reader,
                holds ? truth : shape_unary(reader->shapes, GCC_OP_NOT, truth.shape->type, truth));
    return true;
  }
  struct gcc_expression test;
  return depth && gcc_value_definition(value) &&
         gcc_stmt_expression(gcc_value_definition(value), &test) &&
         assume_test(reader, &test, holds, depth - 1);
}

static bool assume_test(struct reader *reader, const struct gcc_expression *test, bool holds,
                        unsigned depth) {
  enum gcc_opcode opcode = gcc_operation_opcode(test->operation);
  int64_t number = 0;
  if (test->count != 2) return false;
  if (gcc_value_type(test->operands[0]) == gcc_type_boolean()) {
    if (opcode == (holds ? GCC_OP_AND : GCC_OP_OR))
      return assume_value(reader, test->operands[0], holds, depth) &&
             assume_value(reader, test->operands[1], holds, depth);
    return (opcode == GCC_OP_EQUAL || opcode == GCC_OP_NOT_EQUAL) &&
           gcc_value_integer(test->operands[1], &number) &&
           assume_value(reader, test->operands[0],
                        (holds == (opcode == GCC_OP_EQUAL)) == (number != 0), depth);
  }
  const struct symbolic *sides[] = {symbolic_of(reader, test->operands[0]),
                                    symbolic_of(reader, test->operands[1])};
  if (!sides[0] || !sides[1]) return false;
  if (!sides[0]->is_index || !sides[1]->is_index ||
      (!affine_axes(sides[0]->index) && !affine_axes(sides[1]->index))) {
    struct instance values[] = {symbolic_value(reader, sides[0]), symbolic_value(reader, sides[1])};
    struct instance truth = shape_operation(reader->shapes, test->operation, 2, values);
    if (truth.shape->axes || truth.shape->pinned || !shape_is_harmless(truth.shape)) return false;
    assume_true(reader,
                holds ? truth : shape_unary(reader->shapes, GCC_OP_NOT, truth.shape->type, truth));
    return true;
  }
  if (opcode < GCC_OP_LESS || opcode > GCC_OP_GREATER_EQUAL) return false;
  bool is_less = (opcode <= GCC_OP_LESS_EQUAL) == holds,
       is_strict = (opcode == GCC_OP_LESS || opcode == GCC_OP_GREATER) == holds;
  struct affine room = affine_add(reader->arena, sides[is_less]->index, sides[!is_less]->index, -1);
  room = affine_add_constant(reader->arena, room, -is_strict);
  if (!affine_is_valid(room) || affine_is_pinned(reader, room) ||
      affine_is_pinned(reader, sides[0]->index))
    return false;
  for (unsigned i = 0; i < 2; i++) assume_always_in_range(reader, sides[i]->index, sides[i]->type);
  unsigned known = reader->nest->assumptions.count;
  assume_always_in_range(reader, room, gcc_type_size());
  if (reader->nest->assumptions.count > known) trust_polynomial(reader, room.base);
  reader->nest->tests_columns |= room.step[AXIS_COLUMN].count > 0;
  return true;
}

bool assume_check_passes(struct reader *reader, gcc_stmt branch) {
  struct gcc_expression test;
  gcc_branch_expression(branch, &test);
  reader->has_checks = true;
  if (reader->probing) return true;
  /* The trips are worked out before any range that depends on them is checked. */
  bool is_in_body = reader->phase == PHASE_ROW_BODY || reader->phase == PHASE_BODY;
  return (is_in_body && reader->path == reader->always &&
          assume_test(reader, &test, gcc_edge_is_true(edge_past_check(branch)), DEEPEST)) ||
         reader_refuse(reader, "a check in it may end it early; check the data before the loop");
}
