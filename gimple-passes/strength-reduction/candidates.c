/* Finds the statements that compute a linear function of an induction variable. Operands come
   before their users in reverse postorder, so one sweep follows whole chains. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/address.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/pointers.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

/* GCC's ivopts has weighed every use of an affine variable, knowing the addressing modes. */
bool osr_takes_on(const struct osr *osr, const struct variable *variable) {
  return !gcc_block_optimizes_size(variable->header) &&
         !gcc_block_is_in_fallback(variable->header) &&
         (osr->run->force || !osr->after_ivopts || !variable->is_affine);
}

static void add_candidate(struct osr *osr, struct candidate found, int64_t stride) {
  struct candidate *candidate = ARENA_NEW(osr->run->arena, struct candidate, 1);
  *candidate = found;
  candidate->feeder = osr->names[gcc_name_id(found.operand)].candidate;
  if (candidate->feeder) candidate->feeder->inner_uses++;
  candidate->time = osr_candidate_time(osr, candidate, stride);
  if (found.name) osr->names[gcc_name_id(found.name)] = (struct name_facts){found.value, candidate};
  VECTOR_PUSH(osr->run->arena, found.value.family->variable->candidates, candidate);
}

static struct linear widened(struct osr *osr, gcc_stmt user, gcc_value operand, gcc_type type) {
  struct linear value = osr_linear_value(osr, operand);
  if (!value.family || !osr_takes_on(osr, value.family->variable)) return (struct linear){0};
  value = osr_convert(osr, value, gcc_type_precision(type));
  if (!value.family)
    PASS_DUMP(osr->run, "No candidate, as %s may wrap: %s\n", gcc_value_text(operand),
              gcc_stmt_text(user));
  return value;
}

static bool try_arithmetic(struct osr *osr, gcc_stmt stmt, unsigned which) {
  struct linear_form form;
  if (!osr_linear_form(stmt, which, &form)) return false;
  struct candidate found = {.stmt = stmt, .name = gcc_stmt_result(stmt), .operand = form.operand};
  found.value = widened(osr, stmt, form.operand, gcc_value_type(found.name));
  for (unsigned i = 0; i < form.count; i++) {
    found.value = osr_take_step(osr, found.value, form.steps[i]);
    struct constant by = form.steps[i].by;
    found.multiplies |= form.steps[i].kind == STEP_MULTIPLY && (by.name || by.scale != -1);
  }
  if (!found.value.family) return false;
  found.value.exact =
      osr_linear_value(osr, form.operand).exact && osr_form_is_exact(found.name, &form);
  add_candidate(osr, found, 0);
  return true;
}

static struct linear add_scaled(struct osr *osr, struct linear value, gcc_value by, int64_t scale) {
  struct step step = {.kind = STEP_ADD};
  return osr_handles_type(gcc_value_type(by)) && osr_constant(by, scale, &step.by)
             ? osr_take_step(osr, value, step)
             : (struct linear){0};
}

/* A load or store keeps its constant offset, so that the fields of one element share a family. */
static bool try_subscript(struct osr *osr, gcc_stmt stmt, gcc_value name,
                          const struct gcc_address *address, unsigned which) {
  struct candidate found = {.stmt = stmt,
                            .name = name,
                            .operand = address->indices[which],
                            .offset = address->offset,
                            .multiplies = address->strides[which] != 1};
  struct linear value = widened(osr, stmt, found.operand, gcc_type_size());
  value = osr_take_step(osr, value, (struct step){STEP_MULTIPLY, {NULL, address->strides[which]}});
  for (unsigned i = 0; i < address->count; i++)
    if (i != which) value = add_scaled(osr, value, address->indices[i], address->strides[i]);
  value = add_scaled(osr, value, address->base, 1);
  if (name) value = osr_take_step(osr, value, (struct step){STEP_ADD, {NULL, address->offset}});
  if (!value.family || value.family == value.family->variable->root) return false;
  found.value = value;
  found.value.exact = false;
  add_candidate(osr, found, address->strides[which]);
  return true;
}

static bool uses_linear_value(const struct osr *osr, gcc_stmt stmt) {
  gcc_value uses[GCC_MAX_OPERANDS];
  unsigned count = gcc_stmt_uses(stmt, uses, COUNT_OF(uses));
  for (unsigned i = 0; i < count && i < COUNT_OF(uses); i++)
    if (osr_linear_value(osr, uses[i]).family) return true;
  return false;
}

static void examine(struct osr *osr, gcc_stmt stmt) {
  gcc_value name = gcc_stmt_result(stmt);
  if (gcc_stmt_kind(stmt) != GCC_STMT_ASSIGN || osr_linear_value(osr, name).family ||
      !uses_linear_value(osr, stmt) || try_arithmetic(osr, stmt, 0) || try_arithmetic(osr, stmt, 1))
    return;

  struct gcc_address address;
  if (gcc_stmt_accessed_address(stmt, &address) && gcc_stmt_can_use_pointer(stmt))
    name = NULL;
  else if (!name || gcc_value_is_abnormal(name) || !gcc_value_address(name, &address))
    return;
  if (gcc_type_precision(gcc_value_type(address.base)) != gcc_type_precision(gcc_type_size()))
    return;
  for (unsigned i = 0; i < address.count; i++)
    if (try_subscript(osr, stmt, name, &address, i)) return;
}

/* Sorts out the uses that would outlive the candidates. */
static void find_outer_uses(struct osr *osr, struct variable *variable) {
  unsigned by_candidates = 0, unexplained = 0;
  FOR_EACH (entry, variable->candidates) {
    struct candidate *candidate = *entry;
    by_candidates += !candidate->feeder;
    candidate->has_outer_use =
        !candidate->name || gcc_name_users(candidate->name, NULL, 0) > candidate->inner_uses;
  }
  FOR_EACH (member, variable->members) {
    unsigned count = gcc_name_users(member->name, NULL, 0);
    gcc_stmt *users = ARENA_NEW(osr->run->arena, gcc_stmt, count);
    gcc_name_users(member->name, users, count);
    for (unsigned i = 0; i < count; i++)
      unexplained += gcc_stmt_kind(users[i]) != GCC_STMT_BRANCH &&
                     !osr_is_member(osr, variable, gcc_stmt_result(users[i]));
  }
  variable->has_other_use = unexplained > by_candidates;
}

static void note_test(struct osr *osr, gcc_stmt branch) {
  struct gcc_expression test;
  gcc_branch_expression(branch, &test);
  for (unsigned i = 0; i < test.count; i++) {
    struct family *family = osr_linear_value(osr, test.operands[i]).family;
    if (family && osr_is_member(osr, family->variable, test.operands[i]))
      VECTOR_PUSH(osr->run->arena, family->variable->tests, branch);
  }
}

void osr_find_candidates(struct osr *osr) {
  for (unsigned i = 0; i < osr->block_count; i++) {
    FOR_EACH_STMT (stmt, osr->blocks[i]) {
      if (gcc_stmt_kind(stmt) == GCC_STMT_BRANCH)
        note_test(osr, stmt);
      else
        examine(osr, stmt);
    }
  }
  FOR_EACH (variable, osr->variables)
    if (osr_takes_on(osr, *variable)) find_outer_uses(osr, *variable);
}
