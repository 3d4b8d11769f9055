/* Following the control flow of one iteration. A block is read once every edge into it is known to
   be dead or to be taken on some path; flow that never gets there is irreducible, and is refused.
 */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { MAX_JOINED = 8, SURVEYED_TRIPS = 3 };

struct walk {
  struct reader *reader;
  struct counted_loop edges;
  const struct path *start;
  struct map paths;    /* From each edge that is taken. */
  struct map arrivals; /* From a block to the number of its edges that are settled. */
  VECTOR(gcc_block) ready;
  unsigned trips; /* Done before this one. */
  bool came_round, left;
};

bool loop_find_edges(const struct reader *reader, gcc_loop loop, struct counted_loop *edges) {
  gcc_block header = gcc_loop_header(loop);
  if (gcc_block_pred_count(header) != 2) return false;
  unsigned back = gcc_loop_contains(loop, gcc_edge_source(gcc_block_pred(header, 1)));
  *edges = (struct counted_loop){.loop = loop,
                                 .entry = gcc_block_pred(header, 1 - back),
                                 .back = gcc_block_pred(header, back),
                                 .exit = loop_exit(reader->arena, loop, reader->surveys)};
  return edges->exit && !gcc_loop_contains(loop, gcc_edge_source(edges->entry)) &&
         !gcc_edge_is_abnormal(edges->entry) && !gcc_edge_is_abnormal(edges->exit) &&
         gcc_block_loop(gcc_edge_source(edges->exit)) == loop &&
         gcc_stmt_kind(gcc_block_last_stmt(gcc_edge_source(edges->exit))) == GCC_STMT_BRANCH;
}

static bool is_inner_header(const struct walk *walk, gcc_block block) {
  return gcc_block_loop(block) != walk->edges.loop;
}

/* PATH is NULL for an edge that is not taken. */
static void settle(struct walk *walk, gcc_edge link, const struct path *path) {
  struct arena *arena = walk->reader->arena;
  if (link == walk->edges.back) walk->came_round = path == walk->start || walk->reader->surveys;
  gcc_block block = gcc_edge_target(link);
  if (link == walk->edges.back || !gcc_loop_contains(walk->edges.loop, block)) return;
  map_store(arena, &walk->paths, link, 0, (void *)path);
  unsigned *arrivals = map_find(&walk->arrivals, block, 0);
  if (!arrivals) {
    arrivals = ARENA_NEW(arena, unsigned, 1);
    map_store(arena, &walk->arrivals, block, 0, arrivals);
  }
  if (++*arrivals == (is_inner_header(walk, block) ? 1 : gcc_block_pred_count(block)))
    VECTOR_PUSH(arena, walk->ready, block);
}

static bool same_symbolic(const struct symbolic *a, const struct symbolic *b) {
  if (a->is_index && b->is_index)
    return a->is_exact == b->is_exact && affine_equal(a->index, b->index);
  return a->value.shape && instance_same(a->value, b->value);
}

struct arrivals {
  unsigned count, index[MAX_JOINED];
  const struct path *paths[MAX_JOINED];
};

static bool later_arrival_differs(gcc_stmt phi, const struct arrivals *taken, unsigned arrival) {
  for (unsigned i = arrival + 1; i < taken->count; i++)
    if (gcc_phi_argument(phi, taken->index[i]) != gcc_phi_argument(phi, taken->index[arrival]))
      return true;
  return false;
}

static bool read_phi(struct reader *reader, gcc_stmt phi, const struct arrivals *taken) {
  const struct symbolic *result = NULL;
  const struct path *common = taken->paths[0];
  for (unsigned i = 0; i < taken->count; i++) common = path_common(common, taken->paths[i]);
  for (unsigned i = 0; i < taken->count; i++) {
    const struct symbolic *argument = symbolic_of(reader, gcc_phi_argument(phi, taken->index[i]));
    if (!argument) return false;
    if (result && !same_symbolic(result, argument))
      argument = symbolic_data(
          reader, choose_among(reader, path_condition(reader, taken->paths[i], common),
                               symbolic_value(reader, argument), symbolic_value(reader, result),
                               later_arrival_differs(phi, taken, i)));
    result = argument;
  }
  symbolic_bind(reader, gcc_stmt_result(phi), result);
  return true;
}

/* Sets the reader's path, to NULL if the block is dead. */
static bool enter(struct walk *walk, gcc_block block) {
  struct reader *reader = walk->reader;
  struct arrivals taken = {0};
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++) {
    const struct path *path = map_find(&walk->paths, gcc_block_pred(block, i), 0);
    if (!path) continue;
    if (taken.count == MAX_JOINED)
      return reader_refuse(reader, "too many of its branches meet; split the loop");
    taken.index[taken.count] = i;
    taken.paths[taken.count++] = path;
  }
  reader->path = taken.count ? path_join(reader, taken.paths, taken.count) : NULL;
  reader->has_dead_blocks |= !taken.count;
  if (!taken.count || is_inner_header(walk, block)) return true;
  FOR_EACH_PHI (phi, block)
    if (!gcc_value_is_memory(gcc_stmt_result(phi)) && !read_phi(reader, phi, &taken)) return false;
  return true;
}

static int axis_of(const struct reader *reader, gcc_loop loop) {
  for (unsigned axis = 0; axis < reader->nest->depth; axis++)
    if (reader->nest->loops[axis].loop == loop) return (int)axis;
  return -1;
}

static const struct symbolic *branch_condition(struct reader *reader, gcc_stmt branch) {
  struct gcc_expression test;
  gcc_branch_expression(branch, &test);
  return read_expression(reader, &test);
}

static bool read_exit(struct walk *walk, gcc_stmt branch) {
  struct reader *reader = walk->reader;
  gcc_block block = gcc_stmt_block(branch);
  int axis = axis_of(reader, walk->edges.loop);
  if (reader->path != walk->start)
    return reader_refuse(reader, "it can end early; find the end first, and loop up to it");
  if (axis >= 0 && !read_exit_test(reader, (enum axis)axis, branch) && !survey_forgives(reader))
    return false;
  if (axis < 0) {
    const struct symbolic *condition = branch_condition(reader, branch);
    int64_t truth = 0;
    bool is_unknown =
        !condition || !shape_is_integer(symbolic_value(reader, condition).shape, &truth);
    reader->nest->is_outer_loop |= is_unknown;
    if (is_unknown && survey_forgives(reader)) {
      walk->left = walk->trips == SURVEYED_TRIPS;
      settle(walk, gcc_block_succ(block, gcc_block_succ(block, 0) == walk->edges.exit),
             walk->start);
      return true;
    }
    if (is_unknown && condition) note_variable_window(reader, walk->edges.exit, branch);
    if (is_unknown)
      return reader_refuse(
          reader, "an inner loop's length is not constant; make the window's size a constant");
    walk->left = (truth != 0) == gcc_edge_is_true(walk->edges.exit);
  }
  settle(walk, gcc_block_succ(block, gcc_block_succ(block, 0) == walk->edges.exit), walk->start);
  return true;
}

static bool leads_to_columns(const struct walk *walk, gcc_edge link) {
  enum { FARTHEST = 3 };
  gcc_block block = gcc_edge_target(link),
            header = gcc_loop_header(walk->reader->nest->loops[AXIS_COLUMN].loop);
  for (unsigned steps = 0; steps < FARTHEST && block != header && gcc_block_succ_count(block) == 1;
       steps++)
    block = gcc_edge_target(gcc_block_succ(block, 0));
  return block == header;
}

/* An invariant test that skips the loop over the columns is assumed not to. */
static struct instance pass_guard(struct walk *walk, gcc_block block, struct instance holds) {
  struct reader *reader = walk->reader;
  if (reader->phase >= PHASE_COLUMNS || holds.shape->axes || holds.shape->pinned ||
      reader->path != reader->always)
    return holds;
  for (unsigned i = 0; i < 2; i++) {
    gcc_edge link = gcc_block_succ(block, i);
    if (!leads_to_columns(walk, link)) continue;
    enum phase phase = reader->phase;
    reader->phase = PHASE_ROW_BODY;
    assume_true(reader, gcc_edge_is_true(link)
                            ? holds
                            : shape_unary(reader->shapes, GCC_OP_NOT, gcc_type_boolean(), holds));
    reader->phase = phase;
    return shape_constant(reader->shapes, gcc_type_boolean(), gcc_edge_is_true(link));
  }
  return holds;
}

static bool read_branch(struct walk *walk, gcc_stmt branch) {
  struct reader *reader = walk->reader;
  gcc_block block = gcc_stmt_block(branch);
  if (block == gcc_edge_source(walk->edges.exit)) return read_exit(walk, branch);
  gcc_edge onward = edge_past_check(branch);
  if (onward) {
    settle(walk, onward, reader->path);
    return assume_check_passes(reader, branch) || survey_forgives(reader);
  }
  for (unsigned i = 0; i < 2 && reader->surveys; i++)
    if (!gcc_loop_contains(walk->edges.loop, gcc_edge_target(gcc_block_succ(block, i)))) {
      settle(walk, gcc_block_succ(block, 1 - i), reader->path);
      return true;
    }
  const struct symbolic *condition = branch_condition(reader, branch);
  if (!condition) return false;
  struct instance holds =
      assume_branch(reader, branch, pass_guard(walk, block, symbolic_value(reader, condition)));
  struct instance fails = shape_unary(reader->shapes, GCC_OP_NOT, gcc_type_boolean(), holds);
  const void *identity = arena_allocate(reader->arena, 1, 1);
  for (unsigned i = 0; i < 2; i++) {
    gcc_edge link = gcc_block_succ(block, i);
    struct instance wanted = gcc_edge_is_true(link) ? holds : fails;
    int64_t truth = 0;
    if (shape_is_integer(wanted.shape, &truth))
      settle(walk, link, truth ? reader->path : NULL);
    else
      settle(walk, link, path_branch(reader, identity, wanted));
  }
  return true;
}

static bool read_block(struct walk *walk, gcc_block block) {
  struct reader *reader = walk->reader;
  gcc_stmt first = reader->path ? gcc_block_first_stmt(block) : NULL;
  for (gcc_stmt stmt = first; stmt; stmt = gcc_stmt_next(stmt)) {
    reader->stmt = stmt;
    reader->nest->is_too_large = !reader->budget--;
    if (reader->nest->is_too_large)
      return reader_refuse(reader, "it is too large; raise -fplugin-arg-redelim-esr-statements");
    if (gcc_stmt_kind(stmt) == GCC_STMT_BRANCH) return read_branch(walk, stmt);
    if (!read_statement(reader, stmt)) {
      if (!survey_forgives(reader)) return false;
      survey_statement(reader, stmt);
    }
    if (!reader->has_stored) reader->loads_before_stores = reader->loads.count;
  }
  if (reader->path && gcc_block_succ_count(block) != 1 && !reader->surveys)
    return reader_refuse(reader, "its control flow is irregular; write it without goto");
  for (unsigned i = 0; i < gcc_block_succ_count(block); i++)
    settle(walk, gcc_block_succ(block, i), reader->path);
  return true;
}

static bool read_inner_loop(struct walk *walk, gcc_block header) {
  struct reader *reader = walk->reader;
  const struct path *path = reader->path;
  gcc_loop loop = gcc_block_loop(header);
  struct counted_loop edges;
  if (gcc_loop_header(loop) != header || !loop_find_edges(reader, loop, &edges))
    return reader_refuse(reader, "an inner loop can end early; let it run to its end");
  bool is_counted = axis_of(reader, loop) == AXIS_COLUMN;
  if (is_counted && path != reader->always)
    return reader_refuse(reader, "not every row is processed; loop over just the rows that are");
  if (path && !(is_counted ? read_counted_loop(reader, AXIS_COLUMN) : walk_window(reader, loop)))
    return false;
  settle(walk, edges.exit, path);
  return true;
}

bool walk_iteration(struct reader *reader, const struct counted_loop *edges, unsigned trips,
                    bool *left) {
  struct walk walk = {reader, *edges, reader->path, .trips = trips};
  bool going = read_block(&walk, gcc_loop_header(edges->loop));
  while (going && !walk.left && walk.ready.count && !reader_failed(reader)) {
    gcc_block block = walk.ready.items[--walk.ready.count];
    going = enter(&walk, block) && (is_inner_header(&walk, block) ? read_inner_loop(&walk, block)
                                                                  : read_block(&walk, block));
  }
  reader->path = walk.start;
  *left = walk.left;
  if (!going || reader_failed(reader)) return false;
  return walk.left || walk.came_round ||
         reader_refuse(reader, "its control flow is irregular; write it without goto");
}

/* The phis of a header change together. */
static bool enter_header(struct reader *reader, gcc_edge link) {
  VECTOR(const struct symbolic *) arguments = {0};
  FOR_EACH_PHI (phi, gcc_edge_target(link)) {
    bool is_memory = gcc_value_is_memory(gcc_stmt_result(phi));
    const struct symbolic *argument =
        is_memory ? NULL : symbolic_of(reader, gcc_phi_argument(phi, gcc_edge_pred_index(link)));
    if (!is_memory && !argument) return false;
    VECTOR_PUSH(reader->arena, arguments, argument);
  }
  gcc_stmt phi = gcc_block_first_phi(gcc_edge_target(link));
  FOR_EACH (argument, arguments) {
    if (*argument) symbolic_bind(reader, gcc_stmt_result(phi), *argument);
    phi = gcc_stmt_next(phi);
  }
  return true;
}

/* Whether a load from FIRST on reaches another member of its partition one trip later, from SECOND.
 */
static bool slides(const struct reader *reader, unsigned first, unsigned second) {
  const struct instance *loads = reader->loads.items;
  if (second - first != reader->loads.count - second) return false;
  for (unsigned i = first, k = second; i < second; i++, k++)
    if (loads[i].shape == loads[k].shape && !instance_same(loads[i], loads[k])) return true;
  return false;
}

/* Whether a store from FIRST on goes to the array of an earlier one, a constant distance from it.
 */
static bool stores_along(struct reader *reader, unsigned first) {
  int64_t gap = 0;
  for (unsigned i = first; i < reader->stores.count; i++)
    for (unsigned k = first; k-- > 0;) {
      struct affine later = reader->stores.items[i].partition->address,
                    earlier = reader->stores.items[k].partition->address;
      if (polynomials_differ_by(later.base, earlier.base, &gap) &&
          (affine_axes(later) || affine_is_pinned(reader, later)))
        return true;
    }
  return false;
}

/* A longer loop that fills a row or a block is no window, however constant its length. */
bool walk_window(struct reader *reader, gcc_loop loop) {
  enum { LONGEST = 33, MOST_CHANNELS = 8, MOST_STORES = 96 };
  struct counted_loop edges;
  loop_find_edges(reader, loop, &edges);
  reader->nest->has_windows = true;
  bool left = false;
  struct gcc_expression test;
  gcc_branch_expression(gcc_block_last_stmt(gcc_edge_source(edges.exit)), &test);
  bool is_variable = (reader->guesses_window || reader->surveys) &&
                     gcc_value_is_name(test.operands[0]) && gcc_value_is_name(test.operands[1]);
  bool going = true, has_slid = false, has_stored = false, has_stored_along = false;
  unsigned trips = 0, loads_before = reader->loads.count;
  for (unsigned earlier = 0;
       going && !left && trips <= (has_stored_along ? MOST_CHANNELS : LONGEST); trips++) {
    unsigned loads = reader->loads.count, stores = reader->stores.count;
    going = enter_header(reader, trips ? edges.back : edges.entry) &&
            walk_iteration(reader, &edges, trips, &left);
    has_slid |= trips > 1 && slides(reader, earlier, loads);
    has_stored |= trips && reader->stores.count > stores;
    has_stored_along |= trips && stores_along(reader, stores);
    reader->has_slid |= has_slid;
    if (has_stored && !reader->has_slid && reader->stores.count > MOST_STORES) break;
    earlier = loads;
  }
  bool is_too_long = going && !left;
  reader->window_slides |=
      is_variable && has_slid && (reader->surveys || window_is_guessed(reader, &test));
  reader->window_stores |= has_stored && (is_variable || is_too_long || !going);
  /* A loop over columns, more likely, which will have its own turn. */
  reader->nest->is_outer_loop |= (is_too_long && !has_slid && reader->loads.count > loads_before) ||
                                 (has_stored && (is_too_long || reader->nest->is_too_large));
  return going &&
         (left ||
          reader_refuse(reader,
                        "an inner loop is too long to be a window; keep a running sum instead"));
}
