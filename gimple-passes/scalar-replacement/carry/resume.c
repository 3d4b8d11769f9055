/* Rings that last from one entry to a nest until the next (layers.h).

   A few words on the stack say whether the new nest did the last layer, at which addresses, and
   where its rings stand. A resumed ring has a slot for each row of the layers that it keeps, and
   one more; every row moves all its pointers on by one slot. */
#include "gimple-passes/scalar-replacement/carry/builder.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/pointers.h"
#include "plugin/gcc/types.h"
#include "plugin/gcc/variables.h"

enum { WORD = 8 };

/* What this entry must find that the last one left, and what it leaves. */
struct key {
  struct affine found, left;
};

struct resumption {
  VECTOR(struct key) keys;
  gcc_value memory; /* A flag, the count along each axis, the keys, and the pointers. */
  gcc_value ran;
};

static struct affine layer_address(struct arena *arena, struct instance layer) {
  return affine_shift(arena, layer.shape->partition->address, layer.offset);
}

static void add_keys(struct arena *arena, struct resumption *resumption, struct map *seen,
                     const struct shape *shape) {
  if (map_find(seen, shape, 0)) return;
  map_store(arena, seen, shape, 0, seen);
  for (unsigned i = 0; i < shape->count; i++)
    add_keys(arena, resumption, seen, shape->operands[i].shape);
  const struct partition *partition = shape->partition;
  if (!partition) return;
  if (!partition->layers.count)
    VECTOR_PUSH(arena, resumption->keys, (struct key){partition->address, partition->address});
  for (unsigned i = 1; i < partition->layers.count; i++)
    VECTOR_PUSH(arena, resumption->keys,
                (struct key){layer_address(arena, partition->layers.items[i - 1]),
                             layer_address(arena, partition->layers.items[i])});
  for (unsigned axis = 0; axis < AXES; axis++) {
    struct affine step = {.base = partition->address.step[axis]};
    if (polynomial_symbolic_part(step.base).count)
      VECTOR_PUSH(arena, resumption->keys, (struct key){step, step});
  }
}

void prepare_resumption(struct plan *plan) {
  struct arena *arena = plan->nest->arena;
  struct resumption *resumption = plan->resumption = ARENA_NEW(arena, struct resumption, 1);
  struct map seen = {0};
  unsigned words = 1 + plan->nest->depth;
  FOR_EACH (kept, plan->kept) {
    if (!kept_is_resumed(plan, *kept)) continue;
    add_keys(arena, resumption, &seen, (*kept)->group->shape);
    words += kept_rows(*kept);
  }
  words += resumption->keys.count;
  resumption->memory = gcc_stack_variable(words * WORD);

  nest_find_edges(plan->nest);
  const struct counted_loop *inner = nest_outermost(plan->nest);
  gcc_loop loop = gcc_loop_parent(inner->loop);
  gcc_block header = gcc_loop_header(loop);
  VECTOR(gcc_edge) entries = {0};
  for (unsigned i = 0; i < gcc_block_pred_count(header); i++)
    if (!gcc_loop_contains(loop, gcc_edge_source(gcc_block_pred(header, i))))
      VECTOR_PUSH(arena, entries, gcc_block_pred(header, i));
  FOR_EACH (entry, entries) {
    struct gcc_cursor at = gcc_cursor_on_edge(*entry);
    for (unsigned word = 0; word < words; word++)
      gcc_emit_store(&at, NULL, resumption->memory, (int64_t)word * WORD, index_constant(0));
  }
  struct gcc_cursor at = gcc_cursor_on_edge(inner->entry);
  resumption->ran = gcc_emit_load(&at, gcc_type_size(), NULL, resumption->memory, 0);
  gcc_emit_store(&at, NULL, resumption->memory, 0, index_constant(0));
}

static gcc_value recall(struct builder *builder, unsigned word) {
  return gcc_emit_load(&builder->at, gcc_type_size(), NULL, builder->plan->resumption->memory,
                       (int64_t)word * WORD);
}

static void remember(struct builder *builder, unsigned word, gcc_value value) {
  gcc_emit_store(&builder->at, NULL, builder->plan->resumption->memory, (int64_t)word * WORD,
                 value);
}

static gcc_value product(struct builder *builder, gcc_value left, gcc_value right) {
  return index_binary(&builder->at, GCC_OP_MULTIPLY, left, right);
}

/* The bytes from a row of a ring to the same row of the next layer. */
static gcc_value layer_bytes(struct builder *builder, const struct kept *kept) {
  gcc_value pitch = place_of(builder, kept)->pitch;
  return kept_is_resumed(builder->plan, kept) ? product(builder, pitch, builder->count[AXIS_ROW])
                                              : pitch;
}

gcc_value resumption_fits(struct builder *builder, unsigned stack_bytes) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value used = index_constant(0), room = index_constant(buffer_room(stack_bytes));
  FOR_EACH (each, builder->plan->kept) {
    const struct kept *kept = *each;
    struct carrier_place *place = place_of(builder, kept);
    if (!kept->has_buffer) continue;
    gcc_value bytes = product(builder, index_add(at, builder->count[AXIS_COLUMN], kept->after),
                              index_constant(gcc_type_bytes(kept->group->shape->type)));
    place->pitch =
        index_binary(at, GCC_OP_AND, index_add(at, bytes, buffer_margin(kept) + CACHE_LINE - 1),
                     index_constant(-CACHE_LINE));
    place->first = used;
    gcc_value older =
        product(builder, layer_bytes(builder, kept), index_constant(kept_rows(kept) - 1));
    used = index_binary(at, GCC_OP_ADD, used, index_binary(at, GCC_OP_ADD, older, place->pitch));
    place->end = used;
  }
  /* With more cells than bytes, the products above may have wrapped. */
  gcc_value cells = product(builder, builder->count[AXIS_COLUMN], builder->count[AXIS_ROW]);
  return emit_test(at, GCC_OP_AND, emit_test(at, GCC_OP_LESS_EQUAL, cells, room),
                   emit_test(at, GCC_OP_LESS_EQUAL, used, room));
}

/* Returns the first word after the keys. */
static unsigned compare_keys(struct builder *builder) {
  const struct resumption *resumption = builder->plan->resumption;
  const struct gcc_cursor *at = &builder->at;
  unsigned word = 1;
  gcc_value difference = index_add(at, resumption->ran, -1);
  for (unsigned i = 0; i < builder->nest->depth + resumption->keys.count; i++, word++) {
    const struct key *key =
        i < builder->nest->depth ? NULL : &resumption->keys.items[i - builder->nest->depth];
    gcc_value found =
        key ? emit_affine(builder, at, key->found, builder->start) : builder->count[i];
    gcc_value change = index_binary(at, GCC_OP_XOR, recall(builder, word), found);
    difference = index_binary(at, GCC_OP_OR, difference, change);
    remember(builder, word, key ? emit_affine(builder, at, key->left, builder->start) : found);
  }
  builder->starts_afresh = emit_test(at, GCC_OP_NOT_EQUAL, difference, index_constant(0));
  return word;
}

void resume_rings(struct builder *builder, unsigned stack_bytes) {
  const struct gcc_cursor *at = &builder->at;
  gcc_value start = reserve_buffers(builder, stack_bytes);
  unsigned word = compare_keys(builder);
  FOR_EACH (each, builder->plan->kept) {
    const struct kept *kept = *each;
    struct carrier_place *place = place_of(builder, kept);
    if (!kept->has_buffer) continue;
    gcc_value origin = index_add(at, start, buffer_margin(kept));
    place->first = index_binary(at, GCC_OP_ADD, origin, place->first);
    place->end = index_binary(at, GCC_OP_ADD, origin, place->end);
    place->variable = builder->variables.count;
    for (unsigned layer = kept_rows(kept); layer-- > 0;) {
      gcc_value row =
          index_binary(at, GCC_OP_ADD, place->first,
                       product(builder, layer_bytes(builder, kept), index_constant(layer)));
      if (kept_is_resumed(builder->plan, kept))
        row = emit_select(at, builder->starts_afresh, row, recall(builder, word++));
      add_variable(builder, row);
    }
  }
}

void advance_ring(struct builder *builder, const struct kept *kept) {
  const struct gcc_cursor *at = &builder->at;
  const struct carrier_place *place = place_of(builder, kept);
  for (unsigned age = 0; age < kept_rows(kept); age++) {
    gcc_value *row = &builder->variables.items[place->variable + age],
              next = index_binary(at, GCC_OP_ADD, *row, place->pitch);
    *row = emit_select(at, emit_test(at, GCC_OP_EQUAL, next, place->end), place->first, next);
  }
}

void suspend_rings(struct builder *builder) {
  unsigned word = 1 + builder->nest->depth + builder->plan->resumption->keys.count;
  FOR_EACH (kept, builder->plan->kept)
    for (unsigned age = 0; kept_is_resumed(builder->plan, *kept) && age < kept_rows(*kept); age++)
      remember(builder, word++, builder->variables.items[place_of(builder, *kept)->variable + age]);
}

void allow_resumption(struct builder *builder, gcc_value fitted) {
  remember(builder, 0, gcc_emit_convert(&builder->at, gcc_type_size(), fitted));
}
