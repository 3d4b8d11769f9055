/* The cache model agrees with a simulated LRU cache. */
/* sources: rtl-passes/cache.c */
#include "rtl-passes/cache.h"

#include "testsuite/unit/check.h"

enum { LINE = 64, SETS = 64, WAYS = 8, SIZE = LINE * SETS * WAYS, WINDOW = 22 };

static void test_geometry(void) {
  struct cache cache = glia_cache_describe(SIZE, LINE, WAYS, WINDOW);
  CHECK_EQUAL(cache.span, LINE * SETS);
  CHECK_EQUAL(cache.ways, WAYS);
  CHECK_EQUAL(glia_cache_describe(48 * 1024, LINE, WAYS, WINDOW).ways, 12);
  /* GCC's parameters may be zero. */
  cache = glia_cache_describe(0, 0, WAYS, WINDOW);
  CHECK(cache.line > 0 && cache.span > 0 && cache.ways > 0);
}

struct set {
  int64_t lines[WAYS]; /* most recent first */
  unsigned count;
};

static bool hits(struct set *sets, int64_t address) {
  struct set *set = &sets[address / LINE % SETS];
  unsigned way = 0;
  while (way < set->count && set->lines[way] != address / LINE) way++;
  bool is_hit = way < set->count;
  if (!is_hit) way = set->count < WAYS ? set->count++ : WAYS - 1;
  for (; way > 0; way--) set->lines[way] = set->lines[way - 1];
  set->lines[0] = address / LINE;
  return is_hit;
}

static void test_against_simulation(void) {
  enum { TRIALS = 3000, MOST_ACCESSES = 40, ROWS = 24 };
  struct cache cache = glia_cache_describe(SIZE, LINE, WAYS, WINDOW);
  uint64_t random = 1;
  unsigned evictions = 0;
  for (unsigned trial = 0; trial < TRIALS; trial++) {
    struct set sets[SETS] = {0};
    struct cache_traffic traffic = {.target = {.offset = 0}};
    hits(sets, 0);
    for (unsigned left = random_below(&random, MOST_ACCESSES); left > 0; left--) {
      int64_t row = 1 + random_below(&random, ROWS), set = random_below(&random, 2);
      struct cache_position access = {.offset = row * cache.span + set * LINE +
                                                random_below(&random, LINE / 2)};
      hits(sets, access.offset);
      glia_cache_note_access(&cache, &traffic, &access);
    }
    CHECK_EQUAL(glia_cache_evicts(&cache, &traffic), !hits(sets, 4));
    evictions += glia_cache_evicts(&cache, &traffic);
  }
  CHECK(evictions > TRIALS / 4 && evictions < 3 * TRIALS / 4);
}

static void test_window_and_families(void) {
  struct cache cache = glia_cache_describe(SIZE, LINE, WAYS, WINDOW);
  struct cache_traffic related = {0}, unrelated = {0};
  for (unsigned stream = 1; stream <= 2 * CACHE_COUNT_LIMIT; stream++) {
    glia_cache_note_access(&cache, &related, &(struct cache_position){stream, 0, -cache.span});
    glia_cache_note_access(&cache, &unrelated, &(struct cache_position){stream, stream, 0});
    CHECK_EQUAL(glia_cache_evicts(&cache, &related), stream >= WAYS);
    CHECK_EQUAL(glia_cache_stalls(&cache, &related), stream >= WINDOW);
    CHECK(!glia_cache_evicts(&cache, &unrelated));
  }
}

int main(void) {
  test_geometry();
  test_against_simulation();
  test_window_and_families();
  return 0;
}
