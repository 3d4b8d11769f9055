/* Index arithmetic, and structured control flow that keeps the builder's variables in SSA form. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"

static const double check_passes = 0.98, branch_taken = 0.8;

gcc_value index_constant(int64_t number) { return gcc_constant(gcc_type_size(), number); }

gcc_value index_binary(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                       gcc_value right) {
  return gcc_emit_binary(at, opcode, gcc_type_size(), left, right);
}

gcc_value index_add(const struct gcc_cursor *at, gcc_value left, int64_t number) {
  return index_binary(at, GCC_OP_ADD, left, index_constant(number));
}

static gcc_value as_signed(const struct gcc_cursor *at, gcc_value index) {
  return gcc_emit_convert(at, gcc_type_integer(64, false), index);
}

gcc_value emit_test(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                    gcc_value right) {
  return gcc_emit_binary(at, opcode, gcc_type_boolean(), left, right);
}

gcc_value emit_signed_test(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                           gcc_value right) {
  left = as_signed(at, left);
  return emit_test(at, opcode, left, as_signed(at, right));
}

gcc_value index_extreme(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                        gcc_value right) {
  left = as_signed(at, left);
  gcc_value extreme = gcc_emit_binary(at, opcode, gcc_value_type(left), left, as_signed(at, right));
  return gcc_emit_convert(at, gcc_type_size(), extreme);
}

gcc_value emit_select(const struct gcc_cursor *at, gcc_value condition, gcc_value if_true,
                      gcc_value if_false) {
  struct gcc_expression select = {gcc_operation_make(GCC_OP_SELECT, gcc_value_type(if_true)),
                                  3,
                                  {condition, if_true, if_false}};
  gcc_value folded = gcc_expression_fold(&select);
  return folded ? folded : gcc_emit(at, &select);
}

unsigned add_variable(struct builder *builder, gcc_value initial) {
  VECTOR_PUSH(builder->arena, builder->variables, initial);
  return builder->variables.count - 1;
}

void move_to(struct builder *builder, gcc_block block) {
  builder->at = (struct gcc_cursor){block, NULL, builder->nest->location};
}

/* Even a constant gets its branch: the original must stay reachable until SSA is updated. */
static void require_with(struct builder *builder, gcc_value condition, double likelihood) {
  gcc_block next = gcc_block_create(builder->at.block, builder->loop, likelihood);
  gcc_block_branch(builder->at.block, condition, next, builder->failure, likelihood);
  move_to(builder, next);
  builder->once = builder->row = builder->at;
}

void require(struct builder *builder, gcc_value condition) {
  require_with(builder, condition, check_passes);
}
void require_within(struct builder *builder, gcc_value condition) {
  struct gcc_cursor once = builder->once;
  require(builder, condition);
  builder->once = once;
}
void require_rarely(struct builder *builder, gcc_value condition) {
  require_with(builder, condition, 1 - branch_taken);
}

struct open_branch branch_open(struct builder *builder, gcc_value condition) {
  gcc_block test = builder->at.block;
  struct open_branch branch = {gcc_block_create(test, builder->loop, 1),
                               ARENA_NEW(builder->arena, gcc_value, builder->variables.count),
                               builder->variables.count};
  for (unsigned i = 0; i < branch.variables; i++) branch.before[i] = builder->variables.items[i];
  move_to(builder, gcc_block_create(test, builder->loop, branch_taken));
  gcc_block_branch(test, condition, builder->at.block, branch.join, branch_taken);
  return branch;
}

void branch_close(struct builder *builder, struct open_branch branch) {
  gcc_edge skipped = gcc_block_pred(branch.join, 0),
           taken = gcc_block_jump(builder->at.block, branch.join);
  for (unsigned i = 0; i < branch.variables; i++) {
    if (builder->variables.items[i] == branch.before[i]) continue;
    gcc_stmt phi = gcc_phi_create(branch.join, gcc_value_type(branch.before[i]));
    gcc_phi_set_argument(phi, skipped, branch.before[i]);
    gcc_phi_set_argument(phi, taken, builder->variables.items[i]);
    builder->variables.items[i] = gcc_stmt_result(phi);
  }
  builder->variables.count = branch.variables;
  move_to(builder, branch.join);
}

static gcc_stmt entry_phi(gcc_edge entry, gcc_value initial) {
  gcc_stmt phi = gcc_phi_create(gcc_edge_target(entry), gcc_value_type(initial));
  gcc_phi_set_argument(phi, entry, initial);
  return phi;
}

struct open_loop loop_open(struct builder *builder, gcc_value first, double trips) {
  struct open_loop open = {gcc_loop_create(builder->loop), .variables = builder->variables.count,
                           .trips = trips};
  builder->loop = open.loop;
  open.header = gcc_block_create(builder->at.block, open.loop, trips);
  gcc_edge entry = gcc_block_jump(builder->at.block, open.header);
  open.counter = gcc_stmt_result(entry_phi(entry, first));
  open.phis = ARENA_NEW(builder->arena, gcc_stmt, open.variables);
  for (unsigned i = 0; i < open.variables; i++) {
    open.phis[i] = entry_phi(entry, builder->variables.items[i]);
    builder->variables.items[i] = gcc_stmt_result(open.phis[i]);
  }
  move_to(builder, open.header);
  return open;
}

void loop_close(struct builder *builder, struct open_loop open, gcc_value next, gcc_value end) {
  gcc_block last = builder->at.block;
  builder->loop = gcc_loop_parent(open.loop);
  gcc_block after = gcc_block_create(last, builder->loop, 1 / open.trips);
  gcc_block latch = gcc_block_create(last, open.loop, 1 - 1 / open.trips);
  gcc_block_branch(last, emit_test(&builder->at, GCC_OP_NOT_EQUAL, next, end), latch, after,
                   1 - 1 / open.trips);
  gcc_edge back = gcc_block_jump(latch, open.header);
  gcc_loop_set_ends(open.loop, open.header, latch);
  gcc_phi_set_argument(gcc_value_definition(open.counter), back, next);
  for (unsigned i = 0; i < open.variables; i++)
    gcc_phi_set_argument(open.phis[i], back, builder->variables.items[i]);
  builder->variables.count = open.variables;
  move_to(builder, after);
}
