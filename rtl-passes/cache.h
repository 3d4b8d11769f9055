/* A set-associative first-level cache, and what the accesses between two uses do to a line. */
#ifndef REDELIM_RTL_CACHE_H
#define REDELIM_RTL_CACHE_H

#include <stdbool.h>
#include <stdint.h>

struct cache {
  int64_t line; /* in bytes */
  int64_t span; /* addresses this many bytes apart share a set */
  unsigned ways;
  unsigned window; /* how many misses the core overlaps */
};

/* Where an access falls, as far as the compiler can tell. */
struct cache_position {
  uint64_t stream; /* accesses of one stream are a known distance apart */
  uint64_t family; /* those of one family are, modulo the span */
  int64_t offset;
};

enum { CACHE_COUNT_LIMIT = 128 };

/* The distinct lines touched since TARGET's line last was. */
struct cache_traffic {
  struct cache_position target;
  unsigned lines;  /* up to the limit */
  unsigned rivals; /* those among them that belong in the target's set */
  struct cache_position seen[CACHE_COUNT_LIMIT];
};

struct cache glia_cache_describe(unsigned size, unsigned line, unsigned ways, unsigned window);

/* Whether the two more likely than not fall in one line, whatever their stream's alignment. */
bool glia_cache_shares_line(const struct cache *cache, const struct cache_position *first,
                            const struct cache_position *second);

void glia_cache_note_access(const struct cache *cache, struct cache_traffic *traffic,
                            const struct cache_position *access);

/* Whether the traffic pushes the target's line out. */
bool glia_cache_evicts(const struct cache *cache, const struct cache_traffic *traffic);

/* Whether that also costs time. A second miss that starts while the first is still under way
   merely joins it, so the two uses must be further apart than the core overlaps. */
bool glia_cache_stalls(const struct cache *cache, const struct cache_traffic *traffic);

#endif
