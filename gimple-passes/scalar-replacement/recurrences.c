/* What the recurrences of a nest allow: another order of iterations, vectors, or neither. */
#include "gimple-passes/scalar-replacement/plan.h"

#include "plugin/gcc/types.h"

static const double addition_latency = 2.5;

static const struct shape *strip_sign_change(const struct shape *shape) {
  while (shape->opcode == GCC_OP_CONVERT && gcc_type_kind(shape->type) == GCC_TYPE_INTEGER &&
         gcc_type_precision(shape->type) == gcc_type_precision(shape->operands[0].shape->type))
    shape = shape->operands[0].shape;
  return shape;
}

gcc_operation reduction_operation(const struct shape *next) {
  next = strip_sign_change(next);
  return next->opcode == GCC_OP_SUBTRACT ? gcc_operation_make(GCC_OP_ADD, next->type)
                                         : next->operation;
}

static enum recurrence_kind classify(const struct shape *current, const struct shape *next) {
  next = strip_sign_change(next);
  enum gcc_opcode opcode = next->opcode == GCC_OP_SUBTRACT ? GCC_OP_ADD : next->opcode;
  gcc_type type = next->type;
  const struct shape *step = next;
  while (step != current) {
    if (step->count != 2 || step->type != type ||
        (step->opcode == GCC_OP_SUBTRACT ? GCC_OP_ADD : step->opcode) != opcode)
      return RECURRENCE_GENERAL;
    unsigned carrier = step->operands[1].shape->pinned;
    if (step->operands[1 - carrier].shape->pinned || (carrier && step->opcode == GCC_OP_SUBTRACT))
      return RECURRENCE_GENERAL;
    step = strip_sign_change(step->operands[carrier].shape);
  }
  bool is_real = gcc_type_kind(type) == GCC_TYPE_FLOAT;
  if (opcode == GCC_OP_ADD || opcode == GCC_OP_MULTIPLY) {
    if (is_real ? gcc_type_can_regroup(type) : gcc_type_overflow(type) == GCC_OVERFLOW_WRAPS)
      return RECURRENCE_REDUCTION;
    return opcode == GCC_OP_ADD ? RECURRENCE_ORDERED_SUM : RECURRENCE_GENERAL;
  }
  return opcode >= GCC_OP_MIN && opcode <= GCC_OP_XOR && gcc_operation_commutes(next->operation)
             ? RECURRENCE_REDUCTION
             : RECURRENCE_GENERAL;
}

enum recurrence_kind classify_recurrences(const struct nest *nest, const struct instance *roots) {
  enum recurrence_kind worst = RECURRENCE_REDUCTION;
  for (unsigned i = 0; i < root_of_recurrence(nest, 0); i++)
    if (roots[i].shape && roots[i].shape->pinned) return RECURRENCE_GENERAL;
  for (unsigned i = 0; i < nest->recurrences.count; i++) {
    enum recurrence_kind kind = classify(nest->recurrences.items[i].current.shape,
                                         roots[root_of_recurrence(nest, i)].shape);
    if (kind > worst) worst = kind;
  }
  return worst;
}

double cost_with_ordered_sum(double cost) {
  return cost > addition_latency ? cost : addition_latency;
}

/* *IS_VECTOR says whether vectors are allowed, and then whether they are possible. */
double cost_with_recurrences(const struct groups *groups, struct price price, bool *is_vector) {
  const struct nest *nest = groups->nest;
  enum recurrence_kind kind = classify_recurrences(nest, groups->numbered.roots);
  *is_vector &= price.vectorizes && kind != RECURRENCE_GENERAL;
  /* GCC keeps a sum in order only if each iteration adds one vector to it. */
  FOR_EACH (recurrence, nest->recurrences)
    *is_vector &= kind != RECURRENCE_ORDERED_SUM || !price.narrowest ||
                  gcc_type_bytes(recurrence->current.shape->type) <= price.narrowest;
  if (!*is_vector) return price.scalar;
  FOR_EACH (recurrence, nest->recurrences)
    if (kind == RECURRENCE_ORDERED_SUM &&
        gcc_type_kind(recurrence->current.shape->type) == GCC_TYPE_FLOAT)
      return cost_with_ordered_sum(price_in_vectors(price));
  return price_in_vectors(price);
}
