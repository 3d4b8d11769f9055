/* Reuse across the loop around a nest, when that loop cannot be described: its rows come through
   pointers, or have borders, or it runs over planes.

   The nest is still entered once for each row or plane, a layer. Partitions that seem to be
   successive layers of one array are stacked into one, along the next axis, and values kept along
   that axis are resumed from the entry before. The stacking is only a guess: each entry compares
   its addresses with the last one's, and starts afresh if they do not follow. */
#ifndef REDELIM_ESR_LAYERS_H
#define REDELIM_ESR_LAYERS_H

#include "gimple-passes/scalar-replacement/nest.h"
#include "plugin/support/map.h"

/* stack.c. A copy of NEST with its partitions stacked; or NULL, and then perhaps an *OBSTACLE. */
struct nest *nest_stack(const struct nest *nest, const char **obstacle);

/* Whether SHAPE has the value that the entry before found one layer on, if the addresses follow. */
bool shape_can_resume(const struct nest *stacked, struct map *known, const struct shape *shape);

/* In terms of the partitions that the program has. */
struct instance element_unstacked(const struct partition *partition, struct offset offset);
struct instance instance_unstacked(const struct nest *nest, struct instance instance);

/* samples.c: what POLYNOMIAL might come to in a typical iteration of LOOP, or in a LATER one. */
struct sampler;
struct sampler *sampler_create(const struct nest *nest, gcc_loop loop);
int64_t sample_polynomial(struct sampler *sampler, struct polynomial polynomial, int later);

/* surroundings.c: what happens between two entries, apart from the stores that the checks see. */
struct surroundings {
  VECTOR(gcc_ref) stores;
  unsigned errno_codes;
  const char *obstacle;
};
struct surroundings find_surroundings(const struct nest *nest, gcc_loop loop);
bool surroundings_may_change(const struct surroundings *surroundings,
                             const struct partition *partition);

#endif
