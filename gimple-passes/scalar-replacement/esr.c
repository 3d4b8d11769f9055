/* Enhanced scalar replacement with reassociation, after Cooper, Eckhardt and Kennedy, "Redundancy
   Elimination Revisited" (2008), sections 3 and 4.

       for (i = 1; i < n; i++)                       t[0] = sin(a[0]);
         b[i] = sin(a[i-1]) + sin(a[i]);     =>      for (i = 1; i < n; i++) t[i] = sin(a[i]);
                                                     for (i = 1; i < n; i++) b[i] = t[i-1] + t[i];

   1. nest/       reads the loop: a[i-1] and a[i] form a name partition, at offsets 0 and 1.
   2. numbering/  numbers and regroups: both sines have one shape.
   3. groups.c    collects the expression group, sin(a[.]) at 0 and 1.
   4. select.c    picks the groups that fit, priced for each carrier by plan-*.c.
   5. carry/      writes the new loops beside the old one.

   It is sound because the new nest runs only after checks that make the description true; because
   nothing that it keeps can be changed by a store, unless that store is the generator; and because
   it evaluates nothing that the program would not, short of what is proved harmless.

   Departures from the paper: offsets are vectors, and part of each key (shapes.h); cliques are
   aligned as they are found (reassociation/regroup.h); weights are factored and masks sliced; and
   values may travel in whole vectors or in buffers, since GCC cannot vectorize a loop that rotates
   scalars. */
#include "gimple-passes/scalar-replacement/carry.h"
#include "gimple-passes/scalar-replacement/choose.h"
#include "gimple-passes/scalar-replacement/explain.h"
#include "gimple-passes/scalar-replacement/helpers.h"
#include "plugin/gcc/callees.h"
#include "plugin/gcc/cfg.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"

enum {
  OPTION_CARRIER,
  OPTION_STACK,
  OPTION_REGISTERS,
  OPTION_STATEMENTS,
  OPTION_NESTS,
  OPTION_JAM,
  OPTION_INLINE
};

/* A loop, its windows over rows and columns, and one more over planes or channels. */
enum { DEEPEST_WINDOWS = 4 };

static const struct pass_option options[] = {
    {"carrier", "where reused values are kept",
     .choices = (const char *const[]){"auto", "scalars", "strips", "rows", "vectors", NULL}},
    {"stack", "most bytes of stack for the buffers of one function", 32768, 0, 1 << 20, NULL},
    {"registers", "most temporaries of each register class, or 0 for what the target has", 0, 0,
     256, NULL},
    {"statements", "most statements in one iteration, with its window loops unrolled", 8000, 0,
     100000, NULL},
    {"nests", "most loop nests rewritten in one function", 32, 0, 100000, NULL},
    {"jam", "rows that one iteration of rotating vectors does",
     .choices = (const char *const[]){"auto", "1", "2", "4", NULL}},
    {"inline", "most statements in a function that is inlined because a loop calls it twice", 300,
     0, 10000, NULL},
};

static unsigned inner_depth(gcc_loop loop, unsigned most) {
  unsigned depth = 0;
  for (gcc_loop inner = gcc_loop_first_child(loop); inner && depth <= most;
       inner = gcc_loop_next_sibling(inner)) {
    unsigned below = most ? inner_depth(inner, most - 1) + 1 : 1;
    if (below > depth) depth = below;
  }
  return depth;
}

static bool always_calls_out(gcc_loop loop, gcc_stmt stmt) {
  return gcc_stmt_calls_function(stmt) && gcc_stmt_memory_out(stmt) && gcc_loop_latch(loop) &&
         gcc_block_dominates(gcc_stmt_block(stmt), gcc_loop_latch(loop));
}

/* Reuse takes two references, or one in a window. Most loops end here. One that is sure to be
   refused is read only for someone who wants the reason. */
static bool may_have_reuse(struct arena *arena, gcc_loop loop) {
  if (inner_depth(loop, DEEPEST_WINDOWS) > DEEPEST_WINDOWS ||
      gcc_block_optimizes_size(gcc_loop_header(loop)))
    return false;
  gcc_block *blocks = ARENA_NEW(arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  unsigned loads = 0, stores = 0;
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++)
    FOR_EACH_STMT (stmt, blocks[i]) {
      if (always_calls_out(loop, stmt) && !pass_wants_remarks()) return false;
      loads += gcc_stmt_loaded(stmt) ? 1U + (gcc_block_loop(blocks[i]) != loop) : 0;
      stores += gcc_stmt_stored(stmt) != NULL;
    }
  return loads && loads + stores > 1;
}

static bool has_row_loop(gcc_loop columns) {
  gcc_loop rows = gcc_loop_parent(columns);
  return gcc_loop_depth(rows) && gcc_loop_first_child(rows) == columns &&
         !gcc_loop_next_sibling(columns);
}

static struct nest *describe(struct pass_run *run, struct arena *arena, gcc_loop loop,
                             unsigned depth, unsigned version) {
  struct nest *nest =
      nest_describe(arena, loop, depth, version, (unsigned)run->options[OPTION_STATEMENTS]);
  if (version >= nest->versions) nest->refusal = "an earlier version covers it";
  if (!nest->refusal && errno_obstacle(nest)) {
    nest->refusal = errno_obstacle(nest);
    nest->refusal_location = nest->location;
  }
  if (nest->is_outer_loop || version >= nest->versions) return nest;
  PASS_DUMP(run, "loop %u at line %u%s:%s%s\n", gcc_loop_id(loop),
            gcc_location_line(nest->location), depth > 1 ? ", with the loop around it" : "",
            nest->refusal     ? " refused: "
            : nest->has_reuse ? ""
                              : " no reuse",
            nest->refusal ? nest->refusal : "");
  if (!nest->refusal && nest->has_reuse) dump_nest(run, nest);
  return nest;
}

static bool is_usable(const struct nest *nest) {
  return nest && !nest->refusal && (nest->has_reuse || nest->repeats_costly);
}

static bool is_recursive(void) {
  for (unsigned id = 0; id < gcc_block_id_limit(); id++) {
    gcc_block block = gcc_block_with_id(id);
    if (!block || block == gcc_function_entry() || block == gcc_function_exit()) continue;
    FOR_EACH_STMT (stmt, block)
      if (gcc_stmt_is_recursive_call(stmt)) return true;
  }
  return false;
}

/* Only for a loop that has something to gain. */
static void remark_refusal(struct pass_run *run, const struct nest *nest, gcc_loop loop) {
  if (!nest->refusal || !pass_wants_remarks()) return;
  bool is_sure = !nest->is_outer_loop && (nest->has_reuse || nest->is_too_large);
  if (is_sure ||
      (nest->depth == 1 &&
       nest_seems_to_have_reuse(nest->arena, loop, (unsigned)run->options[OPTION_STATEMENTS])))
    PASS_MISSED(run, nest->refusal_location, "values are not reused in this loop: %s",
                nest->refusal);
}

static const char *why_no_plan(const struct pass_run *run, const struct choice *choice,
                               const struct limits *limits) {
  if (!choice_lacks_room(choice, limits->force))
    return "keeping them would cost about what it saves";
  if (choice->cramped->carrier == CARRIER_SCALARS)
    return limits->registers ? "they need more registers; raise -fplugin-arg-redelim-esr-registers"
                             : "they need more registers than the target has";
  return limits->stack_bytes == (unsigned)run->options[OPTION_STACK]
             ? "they need more stack; raise -fplugin-arg-redelim-esr-stack"
             : "a function that calls itself gets no buffers";
}

/* The plan for one version of LOOP, if any pays. *VERSIONS becomes how many are worth a look. */
static struct choice choose_version(struct pass_run *run, struct arena *arena, gcc_loop loop,
                                    const struct limits *limits, unsigned version,
                                    unsigned *versions) {
  struct nest *columns = describe(run, arena, loop, 1, version);
  bool tries_rows = has_row_loop(loop) && limits->carrier != CARRIER_SCALARS &&
                    !columns->has_border && (!columns->refusal || columns->has_reuse);
  struct nest *rows = tries_rows ? describe(run, arena, loop, 2, version) : NULL;
  *versions = columns->versions;
  if (!is_usable(columns) && !is_usable(rows)) {
    if (version < columns->versions)
      remark_refusal(run, columns->refusal || !rows ? columns : rows, loop);
    return (struct choice){0};
  }

  struct choice choice =
      choose_plan(run, is_usable(columns) ? columns : NULL, is_usable(rows) ? rows : NULL, limits);
  if (!choice.plan && !columns->has_reuse && !(rows && rows->has_reuse)) return choice;
  if (!choice.plan) {
    PASS_DUMP(run, "left alone: no plan pays\n");
    PASS_MISSED(run, columns->location, "values are not reused in this loop: %s",
                why_no_plan(run, &choice, limits));
    return (struct choice){0};
  }
  *versions = choice.plan->nest->versions;
  return choice;
}

typedef VECTOR(struct plan *) plans;

/* Versions with a border count the original's iterations, so only one of them may ever run. */
static bool may_join(const plans *earlier, const struct nest *nest) {
  if (nest->is_second_best)
    return earlier->count && earlier->items[0]->nest->depth >= nest->depth &&
           !earlier->items[0]->nest->has_border;
  FOR_EACH (plan, *earlier)
    if (nest->has_border && (*plan)->nest->has_border &&
        (nest->guesses_from_memory || (*plan)->nest->guesses_from_memory))
      return false;
  return true;
}

/* Returns how many new nests it has written. All are planned before the first changes anything. */
static unsigned rewrite_loop(struct pass_run *run, struct arena *arena, gcc_loop loop,
                             const struct limits *limits) {
  plans chosen = {0};
  for (unsigned version = 0, versions = may_have_reuse(arena, loop); version < versions;
       version++) {
    struct choice choice = choose_version(run, arena, loop, limits, version, &versions);
    if (!choice.plan || !may_join(&chosen, choice.plan->nest) || !pass_may_transform(run)) continue;
    dump_choice(run, choice.plan, &choice.baseline);
    remark_choice(run, choice.plan, &choice.baseline);
    VECTOR_PUSH(arena, chosen, choice.plan);
  }
  if (chosen.count && chosen.items[0]->nest->guesses_window)
    PASS_MISSED(run, chosen.items[0]->nest->location,
                "values are not reused in this loop for other sizes of its window; make the size a "
                "constant");
  FOR_EACH (plan, chosen)
    if ((*plan)->nest->stacked_axis) prepare_resumption(*plan);
  /* A version of the columns alone adds names to the rows, which a version of both would miss. */
  for (unsigned depth = AXES; depth > 0; depth--)
    FOR_EACH (plan, chosen) {
      struct nest *nest = (*plan)->nest;
      if (nest->depth != depth) continue;
      nest_find_edges(nest);
      pass_will_replace_loop(run, nest_outermost(nest)->loop,
                             !nest->has_border && nest->versions == 1);
      carry_out(*plan, limits);
    }
  return chosen.count;
}

/* Outer loops go first, so that a window is unrolled before it can be taken for a row. */
static bool execute(struct pass_run *run) {
  if (!gcc_loop_first_child(gcc_loop_root()) || gcc_function_optimizes_size() ||
      gcc_type_precision(gcc_type_size()) != 64)
    return false;
  struct limits limits = {(enum carrier)run->options[OPTION_CARRIER],
                          pass_is_enabled("reassoc"),
                          run->force,
                          (unsigned)run->options[OPTION_REGISTERS],
                          (unsigned)run->options[OPTION_STACK],
                          1U << run->options[OPTION_JAM] >> 1};
  /* A buffer in every frame could overflow a stack that was deep enough. */
  if (is_recursive()) limits.stack_bytes = 0;
  VECTOR(gcc_loop) pending = {0};
  VECTOR_PUSH(run->arena, pending, gcc_loop_root());
  int rewrites = 0;
  while (pending.count) {
    gcc_loop loop = pending.items[--pending.count];
    /* GCC's own passes slow down badly on a function with hundreds of new loops. */
    if (rewrites >= run->options[OPTION_NESTS]) {
      PASS_MISSED(run, gcc_function_location(),
                  "%d loop nests of this function were rewritten, and the rest are left; raise "
                  "-fplugin-arg-redelim-esr-nests",
                  rewrites);
      break;
    }
    struct arena *arena = arena_create();
    int rewritten = gcc_loop_depth(loop) ? (int)rewrite_loop(run, arena, loop, &limits) : 0;
    arena_destroy(arena);
    rewrites += rewritten;
    for (gcc_loop inner = gcc_loop_first_child(loop); inner && !rewritten;
         inner = gcc_loop_next_sibling(inner))
      VECTOR_PUSH(run->arena, pending, inner);
  }
  return rewrites > 0;
}

static void prepare(struct pass_run *run) {
  if (gcc_type_precision(gcc_type_size()) == 64)
    inline_helpers(run, (unsigned)run->options[OPTION_INLINE]);
}

const struct pass esr_pass = {.name = "esr",
                              .summary = "reuses expressions from earlier iterations and rows",
                              .options = options,
                              .option_count = COUNT_OF(options),
                              .execute = execute,
                              .prepare = prepare};
