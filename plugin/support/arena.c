#include "plugin/support/arena.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <obstack.h>

/* The obstack macros mix signed and unsigned lengths. */
#pragma GCC diagnostic ignored "-Wsign-conversion"

enum { CHUNK_BYTES = 32 * 1024, MOST_SPARE_CHUNKS = 4, FIRST_CAPACITY = 4 };

struct arena {
  struct obstack chunks;
};

/* An arena is made for each pass of each function, and asking glibc for a block this large makes it
   merge the small ones that GCC is about to use again. The address sanitizer must see each free. */
static void *spare_chunks[MOST_SPARE_CHUNKS];
static unsigned spare_count;

static void *obstack_chunk_alloc(size_t bytes) {
  return bytes == CHUNK_BYTES && spare_count ? spare_chunks[--spare_count] : malloc(bytes);
}

static void obstack_chunk_free(void *chunk) {
#ifndef __SANITIZE_ADDRESS__
  const char *limit = ((const struct _obstack_chunk *)chunk)->limit;
  if (limit - (const char *)chunk == CHUNK_BYTES && spare_count < MOST_SPARE_CHUNKS) {
    spare_chunks[spare_count++] = chunk;
    return;
  }
#endif
  free(chunk);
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
