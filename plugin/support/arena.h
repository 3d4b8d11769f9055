/* Memory that is freed all at once, and growing arrays inside it. */
#ifndef REDELIM_SUPPORT_ARENA_H
#define REDELIM_SUPPORT_ARENA_H

#include <stddef.h>

struct arena;

struct arena *arena_create(void);
void arena_destroy(struct arena *arena);

/* Zeroed; running out of memory ends the compilation, as it does in GCC. */
void *arena_allocate(struct arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type, count) ((type *)arena_allocate(arena, count, sizeof(type)))

__attribute__((format(printf, 2, 3))) char *arena_format(struct arena *arena, const char *format,
                                                         ...);

/* An array that grows; all zeros is an empty one. Growing moves the items. */
#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *items;                                                                                   \
    unsigned count, capacity;                                                                      \
  }

/* The item, which may be a compound literal, must not itself push onto VECTOR. */
#define VECTOR_PUSH(arena, vector, ...)                                                            \
  do {                                                                                             \
    if ((vector).count == (vector).capacity)                                                       \
      (vector).items = arena_grow(arena, (vector).items, &(vector).capacity,                       \
                                  sizeof(__typeof__(*(vector).items)));                            \
    (vector).items[(vector).count] = (__VA_ARGS__);                                                \
    (vector).count++;                                                                              \
  } while (0)

/* ITEM points at each item in turn. VECTOR must not grow meanwhile. */
#define FOR_EACH(item, vector)                                                                     \
  for (__typeof__((vector).items + 0) item = (vector).items;                                       \
       (item) && (item) < (vector).items + (vector).count; (item)++)

#define COUNT_OF(array) ((unsigned)(sizeof(array) / sizeof(__typeof__((array)[0]))))

void *arena_grow(struct arena *arena, const void *items, unsigned *capacity, size_t size);

#endif
