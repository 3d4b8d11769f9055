/* The loops over columns and rows: their induction variables, recurrences and trip counts.

   GCC's scalar evolution cannot serve here. It gives up on a bound or a stride that the loop
   reloads, on an unsigned subscript that might wrap, and on what flows through a window loop. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { ALL_AXES = (1U << AXES) - 1, PLAIN_DEPTH = 5, MOST_UPDATES = 200 };

/* A phi of the header. */
struct variable {
  gcc_stmt phi;
  gcc_value name, next;
  const struct symbolic *initial;
  bool is_induction, is_exact, is_doubtful;
  struct polynomial step;
  struct instance placeholder;
};

typedef VECTOR(struct variable) variables;

static bool changes_sign_of_short(const struct gcc_expression *expression) {
  return gcc_operation_opcode(expression->operation) == GCC_OP_CONVERT &&
         gcc_type_precision(gcc_operation_type(expression->operation)) == 16 &&
         gcc_type_precision(gcc_value_type(expression->operands[0])) == 16;
}

/* The constant that VALUE adds to NAME, the same on every path; or NULL. */
static gcc_value constant_added(gcc_value value, gcc_value name, unsigned *budget) {
  gcc_stmt update = gcc_value_definition(value);
  if (!update || !*budget) return NULL;
  --*budget;
  gcc_block block = gcc_stmt_block(update);
  if (gcc_stmt_kind(update) == GCC_STMT_PHI) {
    if (gcc_loop_header(gcc_block_loop(block)) == block) return NULL;
    gcc_value added = constant_added(gcc_phi_argument(update, 0), name, budget);
    for (unsigned i = 1; added && i < gcc_block_pred_count(block); i++)
      if (constant_added(gcc_phi_argument(update, i), name, budget) != added) return NULL;
    return added;
  }
  struct gcc_expression sum;
  if (!gcc_stmt_expression(update, &sum)) return NULL;
  /* A short counter is stepped as an unsigned one. */
  if (changes_sign_of_short(&sum)) return constant_added(sum.operands[0], name, budget);
  if (sum.count != 2) return NULL;
  enum gcc_opcode opcode = gcc_operation_opcode(sum.operation);
  struct gcc_expression source;
  gcc_stmt earlier = gcc_value_definition(sum.operands[0]);
  if (earlier && gcc_stmt_expression(earlier, &source) && changes_sign_of_short(&source))
    sum.operands[0] = source.operands[0];
  bool adds = (opcode == GCC_OP_ADD || opcode == GCC_OP_POINTER_ADD) && sum.operands[0] == name;
  return adds && !gcc_value_is_name(sum.operands[1]) ? sum.operands[1] : NULL;
}

static bool steps_by_constant(struct reader *reader, struct variable *variable) {
  unsigned budget = MOST_UPDATES;
  gcc_value added = constant_added(variable->next, variable->name, &budget);
  const struct symbolic *step = added ? symbolic_of(reader, added) : NULL;
  if (!step || !step->is_index) return false;
  gcc_type type = gcc_value_type(variable->name);
  variable->step = polynomial_reduce(reader->arena, step->index.base, gcc_type_precision(type));
  variable->is_exact =
      gcc_type_overflow(type) == GCC_OVERFLOW_UNDEFINED && gcc_type_precision(type) >= 32;
  return true;
}

static bool list_variables(struct reader *reader, const struct counted_loop *loop,
                           variables *list) {
  FOR_EACH_PHI (phi, gcc_loop_header(loop->loop)) {
    struct variable variable = {.phi = phi, .name = gcc_stmt_result(phi)};
    if (gcc_value_is_memory(variable.name)) continue;
    variable.next = gcc_phi_argument(phi, gcc_edge_pred_index(loop->back));
    variable.initial = symbolic_of(reader, gcc_phi_argument(phi, gcc_edge_pred_index(loop->entry)));
    if (!variable.initial) return false;
    unsigned bits = gcc_type_precision(variable.initial->type);
    if (variable.initial->is_index && bits >= 16) {
      variable.is_induction = steps_by_constant(reader, &variable);
      variable.is_doubtful = !variable.is_induction && bits >= 32;
    }
    VECTOR_PUSH(reader->arena, *list, variable);
  }
  return true;
}

static void bind_induction(struct reader *reader, enum axis axis, const struct variable *variable) {
  struct affine index = variable->initial->index;
  bool is_exact = variable->is_exact && symbolic_exact(reader, variable->initial, &index);
  index.step[axis] = variable->step;

  symbolic_bind(reader, variable->name,
                symbolic_index(reader, variable->initial->type, index, is_exact));
}

static void bind_variables(struct reader *reader, enum axis axis, variables *list) {
  unsigned recurrences = 0;
  FOR_EACH (variable, *list) {
    gcc_type type = gcc_value_type(variable->name);
    if (variable->is_induction) {
      bind_induction(reader, axis, variable);
      continue;
    }
    /* A doubtful variable is taken to hold still, to see what one iteration adds to it. */
    variable->placeholder =
        variable->is_doubtful
            ? shape_carried(reader->shapes, variable->name, 0, type, 0)
            : shape_carried(reader->shapes, variable->phi, recurrences++, type, ALL_AXES);
    symbolic_bind(reader, variable->name, symbolic_data(reader, variable->placeholder));
  }
  reader->carried_phis = recurrences;
  reader->accumulators.count = 0;
}

static bool walk_counted(struct reader *reader, enum axis axis, variables *list) {
  bool left = false;
  reader->finished &= ~((axis_bit(axis) << 1) - 1);
  reader->counted[axis] = reader->has_worked = false;
  reader->phase = axis == AXIS_ROW ? PHASE_ROWS : PHASE_COLUMNS;
  bind_variables(reader, axis, list);
  return walk_iteration(reader, &reader->nest->loops[axis], 0, &left);
}

static void settle_doubt(struct reader *reader, struct variable *variable) {
  const struct symbolic *next = symbolic_of(reader, variable->next);
  variable->is_doubtful = false;
  if (!next || !next->is_index || affine_axes(next->index)) return;
  struct polynomial itself = polynomial_symbol(reader->arena, variable->placeholder.shape->id);
  variable->step = polynomial_add(reader->arena, next->index.base, itself, -1);
  variable->is_induction = !affine_is_pinned(reader, (struct affine){.base = variable->step});
  variable->is_exact = next->is_exact;
  reader->counts_unevenly |= variable->is_induction;
}

/* Walks the loop once only to learn the steps, and forgets the rest. */
static bool probe(struct reader *reader, enum axis axis, variables *list) {
  struct reader before = *reader;
  unsigned assumptions = reader->nest->assumptions.count;
  reader->probing++;
  bool walked = walk_counted(reader, axis, list);
  FOR_EACH (variable, *list)
    if (walked && variable->is_doubtful) settle_doubt(reader, variable);
  reader->probing--;
  reader->budget = before.budget;
  reader->has_assumed = before.has_assumed;
  reader->has_stored = before.has_stored;
  reader->stores.count = before.stores.count;
  reader->lookups.count = before.lookups.count;
  reader->nest->assumptions.count = assumptions;
  return walked;
}

/* A recurrence of the rows must pass straight through the loop over the columns. */
static bool join_recurrence(struct reader *reader, const struct variable *variable) {
  const struct symbolic *next = symbolic_of(reader, variable->next);
  FOR_EACH (recurrence, reader->nest->recurrences)
    if (next && instance_same(recurrence->initial, variable->placeholder) &&
        next->value.shape == shape_carried(reader->shapes, reader->nest,
                                           recurrence->current.shape->index, next->type, ALL_AXES)
                                 .shape) {
      recurrence->initial = symbolic_value(reader, variable->initial);
      recurrence->phi = variable->phi;
      return true;
    }
  return reader_refuse(reader,
                       "a value passes from one row to the next; derive it from the row's number");
}

static bool record(struct reader *reader, enum axis axis, const variables *list) {
  struct nest *nest = reader->nest;
  nest->loops[axis].inductions.count = 0;
  if (axis == AXIS_COLUMN) nest->recurrences.count = 0;
  FOR_EACH (variable, *list) {
    if (variable->is_induction) {
      VECTOR_PUSH(nest->arena, nest->loops[axis].inductions,
                  (struct induction){variable->phi, variable->initial->index.base, variable->step});
    } else if (axis == AXIS_ROW) {
      if (!join_recurrence(reader, variable)) return false;
    } else {
      const struct symbolic *next = symbolic_of(reader, variable->next);
      if (!next) return false;
      VECTOR_PUSH(nest->arena, nest->recurrences,
                  (struct recurrence){variable->phi, symbolic_value(reader, variable->initial),
                                      variable->placeholder, symbolic_value(reader, next)});
    }
  }
  if (axis == AXIS_COLUMN) record_accumulators(reader);
  return true;
}

bool read_counted_loop(struct reader *reader, enum axis axis) {
  variables list = {0};
  if (!list_variables(reader, &reader->nest->loops[axis], &list)) return false;
  bool doubtful = false;
  FOR_EACH (variable, list) doubtful |= variable->is_doubtful;
  if (doubtful && !probe(reader, axis, &list)) return false;
  if (!walk_counted(reader, axis, &list) || !record(reader, axis, &list)) return false;
  reader->finished |= axis_bit(axis);
  reader->has_worked = true;
  reader->phase = PHASE_ROW_BODY;
  return true;
}

static bool tests_last(const struct counted_loop *loop) {
  gcc_block block = gcc_edge_source(loop->exit), latch = gcc_edge_source(loop->back);
  return block == latch || (!gcc_block_first_stmt(latch) && gcc_block_pred_count(latch) == 1 &&
                            gcc_edge_source(gcc_block_pred(latch, 0)) == block);
}

/* The test under which the loop goes on, as GAP > 0 or GAP != 0. */
static bool going_on(struct reader *reader, enum gcc_opcode opcode, bool leaves_if_true,
                     struct affine left_less_right, struct affine *gap) {
  struct affine right_less_left =
      affine_add(reader->arena, (struct affine){0}, left_less_right, -1);
  bool less = opcode == GCC_OP_LESS || opcode == GCC_OP_LESS_EQUAL;
  bool strict = opcode == GCC_OP_LESS || opcode == GCC_OP_GREATER;
  if (opcode == GCC_OP_EQUAL || opcode == GCC_OP_NOT_EQUAL) {
    *gap = left_less_right;
    return (opcode == GCC_OP_EQUAL) == leaves_if_true;
  }
  *gap =
      affine_add_constant(reader->arena, less != leaves_if_true ? right_less_left : left_less_right,
                          strict == leaves_if_true);
  return opcode >= GCC_OP_LESS && opcode <= GCC_OP_GREATER_EQUAL;
}

/* How far the exit test is from failing, if nothing wraps. */
bool exit_gap(struct reader *reader, gcc_edge exit, gcc_stmt branch, struct affine *gap) {
  struct gcc_expression test;
  gcc_branch_expression(branch, &test);
  const struct symbolic *left = symbolic_of(reader, test.operands[0]),
                        *right = symbolic_of(reader, test.operands[1]);
  return left && right && left->is_index && right->is_index &&
         going_on(reader, gcc_operation_opcode(test.operation), gcc_edge_is_true(exit),
                  affine_add(reader->arena, left->index, right->index, -1), gap);
}

/* How many steps of STRIDE close GAP. A gap that is not positive gives no positive count. */
static struct polynomial steps_to_close(struct reader *reader, struct polynomial gap,
                                        int64_t stride, bool must_hit) {
  int64_t number = 0;
  if (stride == 1) return gap;
  if (polynomial_is_constant(gap, &number) && number > 0 && number < INT32_MAX &&
      (!must_hit || number % stride == 0))
    return polynomial_constant(reader->arena, (number + stride - 1) / stride);
  struct shapes *shapes = reader->shapes;
  gcc_type type = gcc_type_integer(64, false);
  struct affine rounded =
      affine_add_constant(reader->arena, (struct affine){.base = gap}, must_hit ? 0 : stride - 1);
  if (rounded.base.too_large) return rounded.base;
  struct instance whole = symbolic_value(reader, symbolic_index(reader, type, rounded, true));
  struct instance divisor = shape_constant(shapes, type, stride);
  struct instance steps = shape_binary(shapes, GCC_OP_DIVIDE, type, whole, divisor);
  if (must_hit)
    assume_true(reader, shape_binary(shapes, GCC_OP_EQUAL, gcc_type_boolean(), whole,
                                     shape_binary(shapes, GCC_OP_MULTIPLY, type, steps, divisor)));
  return symbolic_data(reader, steps)->index.base;
}

/* Whether VALUE comes from counters and loads by additions alone. */
static bool is_plain(const struct reader *reader, gcc_value value, unsigned depth) {
  gcc_block block = gcc_value_block(value);
  struct gcc_expression expression;
  if (!gcc_loop_contains(nest_outermost(reader->nest)->loop, block)) return true;
  if (gcc_stmt_kind(gcc_value_definition(value)) == GCC_STMT_PHI)
    return gcc_loop_header(gcc_block_loop(block)) == block;
  if (!depth || !gcc_stmt_expression(gcc_value_definition(value), &expression)) return false;
  enum gcc_opcode opcode = gcc_operation_opcode(expression.operation);
  bool plain = opcode <= GCC_OP_CONVERT || opcode == GCC_OP_LOAD ||
               (opcode >= GCC_OP_ADD && opcode <= GCC_OP_POINTER_ADD);
  for (unsigned i = 0; i < expression.count; i++)
    plain = plain && is_plain(reader, expression.operands[i], depth - 1);
  return plain;
}

static bool may_fault(struct reader *reader, const struct shape *shape) {
  enum { TALLEST = 8 };
  bool may = shape->partition || shape->height > TALLEST || !shape_is_harmless(shape);
  for (unsigned i = 0; i < shape->count && !may; i++)
    may = may_fault(reader, shape->operands[i].shape);
  return may;
}

/* Whether the way to a test at the bottom of the rows, or what makes its conditional operands safe,
   is checked only after they are counted. */
static bool is_guarded_by_body(const struct reader *reader, enum axis axis) {
  if (axis != AXIS_ROW || reader->nest->loops[axis].tests_first) return false;
  FOR_EACH (assumption, reader->nest->assumptions)
    if (assumption->phase > PHASE_ROWS && assumption->kind != ASSUME_IN_RANGE) return true;
  return reader->has_checks || reader->speculates_early;
}

static bool count_trips(struct reader *reader, enum axis axis, gcc_stmt branch) {
  struct counted_loop *loop = &reader->nest->loops[axis];
  struct gcc_expression test;
  gcc_branch_expression(branch, &test);
  struct affine sides[2], gap;
  for (unsigned i = 0; i < 2; i++) {
    const struct symbolic *side = symbolic_of(reader, test.operands[i]);
    if (!side || !symbolic_exact(reader, side, &sides[i])) return false;
    reader->counts_unevenly |=
        reader->has_assumed && !is_plain(reader, test.operands[i], PLAIN_DEPTH);
    if (is_guarded_by_body(reader, axis) && polynomial_has(reader, sides[i].base, may_fault))
      return false;
    if (affine_axes(sides[i]) && (!side->is_exact || gcc_type_precision(side->type) == 64))
      assume_in_range(reader, sides[i], side->type);
  }
  if (loop->tests_first) assume_ranges_once_more(reader, axis);
  enum gcc_opcode opcode = gcc_operation_opcode(test.operation);
  bool must_hit = opcode == GCC_OP_EQUAL || opcode == GCC_OP_NOT_EQUAL;
  int64_t step = 0;
  if (!going_on(reader, opcode, gcc_edge_is_true(loop->exit),
                affine_add(reader->arena, sides[0], sides[1], -1), &gap) ||
      affine_axes(gap) != axis_bit(axis) || !polynomial_is_constant(gap.step[axis], &step) ||
      step < -INT16_MAX || step > INT16_MAX || (step > 0 && !must_hit))
    return false;
  if (step > 0) gap = affine_add(reader->arena, (struct affine){0}, gap, -1);
  struct affine trips = {.base =
                             steps_to_close(reader, gap.base, step > 0 ? step : -step, must_hit)};
  loop->trips = affine_add_constant(reader->arena, trips, !loop->tests_first).base;
  if (loop->tests_first) trust_polynomial(reader, loop->trips);
  return !loop->trips.too_large &&
         !(reader->has_assumed && polynomial_has(reader, loop->trips, is_late));
}

bool read_exit_test(struct reader *reader, enum axis axis, gcc_stmt branch) {
  struct counted_loop *loop = &reader->nest->loops[axis];
  loop->tests_first = !tests_last(loop);
  if (loop->tests_first && reader->has_worked)
    return reader_refuse(reader,
                         "it ends in mid-iteration; test for the end at the top or the bottom");
  reader->counted[axis] = count_trips(reader, axis, branch);
  if (loop->tests_first) reader->phase = axis == AXIS_ROW ? PHASE_ROW_BODY : PHASE_BODY;
  /* A probe does not know yet what steps. */
  return reader->counted[axis] || reader->probing ||
         reader_refuse(
             reader,
             "its trip count is not known on entry; count it with an integer and a fixed bound");
}

/* A recurrence leaves its loop as a leaf of its own, owned by the nest. */
const struct symbolic *value_after_loop(struct reader *reader, enum axis axis, gcc_value name) {
  const struct counted_loop *loop = &reader->nest->loops[axis];
  const struct symbolic *inside = map_find(&reader->names, name, 0);
  if (!inside) return NULL;
  FOR_EACH (recurrence, reader->nest->recurrences) {
    if (!recurrence->phi || gcc_stmt_block(recurrence->phi) != gcc_loop_header(loop->loop))
      continue;
    gcc_value last = loop->tests_first
                         ? gcc_stmt_result(recurrence->phi)
                         : gcc_phi_argument(recurrence->phi, gcc_edge_pred_index(loop->back));
    if (name == last)
      return symbolic_data(reader,
                           shape_carried(reader->shapes, reader->nest,
                                         recurrence->current.shape->index, inside->type, ALL_AXES));
  }
  if (!inside->is_index) return inside->value.shape->axes & axis_bit(axis) ? NULL : inside;
  if (!inside->index.step[axis].count) return inside;
  if (!reader->counted[axis]) return NULL;
  struct affine last = affine_add_constant(reader->arena, (struct affine){.base = loop->trips},
                                           loop->tests_first - 1);
  return symbolic_index(reader, inside->type,
                        affine_after(reader->arena, inside->index, axis, last.base), false);
}
