/* Writing the new nest. */
#ifndef REDELIM_ESR_BUILDER_H
#define REDELIM_ESR_BUILDER_H

#include "gimple-passes/scalar-replacement/carry.h"
#include "plugin/gcc/edit.h"

/* Where the values of a kept group are found. */
struct carrier_place {
  unsigned variable; /* The first of its scalars, oldest first; or of its rows, newest first. */
  unsigned carried;  /* The first variable with one of its earlier vectors, newest first. */
  gcc_value first, end, pitch; /* Of the slots of a ring in a stacked nest. */
  gcc_value newest;            /* What a scalar's generator gave in this iteration. */
};

struct builder {
  struct arena *arena;
  struct nest *nest;
  struct plan *plan;

  /* Where code goes: what varies by column, what varies by row only, and what does not vary. */
  struct gcc_cursor at, row, once;
  struct map by_column, by_row, invariants, splats;
  gcc_loop loop;
  gcc_block failure; /* Leads to the original nest. */

  /* Values that get phis wherever control meets. The recurrences come first. */
  VECTOR(gcc_value) variables;
  int suspicion; /* The variable that is not zero after a domain error, or -1. */
  unsigned vector_suspicion;

  /* What the new nest does: rows and columns, and the original's iterations that the columns make
   * up. */
  gcc_value start[AXES], count[AXES], first_trip, trips;

  /* The iteration being emitted: POSITION, and COLUMN more if inside a loop. STRIP is the column at
     which the buffers start. */
  gcc_value position[AXES], column, strip;

  gcc_value time; /* The row whose strips are being emitted. */

  struct carrier_place *places; /* As plan->slots. */
  bool reads_kept;              /* Or else kept groups are evaluated afresh. */
  gcc_value starts_afresh;      /* The resumed rings are empty. */
  unsigned *accumulators;       /* The first variable with a vector of each recurrence. */
  gcc_value *rows;              /* The variables as they were before the loop over columns. */
  bool is_vector, may_overflow;
};

/* flow.c: indices, branches and loops. Indices are of gcc_type_size. */
gcc_value index_constant(int64_t number);
gcc_value index_binary(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                       gcc_value right);
gcc_value index_add(const struct gcc_cursor *at, gcc_value left, int64_t number);
gcc_value index_extreme(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                        gcc_value right);
gcc_value emit_test(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                    gcc_value right);
gcc_value emit_signed_test(const struct gcc_cursor *at, enum gcc_opcode opcode, gcc_value left,
                           gcc_value right);
gcc_value emit_select(const struct gcc_cursor *at, gcc_value condition, gcc_value if_true,
                      gcc_value if_false);

unsigned add_variable(struct builder *builder, gcc_value initial);
void move_to(struct builder *builder, gcc_block block);
void require(struct builder *builder, gcc_value condition);        /* Or else go to the original. */
void require_within(struct builder *builder, gcc_value condition); /* Invariants stay before it. */
void require_rarely(struct builder *builder, gcc_value condition);

struct open_branch {
  gcc_block join;
  gcc_value *before;
  unsigned variables;
};
struct open_branch branch_open(struct builder *builder, gcc_value condition);
void branch_close(struct builder *builder, struct open_branch branch);

/* Loops run at least once, until the counter's next value equals the end. */
struct open_loop {
  gcc_loop loop;
  gcc_block header;
  gcc_value counter;
  gcc_stmt *phis;
  unsigned variables;
  double trips;
};
struct open_loop loop_open(struct builder *builder, gcc_value first, double trips);
void loop_close(struct builder *builder, struct open_loop open, gcc_value next, gcc_value end);

/* expressions.c */
gcc_value emit_polynomial(struct builder *builder, struct polynomial polynomial);
gcc_value emit_affine(struct builder *builder, const struct gcc_cursor *at, struct affine index,
                      const gcc_value position[AXES]);
gcc_value emit_instance(struct builder *builder, struct instance instance);
gcc_value emit_generator(struct builder *builder, struct instance instance);

/* Starts a row at the current place; then a loop over its columns, or with NULL a single one. */
void begin_row(struct builder *builder, gcc_value row, gcc_value column);
void begin_columns(struct builder *builder, gcc_value counter);

/* The nest's own work: its stores, and the next value of each recurrence. */
void emit_roots(struct builder *builder);
void emit_store(struct builder *builder, const struct store *store, gcc_value value,
                gcc_value condition);

/* Where code for something that varies along AXES goes, and what is already there. */
const struct gcc_cursor *cursor_for(const struct builder *builder, unsigned axes);
struct map *cache_for(struct builder *builder, unsigned axes);

/* START, from before the loop, moved on by STEP for each column. */
gcc_value advance(struct builder *builder, gcc_value start, gcc_value step);

/* A member of PARTITION is *BYTES past the result. */
gcc_value element_pointer(struct builder *builder, const struct partition *partition,
                          struct offset offset, int64_t *bytes);

/* lanes.c: the same for vectors. */
unsigned parts_of(const struct builder *builder, gcc_type type);
gcc_value emit_vector(struct builder *builder, struct instance instance, unsigned part);
gcc_value emit_vector_generator(struct builder *builder, struct instance instance, unsigned part);
void emit_vector_store(struct builder *builder, const struct store *store, unsigned part,
                       gcc_value vector);
gcc_value emit_lane(struct builder *builder, struct instance instance, unsigned lane);
gcc_value lanes_constant(struct builder *builder, gcc_type type, int64_t number);
gcc_value lanes_binary(struct builder *builder, enum gcc_opcode opcode, gcc_value left,
                       gcc_value right);
gcc_value lanes_select(struct builder *builder, gcc_value mask, gcc_value if_true,
                       gcc_value if_false);

/* pairs.c. The load is out of order if it goes in blocks. DEPTH bounds the search of SHAPE. */
gcc_value emit_alternate_load(struct builder *builder, struct instance element, unsigned part);
bool goes_in_blocks(const struct builder *builder, const struct shape *shape, gcc_type like,
                    unsigned depth);
gcc_value mend_blocks(struct builder *builder, gcc_value vector);

/* tiles.c */
struct layout {
  unsigned strip, widest; /* The last strip takes what would be too short by itself. */
};
gcc_value reserve_buffers(struct builder *builder, unsigned bytes); /* Their aligned start. */
unsigned widest_strip(const struct plan *plan, unsigned stack_bytes);
struct layout lay_out_buffers(struct builder *builder, unsigned stack_bytes);
void for_each_strip(struct builder *builder, struct layout layout,
                    void (*emit)(struct builder *builder, gcc_value width));
void note_buffer_rows(struct builder *builder); /* Before a loop over columns. */
void turn_rings(struct builder *builder);
gcc_value buffer_pointer(struct builder *builder, const struct kept *kept, struct offset offset,
                         int64_t *bytes);

/* rings.c: before a tile, and before each row of it. */
void rings_warm_up(struct builder *builder, gcc_value width);
void rings_mend(struct builder *builder, gcc_value row, gcc_value width);
gcc_value ring_load(struct builder *builder, const struct kept *kept, struct offset offset,
                    unsigned part);
void ring_store(struct builder *builder, const struct kept *kept, struct offset offset,
                unsigned part, gcc_value vector);

/* resume.c, in the order of their use. */
gcc_value resumption_fits(struct builder *builder, unsigned stack_bytes);
void resume_rings(struct builder *builder, unsigned stack_bytes);
void advance_ring(struct builder *builder, const struct kept *kept);
void suspend_rings(struct builder *builder);
void allow_resumption(struct builder *builder, gcc_value fitted);

/* accumulators.c. The first REPEATED columns of the iteration, if any, are in the totals already.
 */
void accumulators_begin(struct builder *builder);
void accumulate(struct builder *builder, gcc_value repeated);
void accumulators_finish(struct builder *builder);
gcc_value fold_lanes(struct builder *builder, gcc_operation operation, gcc_value total,
                     gcc_value vector);

/* errno.c */
void errno_begin(struct builder *builder);
gcc_value errno_call(struct builder *builder, const struct gcc_expression *call);
void errno_begin_vectors(struct builder *builder);
void errno_vector_root(struct builder *builder, gcc_value argument);
void errno_finish_vectors(struct builder *builder);
void errno_finish(struct builder *builder);

/* witnesses.c: for the iterations from FIRST to END. */
void emit_witness_search(struct builder *builder, const struct witness *witness,
                         const gcc_value first[AXES], const gcc_value end[AXES]);

/* checks.c. The builder's first trip is the earliest allowed, and becomes the one to start at. */
void emit_checks(struct builder *builder, const int least[AXES]);

/* scalars.c, buffers.c and vectors.c */
void scalars_smallest_nest(const struct plan *plan, int least[AXES]);
void carry_scalars(struct builder *builder);
gcc_value read_scalar(struct builder *builder, const struct kept *kept, struct offset offset);
void buffers_smallest_nest(const struct plan *plan, int least[AXES]);
void carry_buffers(struct builder *builder, unsigned stack_bytes);
gcc_value read_buffer(struct builder *builder, const struct kept *kept, struct offset offset);
void vectors_smallest_nest(const struct plan *plan, int least[AXES]);
void carry_vectors(struct builder *builder, unsigned stack_bytes);
gcc_value read_vectors(struct builder *builder, const struct kept *kept, struct offset offset,
                       unsigned part);

static inline const struct kept *kept_in_use(const struct builder *builder,
                                             const struct shape *shape) {
  return builder->reads_kept ? kept_for(builder->plan, shape) : NULL;
}

static inline struct carrier_place *place_of(const struct builder *builder,
                                             const struct kept *kept) {
  return &builder->places[kept - builder->plan->slots];
}

#endif
