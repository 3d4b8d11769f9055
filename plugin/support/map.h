/* A hash table in an arena, from a pointer and a number to a pointer. It cannot be walked, so
   nothing can come to depend on its order. All zeros is an empty map. */
#ifndef REDELIM_SUPPORT_MAP_H
#define REDELIM_SUPPORT_MAP_H

#include <stdint.h>

#include "plugin/support/arena.h"

struct map {
  struct map_slot *slots;
  unsigned capacity, count, era;
};

void *map_find(const struct map *map, const void *key, int64_t tag); /* NULL if absent. */
void map_store(struct arena *arena, struct map *map, const void *key, int64_t tag, void *value);
void map_clear(struct map *map); /* In constant time. */

#endif
