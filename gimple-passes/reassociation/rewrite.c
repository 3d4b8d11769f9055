/* Carries out a plan. */
#include "gimple-passes/reassociation/plan.h"

#include "plugin/gcc/edit.h"
#include "plugin/gcc/types.h"

static gcc_value value_of(struct part part) { return part.step ? part.step->result : part.value; }

static gcc_value convert(const struct gcc_cursor *at, gcc_type type, gcc_value value) {
  if (gcc_value_type(value) == type) return value;
  return gcc_type_kind(type) == GCC_TYPE_VECTOR ? gcc_emit_reinterpretation(at, type, value)
                                                : gcc_emit_convert(at, type, value);
}

static void emit_step(struct step *step, gcc_type type) {
  struct gcc_cursor at = {.block = step->position.block,
                          .before = step->position.before ? step->position.before->stmt : NULL,
                          .location = gcc_stmt_location(step->root->stmt)};
  gcc_value left = convert(&at, type, value_of(step->left));
  if (step->opcode == GCC_OP_NEGATE)
    step->result = gcc_emit_unary(&at, step->opcode, type, left);
  else
    step->result =
        gcc_emit_binary(&at, step->opcode, type, left, convert(&at, type, value_of(step->right)));
}

void plan_emit(struct plan *plan) {
  /* A root's range may have been promised only on the way to the uses that it had. */
  FOR_EACH (instance, plan->instances)
    if ((*instance)->part.value && (*instance)->reusers.count)
      gcc_value_forget_promises((*instance)->part.value, NULL);
  FOR_EACH (step, plan->steps) emit_step(*step, gcc_operation_type(plan->family->operation));
  FOR_EACH (outcome, plan->outcomes) {
    if (outcome->is_kept) continue;
    struct gcc_cursor at = gcc_cursor_before(outcome->root->stmt);
    outcome->result = convert(&at, gcc_value_type(outcome->root->name), value_of(outcome->part));
  }
}

/* Backwards, since folding may have made one root's result the name of an earlier root. */
void plan_replace_roots(struct plan *plan) {
  for (unsigned i = plan->outcomes.count; i-- > 0;) {
    const struct outcome *outcome = &plan->outcomes.items[i];
    if (!outcome->is_kept && gcc_name_can_replace(outcome->root->name, outcome->result))
      gcc_name_replace(outcome->root->name, outcome->result);
  }
}

void plan_remove_old_trees(struct plan *plan) {
  FOR_EACH (outcome, plan->outcomes)
    if (!outcome->is_kept) gcc_name_remove_if_dead(outcome->root->name);
}
