/* Chooses the families to reduce. The paper reduces them all, and leaves it to dead code
   elimination to keep only the ends of the chains. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"

enum { MAX_OFFERS = 32 }; /* families weighed for one variable */

static const double LEAST_GAIN = 0.2; /* additions for each iteration */

struct offers {
  struct family *families[MAX_OFFERS];
  unsigned count;
  const char *obstacle; /* why the last one was turned down */
};

static bool runs_in_region(const struct variable *variable, const struct candidate *candidate) {
  gcc_block block = gcc_stmt_block(candidate->stmt);
  return gcc_loop_contains(variable->loop, block) && !gcc_block_optimizes_size(block);
}

static void offer(struct offers *offers, struct family *family) {
  for (unsigned i = 0; i < offers->count; i++)
    if (offers->families[i] == family) return;
  if (offers->count < MAX_OFFERS && family != family->variable->root)
    offers->families[offers->count++] = family;
}

/* The ends of the chains that multiply come first, then their insides, then the other ends. */
static void gather_offers(const struct osr *osr, struct variable *variable, struct offers *offers) {
  enum { MULTIPLYING_ENDS, MULTIPLYING, ENDS };
  for (unsigned round = MULTIPLYING_ENDS; round <= (osr->run->force ? ENDS : MULTIPLYING);
       round++) {
    FOR_EACH (entry, variable->candidates) {
      const struct candidate *candidate = *entry;
      if ((round == ENDS || candidate->value.family->multiplies) &&
          (round == MULTIPLYING || candidate->has_outer_use) && runs_in_region(variable, candidate))
        offer(offers, candidate->value.family);
    }
  }
}

static void choose(struct osr *osr, struct family *family) {
  family->chosen = true;
  VECTOR_PUSH(osr->run->arena, family->variable->chosen, family);
}

static void take_back(struct variable *variable) {
  variable->chosen.items[--variable->chosen.count]->chosen = false;
}

/* This is what bounds the paper's quadratic case. */
static bool updates_fit(const struct osr *osr, const struct variable *variable, unsigned families) {
  return (uint64_t)families * variable->update_count <= osr->max_updates;
}

/* Weighs the chosen families with FAMILY among them. Returns what stands in its way, or NULL. */
static const char *try_adding(struct osr *osr, struct family *family, struct balance *balance) {
  struct variable *variable = family->variable;
  if (!updates_fit(osr, variable, variable->chosen.count + 1))
    return "the new updates would exceed osr-updates";
  choose(osr, family);
  *balance = osr_weigh(osr, variable);
  take_back(variable);
  if (balance->registers > 0 && balance->registers > variable->room)
    return "the loop has no register to spare";
  if (balance->spoils_conditional_move && !osr->run->force)
    return "another update could turn a conditional move into a branch";
  return NULL;
}

static bool is_still_computed(struct variable *variable, const struct family *family) {
  FOR_EACH (candidate, variable->candidates)
    if ((*candidate)->value.family == family && (*candidate)->needed) return true;
  return false;
}

static void choose_all(struct osr *osr, struct variable *variable, struct offers *offers) {
  for (unsigned i = 0; i < offers->count; i++) {
    struct balance balance;
    const char *obstacle = try_adding(osr, offers->families[i], &balance);
    if (obstacle)
      offers->obstacle = obstacle;
    else if (is_still_computed(variable, offers->families[i]) && pass_may_transform(osr->run))
      choose(osr, offers->families[i]);
  }
}

/* Adds the family that gains most. Returns whether there was one that gains enough. */
static bool choose_best(struct osr *osr, struct variable *variable, struct offers *offers) {
  struct balance now = osr_weigh(osr, variable);
  double to_beat = now.saved - now.added + LEAST_GAIN * gcc_block_frequency(variable->header);
  struct family *best = NULL;
  for (unsigned i = 0; i < offers->count; i++) {
    struct family *family = offers->families[i];
    if (family->chosen) continue;
    struct balance balance = {0};
    const char *obstacle = try_adding(osr, family, &balance);
    PASS_DUMP(osr->run, "  with %s: saves %.2f, adds %.2f and %d registers%s%s\n",
              osr_family_text(osr, family), balance.saved, balance.added, balance.registers,
              obstacle ? "; but " : "", obstacle ? obstacle : "");
    if (obstacle) {
      offers->obstacle = obstacle;
    } else if (balance.saved - balance.added > to_beat) {
      to_beat = balance.saved - balance.added;
      best = family;
    }
  }
  if (!best || !pass_may_transform(osr->run)) return false;
  choose(osr, best);
  return true;
}

static void remark_on_candidates(struct osr *osr, struct variable *variable, const char *obstacle) {
  if (!pass_wants_remarks()) return;
  bool has_remark = false;
  FOR_EACH (entry, variable->candidates) {
    const struct candidate *candidate = *entry;
    const struct family *family = candidate->value.family;
    bool goes = family->chosen || (!candidate->needed && variable->chosen.count > 0);
    bool is_first_product =
        candidate->multiplies && !osr_linear_value(osr, candidate->operand).family->multiplies;
    gcc_location location = gcc_stmt_location(candidate->stmt);
    has_remark |= goes && is_first_product;
    if (goes && is_first_product)
      PASS_REMARK(osr->run, location,
                  "%s needs no multiplication: a new variable follows it by addition",
                  pass_quote(osr->run, candidate->stmt));
    else if (family->chosen && candidate->needed && !has_remark)
      PASS_REMARK(osr->run, location, "%s becomes an induction variable of its own",
                  pass_quote(osr->run, candidate->stmt));
    else if (!goes && candidate->multiplies && candidate->time > 0 &&
             runs_in_region(variable, candidate))
      PASS_MISSED(osr->run, location, "%s keeps its multiplication: %s",
                  pass_quote(osr->run, candidate->stmt), obstacle);
  }
}

/* An irreducible cycle is no loop to GCC. */
static void take_registers(struct osr *osr, const struct variable *variable, unsigned count) {
  if (gcc_loop_depth(variable->loop) > 0)
    pressure_add_to_loop(osr->pressure, variable->loop, GCC_REGISTERS_GENERAL, count);
  else
    pressure_add_to_block(osr->pressure, gcc_value_block(variable->members.items[0].name),
                          GCC_REGISTERS_GENERAL, count);
}

void osr_select(struct osr *osr, struct variable *variable) {
  struct offers offers = {.obstacle = "the new updates would cost as much"};
  gather_offers(osr, variable, &offers);
  if (offers.count > 0 || osr->run->force)
    variable->room = pressure_room_in_loop(osr->pressure, variable->loop, GCC_REGISTERS_GENERAL);
  if (offers.count == 0) return;
  if (offers.count == MAX_OFFERS)
    PASS_MISSED(osr->run, gcc_function_location(),
                "only %d functions of one induction variable are weighed", MAX_OFFERS);

  if (osr->run->force)
    choose_all(osr, variable, &offers);
  else
    while (choose_best(osr, variable, &offers)) continue;
  struct balance balance = osr_weigh(osr, variable);
  if (balance.registers > 0) {
    take_registers(osr, variable, (unsigned)balance.registers);
    variable->room -= balance.registers;
  }
  remark_on_candidates(osr, variable, offers.obstacle);
}

/* By default, one multiplication ahead of an inner loop is not worth a register throughout it. */
bool osr_adopt(struct osr *osr, struct family *family) {
  struct variable *variable = family->variable;
  if (family->chosen) return true;
  if (!osr->run->force || !family->multiplies || !osr_takes_on(osr, variable) ||
      osr_family_registers(family) > variable->room ||
      !updates_fit(osr, variable, variable->chosen.count + 1) || !pass_may_transform(osr->run))
    return false;
  variable->room -= osr_family_registers(family);
  choose(osr, family);
  return true;
}
