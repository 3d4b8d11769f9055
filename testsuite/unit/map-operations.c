/* The map agrees with a plain table through stores, overwrites, growth and clearing. */
/* sources: plugin/support/map.c plugin/support/arena.c */
#include "plugin/support/map.h"

#include <string.h>

#include "testsuite/unit/check.h"

enum { KEYS = 40, TAGS = 30 };

static char objects[KEYS], values[256];

static const void *key_of(unsigned key) { return key ? &objects[key] : NULL; }

/* Negative ones, and ones that differ in their high half only. */
static int64_t tag_of(unsigned tag) {
  return ((int64_t)tag / 2 - 7) * (tag % 2 ? INT64_C(1) << 40 : 1) + (tag % 2 ? 100 : 0);
}

static void empty_and_null(struct arena *arena) {
  struct map map = {0};
  CHECK(!map_find(&map, NULL, 0));
  map_clear(&map);
  CHECK(!map_find(&map, NULL, 0));
  map_store(arena, &map, NULL, 0, values);
  CHECK(map_find(&map, NULL, 0) == values);
  CHECK(!map_find(&map, NULL, 1) && !map_find(&map, objects, 0));
  map_store(arena, &map, NULL, 0, NULL);
  CHECK(!map_find(&map, NULL, 0));
}

static void against_table(struct arena *arena) {
  static void *table[KEYS][TAGS];
  struct map map = {0};
  uint64_t state = 1;
  for (unsigned era = 0; era < 60; era++) {
    unsigned distinct = 0;
    /* Later eras outgrow earlier ones, so the map also grows while it holds stale slots. */
    for (unsigned stores = random_below(&state, 1 + era * era); stores-- > 0;) {
      unsigned key = random_below(&state, KEYS), tag = random_below(&state, TAGS);
      distinct += !table[key][tag];
      table[key][tag] = &values[random_below(&state, sizeof values)];
      map_store(arena, &map, key_of(key), tag_of(tag), table[key][tag]);
    }
    CHECK_EQUAL(map.count, distinct);
    for (unsigned key = 0; key < KEYS; key++)
      for (unsigned tag = 0; tag < TAGS; tag++)
        CHECK(map_find(&map, key_of(key), tag_of(tag)) == table[key][tag]);
    map_clear(&map);
    memset(table, 0, sizeof table);
  }
}

static void clearing_reuses_room(struct arena *arena) {
  struct map map = {0};
  unsigned capacity = 0;
  for (int64_t era = 0; era < 1000; era++) {
    for (int64_t i = 0; i < 10; i++) map_store(arena, &map, objects, era * 10 + i, values);
    if (!era) capacity = map.capacity;
    map_clear(&map);
  }
  CHECK_EQUAL(map.capacity, capacity);
}

int main(void) {
  struct arena *arena = arena_create();
  empty_and_null(arena);
  against_table(arena);
  clearing_reuses_room(arena);
  arena_destroy(arena);
  return 0;
}
