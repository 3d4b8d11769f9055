/* Arithmetic on 64-bit integers that C leaves undefined or rounds the wrong way. */
#ifndef REDELIM_SUPPORT_NUMBERS_H
#define REDELIM_SUPPORT_NUMBERS_H

#include <stdint.h>

static inline uint64_t magnitude_of(int64_t number) {
  return number < 0 ? -(uint64_t)number : (uint64_t)number;
}

/* Rounds down. DIVISOR is positive. */
static inline int64_t floor_quotient(int64_t dividend, int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0);
}

/* It wraps. */
static inline int64_t multiply_add(int64_t sum, int64_t first, int64_t second) {
  return (int64_t)((uint64_t)sum + (uint64_t)first * (uint64_t)second);
}

/* The low WIDTH bits, from 1 to 64 of them, as a signed number. */
static inline int64_t sign_extend(uint64_t bits, unsigned width) {
  uint64_t sign = UINT64_C(1) << (width - 1);
  return (int64_t)(((bits & (2 * sign - 1)) ^ sign) - sign);
}

#endif
