/* The conditions under which the blocks of one iteration run. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/types.h"

static const struct path *make(struct reader *reader, struct path model) {
  struct path *path = ARENA_NEW(reader->arena, struct path, 1);
  *path = model;
  path->depth = model.parent->depth + 1;
  return path;
}

const struct path *path_branch(struct reader *reader, const void *branch,
                               struct instance condition) {
  enum { DEEPEST = 40 }; /* Masses must stay exact. */
  if (reader->path->depth > DEEPEST)
    reader_refuse(reader, "its branches nest too deeply; split the loop");
  return make(reader, (struct path){reader->path, condition, reader->path->mass / 2, 0, branch});
}

const struct path *path_common(const struct path *a, const struct path *b) {
  while (a != b)
    if (a->depth > b->depth)
      a = a->parent;
    else
      b = b->parent;
  return a;
}

struct instance path_condition(struct reader *reader, const struct path *path,
                               const struct path *given) {
  struct instance all = shape_constant(reader->shapes, gcc_type_boolean(), 1);
  for (; path != given; path = path->parent)
    all = shape_binary(reader->shapes, GCC_OP_AND, gcc_type_boolean(), all, path->condition);
  return all;
}

/* The paths exclude each other. */
const struct path *path_join(struct reader *reader, const struct path *const *paths,
                             unsigned count) {
  const struct path *common = paths[0];
  double mass = 0;
  for (unsigned i = 0; i < count; i++) {
    common = path_common(common, paths[i]);
    mass += paths[i]->mass;
  }
  if (mass == common->mass) return common;
  if (mass < 0x1p-48) reader_refuse(reader, "its branches nest too deeply; split the loop");
  struct instance any = shape_constant(reader->shapes, gcc_type_boolean(), 0);
  for (unsigned i = 0; i < count; i++)
    any = shape_binary(reader->shapes, GCC_OP_OR, gcc_type_boolean(), any,
                       path_condition(reader, paths[i], common));
  return make(reader, (struct path){common, any, mass, 0, NULL});
}

bool paths_cover(const path_set *paths, const struct path *path) {
  FOR_EACH (known, *paths)
    if (path_common(*known, path) == *known) return true;
  return false;
}

/* Both ways out of a branch are the one way into it. */
void paths_add(struct reader *reader, path_set *paths, const struct path *path) {
  for (unsigned i = 0; i < paths->count;) {
    const struct path *other = paths->items[i++];
    if (other == path || !path->branch || other->branch != path->branch) continue;
    paths->items[i - 1] = paths->items[--paths->count];
    path = path->parent;
    i = 0;
  }
  if (path == reader->always) paths->count = 0;
  if (!paths_cover(paths, path)) VECTOR_PUSH(reader->arena, *paths, path);
}

struct instance paths_condition(struct reader *reader, const path_set *paths) {
  struct instance any = shape_constant(reader->shapes, gcc_type_boolean(), 0);
  FOR_EACH (path, *paths)
    any = shape_binary(reader->shapes, GCC_OP_OR, gcc_type_boolean(), any,
                       path_condition(reader, *path, reader->always));
  return any;
}
