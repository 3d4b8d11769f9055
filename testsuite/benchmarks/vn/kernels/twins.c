/* A generator's state is kept both in a structure and in a local, and the two stay equal. */
#include <stdint.h>

#include "kernel.h"

struct generator {
  uint64_t state;
};

static inline uint64_t advance(uint64_t state, uint64_t key) {
  return (state ^ key) + (state >> 7 ^ state << 9 ^ state >> 23) + (~state & key << 3);
}

KERNEL void twins(int n, struct generator *generator, uint64_t seed, uint64_t key,
                  const int32_t *skip, int32_t *out) {
  uint64_t shadow = seed;
  generator->state = seed;
  for (int i = 0; i < n; i++) {
    if (skip[i] % 64 == 0) continue;
    generator->state = advance(generator->state, key);
    shadow = advance(shadow, key);
    out[i] = (int32_t)(shadow >> 3);
  }
}

const enum element kernel_element = I32;
void kernel_run(void *const in[], void *const out[]) {
  struct generator generator;
  twins(N1, &generator, 7, 2147483647, in[0], out[0]);
}
