#include "rtl-passes/cache.h"

static int64_t power_of_two_up_to(unsigned number) {
  int64_t power = 1;
  while (power * 2 <= number) power *= 2;
  return power;
}

struct cache glia_cache_describe(unsigned size, unsigned line, unsigned ways, unsigned window) {
  struct cache cache = {.line = power_of_two_up_to(line), .window = window};
  /* The number of sets is a power of two, so 48 KiB with "8 ways" means 12 of them. */
  cache.span = power_of_two_up_to(size / ways);
  if (cache.span < cache.line) cache.span = cache.line;
  cache.ways = size > cache.span ? (unsigned)(size / cache.span) : 1;
  return cache;
}

static uint64_t difference(const struct cache_position *from, const struct cache_position *to) {
  return (uint64_t)to->offset - (uint64_t)from->offset;
}

bool glia_cache_shares_line(const struct cache *cache, const struct cache_position *first,
                            const struct cache_position *second) {
  uint64_t half = (uint64_t)cache->line / 2;
  return first->stream == second->stream && difference(first, second) + half <= 2 * half;
}

static bool shares_set(const struct cache *cache, const struct cache_position *first,
                       const struct cache_position *second) {
  uint64_t half = (uint64_t)cache->line / 2;
  return first->family == second->family &&
         (difference(first, second) + half) % (uint64_t)cache->span <= 2 * half;
}

void glia_cache_note_access(const struct cache *cache, struct cache_traffic *traffic,
                            const struct cache_position *access) {
  if (traffic->lines == CACHE_COUNT_LIMIT) return;
  for (unsigned i = 0; i < traffic->lines; i++)
    if (glia_cache_shares_line(cache, &traffic->seen[i], access)) return;
  traffic->seen[traffic->lines++] = *access;
  traffic->rivals += shares_set(cache, &traffic->target, access);
}

bool glia_cache_evicts(const struct cache *cache, const struct cache_traffic *traffic) {
  return traffic->rivals >= cache->ways;
}

bool glia_cache_stalls(const struct cache *cache, const struct cache_traffic *traffic) {
  return glia_cache_evicts(cache, traffic) && traffic->lines >= cache->window;
}
