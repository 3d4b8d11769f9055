/* What reducing a set of families saves and adds. Times count instructions rather than latencies:
   a candidate is seldom on the critical path, while an update always is. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

static const double ADDITION = 1, MULTIPLICATION = 2;

enum { LARGEST_ADDRESS_SCALE = 8, MAX_USERS = 8, MAX_INCREMENTS = 16 };

static bool is_address_scale(int64_t scale) {
  return scale > 0 && scale <= LARGEST_ADDRESS_SCALE && (scale & (scale - 1)) == 0;
}

static bool feeds_memory_access(gcc_value name) {
  gcc_stmt users[MAX_USERS];
  unsigned count = gcc_name_users(name, users, MAX_USERS);
  for (unsigned i = 0; i < count && i < MAX_USERS; i++)
    if (gcc_stmt_loaded(users[i]) || gcc_stmt_stored(users[i])) return true;
  return false;
}

/* Whatever an addressing mode might absorb counts as free, unless ivopts is off: then this pass is
   the one that is asked to simplify addresses. */
static double step_time(const struct osr *osr, const struct candidate *candidate) {
  struct step step = candidate->value.family->step;
  if (step.kind == STEP_MULTIPLY && step.by.name) return MULTIPLICATION;
  if (!osr->after_ivopts) return ADDITION;
  if (step.kind == STEP_MULTIPLY) return is_address_scale(step.by.scale) ? 0 : ADDITION;
  return !step.by.name || feeds_memory_access(candidate->name) ? 0 : ADDITION;
}

/* GCC computes an address once for the neighbouring accesses that share it. */
static bool repeats_address(const struct candidate *candidate) {
  const struct variable *variable = candidate->value.family->variable;
  for (unsigned i = variable->candidates.count, seen = 0; i-- > 0 && seen < MAX_USERS; seen++)
    if (variable->candidates.items[i]->value.family == candidate->value.family &&
        variable->candidates.items[i]->value.member == candidate->value.member)
      return true;
  return false;
}

/* STRIDE is that of a subscript, or zero for plain arithmetic. */
double osr_candidate_time(const struct osr *osr, const struct candidate *candidate,
                          int64_t stride) {
  const struct family *from = osr_linear_value(osr, candidate->operand).family;
  const struct family *family = candidate->value.family;
  bool extends_sign = family->precision > from->precision &&
                      !gcc_type_is_unsigned(gcc_value_type(candidate->operand));
  double time = extends_sign ? ADDITION : 0;
  if (stride && repeats_address(candidate)) return 0;
  if (stride)
    time += osr->after_ivopts && is_address_scale(stride) ? 0 : ADDITION;
  else if (family->length > from->length)
    time += step_time(osr, candidate);
  return time * gcc_block_frequency(gcc_stmt_block(candidate->stmt));
}

static bool has_variable_factor(const struct family *family) {
  for (; family->parent; family = family->parent)
    if (family->step.kind == STEP_MULTIPLY && family->step.by.name) return true;
  return false;
}

/* The different increments that are no literals once FAMILY has scaled them. */
static unsigned count_held_increments(const struct family *family) {
  struct constant seen[MAX_INCREMENTS];
  unsigned count = 0;
  bool scaled = has_variable_factor(family);
  FOR_EACH (member, family->variable->members) {
    struct constant by = member->step.by;
    if (member->step.kind != STEP_ADD || (!by.name && !scaled)) continue;
    unsigned i = 0;
    while (i < count && (seen[i].name != by.name || seen[i].scale != by.scale)) i++;
    if (i == count && count < MAX_INCREMENTS) seen[count++] = by;
  }
  return count;
}

int osr_family_registers(const struct family *family) {
  return 1 + (int)count_held_increments(family);
}

/* The work on the edges where a value comes into the variable from outside. */
static double setup_time(const struct osr *osr, const struct family *family) {
  const struct variable *variable = family->variable;
  double time = 0, each = ADDITION * (1 + family->length);
  FOR_EACH (member, family->variable->members) {
    gcc_block block = gcc_stmt_block(member->stmt);
    for (unsigned i = 0; !member->source && i < gcc_block_pred_count(block); i++)
      if (!osr_is_member(osr, variable, gcc_phi_argument(member->stmt, i)))
        time += each * gcc_block_frequency(gcc_edge_source(gcc_block_pred(block, i)));
  }
  return time + ADDITION * count_held_increments(family) * gcc_block_frequency(variable->above);
}

static bool is_computed(const struct candidate *candidate) {
  return candidate->needed && !candidate->value.family->chosen;
}

/* Returns whether a candidate that stays still reads a member. */
static bool mark_needed(struct variable *variable) {
  bool reads_member = false;
  FOR_EACH (candidate, variable->candidates) (*candidate)->needed = (*candidate)->has_outer_use;
  for (unsigned i = variable->candidates.count; i-- > 0;) {
    const struct candidate *candidate = variable->candidates.items[i];
    if (!is_computed(candidate)) continue;
    if (candidate->feeder)
      candidate->feeder->needed = true;
    else
      reads_member = true;
  }
  return reads_member;
}

static bool tests_can_move(const struct osr *osr, struct variable *variable) {
  if (variable->is_affine) return true; /* By its trip count, as a rule. */
  FOR_EACH (test, variable->tests)
    if (!osr_family_for_test(osr, variable, *test)) return false;
  return true;
}

/* Branch probabilities are mostly guesses. An update is trusted to be as rare as its block is said
   to be only if a candidate in that block pays for it; otherwise it may run in every iteration. */
static double cautious_frequency(struct variable *variable, gcc_block block) {
  double frequency = gcc_block_frequency(block);
  FOR_EACH (candidate, variable->candidates)
    if (!is_computed(*candidate) && (*candidate)->time > 0 &&
        gcc_stmt_block((*candidate)->stmt) == block)
      return frequency;
  gcc_loop loop = gcc_block_loop(block);
  double most =
      gcc_block_frequency(gcc_loop_depth(loop) ? gcc_loop_header(loop) : variable->header);
  return most > frequency ? most : frequency;
}

/* `if (c) i++` needs no branch, but with a second update beside it, it may get one. */
static bool is_alone_in_arm(gcc_stmt update) {
  gcc_block arm = gcc_stmt_block(update);
  if (gcc_block_first_stmt(arm) != gcc_block_last_stmt(arm) || gcc_block_pred_count(arm) != 1 ||
      gcc_block_succ_count(arm) != 1)
    return false;
  gcc_block fork = gcc_edge_source(gcc_block_pred(arm, 0));
  gcc_block join = gcc_edge_target(gcc_block_succ(arm, 0));
  for (unsigned i = 0; i < gcc_block_succ_count(fork) && i < 2; i++) {
    gcc_block other = gcc_edge_target(gcc_block_succ(fork, i));
    if (other == join || (other != arm && gcc_block_succ_count(other) == 1 &&
                          gcc_edge_target(gcc_block_succ(other, 0)) == join))
      return true;
  }
  return false;
}

struct balance osr_weigh(const struct osr *osr, struct variable *variable) {
  struct balance balance = {0};
  balance.variable_dies = !mark_needed(variable) && !variable->has_other_use &&
                          variable->chosen.count > 0 && tests_can_move(osr, variable);
  FOR_EACH (candidate, variable->candidates)
    if (!is_computed(*candidate)) balance.saved += (*candidate)->time;
  FOR_EACH (family, variable->chosen) {
    balance.added += setup_time(osr, *family);
    balance.registers += osr_family_registers(*family);
  }
  if (balance.variable_dies) balance.registers--;

  /* One family takes over the updates of a variable that dies. */
  unsigned extra = variable->chosen.count - balance.variable_dies;
  FOR_EACH (member, variable->members) {
    if (member->step.kind != STEP_ADD || extra == 0) continue;
    balance.added += extra * ADDITION * cautious_frequency(variable, gcc_stmt_block(member->stmt));
    balance.spoils_conditional_move |= is_alone_in_arm(member->stmt);
  }
  return balance;
}
