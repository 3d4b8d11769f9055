/* Reading a whole nest, and refusing what the description cannot stand for. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/structure.h"
#include "plugin/gcc/types.h"

bool reader_refuse(struct reader *reader, const char *reason) {
  struct nest *nest = reader->nest;
  if (nest->refusal) return false;
  nest->refusal = reason;
  nest->refusal_location = reader->stmt ? gcc_stmt_location(reader->stmt) : nest->location;
  if (!nest->refusal_location.id) nest->refusal_location = nest->location;
  return false;
}

unsigned nest_root_count(const struct nest *nest) {
  return root_of_recurrence(nest, nest->recurrences.count);
}

struct instance *nest_roots(const struct nest *nest) {
  struct instance *roots = ARENA_NEW(nest->arena, struct instance, nest_root_count(nest));
  for (unsigned i = 0; i < nest->stores.count; i++) {
    roots[root_of_value(i)] = nest->stores.items[i].value;
    roots[root_of_condition(i)] = nest->stores.items[i].condition;
  }
  for (unsigned i = 0; i < nest->recurrences.count; i++)
    roots[root_of_recurrence(nest, i)] = nest->recurrences.items[i].next;
  return roots;
}

/* What a failed check uses stays with the original, so nothing else may lead there. */
static bool is_used_after(struct reader *reader, gcc_stmt user, gcc_value name) {
  gcc_loop loop = nest_outermost(reader->nest)->loop;
  gcc_block block = gcc_stmt_block(user);
  if (!gcc_block_is_failure_of(block, loop)) return !gcc_loop_contains(loop, block);
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
    if (!gcc_loop_contains(loop, gcc_edge_source(gcc_block_pred(block, i))) &&
        (gcc_stmt_kind(user) != GCC_STMT_PHI || gcc_phi_argument(user, i) == name))
      reader_refuse(reader, "a check in it may end it early; check the data before the loop");
  return false;
}

static bool is_used_outside(struct reader *reader, gcc_value name) {
  unsigned count = gcc_name_users(name, NULL, 0);
  gcc_stmt *users = ARENA_NEW(reader->arena, gcc_stmt, count);
  gcc_name_users(name, users, count);
  bool is_used = false;
  for (unsigned i = 0; i < count; i++) is_used |= is_used_after(reader, users[i], name);
  return is_used;
}

static bool note_name(struct reader *reader, gcc_stmt stmt) {
  struct nest *nest = reader->nest;
  gcc_value name = gcc_stmt_result(stmt);
  if (!name || gcc_value_is_memory(name)) return true;
  VECTOR_PUSH(nest->arena, nest->names, name);
  if (nest->has_border || !is_used_outside(reader, name)) return !reader_failed(reader);
  reader->stmt = stmt;
  const struct symbolic *last = symbolic_of(reader, name);
  if (!last) return false;
  struct result result = {name, -1, symbolic_value(reader, last)};
  if (result.value.shape->kind == SHAPE_CARRIED) result.recurrence = (int)result.value.shape->index;
  VECTOR_PUSH(nest->arena, nest->results, result);
  return !reader_failed(reader) &&
         (result.recurrence >= 0 || (!result.value.shape->axes && !result.value.shape->pinned) ||
          reader_refuse(
              reader,
              "a value from its last iteration is used after it; compute it again after the loop"));
}

static bool find_results(struct reader *reader) {
  gcc_loop loop = nest_outermost(reader->nest)->loop;
  gcc_block *blocks = ARENA_NEW(reader->arena, gcc_block, gcc_loop_block_count(loop));
  gcc_loop_blocks_unordered(loop, blocks);
  for (unsigned i = 0; i < gcc_loop_block_count(loop); i++) {
    FOR_EACH_PHI (phi, blocks[i])
      if (!note_name(reader, phi)) return false;
    FOR_EACH_STMT (stmt, blocks[i])
      if (!note_name(reader, stmt)) return false;
  }
  return true;
}

/* Fails on a leaf that only stood in for something while the nest was read. */
static bool reach(struct reader *reader, struct map *reached, struct instance instance) {
  const struct shape *shape = instance.shape;
  if (!shape || map_find(reached, shape, offset_tag(instance.offset))) return true;
  map_store(reader->arena, reached, shape, offset_tag(instance.offset), reached);
  if (shape->kind == SHAPE_CARRIED)
    return shape->index < reader->nest->recurrences.count &&
           reader->nest->recurrences.items[shape->index].current.shape == shape;
  for (unsigned i = 0; i < shape->count; i++)
    if (!reach(reader, reached, instance_operand(instance, i))) return false;
  return true;
}

static bool check_evaluations(struct reader *reader) {
  struct nest *nest = reader->nest;
  struct map reached = {0};
  const struct instance *roots = nest_roots(nest);
  for (unsigned i = 0; i < nest_root_count(nest); i++)
    if (!reach(reader, &reached, roots[i]))
      return reader_refuse(
          reader, "a value passes from one row to the next; derive it from the row's number");
  FOR_EACH (store, nest->row_stores)
    if (store->value.shape->pinned)
      return reader_refuse(reader, "each row stores the result of its columns; store the terms, "
                                   "and add them up in a second loop");
  FOR_EACH (recurrence, nest->recurrences)
    if (recurrence->initial.shape->axes ||
        (recurrence->phi &&
         gcc_stmt_block(recurrence->phi) != gcc_loop_header(nest_outermost(nest)->loop)))
      return reader_refuse(
          reader,
          "each row starts a recurrence afresh; store the terms, and add them up in a second loop");
  FOR_EACH (table, reader->lookups)
    if (nest->errno_codes && gcc_ref_may_be_errno(table->ref))
      return reader_refuse(reader, "it may look at errno; use -fno-math-errno");
  FOR_EACH (call, reader->errno_calls)
    if (!map_find(&reached, call->shape, offset_tag(call->offset)))
      return reader_refuse(reader, "it calls the math library only for errno; use -fno-math-errno");
  return true;
}

static bool check_border(struct reader *reader) {
  struct nest *nest = reader->nest;
  FOR_EACH (assumption, nest->assumptions)
    nest->has_border |= assumption->kind == ASSUME_INTERIOR && affine_axes(assumption->index);
  if (nest->has_border && nest->depth > 1)
    return reader_refuse(reader, "its border might change what is kept from row to row");
  if (nest->has_border && (reader->counts_unevenly || !nest->loops[AXIS_COLUMN].tests_first))
    return reader_refuse(
        reader, "its boundary tests may change how it counts; give the borders their own loops");
  return true;
}

/* Whether INDEX stays a polynomial however it is shifted. No real coefficient cancels these. */
static bool has_room(struct arena *arena, struct affine index) {
  enum { COLUMNS = 1000003, ROWS = 1000000007 };
  if (index.base.count + index.step[AXIS_COLUMN].count + index.step[AXIS_ROW].count >=
      MAX_MONOMIALS)
    index = affine_add_constant(arena, affine_shift(arena, index, (struct offset){{COLUMNS, ROWS}}),
                                INT64_MAX / 3);
  return affine_is_valid(index);
}

/* Later steps shift addresses and indices without looking at the result. */
static void check_polynomials(struct reader *reader) {
  const struct nest *nest = reader->nest;
  bool fit = true;
  FOR_EACH (partition, nest->partitions) fit &= has_room(nest->arena, (*partition)->address);
  FOR_EACH (extent, nest->extents) fit &= has_room(nest->arena, extent->address);
  FOR_EACH (assumption, nest->assumptions) fit &= has_room(nest->arena, assumption->index);
  FOR_EACH (assumption, nest->border_assumptions) fit &= has_room(nest->arena, assumption->index);
  if (!fit)
    reader_refuse(reader, "a subscript has too many terms; pass its fixed part as one argument");
}

void nest_find_edges(struct nest *nest) {
  for (unsigned axis = 0; axis < nest->depth; axis++) {
    struct counted_loop *loop = &nest->loops[axis], edges;
    loop_find_edges(&(struct reader){.arena = nest->arena}, loop->loop, &edges);
    loop->entry = edges.entry;
    loop->back = edges.back;
    loop->exit = edges.exit;
  }
}

static bool find_loops(struct reader *reader, gcc_loop loop) {
  for (unsigned axis = 0; axis < reader->nest->depth; axis++, loop = gcc_loop_parent(loop)) {
    if (!loop_find_edges(reader, loop, &reader->nest->loops[axis]))
      return reader_refuse(reader, "it can end early; find the end first, and loop up to it");
    if (gcc_loop_is_pinned(loop) && !reader->surveys)
      return reader_refuse(reader, "a pragma fixes its form; remove the pragma");
  }
  return true;
}

static void read_nest(struct reader *reader, gcc_loop columns, unsigned depth) {
  struct nest *nest = reader->nest = ARENA_NEW(reader->arena, struct nest, 1);
  reader->shapes = shapes_create(reader->arena);
  *nest =
      (struct nest){reader->arena, reader->shapes,         depth,
                    .channels = 1, .fewest_trips = {1, 1}, .location = gcc_loop_location(columns)};
  bool walked = find_loops(reader, columns) && read_counted_loop(reader, (enum axis)(depth - 1));
  if (walked && !reader_failed(reader)) forget_unread_variables(reader);
  partitions_finish(reader);
  reader->stmt = NULL;
  if (!walked) reader_refuse(reader, "its control flow is irregular; write it without goto");
}

static void read_again(struct reader *reader, const struct reader *next) {
  gcc_loop columns = reader->nest->loops[AXIS_COLUMN].loop;
  unsigned depth = reader->nest->depth;
  *reader = *next;
  read_nest(reader, columns, depth);
}

/* An inner loop of unknown length is more often a loop over columns than a window. */
static bool read_with_window_sizes(struct reader *reader, struct reader *next, unsigned version) {
  enum { MOST_SIZES = 3 };
  struct reader first = *reader;
  unsigned sizes = 0;
  while (reader->nest->is_outer_loop && sizes < MOST_SIZES && guess_window(reader, next, version)) {
    read_again(reader, next);
    sizes++;
  }
  if (sizes && !reader->nest->is_outer_loop && reader->window_slides && !reader->window_stores)
    return true;
  *reader = first;
  return false;
}

/* Reads the nest until it is known which places are totals and which invariants are guessed. False
   if other guesses have settled a branch, so that this version would run together with another. */
static bool read_version(struct reader *reader, struct reader next, unsigned version) {
  bool has_window = read_with_window_sizes(reader, &next, version);
  unsigned versions = has_window ? WINDOW_VERSIONS : 1;
  bool is_second_best = false, is_distinct = true;
  if (!reader_failed(reader) && reader->nest->has_reuse) {
    unsigned strides = guess_strides(reader, &next),
             ways = has_window ? 0 : guess_branches(reader, &next, version);
    if (!has_window && (ways || strides)) versions = ways ? ways : strides;
    is_second_best = !has_window && !ways && strides && version;
    if (is_second_best) next.guesses = (struct map){0};
    next.unread = reader->unread;
    if (find_accumulators(reader, &next.accumulated) || ways || (strides && !is_second_best))
      read_again(reader, &next);
    is_distinct = !ways || reader->version_bits == version;
  }
  struct nest *nest = reader->nest;
  nest->versions = versions;
  nest->guesses = reader->guess_text;
  nest->guesses_window = has_window;
  nest->is_second_best = is_second_best;
  nest->guesses_from_memory = reader->guesses_from_memory;
  return is_distinct;
}

static bool repeats_costly(const struct nest *nest) {
  struct map seen = {0};
  gcc_loop columns = nest->loops[AXIS_COLUMN].loop; /* None if its edges were refused. */
  if (!columns || gcc_loop_depth(columns) <= nest->depth) return false;
  FOR_EACH (shape, nest->shapes->by_id) {
    if (!*shape || !(*shape)->axes || !shape_is_costly(*shape)) continue;
    if (map_find(&seen, (*shape)->operation, 0)) return true;
    map_store(nest->arena, &seen, (*shape)->operation, 0, &seen);
  }
  return false;
}

struct nest *nest_describe(struct arena *arena, gcc_loop columns, unsigned depth, unsigned version,
                           unsigned statement_limit) {
  const struct path *always = &(struct path){.mass = 1};
  struct reader fresh = {arena, .budget = statement_limit, .always = always, .path = always},
                reader = fresh;
  read_nest(&reader, columns, depth);
  bool is_distinct = read_version(&reader, fresh, version);
  struct nest *nest = reader.nest;
  nest->has_reuse &= is_distinct;
  nest->repeats_costly = is_distinct && !nest->has_reuse && repeats_costly(nest);
  if (reader_failed(&reader) || !(nest->has_reuse || nest->repeats_costly)) return nest;
  if (check_speculation(&reader) && check_dependences(&reader) && check_tables(&reader) &&
      check_border(&reader) && check_evaluations(&reader) && find_results(&reader) &&
      guard_operations(&reader)) {
    follow_border_stores(&reader);
    merge_channels(&reader);
    check_polynomials(&reader);
  }
  assume_guesses_first(&reader);
  return nest;
}

bool nest_seems_to_have_reuse(struct arena *arena, gcc_loop columns, unsigned statement_limit) {
  const struct path *always = &(struct path){.mass = 1};
  struct reader reader = {arena, .budget = statement_limit, .surveys = true, .always = always,
                          .path = always};
  read_nest(&reader, columns, 1);
  return reader.nest->has_reuse && !reader.window_stores &&
         (!reader.nest->is_outer_loop || reader.window_slides);
}
