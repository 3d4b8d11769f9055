#include "plugin/support/map.h"

#include <stdbool.h>

enum { FIRST_CAPACITY = 32 };

struct map_slot {
  const void *key;
  int64_t tag;
  void *value;
  unsigned era; /* One more than the map's, while in use. */
};

static bool in_use(const struct map *map, const struct map_slot *slot) {
  return slot->era == map->era + 1;
}

static struct map_slot *probe(const struct map *map, const void *key, int64_t tag) {
  uint64_t hash = ((uintptr_t)key + (uint64_t)tag * 0xc2b2ae3d27d4eb4fU) * 0x9e3779b97f4a7c15U;
  for (uint64_t index = hash >> 32;; index++) {
    struct map_slot *slot = &map->slots[index & (map->capacity - 1)];
    if (!in_use(map, slot) || (slot->key == key && slot->tag == tag)) return slot;
  }
}

void *map_find(const struct map *map, const void *key, int64_t tag) {
  if (!map->count) return NULL;
  const struct map_slot *slot = probe(map, key, tag);
  return in_use(map, slot) ? slot->value : NULL;
}

static void grow(struct arena *arena, struct map *map) {
  struct map old = *map;
  map->capacity = old.capacity ? 4 * old.capacity : FIRST_CAPACITY;
  map->slots = ARENA_NEW(arena, struct map_slot, map->capacity);
  for (unsigned i = 0; i < old.capacity; i++)
    if (in_use(&old, &old.slots[i])) *probe(map, old.slots[i].key, old.slots[i].tag) = old.slots[i];
}

void map_store(struct arena *arena, struct map *map, const void *key, int64_t tag, void *value) {
  if (2 * map->count >= map->capacity) grow(arena, map);
  struct map_slot *slot = probe(map, key, tag);
  map->count += !in_use(map, slot);
  *slot = (struct map_slot){key, tag, value, map->era + 1};
}

void map_clear(struct map *map) {
  map->era++;
  map->count = 0;
}
