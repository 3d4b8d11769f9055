/* Linear function test replacement (section 3 of the paper), and the removal of dead variables.

   The paper keeps the comparison and sends the bound along the recorded reductions. That is done
   here where ranges prove it right. Otherwise an exit test becomes an equality with the value that
   another variable has in the last iteration, if that variable's period outlasts the loop. */
#include "gimple-passes/strength-reduction/osr.h"

#include <stdlib.h>

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/loop-tests.h"
#include "plugin/gcc/ranges.h"
#include "plugin/gcc/scopes.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { MAX_COUNTERPARTS = 16 };

struct test {
  struct gcc_expression comparison;
  unsigned side; /* of the member */
  enum gcc_opcode opcode;
};

/* A phi that goes up by STEP in every iteration. */
struct counter {
  gcc_value phi, next, initial;
  int64_t step;
};

/* The program may compute a family only on the paths that have set its constants. A test runs on
   the others too. */
static bool is_always_defined(const struct family *family) {
  for (; family->parent; family = family->parent)
    if (family->step.by.name && gcc_value_may_be_undefined(family->step.by.name)) return false;
  return true;
}

/* Likewise, their ranges may hold only on the paths that compute it. */
static bool has_sure_ranges(const struct family *family) {
  for (; family->parent; family = family->parent)
    if (family->step.by.name && !gcc_value_range_holds_everywhere(family->step.by.name))
      return false;
  return true;
}

static struct family *find_family(const struct osr *osr, struct variable *variable, gcc_stmt branch,
                                  struct test *test) {
  gcc_branch_expression(branch, &test->comparison);
  test->side = !osr_is_member(osr, variable, test->comparison.operands[0]);
  gcc_value member = test->comparison.operands[test->side];
  gcc_value bound = test->comparison.operands[1 - test->side];
  if (!osr_is_member(osr, variable, member) || !osr_is_region_constant(variable, bound) ||
      gcc_value_is_local_address(bound) || gcc_value_is_abnormal(bound))
    return NULL;
  FOR_EACH (family, variable->chosen) {
    test->opcode = gcc_operation_opcode(test->comparison.operation);
    if (is_always_defined(*family) && has_sure_ranges(*family) &&
        osr_test_carries_over(*family, member, bound, &test->opcode))
      return *family;
  }
  return NULL;
}

struct family *osr_family_for_test(const struct osr *osr, struct variable *variable,
                                   gcc_stmt branch) {
  struct test test;
  return find_family(osr, variable, branch, &test);
}

static void report(struct osr *osr, gcc_stmt branch, const char *proof) {
  osr->tests_replaced++;
  PASS_DUMP(osr->run, "Test replaced, by %s: %s\n", proof, gcc_stmt_text(branch));
  PASS_REMARK(osr->run, gcc_stmt_location(branch),
              "this test now reads another induction variable, so that its own can go");
}

/* The paper's Follow_Edges is the family's counterpart of the member; Apply_Edges gives the bound.
 */
static bool replace_by_range(struct osr *osr, struct variable *variable, gcc_stmt branch) {
  struct test test;
  const struct family *family = find_family(osr, variable, branch, &test);
  if (!family || !family->reduced || !pass_may_transform(osr->run)) return false;
  gcc_value *sides = test.comparison.operands;
  sides[test.side] = family->reduced[osr_linear_value(osr, sides[test.side]).member];
  sides[1 - test.side] = osr_apply_edges(osr, family, sides[1 - test.side]);
  if (test.opcode != GCC_OP_EQUAL && test.opcode != GCC_OP_NOT_EQUAL) {
    struct gcc_cursor at = gcc_cursor_before(branch);
    for (unsigned i = 0; i < 2; i++)
      sides[i] = gcc_emit_convert(&at, gcc_type_integer(family->precision, false), sides[i]);
  }
  gcc_branch_set(branch, test.opcode, sides[0], sides[1]);
  report(osr, branch, "range");
  return true;
}

static bool read_counter(gcc_loop loop, gcc_stmt phi, struct counter *counter) {
  struct linear_form form;
  counter->phi = gcc_stmt_result(phi);
  counter->next = gcc_phi_argument(phi, gcc_edge_pred_index(gcc_loop_back_edge(loop)));
  counter->initial = gcc_phi_argument(phi, gcc_edge_pred_index(gcc_loop_entry(loop)));
  gcc_stmt update = gcc_value_definition(counter->next);
  if (!update || !osr_linear_form(update, 0, &form) || form.operand != counter->phi ||
      form.count != 1 || form.steps[0].kind != STEP_ADD || form.steps[0].by.name)
    return false;
  counter->step = form.steps[0].by.scale;
  return !gcc_value_may_be_undefined(counter->initial) && !gcc_value_is_abnormal(counter->initial);
}

static gcc_edge exit_of(gcc_stmt branch) {
  gcc_block block = gcc_stmt_block(branch);
  for (unsigned i = 0; i < 2; i++)
    if (!gcc_loop_contains(gcc_block_loop(block), gcc_edge_target(gcc_block_succ(block, i))))
      return gcc_block_succ(block, i);
  return NULL;
}

static void test_counter(gcc_stmt branch, gcc_edge exit, const struct counter *counter) {
  gcc_type own_type = gcc_value_type(counter->phi);
  gcc_type type = gcc_type_integer(gcc_type_precision(own_type), true);
  bool is_updated = gcc_block_dominates(gcc_value_block(counter->next), gcc_stmt_block(branch));
  gcc_value trips = gcc_exit_count_emit(exit), step = gcc_constant(type, counter->step);
  struct gcc_cursor at = gcc_cursor_on_edge(gcc_loop_entry(gcc_block_loop(gcc_stmt_block(branch))));
  trips = gcc_emit_convert(&at, type, trips);
  if (is_updated) trips = gcc_emit_binary(&at, GCC_OP_ADD, type, trips, gcc_constant(type, 1));
  gcc_value distance = gcc_emit_binary(&at, GCC_OP_MULTIPLY, type, trips, step);
  gcc_value last = gcc_emit_binary(&at, GCC_OP_ADD, type,
                                   gcc_emit_convert(&at, type, counter->initial), distance);
  /* If the program does not use the last value, a range that it promised may leave that out. */
  gcc_value tested = is_updated ? counter->next : counter->phi;
  gcc_value_forget_promises(tested, NULL);
  gcc_branch_set(branch, gcc_edge_is_true(exit) ? GCC_OP_EQUAL : GCC_OP_NOT_EQUAL, tested,
                 gcc_emit_convert(&at, own_type, last));
}

/* The phis that might take over VARIABLE's tests: its own reductions, then those of other variables
   that stay, since GCC likes to give a loop a counter that nothing is computed from. */
static unsigned list_counterparts(const struct osr *osr, struct variable *variable,
                                  gcc_stmt *phis) {
  unsigned count = 0, head = 0;
  while (variable->members.items[head].source) head++;
  FOR_EACH (family, variable->chosen)
    if ((*family)->reduced && is_always_defined(*family) && count < MAX_COUNTERPARTS)
      phis[count++] = gcc_value_definition((*family)->reduced[head]);
  FOR_EACH_PHI (phi, variable->header) {
    if (count == MAX_COUNTERPARTS) break;
    gcc_value name = gcc_stmt_result(phi);
    const struct family *family = osr_linear_value(osr, name).family;
    if (name && !gcc_value_is_memory(name) && (!family || !family->variable->serves_only_tests))
      phis[count++] = phi;
  }
  return count;
}

static bool replace_by_period(struct osr *osr, struct variable *variable, gcc_stmt branch) {
  gcc_stmt phis[MAX_COUNTERPARTS];
  if (!variable->is_affine || list_counterparts(osr, variable, phis) == 0) return false;
  gcc_loops_forget_analyses();
  gcc_loops_prepare();
  osr->loops_prepared = true;
  gcc_loop loop = gcc_block_loop(gcc_stmt_block(branch));
  gcc_edge exit = exit_of(branch);
  if (!exit || gcc_loop_header(loop) != variable->header) return false;

  unsigned count = list_counterparts(osr, variable, phis);
  for (unsigned i = 0; i < count; i++) {
    struct counter counter;
    if (!read_counter(loop, phis[i], &counter) ||
        !osr_period_outlasts(exit, counter.step, gcc_type_precision(gcc_value_type(counter.phi))))
      continue;
    if (!pass_may_transform(osr->run)) return false;
    test_counter(branch, exit, &counter);
    report(osr, branch, "period");
    return true;
  }
  return false;
}

/* Whether nothing but its members, and branches if TESTS_ASIDE, reads VARIABLE. */
static bool is_unused(const struct osr *osr, struct variable *variable, bool tests_aside) {
  FOR_EACH (member, variable->members) {
    unsigned count = gcc_name_users(member->name, NULL, 0);
    gcc_stmt *users = ARENA_NEW(osr->run->arena, gcc_stmt, count);
    gcc_name_users(member->name, users, count);
    for (unsigned i = 0; i < count; i++)
      if (gcc_stmt_kind(users[i]) == GCC_STMT_BRANCH
              ? !tests_aside
              : !osr_is_member(osr, variable, gcc_stmt_result(users[i])))
        return false;
  }
  return true;
}

static void remove_variable(struct osr *osr, struct variable *variable) {
  gcc_value *names = ARENA_NEW(osr->run->arena, gcc_value, variable->members.count);
  for (unsigned i = 0; i < variable->members.count; i++) names[i] = variable->members.items[i].name;
  PASS_DUMP(osr->run, "Dead: %s\n", gcc_value_text(names[0]));
  gcc_names_remove(names, variable->members.count);
  osr->variables_removed++;
}

static void move_tests(struct osr *osr, struct variable *variable) {
  unsigned moved = 0;
  FOR_EACH (branch, variable->tests) {
    if (replace_by_range(osr, variable, *branch) || replace_by_period(osr, variable, *branch))
      moved++;
    else
      PASS_DUMP(osr->run, "Test kept, as neither range nor period is proved: %s\n",
                gcc_stmt_text(*branch));
  }
  variable->may_be_dead = moved > 0 || variable->chosen.count > 0;
}

static void remove_dead_candidates(struct variable *variable) {
  if (variable->chosen.count == 0) return;
  for (unsigned i = variable->candidates.count; i-- > 0;) {
    const struct candidate *candidate = variable->candidates.items[i];
    if (candidate->name && !gcc_name_is_used(candidate->name)) gcc_stmt_remove(candidate->stmt);
  }
}

/* The variables of one header go together, as each may take over another's tests. */
static void finish_region(struct osr *osr, struct variable **variables, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    remove_dead_candidates(variables[i]);
    variables[i]->serves_only_tests =
        osr_takes_on(osr, variables[i]) && is_unused(osr, variables[i], true);
  }
  for (unsigned i = 0; i < count; i++)
    if (variables[i]->serves_only_tests) move_tests(osr, variables[i]);
  for (unsigned i = 0; i < count; i++)
    if (variables[i]->may_be_dead && is_unused(osr, variables[i], false))
      remove_variable(osr, variables[i]);
}

static int latest_first(const void *left, const void *right) {
  const struct variable *a = *(struct variable *const *)left, *b = *(struct variable *const *)right;
  if (a->rank != b->rank) return a->rank > b->rank ? -1 : 1;
  return gcc_name_id(a->members.items[0].name) < gcc_name_id(b->members.items[0].name) ? -1 : 1;
}

/* A new bound may be built from a region constant that has lost its last use, and that is a member
   or candidate of an earlier variable. So later regions are finished first, which also lets an
   outer variable die with the inner one that it started. */
void osr_replace_tests(struct osr *osr) {
  struct variable **variables = osr->variables.items;
  unsigned count = osr->variables.count, first = 0;
  if (count > 1) qsort((void *)variables, count, sizeof(struct variable *), latest_first);
  for (unsigned end = 1; end <= count; end++) {
    if (end < count && variables[end]->rank == variables[first]->rank) continue;
    finish_region(osr, variables + first, end - first);
    first = end;
  }
}
