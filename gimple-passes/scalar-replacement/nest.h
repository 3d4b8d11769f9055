/* A loop nest as esr understands it: what one iteration stores and carries, as instances of shapes,
   and what must hold at run time for that description to be true.

   The loop that the nest is about runs over columns. Loops of constant length inside it are
   unrolled in the description, and its branches become selections. The loop around it, if it does
   nothing else, runs over rows. */
#ifndef REDELIM_ESR_NEST_H
#define REDELIM_ESR_NEST_H

#include "gimple-passes/scalar-replacement/polynomial.h"
#include "gimple-passes/scalar-replacement/shapes.h"
#include "plugin/support/map.h"

/* The least and greatest offset along each axis. */
struct box {
  struct offset least, most;
};

/* A name partition (section 2.1): references that reach the same elements some iterations apart.
   Without a reference it is an index used as a number, which shifts in the same way. */
struct partition {
  struct affine address; /* Of the member at offset zero. */
  gcc_type type;
  gcc_ref ref;
  bool late;  /* An invariant first read after a store or an assumption, which may change it. */
  bool stale; /* An invariant read, at any time, after a store that may alias it. */
  /* REF was met under a condition, so the record that it names may not be the one that is there. */
  bool ref_is_conditional, has_rival_ref;
  VECTOR(struct offset) reads, writes; /* Distinct. Writes end up with the latest column first. */
  struct box box;

  /* For layers.h: the elements at offset zero of those that it stands for, along LAYER_AXIS. */
  VECTOR(struct instance) layers;
  enum axis layer_axis;
  bool can_resume;
};

struct store {
  struct partition *partition;
  struct offset offset;
  struct instance value;
  struct instance condition; /* None if it always happens. */
};

/* A value other than an induction variable that one iteration hands to the next. */
struct recurrence {
  gcc_stmt phi; /* NULL if it lives in memory, at INITIAL. */
  struct instance initial, current, next;
};

struct induction {
  gcc_stmt phi;
  struct polynomial initial, step;
};

struct counted_loop {
  gcc_loop loop;
  gcc_edge entry, exit, back;
  struct polynomial trips;
  bool tests_first;
  VECTOR(struct induction) inductions;
};

enum assumption_kind {
  ASSUME_TRUE,     /* CONDITION. */
  ASSUME_INTERIOR, /* INDEX >= 0: iterations where it is not are left to the original loop. */
  ASSUME_IN_RANGE  /* INDEX to INDEX + SPREAD is within the range of TYPE: nothing wraps. */
};

/* When an assumption can be checked: after what proves that the program reads its operands. */
enum phase {
  PHASE_ENTRY,
  PHASE_ROWS,
  PHASE_ROW_BODY,
  PHASE_COLUMNS,
  PHASE_BODY,
  PHASE_INTERIOR,
  PHASES
};

struct assumption {
  enum assumption_kind kind;
  enum phase phase;
  struct instance condition;
  struct affine index;
  int64_t spread;
  gcc_type type;
};

/* Partitions at constant distances from each other, and the bytes around ADDRESS that they cover.
 */
struct extent {
  struct affine address;
  struct box box;
  int64_t first_byte, end_byte;
  bool written;
  VECTOR(struct partition *) partitions;
};

struct overlap_check {
  unsigned first, second; /* Extents. */
};

/* An element that the program reads only in the iterations where CONDITION holds. */
struct witness {
  struct instance element, condition;
};

/* What the original evaluates in that SHARE of its iterations, if every branch goes either way. */
struct evaluation {
  const struct shape *shape;
  double share;
};

/* A name that is used after the nest: the last value of a recurrence, or else VALUE. */
struct result {
  gcc_value name;
  int recurrence;
  struct instance value;
};

struct nest {
  struct arena *arena;
  struct shapes *shapes;
  unsigned depth;
  struct counted_loop loops[AXES];
  gcc_location location;
  unsigned channels;           /* The columns of the description in one iteration of the loop. */
  const struct nest *original; /* What it is a copy of, if anything. */
  unsigned short_columns;      /* Unless zero, it is priced for rows this short, in half vectors. */
  unsigned jammed_rows;        /* Zero, unless nest_jam made it. */
  enum axis stacked_axis;      /* Zero, unless nest_stack made it. */
  int fewest_trips[AXES];

  VECTOR(struct partition *) partitions;
  VECTOR(struct store) stores;
  VECTOR(struct store) row_stores;   /* Made once in each row, beside the loop over columns. */
  VECTOR(struct store) final_stores; /* Of the recurrences that live in memory, after the nest. */
  VECTOR(struct recurrence) recurrences;
  VECTOR(struct result) results;
  VECTOR(gcc_value) names; /* All that the nest defines. */

  VECTOR(struct assumption) assumptions, border_assumptions;
  VECTOR(struct extent) extents;
  VECTOR(struct overlap_check) overlap_checks;
  VECTOR(struct witness) witnesses;
  VECTOR(struct evaluation) evaluations;
  unsigned guards; /* Selections that keep operations under a condition from raising flags. */

  bool has_border;          /* Some assumption is ASSUME_INTERIOR. */
  bool border_stores_alike; /* As the interior would, given BORDER_ASSUMPTIONS. */
  bool tests_columns;       /* The source has a boundary test on the column. */
  bool has_windows;         /* It has inner loops. */
  bool speculates;          /* It evaluates what the program evaluates only under a condition. */
  bool reloads;             /* An invariant load may alias a store. */
  bool updates;             /* It reads an element that it writes. */
  bool is_sequential;       /* One iteration touches an element that another writes. */
  unsigned errno_codes;
  bool has_invariant_errno_call; /* It is the same all along a row. */

  /* A loop may have several descriptions, each under its own guesses about some invariants. */
  unsigned versions;
  const char *guesses; /* In words, for a remark; NULL if there is nothing to tell. */
  bool guesses_window; /* Other sizes are left to the original. */
  bool is_second_best; /* It takes any stride, and may only follow the one for adjacent elements. */
  bool
      guesses_from_memory; /* A store in the border might make another version's guess come true. */

  const char *refusal; /* Why the nest cannot be described, and what the user might do. */
  gcc_location refusal_location;
  bool is_too_large, is_outer_loop; /* Two of the reasons. */
  bool repeats_costly; /* It divides or calls alike on several arrays, which may be layers. */
  bool has_reuse; /* Some partition has members in several iterations; known even if refused. */
};

/* Describes COLUMNS and, for a DEPTH of 2, the loop around it. It changes nothing. */
struct nest *nest_describe(struct arena *arena, gcc_loop columns, unsigned depth, unsigned version,
                           unsigned statement_limit);

/* For a loop that is refused before all of it has been read. */
bool nest_seems_to_have_reuse(struct arena *arena, gcc_loop columns, unsigned statement_limit);

/* Once another version has been put in beside the same loops. */
void nest_find_edges(struct nest *nest);

static inline const struct counted_loop *nest_outermost(const struct nest *nest) {
  return &nest->loops[nest->depth - 1];
}

static inline unsigned nest_rows_at_once(const struct nest *nest) {
  return nest->jammed_rows ? nest->jammed_rows : 1;
}

/* What the nest computes: the value and condition of each store, then each next value. */
unsigned nest_root_count(const struct nest *nest);
struct instance *nest_roots(const struct nest *nest);

static inline unsigned root_of_value(unsigned store) { return 2 * store; }
static inline unsigned root_of_condition(unsigned store) { return 2 * store + 1; }
static inline unsigned root_of_recurrence(const struct nest *nest, unsigned recurrence) {
  return 2 * nest->stores.count + recurrence;
}

/* substitute.c: expressions with what ELEMENT gives in place of each element that varies. */
typedef struct instance element_rule(const void *context, struct instance element);
struct substitution {
  struct shapes *shapes;
  element_rule *element;
  const void *context;
  struct map done;
};
struct instance substitute(struct substitution *substitution, struct instance instance);

/* A copy of NEST like that, which makes its stores for so many ROWS. */
struct nest *nest_substituted(const struct nest *nest, unsigned rows, element_rule *element,
                              const void *context);

void box_include(struct box *box, struct offset offset);

static inline int box_span(struct box box, enum axis axis) {
  return box.most.along[axis] - box.least.along[axis];
}

#endif
