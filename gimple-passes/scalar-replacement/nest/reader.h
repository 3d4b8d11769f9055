/* Reading a nest by running one iteration on symbols. */
#ifndef REDELIM_ESR_READER_H
#define REDELIM_ESR_READER_H

#include "gimple-passes/scalar-replacement/nest.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/variables.h"
#include "plugin/support/map.h"

/* What an SSA name holds. An integer or pointer may be known as an affine INDEX, which it equals
   modulo its precision, or outright if IS_EXACT. VALUE is then made only when it is needed. */
struct symbolic {
  gcc_type type;
  bool is_index, is_exact;
  struct affine index;
  struct instance value;
};

/* The condition under which a block runs: CONDITION, given its parent. MASS halves at each branch
   and adds up at each join, which shows when the paths have all come together again. */
struct path {
  const struct path *parent;
  struct instance condition;
  double mass;
  unsigned depth;
  const void *branch; /* Shared by the two ways out of one branch. */
};

typedef VECTOR(const struct path *) path_set;

struct pending_store {
  struct partition *partition;
  struct offset offset;
  struct instance value;
  path_set paths;
  bool is_in_row;
};

/* A window whose length is FACTOR times an invariant, plus EXTRA. */
struct variable_window {
  const struct shape *size;
  int64_t factor, extra;
};

/* A load whose subscripts are data, and the bytes that it might read. */
struct lookup {
  gcc_ref ref;
  bool is_bounded;
  struct extent extent;
};

struct invariant_branch {
  gcc_stmt branch;
  const struct shape *condition;
};

struct reader {
  struct arena *arena;
  struct shapes *shapes;
  struct nest *nest;
  gcc_stmt stmt; /* Being read. */
  unsigned budget;
  bool surveys;

  struct map names; /* To their struct symbolic. */

  const struct path *always, *path;

  enum phase phase;
  unsigned
      probing; /* Induction variables are still unknown, and what is recorded will be dropped. */
  unsigned finished; /* The set of axes whose loop has been left. */
  bool has_worked, has_assumed, has_stored, has_checks;
  bool has_dead_blocks;
  bool speculates_early; /* Outside the loop over columns. */
  bool counts_unevenly;  /* A step or an exit test might be different at the borders. */
  bool counted[AXES];    /* Its trips are known. */

  VECTOR(struct pending_store) stores;
  VECTOR(struct instance) loads, errno_calls, speculated;
  unsigned loads_before_stores;
  VECTOR(struct lookup) lookups;
  struct map unread; /* The addresses of the locals that a reading with no guesses could forget. */
  unsigned before_last_test; /* The assumptions that a boundary test may rest on. */
  VECTOR(struct instance)
  guessed;                /* Assumptions about names from outside, which outlast a probe. */
  struct map evaluations; /* From an instance to the path_set on which it is evaluated. */
  struct map late, stale; /* Whether a shape depends on such a partition. */
  struct map dependents;  /* Or on the invariant that check_earlier_uses looks for. */
  bool has_stale, trusts_stale;
  bool has_stale_real; /* It is safe to evaluate only after all the checks. */

  struct map
      guesses; /* From a name, a reference to an invariant or a branch, to its likely value. */
  const char *guess_text;
  bool guesses_from_memory;
  struct variable_window window; /* The one that it failed on. */
  bool guesses_window;
  bool has_slid;      /* Any window has passed over neighbouring elements. */
  bool window_slides; /* A window of guessed length passes over neighbouring elements. */
  bool window_stores; /* One stores to a new place in each trip. */
  VECTOR(struct invariant_branch) invariant_branches;
  unsigned version_bits; /* Those that have sent a branch the true way. */

  struct map accumulated; /* The references to places that the loop reads and writes throughout. */
  VECTOR(struct recurrence) accumulators;
  unsigned carried_phis; /* The recurrences that come before those. */
};

/* Always false. The first reason stands. */
bool reader_refuse(struct reader *reader, const char *reason);
static inline bool reader_failed(const struct reader *reader) { return reader->nest->refusal; }

/* walk.c: control flow. */
bool walk_iteration(struct reader *reader, const struct counted_loop *edges, unsigned trips,
                    bool *left);
bool loop_find_edges(const struct reader *reader, gcc_loop loop, struct counted_loop *edges);
bool walk_window(struct reader *reader, gcc_loop loop);

/* counted-loops.c: induction variables, recurrences and trip counts. */
bool read_counted_loop(struct reader *reader, enum axis axis);
bool exit_gap(struct reader *reader, gcc_edge exit, gcc_stmt branch, struct affine *gap);
bool read_exit_test(struct reader *reader, enum axis axis, gcc_stmt branch);
const struct symbolic *value_after_loop(struct reader *reader, enum axis axis, gcc_value name);

/* exits.c. A loop's exit is its only one that is no failed check; or, if TAKES_ANY, the likeliest.
 */
gcc_edge loop_exit(struct arena *arena, gcc_loop loop, bool takes_any);
gcc_edge edge_past_check(gcc_stmt branch); /* NULL unless BRANCH is such a check. */
bool only_feeds_check(gcc_stmt stmt);
bool assume_check_passes(struct reader *reader, gcc_stmt branch);

/* survey.c. To forgive is to forget the refusal. */
bool survey_forgives(struct reader *reader);
void survey_statement(struct reader *reader, gcc_stmt stmt);

/* paths.c */
const struct path *path_branch(struct reader *reader, const void *branch,
                               struct instance condition);
const struct path *path_common(const struct path *a, const struct path *b);
const struct path *path_join(struct reader *reader, const struct path *const *paths,
                             unsigned count);
struct instance path_condition(struct reader *reader, const struct path *path,
                               const struct path *given);
void paths_add(struct reader *reader, path_set *paths, const struct path *path);
bool paths_cover(const path_set *paths, const struct path *path);
struct instance paths_condition(struct reader *reader, const path_set *paths);

/* indices.c: names, and integer arithmetic on them. */
const struct symbolic *symbolic_of(struct reader *reader, gcc_value value);
void symbolic_bind(struct reader *reader, gcc_value name, const struct symbolic *symbolic);
const struct symbolic *symbolic_data(struct reader *reader, struct instance value);
const struct symbolic *symbolic_index(struct reader *reader, gcc_type type, struct affine index,
                                      bool is_exact);
struct instance symbolic_value(struct reader *reader, const struct symbolic *symbolic);
bool symbolic_exact(struct reader *reader, const struct symbolic *symbolic, struct affine *index);
bool lie_in_different_rows(struct reader *reader, struct affine a, struct affine b);
bool element_address(struct reader *reader, const struct gcc_element *element,
                     struct affine *address);
const struct symbolic *index_operation(struct reader *reader, gcc_operation operation,
                                       unsigned count, const struct symbolic *const *operands);

/* statements.c */
bool read_statement(struct reader *reader, gcc_stmt stmt);
const struct symbolic *read_expression(struct reader *reader,
                                       const struct gcc_expression *expression);
void note_evaluation(struct reader *reader, struct instance instance, bool is_harmless);

/* staleness.c. To trust is to let the program's way onward depend on it. */
bool is_late(struct reader *reader, const struct shape *shape);
void note_invariant_load(struct reader *reader, struct partition *partition);
void trust_condition(struct reader *reader, struct instance condition);
void trust_polynomial(struct reader *reader, struct polynomial polynomial);
void check_early_evaluation(struct reader *reader, struct instance invariant);
/* For an invariant that has only now turned out to be evaluated on every path. */
void check_earlier_uses(struct reader *reader, const struct shape *invariant);
bool refuse_stale(struct reader *reader);

/* idioms.c: none where the operation stays as it is. */
struct instance read_idiom(struct reader *reader, gcc_operation operation,
                           const struct instance *operands);
struct instance choose_between(struct reader *reader, struct instance condition,
                               struct instance if_true, struct instance if_false);
/* With a third way, some other value may take the place of IF_FALSE afterwards. */
struct instance choose_among(struct reader *reader, struct instance condition,
                             struct instance if_true, struct instance if_false, bool has_third_way);

/* choices.c */
const struct symbolic *read_chosen_load(struct reader *reader, gcc_ref ref,
                                        const struct gcc_expression *load);

/* temporaries.c: at the end of a variable's life, and at the end of the nest. */
void forget_variable(struct reader *reader, gcc_value address);
void forget_unread_variables(struct reader *reader);

/* accumulators.c. An element's value on arrival is what it holds when an iteration begins. */
bool find_accumulators(const struct reader *reader, struct map *refs);
struct instance value_on_arrival(struct reader *reader, struct instance element);
void record_accumulators(struct reader *reader);

/* assumptions.c */
void assume_true(struct reader *reader, struct instance condition);
void assume_in_range(struct reader *reader, struct affine index, gcc_type type);
/* In the borders too, and checked before whatever the program does next. */
void assume_always_in_range(struct reader *reader, struct affine index, gcc_type type);
/* The exit test at the top of a loop, and all that leads up to it, runs once more than the body. */
void assume_ranges_once_more(struct reader *reader, enum axis axis);
void assume_guesses_first(struct reader *reader);
const struct symbolic *assume_unit_stride(struct reader *reader, gcc_ref ref,
                                          struct instance field);
const struct symbolic *assume_equal(struct reader *reader, struct instance invariant,
                                    int64_t number);
void assume_not_negative(struct reader *reader, struct affine index);
/* Ranges are checked last, once the interior is known. An invariant that may fault is evaluated
   earlier, so first the interior is narrowed to where the tests that lead to it do not wrap. */
void assume_tests_unwrapped(struct reader *reader);

/* guesses.c. What one READER has seen prepares the NEXT; two of them count the versions. */
enum { WINDOW_VERSIONS = 3 };
void note_variable_window(struct reader *reader, gcc_edge exit, gcc_stmt branch);
bool window_is_guessed(const struct reader *reader, const struct gcc_expression *test);
bool guess_window(const struct reader *reader, struct reader *next, unsigned version);
unsigned guess_strides(const struct reader *reader, struct reader *next);
unsigned guess_branches(const struct reader *reader, struct reader *next, unsigned version);
struct instance assume_branch(struct reader *reader, gcc_stmt branch, struct instance holds);
const struct symbolic *assume_guess(struct reader *reader, struct instance invariant);

/* borders.c. The result of OPERATION is that away from the borders of the nest, or NULL. */
bool is_position(struct reader *reader,
                 const struct shape *shape); /* A counter of a loop around the nest. */
const struct symbolic *interior_result(struct reader *reader, gcc_operation operation,
                                       unsigned count, const struct symbolic *const *operands);

/* partitions.c */
enum { MAX_PARTITIONS = 400 };
typedef bool shape_test(struct reader *, const struct shape *);
struct instance partition_member(struct reader *reader, struct affine address, gcc_type type,
                                 gcc_ref ref);
const struct symbolic *read_load(struct reader *reader, gcc_ref ref);
bool read_store(struct reader *reader, gcc_ref ref, const struct symbolic *stored);
gcc_value variable_at(const struct reader *reader, struct affine address);
void partitions_finish(struct reader *reader);
bool polynomial_has(struct reader *reader, struct polynomial polynomial, shape_test *test);
bool affine_has(struct reader *reader, struct affine affine, shape_test *test);
bool affine_is_pinned(struct reader *reader, struct affine affine);

/* tables.c */
void note_lookup(struct reader *reader, gcc_ref ref);
bool check_tables(struct reader *reader);

/* pragmas.c: whether, should the two overlap, each element is sure to be read before it is written.
 */
bool pragma_orders(const struct reader *reader, const struct extent *first,
                   const struct extent *second);

/* border-stores.c. It spoils what the names stand for. */
void follow_border_stores(struct reader *reader);

/* dependences.c */
bool are_side_by_side(const struct partition *a, const struct partition *b);
bool check_dependences(struct reader *reader);

/* speculation.c, guards.c and channels.c */
const path_set *paths_evaluating(const struct reader *reader, struct instance instance);
bool is_certain(const struct reader *reader, struct instance instance);
/* Whether FIELD, an invariant, can be assumed to share a page with one that is always read. */
bool assume_readable(struct reader *reader, struct instance field);
bool is_speculated(const struct reader *reader, struct instance instance);
bool check_speculation(struct reader *reader);
bool guard_operations(struct reader *reader);
void merge_channels(struct reader *reader);

#endif
