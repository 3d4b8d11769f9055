/* race TOLERANCE BASE.so OTHER.so: checks that two builds of a kernel compute the same, times them
   in alternation, and prints how many times faster OTHER is and the microseconds of a call to each.
   A TOLERANCE of 0 asks for identical bits. Exits 1 if the results differ. */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "kernel.h"

enum { ROUNDS = 31, PAGE_BYTES = 4096, STAGGER_BYTES = 448 };
static const double round_seconds = 0.002;

typedef void kernel_function(void *const *in, void *const *out);

struct build {
  kernel_function *run;
  enum element element;
};

struct buffers {
  void *in[BUFFERS], *out[BUFFERS], *expected[BUFFERS];
};

_Noreturn static void die(const char *message) {
  fprintf(stderr, "race: %s\n", message);
  exit(2);
}

static struct build load_build(const char *path) {
  void *library = dlopen(path, RTLD_NOW);
  if (!library) die(dlerror());
  const enum element *element = dlsym(library, "kernel_element");
  kernel_function *run = (kernel_function *)dlsym(library, "kernel_run");
  if (!element || !run) die("a kernel must define kernel_element and kernel_run");
  return (struct build){run, *element};
}

static size_t element_count(enum element element) {
  static const size_t bytes[] = {[F64] = 8, [F32] = 4, [U8] = 1, [I32] = 4};
  return BUFFER_BYTES / bytes[element];
}

static void fill_randomly(void *buffer, enum element element, uint64_t state) {
  for (size_t i = 0; i < element_count(element); i++) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    double near_one = 0.5 + (double)(state >> 11) / 0x1p53;
    switch (element) {
    case F64: ((double *)buffer)[i] = near_one; break;
    case F32: ((float *)buffer)[i] = (float)near_one; break;
    case U8: ((uint8_t *)buffer)[i] = (uint8_t)(state >> 56); break;
    case I32: ((int32_t *)buffer)[i] = (int32_t)(state >> 54); break;
    }
  }
}

/* The stagger keeps the buffers out of each other's cache sets. */
static struct buffers make_buffers(enum element element) {
  static _Alignas(PAGE_BYTES) char pool[3 * BUFFERS][BUFFER_BYTES + 2 * PAGE_BYTES];
  struct buffers buffers;
  for (size_t k = 0; k < BUFFERS; k++) {
    buffers.in[k] = pool[3 * k] + STAGGER_BYTES * k;
    buffers.out[k] = pool[3 * k + 1] + STAGGER_BYTES * (k + BUFFERS);
    buffers.expected[k] = pool[3 * k + 2];
    fill_randomly(buffers.in[k], element, k + 1);
  }
  return buffers;
}

static double seconds_for_a_call(struct build build, const struct buffers *buffers, int calls) {
  struct timespec start, end;
  for (int k = 0; k < BUFFERS; k++) memcpy(buffers->out[k], buffers->in[0], BUFFER_BYTES);
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
  for (int call = 0; call < calls; call++) build.run(buffers->in, buffers->out);
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
  return ((double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec)) /
         calls;
}

/* TOLERANCE is relative and stated for doubles; floats have 29 bits fewer. */
static bool buffers_agree(const void *got, const void *expected, enum element element,
                          double tolerance) {
  if (memcmp(got, expected, BUFFER_BYTES) == 0) return true;
  if (tolerance == 0 || element == U8 || element == I32) return false;
  if (element == F32) tolerance *= 0x1p29;
  for (size_t i = 0; i < element_count(element); i++) {
    double a = element == F64 ? ((const double *)got)[i] : ((const float *)got)[i];
    double b = element == F64 ? ((const double *)expected)[i] : ((const float *)expected)[i];
    if (!(fabs(a - b) <= tolerance * (1 + fabs(b)))) return false;
  }
  return true;
}

static bool builds_agree(struct build base, struct build other, const struct buffers *buffers,
                         double tolerance) {
  seconds_for_a_call(base, buffers, 1);
  for (int k = 0; k < BUFFERS; k++) memcpy(buffers->expected[k], buffers->out[k], BUFFER_BYTES);
  seconds_for_a_call(other, buffers, 1);
  for (int k = 0; k < BUFFERS; k++)
    if (!buffers_agree(buffers->out[k], buffers->expected[k], base.element, tolerance))
      return false;
  return true;
}

static int ascending(const void *left, const void *right) {
  double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

static double median(double samples[ROUNDS]) {
  qsort(samples, ROUNDS, sizeof *samples, ascending);
  return samples[ROUNDS / 2];
}

int main(int argc, char **argv) {
  if (argc != 4) die("usage: race TOLERANCE BASE.so OTHER.so");
  struct build base = load_build(argv[2]), other = load_build(argv[3]);
  struct buffers buffers = make_buffers(base.element);
  if (!builds_agree(base, other, &buffers, strtod(argv[1], NULL))) return 1;

  int calls = 1 + (int)(round_seconds / seconds_for_a_call(base, &buffers, 3));
  double ratios[ROUNDS], base_times[ROUNDS], other_times[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    base_times[round] = seconds_for_a_call(base, &buffers, calls);
    other_times[round] = seconds_for_a_call(other, &buffers, calls);
    ratios[round] = base_times[round] / other_times[round];
  }
  printf("%.2f %.0f %.0f\n", median(ratios), 1e6 * median(base_times), 1e6 * median(other_times));
  return 0;
}
