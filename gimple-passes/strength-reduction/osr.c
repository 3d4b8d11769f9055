/* osr: Cooper, Simpson and Vick, "Operator Strength Reduction".

   A linear function of an induction variable becomes an induction variable of its own, updated
   wherever the old one is. Unlike GCC's ivopts this needs no closed form, so the steps may depend
   on conditions:

       i = 0;                              p = a;
       for (...)                           for (...)
         if (c[k]) {                =>       if (c[k]) {
           i += 2;                             p += 2 * pitch;
           s += a[i * pitch];                  s += *p;
         }                                   }

   components.c finds the variables, and candidates.c the functions of them, which families.c
   arranges in a tree of reductions. select.c chooses among those by profit.c's measure. reduce.c is
   Replace, Reduce and Apply, and test-replacement.c moves the tests and removes what is dead.

   It is sound because addition and multiplication modulo a power of two distribute, whatever wraps,
   and because a region constant's definition strictly dominates every member, so that it cannot
   change while one is live. Only widening and test replacement need more, which ranges.c proves.

   Departures from the paper:
   - The analysis finishes before anything is rewritten, so that a reduction can be declined, and
     only the chosen end of a chain is built.
   - Reduce stays within one variable, Apply does not swap a subtraction's operands, and a test is
     replaced only on proof. The published steps are wrong in these three places.
   - A phi may take in values that are no region constants, and a cycle that is no induction
     variable is searched for those of inner loops.
   - Apply puts its results on the edge into the region, not just after their operands. */
#include "gimple-passes/strength-reduction/osr.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/loop-tests.h"
#include "plugin/gcc/ssa.h"

enum { OPTION_UPDATES };

static const struct pass_option options[] = {
    [OPTION_UPDATES] = {"updates", "updates that may be added for one induction variable", 64, 0,
                        1024, NULL}};

static bool has_cycle(const struct osr *osr) {
  bool *seen = ARENA_NEW(osr->run->arena, bool, gcc_block_id_limit());
  for (unsigned i = 0; i < osr->block_count; i++) {
    gcc_block block = osr->blocks[i];
    seen[gcc_block_id(block)] = true;
    for (unsigned j = 0; j < gcc_block_succ_count(block); j++)
      if (seen[gcc_block_id(gcc_edge_target(gcc_block_succ(block, j)))]) return true;
  }
  return false;
}

static void dump_variable(const struct osr *osr, struct variable *variable) {
  if (!gcc_dump_is_open()) return;
  PASS_DUMP(osr->run, "Induction variable with header %u%s%s:", gcc_block_id(variable->header),
            variable->is_affine ? ", affine" : "", variable->never_wraps ? ", never wraps" : "");
  FOR_EACH (member, variable->members) PASS_DUMP(osr->run, " %s", gcc_value_text(member->name));
  PASS_DUMP(osr->run, "%s\n", osr_takes_on(osr, variable) ? "" : " (cold, or left to ivopts)");
  FOR_EACH (candidate, variable->candidates)
    PASS_DUMP(osr->run, "  candidate %s in the family %s\n", gcc_stmt_text((*candidate)->stmt),
              osr_family_text(osr, (*candidate)->value.family));
}

static bool analyse(struct osr *osr) {
  struct arena *arena = osr->run->arena;
  osr->blocks = ARENA_NEW(arena, gcc_block, gcc_block_id_limit());
  osr->block_count = gcc_function_reverse_postorder(osr->blocks);
  if (!has_cycle(osr)) return false;

  osr->name_count = gcc_name_id_limit();
  osr->names = ARENA_NEW(arena, struct name_facts, osr->name_count);
  osr_find_variables(osr);
  bool has_work = gcc_dump_is_open();
  FOR_EACH (variable, osr->variables) has_work |= osr_takes_on(osr, *variable);
  if (!has_work) return false;

  osr->table = value_table_create(arena);
  osr_find_candidates(osr);
  return true;
}

static bool execute(struct pass_run *run) {
  struct osr osr = {.run = run,
                    .max_updates = (unsigned)run->options[OPTION_UPDATES],
                    .after_ivopts = gcc_function_runs_ivopts()};
  if (gcc_function_optimizes_size() || !analyse(&osr)) return false;

  osr.pressure = pressure_create(run->arena);
  FOR_EACH (variable, osr.variables) {
    dump_variable(&osr, *variable);
    if (osr_takes_on(&osr, *variable)) osr_select(&osr, *variable);
  }

  FOR_EACH (variable, osr.variables) osr_replace_candidates(&osr, *variable);
  osr_replace_tests(&osr);

  PASS_DUMP(run,
            "%u induction variables: %u added, %u removed; %u candidates and %u tests replaced\n",
            osr.variables.count, osr.families_reduced, osr.variables_removed,
            osr.candidates_replaced, osr.tests_replaced);
  return osr.families_reduced > 0 || osr.tests_replaced > 0 || osr.loops_prepared;
}

const struct pass osr_pass = {
    .name = "osr",
    .summary = "replaces multiplications of induction variables by additions, under conditions too",
    .options = options,
    .option_count = COUNT_OF(options),
    .execute = execute};
