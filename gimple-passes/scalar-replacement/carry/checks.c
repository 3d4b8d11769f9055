/* The checks on entry, each after those that prove its operands safe to read. They leave the
   iterations of the new nest in the builder. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { PAGE_BITS = 12, COUNT_BITS = 31, WIDE_BITS = 62 };

struct checker {
  struct builder *builder;
  const struct gcc_cursor *at;
  const int *least;
  gcc_value zeros[AXES], trips[AXES], first[AXES], end[AXES];
  gcc_value all; /* The conditions that wait for one branch. */
};

struct interval {
  gcc_value low, high;
};

static void expect(struct checker *checker, gcc_value condition) {
  checker->all =
      checker->all ? emit_test(checker->at, GCC_OP_AND, checker->all, condition) : condition;
}

static void settle(struct checker *checker) {
  if (checker->all) require(checker->builder, checker->all);
  checker->all = NULL;
}

static gcc_value difference(const struct checker *checker, gcc_value left, gcc_value right) {
  return index_binary(checker->at, GCC_OP_SUBTRACT, left, right);
}

static gcc_value is_within(const struct checker *checker, gcc_value index, int64_t least,
                           int64_t most) {
  return emit_test(checker->at, GCC_OP_LESS_EQUAL, index_add(checker->at, index, -least),
                   index_constant(most - least));
}

/* Counts fit in 31 bits, so that no product of a count and a checked step overflows. */
static void check_trips(struct checker *checker, enum axis axis) {
  const struct nest *nest = checker->builder->nest;
  gcc_value trips = axis < nest->depth ? emit_polynomial(checker->builder, nest->loops[axis].trips)
                                       : index_constant(1);
  checker->trips[axis] = checker->end[axis] = trips;
  checker->first[axis] = checker->zeros[axis] = index_constant(0);
  if (axis < nest->depth)
    expect(checker,
           is_within(checker, trips, checker->least[axis], ((int64_t)1 << COUNT_BITS) - 1));
  settle(checker);
}

/* What INDEX takes in the iterations from FIRST to END, at every offset in BOX. */
static struct interval bounds(struct checker *checker, struct affine index, struct box box,
                              const gcc_value *first, const gcc_value *end) {
  const struct gcc_cursor *at = checker->at;
  gcc_value corner = emit_affine(checker->builder, at,
                                 affine_shift(checker->builder->arena, index, box.least), first);
  struct interval interval = {corner, corner};
  for (unsigned axis = 0; axis < AXES; axis++) {
    int64_t step = 0;
    if (!index.step[axis].count) continue;
    gcc_value steps = index_add(at, difference(checker, end[axis], first[axis]),
                                box_span(box, (enum axis)axis) - 1);
    gcc_value span = index_binary(at, GCC_OP_MULTIPLY, steps,
                                  emit_polynomial(checker->builder, index.step[axis]));
    gcc_value zero = index_constant(0), fall = zero;
    if (!polynomial_is_constant(index.step[axis], &step))
      fall = index_extreme(at, GCC_OP_MIN, span, zero);
    else if (step < 0)
      fall = span;
    interval.low = index_binary(at, GCC_OP_ADD, interval.low, fall);
    interval.high = index_binary(at, GCC_OP_ADD, interval.high, difference(checker, span, fall));
  }
  return interval;
}

static void check_steps(struct checker *checker, struct affine index) {
  for (unsigned axis = 0; axis < AXES; axis++)
    if (index.step[axis].count)
      expect(checker, is_within(checker, emit_polynomial(checker->builder, index.step[axis]),
                                -(1 << 30), 1 << 30));
}

static void check_range(struct checker *checker, const struct assumption *assumption) {
  bool interior = assumption->phase == PHASE_INTERIOR;

  struct range range = range_of_type(assumption->type);
  unsigned bits = gcc_type_precision(assumption->type);
  int64_t wide = (int64_t)1 << (bits > WIDE_BITS ? WIDE_BITS : bits - 1);
  if (!range.known)
    range = (struct range){true, gcc_type_is_unsigned(assumption->type) ? 0 : -wide, wide - 1};
  check_steps(checker, assumption->index);
  struct interval interval =
      bounds(checker, assumption->index, (struct box){0},
             interior ? checker->first : checker->zeros, interior ? checker->end : checker->trips);
  expect(checker, is_within(checker, interval.low, range.least, range.most - assumption->spread));
  expect(checker, is_within(checker, interval.high, range.least, range.most - assumption->spread));
}

static void check_room(struct checker *checker, enum axis axis) {
  expect(checker, emit_signed_test(checker->at, GCC_OP_GREATER_EQUAL,
                                   difference(checker, checker->end[axis], checker->first[axis]),
                                   index_constant(checker->least[axis])));
}

/* Narrows the interior to the iterations where INDEX >= 0. */
static void check_interior(struct checker *checker, struct affine index) {
  const struct gcc_cursor *at = checker->at;
  const enum axis axis = AXIS_COLUMN;
  int64_t step = polynomial_constant_part(index.step[axis]), far = (int64_t)1 << 40;
  gcc_value base = emit_polynomial(checker->builder, index.base), zero = index_constant(0);
  expect(checker, is_within(checker, base, step > 0 ? -far : 0, far));
  if (step < 0) {
    gcc_value last = index_binary(at, GCC_OP_DIVIDE, base, index_constant(-step));
    checker->end[axis] = index_extreme(at, GCC_OP_MIN, checker->end[axis], index_add(at, last, 1));
  } else if (step > 0) {
    gcc_value lack = index_extreme(at, GCC_OP_MAX, difference(checker, zero, base), zero);
    gcc_value first =
        index_binary(at, GCC_OP_DIVIDE, index_add(at, lack, step - 1), index_constant(step));
    checker->first[axis] = index_extreme(at, GCC_OP_MAX, checker->first[axis], first);
  }
  if (step) check_room(checker, axis);
}

static void check_phase(struct checker *checker, enum phase phase) {
  FOR_EACH (assumption, checker->builder->nest->assumptions) {
    if (assumption->phase != phase) continue;
    settle(checker);
    if (assumption->kind == ASSUME_IN_RANGE)
      check_range(checker, assumption);
    else if (assumption->kind == ASSUME_TRUE)
      expect(checker, emit_instance(checker->builder, assumption->condition));
    else
      check_interior(checker, assumption->index);
  }
  settle(checker);
}

/* Addresses are compared as signed: those that a condition skips may lie below zero. */
static void check_overlaps(struct checker *checker) {
  const struct nest *nest = checker->builder->nest;
  struct interval *intervals = ARENA_NEW(nest->arena, struct interval, nest->extents.count);
  FOR_EACH (check, nest->overlap_checks) {
    for (unsigned side = 0; side < 2; side++) {
      unsigned index = side ? check->second : check->first;
      const struct extent *extent = &nest->extents.items[index];
      if (intervals[index].low) continue;
      /* What is resumed must outlast the border's stores too. */
      bool whole_row = extent->written && nest->stacked_axis && nest->border_stores_alike;
      struct interval starts =
          bounds(checker, extent->address, extent->box, whole_row ? checker->zeros : checker->first,
                 whole_row ? checker->trips : checker->end);
      intervals[index].low = index_add(checker->at, starts.low, extent->first_byte);
      intervals[index].high = index_add(checker->at, starts.high, extent->end_byte);
    }
    struct interval a = intervals[check->first], b = intervals[check->second];
    gcc_value before = emit_signed_test(checker->at, GCC_OP_LESS_EQUAL, a.high, b.low);
    expect(checker, emit_test(checker->at, GCC_OP_OR, before,
                              emit_signed_test(checker->at, GCC_OP_LESS_EQUAL, b.high, a.low)));
  }
}

static gcc_value magnitude(struct checker *checker, struct polynomial polynomial) {
  gcc_value value = emit_polynomial(checker->builder, polynomial);
  return index_extreme(checker->at, GCC_OP_MAX, value,
                       difference(checker, index_constant(0), value));
}

/* Different iterations must write different elements: always in a row, and between rows if their
 * order changes. */
static void check_stores(struct checker *checker, bool reorders) {
  const struct nest *nest = checker->builder->nest;
  FOR_EACH (store, nest->stores) {
    const struct affine *address = &store->partition->address;
    gcc_value step = magnitude(checker, address->step[AXIS_COLUMN]);
    expect(checker, emit_signed_test(checker->at, GCC_OP_GREATER_EQUAL, step,
                                     index_constant(gcc_type_bytes(store->partition->type))));
    /* Where the stores are skipped, nothing keeps their addresses from wrapping. */
    if (store->condition.shape) check_steps(checker, *address);
    if (!reorders || !address->step[AXIS_ROW].count) continue;
    gcc_value width = index_binary(checker->at, GCC_OP_MULTIPLY, step, checker->trips[AXIS_COLUMN]);
    expect(checker, emit_signed_test(checker->at, GCC_OP_GREATER_EQUAL,
                                     magnitude(checker, address->step[AXIS_ROW]), width));
  }
}

static void check_pages(struct checker *checker, struct plan *plan) {
  struct builder *builder = checker->builder;
  const struct gcc_cursor *at = checker->at;
  page_checks checks = widening_checks(plan);
  FOR_EACH (check, checks) {
    gcc_value position[AXES];
    for (unsigned axis = 0; axis < AXES; axis++)
      position[axis] = check->from_end & axis_bit(axis) ? index_add(at, checker->end[axis], -1)
                                                        : checker->first[axis];
    struct affine address = check->partition->address;
    gcc_value known =
        emit_affine(builder, at, affine_shift(builder->arena, address, check->known), position);
    int64_t bytes = polynomial_constant_part(address.step[AXIS_COLUMN]) *
                    (check->reached.along[AXIS_COLUMN] - check->known.along[AXIS_COLUMN]);
    gcc_value changed = index_binary(at, GCC_OP_XOR, known, index_add(at, known, bytes));
    expect(checker, emit_test(at, GCC_OP_LESS, changed, index_constant(1 << PAGE_BITS)));
  }
}

void emit_checks(struct builder *builder, const int least[AXES]) {
  struct checker checker = {builder, &builder->at, .least = least};
  check_phase(&checker, PHASE_ENTRY);
  check_trips(&checker, AXIS_PLANE);
  check_trips(&checker, AXIS_ROW);
  check_phase(&checker, PHASE_ROWS);
  check_phase(&checker, PHASE_ROW_BODY);
  check_trips(&checker, AXIS_COLUMN);
  check_phase(&checker, PHASE_COLUMNS);
  if (builder->nest->has_border) {
    checker.first[AXIS_COLUMN] = builder->first_trip;
    check_room(&checker, AXIS_COLUMN);
  }
  check_phase(&checker, PHASE_BODY);
  check_phase(&checker, PHASE_INTERIOR);
  check_overlaps(&checker);
  FOR_EACH (witness, builder->nest->witnesses) {
    settle(&checker);
    emit_witness_search(builder, witness, checker.first, checker.end);
  }
  builder->first_trip = checker.first[AXIS_COLUMN];
  builder->trips = difference(&checker, checker.end[AXIS_COLUMN], checker.first[AXIS_COLUMN]);
  gcc_value *columns[] = {checker.trips, checker.first, checker.end};
  for (unsigned i = 0; i < COUNT_OF(columns); i++)
    columns[i][AXIS_COLUMN] = index_binary(checker.at, GCC_OP_MULTIPLY, columns[i][AXIS_COLUMN],
                                           index_constant(builder->nest->channels));
  bool reorders = false;
  for (struct plan *plan = builder->plan; plan; plan = plan->otherwise) {
    reorders |= plan_reorders(plan);
    check_pages(&checker, plan);
  }
  check_stores(&checker, reorders);
  settle(&checker);
  for (unsigned axis = 0; axis < AXES; axis++) {
    builder->start[axis] = checker.first[axis];
    builder->count[axis] = difference(&checker, checker.end[axis], checker.first[axis]);
  }
}
