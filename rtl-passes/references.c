#include "rtl-passes/references.h"

#include <inttypes.h>

#include "rtl-passes/addresses.h"

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * UINT64_C(0x9e3779b97f4a7c15);
  return hash ^ hash >> 32;
}

static uint64_t hash_terms(const struct linear *form, const struct unknown *left_out) {
  uint64_t hash = 0;
  for (unsigned i = 0; i < form->count; i++)
    if (form->terms[i].unknown != left_out)
      hash = mix(mix(hash, form->terms[i].unknown->id), (uint64_t)form->terms[i].factor);
  return hash;
}

/* When nothing is marked as a pointer, the oldest unscaled term is the likeliest one. */
static struct unknown *likely_root(const struct linear *form) {
  struct unknown *root = glia_address_root(form);
  for (unsigned i = 0; !root && i < form->count; i++)
    if (form->terms[i].factor == 1) root = form->terms[i].unknown;
  return root;
}

/* Combines what the address was computed from with what remains of the source expression. */
static struct rtl_array choose_array(const struct unknown *root, const struct linear *address,
                                     rtl_value memory) {
  struct rtl_array written = rtl_array_of_memory(memory);
  struct rtl_array array = {0};
  if (root)
    array = root->symbol ? rtl_array_of_symbol(root->symbol, address->constant) : root->array;
  if (written.is_object && written.identity != array.identity) return written;
  if (!array.is_object) array.identity = root ? root : written.identity;
  if (!array.identity) array.identity = memory;
  if (!array.name) array.name = written.name;
  if (written.rank > array.rank) {
    array.rank = written.rank;
    for (unsigned i = 0; i < written.rank; i++) array.strides[i] = written.strides[i];
  }
  return array;
}

static struct reference *recover(struct graph *graph, struct address_walk *walk,
                                 const struct cache *cache, rtl_value memory) {
  struct reference *reference = ARENA_NEW(graph->arena, struct reference, 1);
  struct linear *address = &reference->address;
  *address = glia_address_of(walk, memory);
  const struct unknown *root = likely_root(address);
  const struct rtl_array *array = &reference->array;
  reference->array = choose_array(root, address, memory);

  uint64_t stream = hash_terms(address, NULL);
  reference->position = (struct cache_position){stream, stream, address->constant};
  glia_linear_add(address, &(struct linear){.constant = array->start}, -1);

  /* Static arrays follow one another, so those whose sizes are multiples of the span line up. */
  if (root && array->is_static && array->size > 0 && array->size % cache->span == 0)
    reference->position = (struct cache_position){mix(stream, (uint64_t)array->start),
                                                  hash_terms(address, root), address->constant};
  return reference;
}

void glia_recover_references(struct graph *graph, const struct cache *cache) {
  struct address_walk *walk = glia_addresses_begin(graph);
  for (unsigned i = 0; i < graph->block_count; i++)
    for (struct node *node = &graph->blocks[i]->head; node; node = node->next) {
      rtl_value memory =
          node->effects.written_memory ? node->effects.written_memory : node->effects.read_memory;
      if (memory && !rtl_memory_is_internal(memory))
        node->reference = recover(graph, walk, cache, memory);
      glia_addresses_advance(walk, node);
    }
  glia_addresses_end(walk);
}

unsigned glia_closeness(const struct cache *cache, const struct reference *first,
                        const struct reference *second) {
  if (first->array.identity != second->array.identity) return 0;
  if (glia_cache_shares_line(cache, &first->position, &second->position))
    return CLOSENESS_SAME_LINE;
  const struct rtl_array *shape =
      first->array.rank >= second->array.rank ? &first->array : &second->array;
  return CLOSENESS_SAME_ARRAY +
         glia_corresponding_indexes(&first->address, &second->address, shape, cache->line);
}

const char *glia_reference_text(struct arena *arena, const struct reference *reference) {
  const struct linear *address = &reference->address;
  const struct unknown *root = likely_root(address);
  const char *text = reference->array.name ? arena_format(arena, "%s[", reference->array.name)
                                           : arena_format(arena, "x%u[", root ? root->id : 0);
  for (unsigned i = 0; i < address->count; i++)
    if (address->terms[i].unknown != root)
      text = arena_format(arena, "%s%" PRId64 "*x%u + ", text, address->terms[i].factor,
                          address->terms[i].unknown->id);
  return arena_format(arena, "%s%" PRId64 "]", text, address->constant);
}
