/* Runs generated programs: `harness SEED...` calls each run_SEED for a series of trials and prints
   a hash of all that it computed, or the signal that stopped it. Trials differ in trip counts, in
   data, in how arrays overlap and in which end of an array lies against a guard page. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>

/* As in generator/program.py. The WHOLE kinds hold small whole numbers. */
enum kind { I8, U8, I16, U16, I32, U32, I64, U64, F32, F64, F32_WHOLE, F64_WHOLE, KINDS };
static const long kind_size[KINDS] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 4, 8};

enum { TRIALS = 36, SLOTS = 48, SLOT_BYTES = 64 << 20, GUARD_BYTES = 1 << 20, MARGIN = 64 };
enum { POOL = 4099, FLAVOURS = 3, CPU_SECONDS = 10, LEFT = -1 };

/* Trip counts, innermost loop first, around the sizes of vectors, strips and tiles. */
static const long shapes[3][TRIALS / 2][3] = {{{0},
                                               {1},
                                               {2},
                                               {3},
                                               {4},
                                               {5},
                                               {7},
                                               {8},
                                               {15},
                                               {17},
                                               {32},
                                               {63},
                                               {128},
                                               {255},
                                               {513},
                                               {1024},
                                               {2049},
                                               {9001}},
                                              {{0, 3},
                                               {5, 0},
                                               {1, 1},
                                               {1, 6},
                                               {2, 2},
                                               {3, 9},
                                               {6, 6},
                                               {8, 1},
                                               {15, 4},
                                               {17, 2},
                                               {32, 11},
                                               {63, 3},
                                               {128, 5},
                                               {255, 1},
                                               {256, 4},
                                               {513, 6},
                                               {1100, 3},
                                               {4200, 4}},
                                              {{0, 2, 2},
                                               {4, 0, 2},
                                               {4, 2, 0},
                                               {1, 1, 1},
                                               {2, 3, 4},
                                               {3, 1, 5},
                                               {6, 6, 6},
                                               {8, 2, 1},
                                               {15, 4, 3},
                                               {17, 1, 2},
                                               {32, 5, 4},
                                               {33, 19, 3},
                                               {63, 3, 2},
                                               {20, 70, 3},
                                               {128, 4, 3},
                                               {257, 3, 3},
                                               {600, 2, 4},
                                               {2100, 3, 2}}};

struct block {
  char *start, *end;     /* the elements */
  char *floor, *ceiling; /* the accessible memory around them */
  char *base;
  enum kind kind;
};

static struct {
  int trial, blocks_used, slots_used;
  uint64_t random, hash;
  struct block blocks[SLOTS];
  char *slots[SLOTS];
  char pools[FLAVOURS][KINDS][POOL * 8];
  sigjmp_buf escape;
} state;

long number(long least, long most) {
  state.random = state.random * 6364136223846793005u + 1442695040888963407u;
  return least + (long)((state.random >> 24) % (uint64_t)(most - least + 1));
}

void observe(long value) {
  state.hash = (state.hash ^ (uint64_t)value) * 0x9e3779b97f4a7c15u;
  state.hash ^= state.hash >> 29;
}

static void observe_bits(double value) {
  long bits = 1; /* GCC does not keep the sign or payload of a NaN. */
  if (!isnan(value)) memcpy(&bits, &value, sizeof bits);
  observe(bits);
}

void observe_real(double value) { observe_bits(value + 0.0); }

void observe_errno(void) {
  observe(errno);
  errno = 0;
}

long peek(const void *byte) { return *(const unsigned char *)byte; }
long mix(long value) { return (long)((uint64_t)value * 0x9e3779b97f4a7c15u >> 56); }

void leave_if(int condition) {
  if (condition) siglongjmp(state.escape, LEFT);
}

/* Flavour 1 has few distinct values, so that tests for equality succeed. Flavour 2 has the reals
   that break identities and make the math library set errno. */
static void make_element(enum kind kind, int flavour, char *place) {
  static const double awkward[] = {0.0, -0.0, NAN, 1000, -1000, 1e-30, -1, 1e15};
  long whole = flavour == 1 ? number(0, 3) : number(-1000, 1000);
  double real = flavour == 1 ? (double)whole : (double)number(-8000, 8000) / 997;
  if (flavour == 2) real = number(0, 40) ? fabs(real) : awkward[number(0, 7)];
  if (kind >= F32_WHOLE) real = (double)(whole % 9);
  if (flavour != 1 && kind != I32 && kind != I64) whole = (long)(state.random ^ state.random >> 32);
  float single = (float)real;
  const void *source = kind_size[kind] == 4 ? (void *)&single : (void *)&real;
  memcpy(place, kind < F32 ? &whole : source, (size_t)kind_size[kind]);
}

void touch(int kind, void *element) { make_element(kind, 1, element); }

static void fill_range(enum kind kind, char *start, const char *end) {
  const char *pool = state.pools[state.trial / 2 % FLAVOURS][kind];
  while (start < end) {
    long skipped = number(0, POOL / 2) * kind_size[kind];
    long bytes = POOL * kind_size[kind] - skipped;
    if (bytes > end - start) bytes = end - start;
    memcpy(start, pool + skipped, (size_t)bytes);
    start += bytes;
  }
}

static char *new_slot(void) {
  if (state.slots_used == SLOTS) abort();
  char **slot = &state.slots[state.slots_used++];
  if (!*slot) {
    char *area = mmap(NULL, SLOT_BYTES + 2 * GUARD_BYTES, PROT_NONE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (area == MAP_FAILED || mprotect(area + GUARD_BYTES, SLOT_BYTES, PROT_READ | PROT_WRITE)) {
      perror("harness: mmap");
      exit(2);
    }
    *slot = area + GUARD_BYTES;
  }
  return *slot;
}

/* Widens BLOCK to hold START to END, with a margin in which stray stores show. */
static void cover(struct block *block, char *start, char *end) {
  start = start - block->floor < MARGIN ? block->floor : start - MARGIN;
  end = block->ceiling - end < MARGIN ? block->ceiling : end + MARGIN;
  fill_range(block->kind, start, block->start);
  fill_range(block->kind, block->end, end);
  if (start < block->start) block->start = start;
  if (end > block->end) block->end = end;
}

void fill(int kind, void *start, long count) {
  char *end = (char *)start + count * kind_size[kind];
  state.blocks[state.blocks_used++] = (struct block){start, end, start, end, start, kind};
  fill_range(kind, start, end);
}

/* An array of which only the elements FIRST to LAST exist. */
void *array(int kind, long first, long last) {
  char *slot = new_slot();
  long size = kind_size[kind], bytes = last < first ? 0 : (last - first + 1) * size;
  if (bytes > SLOT_BYTES / 2) abort();
  char *start = state.trial % 2 || !bytes ? slot + SLOT_BYTES - bytes : slot;
  if (bytes && number(0, 4) == 0) start = slot + SLOT_BYTES / 2 + number(0, 7) * size;
  struct block *block = &state.blocks[state.blocks_used++];
  *block = (struct block){start, start, slot, slot + SLOT_BYTES, start - first * size, kind};
  cover(block, start, start + bytes);
  return block->base;
}

/* Like `array`, but in some trials it overlaps OTHER, a whole number of UNITs away. */
void *alias(void *other, int kind, long first, long last, long unit, long row) {
  long size = kind_size[kind];
  for (int i = 0; i < state.blocks_used && first <= last; i++) {
    struct block *block = &state.blocks[i];
    if (block->base != other || number(0, 3) == 0) continue;
    long after = ((block->end - block->base - MARGIN) / size - first) / unit;
    long before = ((block->start - block->base + MARGIN) / size - last) / unit;
    const long distances[] = {0, 0, row, -row, 2 * row, number(-40, 40), after, before};
    char *base = block->base + (distances[number(0, 7)] + number(-2, 2)) * unit * size;
    if (base + first * size < block->floor || base + (last + 1) * size > block->ceiling) break;
    cover(block, base + first * size, base + (last + 1) * size);
    return base;
  }
  return array(kind, first, last);
}

void *rows(void *base, long count, long bytes) {
  char **table = (char **)(new_slot() + SLOT_BYTES) - count;
  for (long i = 0; i < count; i++) table[i] = (char *)base + i * bytes;
  return table;
}

/* Bytes that are nonzero up to END. */
void *sentinel(long end) {
  char *bytes = new_slot() + SLOT_BYTES - end - 1;
  memset(bytes, 1, (size_t)end);
  bytes[end] = 0;
  return bytes;
}

long trips(int axis, int axes, long most) {
  long count = shapes[axes - 1][state.trial / 2][axis];
  if (axis == 0 && count > 8 && state.trial % 2) count += number(-count / 4, 3);
  return count < most ? count : most;
}

static void observe_block(const struct block *block) {
  long step = block->kind < F32 ? 8 : kind_size[block->kind];
  const char *place = block->start;
  for (; place + step <= block->end; place += step) {
    union {
      long whole;
      float single;
      double real;
    } element;
    if (step == 4)
      memcpy(&element, place, 4);
    else
      memcpy(&element, place, 8);
    if (block->kind < F32)
      observe(element.whole);
    else if (block->kind < F32_WHOLE)
      observe_bits(step == 4 ? element.single : element.real);
    else
      observe_real(step == 4 ? element.single : element.real);
  }
  for (; place < block->end; place++) observe(*(const unsigned char *)place);
}

static void on_signal(int signal) { siglongjmp(state.escape, signal); }

static void run_program(const char *seed, void (*run)(void)) {
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_sec = CPU_SECONDS}, NULL);
  state.hash = 0;
  for (state.trial = 0; state.trial < TRIALS; state.trial++) {
    state.random = (uint64_t)state.trial * 0x2545f4914f6cdd1du;
    state.blocks_used = state.slots_used = 0;
    errno = 0;
    int signal = sigsetjmp(state.escape, 0);
    if (signal == 0) run();
    if (signal > 0) {
      printf("%s %s in trial %d\n", seed, strsignal(signal), state.trial);
      return;
    }
    for (int i = 0; i < state.blocks_used; i++) observe_block(&state.blocks[i]);
  }
  printf("%s %016lx\n", seed, (unsigned long)state.hash);
}

int main(int argc, char **argv) {
  static char signal_stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
  const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT, SIGVTALRM};
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_NODEFER | SA_ONSTACK};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
    sigaction(signals[i], &action, NULL);

  for (int flavour = 0; flavour < FLAVOURS; flavour++)
    for (enum kind kind = I8; kind < KINDS; kind++)
      for (long i = 0; i < POOL; i++)
        make_element(kind, flavour, state.pools[flavour][kind] + i * kind_size[kind]);

  for (int i = 1; i < argc; i++) {
    char name[64];
    snprintf(name, sizeof name, "run_%s", argv[i]);
    void (*run)(void) = (void (*)(void))dlsym(RTLD_DEFAULT, name);
    if (!run) {
      fprintf(stderr, "harness: no function %s\n", name);
      return 2;
    }
    run_program(argv[i], run);
    fflush(stdout);
  }
  return 0;
}
