/* Runs a kernel on many sizes and prints a digest of all that it leaves in memory, to be compared
   with GCC's by same-output-as-gcc.

   Every array touches an unmapped page, before it in one trial and after it in the next, so a read
   or a write outside it is fatal. Elements are whole numbers from 1 to 13, on which regrouped
   floating-point sums are exact. */
#ifndef TESTSUITE_ESR_TRIALS_H
#define TESTSUITE_ESR_TRIALS_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define KERNEL __attribute__((noipa))
#define PLAIN __attribute__((noipa, unused, optimize("O0")))

/* The statements see the height H and the width W. */
#define TRIALS(...)                                                                                \
  for (int h = 0, w = 0; next_trial(#__VA_ARGS__, &h, &w);) {                                      \
    __VA_ARGS__;                                                                                   \
  }

#define EXPECT(condition) expect((condition), #condition, __LINE__)

enum { MOST_ARRAYS = 16, ARRAY_BYTES = 1 << 20 };

static struct {
  unsigned char *slots[MOST_ARRAYS], *arrays[MOST_ARRAYS];
  size_t sizes[MOST_ARRAYS];
  unsigned count, number;
  uint64_t digest, seed;
} trial;

PLAIN static void expect(int holds, const char *text, int line) {
  if (holds) return;
  fprintf(stderr, "line %d, trial %u: %s does not hold\n", line, trial.number, text);
  abort();
}

PLAIN static void record(const void *memory, size_t size) {
  const unsigned char *byte = (const unsigned char *)memory;
  for (size_t i = 0; i < size; i++) trial.digest = (trial.digest ^ byte[i]) * 0x100000001b3U;
}

PLAIN static void record_number(double number) {
  if (number == 0) number = 0;
  record(&number, sizeof number);
}

PLAIN static unsigned random_bits(void) {
  trial.seed = trial.seed * 6364136223846793005U + 1442695040888963407U;
  return (unsigned)(trial.seed >> 32);
}

/* Its contents are left over from earlier trials. */
PLAIN static void *guarded(size_t size) {
  EXPECT(trial.count < MOST_ARRAYS && size <= ARRAY_BYTES);
  unsigned char **slot = &trial.slots[trial.count];
  if (!*slot) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    void *all = mmap(NULL, ARRAY_BYTES + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    *slot = (unsigned char *)all + page;
    EXPECT(all != MAP_FAILED && !mprotect(*slot, ARRAY_BYTES, PROT_READ | PROT_WRITE));
  }
  trial.sizes[trial.count] = size;
  return trial.arrays[trial.count++] = *slot + (trial.number % 2 ? ARRAY_BYTES - size : 0);
}

#define DEFINE_ARRAYS(name, type, element)                                                         \
  PLAIN static type *name(long count) {                                                            \
    type *array = (type *)guarded(count > 0 ? count * sizeof(type) : 0);                           \
    for (long i = 0; i < count; i++) array[i] = (type)(element);                                   \
    return array;                                                                                  \
  }

DEFINE_ARRAYS(doubles, double, random_bits() % 13 + 1)
DEFINE_ARRAYS(floats, float, random_bits() % 13 + 1)
DEFINE_ARRAYS(ints, int, random_bits() % 13 + 1)

/* These fill their whole range, and its two ends most often. */
DEFINE_ARRAYS(words, uint32_t, random_bits())
DEFINE_ARRAYS(shorts, int16_t, random_bits() % 2 ? random_bits() : INT16_MAX + random_bits() % 2)
DEFINE_ARRAYS(bytes, uint8_t, random_bits() % 2 ? random_bits() : random_bits() % 2 * UINT8_MAX)

/* From empty, through short rows and vector remainders, to several strips and tiles. */
PLAIN static int next_trial(const char *name, int *h, int *w) {
  static const short sizes[][2] = {
      {0, 0},   {0, 40},  {1, 1},   {5, 0},    {5, 1},    {5, 2},   {3, 3},   {6, 4},
      {4, 5},   {12, 6},  {3, 7},   {9, 8},    {9, 9},    {5, 10},  {11, 11}, {4, 13},
      {13, 16}, {7, 17},  {3, 18},  {10, 19},  {1, 33},   {2, 34},  {3, 35},  {4, 36},
      {5, 37},  {18, 41}, {6, 64},  {7, 66},   {11, 67},  {3, 129}, {4, 130}, {12, 131},
      {5, 194}, {6, 258}, {4, 321}, {10, 515}, {5, 1026}, {6, 2203}};
  for (unsigned i = 0; i < trial.count; i++) record(trial.arrays[i], trial.sizes[i]);
  trial.count = 0;
  unsigned size = trial.number++ / 2;
  if (size == sizeof sizes / sizeof sizes[0]) {
    printf("%016llx %.40s\n", (unsigned long long)trial.digest, name);
    fflush(stdout);
    trial.digest = trial.seed = trial.number = 0;
    return 0;
  }
  *h = sizes[size][0];
  *w = sizes[size][1];
  return 1;
}

/* A const function that counts its calls shows which nest has run, the new or the original. */
static volatile long calls;

float count_call(float x) __asm__("count_call");
KERNEL float count_call(float x) {
  calls = calls + 1;
  return 3 * x + 1;
}
float counted(float x) __asm__("count_call") __attribute__((const, nothrow));

PLAIN static long take_calls(void) {
  long taken = calls;
  calls = 0;
  return taken;
}

#endif
