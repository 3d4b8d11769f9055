#include "plugin/support/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <obstack.h>

/* The obstack macros mix signed and unsigned lengths. */
#pragma GCC diagnostic ignored "-Wsign-conversion"

#define obstack_chunk_alloc malloc
#define obstack_chunk_free free

enum { CHUNK_BYTES = 32 * 1024, WARM_BYTES = 320 * 1024, FIRST_CAPACITY = 4 };

struct arena {
  struct obstack chunks;
};

/* Freeing an arena can make glibc shrink the heap, and the next pass then faults the same pages in
   again. Once it has seen a large block freed, it keeps up to twice that much. */
void arena_warm_heap(void) {
  void *volatile block = malloc(WARM_BYTES);
  free(block);
}

struct arena *arena_create(void) {
  struct obstack chunks;
  obstack_begin(&chunks, CHUNK_BYTES);
  struct arena *arena = obstack_alloc(&chunks, sizeof(struct arena));
  arena->chunks = chunks;
  return arena;
}

void arena_destroy(struct arena *arena) {
  struct obstack chunks = arena->chunks;
  obstack_free(&chunks, NULL);
}

void *arena_allocate(struct arena *arena, size_t count, size_t size) {
  size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes)) obstack_alloc_failed_handler();
  return memset(obstack_alloc(&arena->chunks, bytes), 0, bytes);
}

char *arena_format(struct arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t bytes = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *text = arena_allocate(arena, bytes, 1);
  va_start(arguments, format);
  (void)vsnprintf(text, bytes, format, arguments);
  va_end(arguments);
  return text;
}

void *arena_grow(struct arena *arena, const void *items, unsigned *capacity, size_t size) {
  unsigned old = *capacity;
  *capacity = old ? 2 * old : FIRST_CAPACITY;
  void *larger = arena_allocate(arena, *capacity, size);
  return old ? memcpy(larger, items, old * size) : larger;
}
