#include "plugin/passes.h"

extern const struct pass esr_pass, vn_pass, pre_pass, presr_pass, osr_pass, reassoc_pass, spre_pass,
    glia_pass;

const struct pass_entry pass_table[PASS_COUNT] = {
    /* Functions are inlined and constants propagated, but loops are still as written: square roots
       are not yet branches, sines not yet paired with cosines, and headers not yet copied. */
    {&esr_pass, {{"tree-cdce", .after = false}}},

    /* After GCC's own PRE and sinking, so that it adds to them; before the loop optimizers, which
       gain from fewer induction variables and fewer stores. */
    {&vn_pass, {{"tree-sink1", .after = true}}},

    /* After both vectorizers, which cannot cope with new phis, and before ivopts hides the
       subscripts. A function without a natural loop skips the first place for the second. */
    {&pre_pass, {{"tree-ivopts", .after = false}, {"tree-slp2", .after = true}}},
    {&presr_pass, {{"tree-ivopts", .after = false}, {"tree-slp2", .after = true}}},

    /* After the loop optimizers: it costs no loop its vectorization, and sees just the
       multiplications that ivopts has left. */
    {&osr_pass, {{"tree-reassoc2", .after = false}}},

    /* After the loop optimizers, which want sums as the user wrote them; before GCC's last
       reassociation, which balances what is left, and its last value numbering. */
    {&reassoc_pass, {{"tree-reassoc2", .after = false}}},

    /* Last on SSA, since it copies blocks: the other passes see each loop as it was. */
    {&spre_pass, {{"tree-slsr", .after = false}}},

    /* Just before allocation; and before scheduling, on a target where the scheduler comes first
       and would use up every register. */
    {&glia_pass, {{"rtl-sched1", .after = false}}},
};

/* Each function has had its early optimizations, after those that it calls, and has its loops and
   their frequencies. */
const struct gcc_anchor preparation_anchors[GCC_MAX_ANCHORS] = {
    {"tree-profile_estimate", .after = true}};
