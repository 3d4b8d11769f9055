#include "gimple-passes/scalar-replacement/groups.h"

#include <stdlib.h>

#include "plugin/gcc/types.h"
#include "plugin/support/map.h"

struct finder {
  struct groups *groups;
  struct map seen;
  const struct shape *
      *user; /* By shape: its only user, or itself if it has several or is a root. */
};

static void visit(struct finder *finder, struct instance instance, const struct shape *user) {
  struct groups *groups = finder->groups;
  struct arena *arena = groups->nest->arena;
  const struct shape *shape = instance.shape;
  if (!shape || !shape->axes) return;
  const struct shape **only = &finder->user[shape->id];
  *only = user && (!*only || *only == user) ? user : shape;
  if (map_find(&finder->seen, shape, offset_tag(instance.offset))) return;
  map_store(arena, &finder->seen, shape, offset_tag(instance.offset), finder);
  bool is_harmless = shape_is_harmless(shape) && !shape->pinned;
  for (unsigned i = 0; i < shape->count; i++) {
    visit(finder, instance_operand(instance, i), shape);
    const struct group *operand = group_of(groups, shape->operands[i].shape);
    is_harmless &= !operand || operand->is_harmless;
  }
  struct group *group = group_of(groups, shape);
  if (!group) {
    group = groups->by_shape[shape->id] = ARENA_NEW(arena, struct group, 1);
    *group = (struct group){shape, .box = {instance.offset, instance.offset},
                            .price = price_of(shape), .is_harmless = is_harmless};
    VECTOR_PUSH(arena, groups->all, group);
  }
  VECTOR_PUSH(arena, group->offsets, instance.offset);
  box_include(&group->box, instance.offset);
  groups->instances++;
}

static int earliest_first(const void *a, const void *b) {
  return offset_compare(*(const struct offset *)a, *(const struct offset *)b);
}

/* Keeping the inner group instead is still worth a look if it is narrower, or if that would part
   a call from arithmetic that can be vectorized. */
static bool is_nested(const struct group *group, const struct group *user) {
  return user != group && user->offsets.count == group->offsets.count && !user->shape->pinned &&
         user->shape->axes == group->shape->axes &&
         gcc_type_bytes(user->shape->type) <= gcc_type_bytes(group->shape->type) &&
         (group->price.vectorizes || !user->price.vectorizes);
}

struct groups *groups_find(struct nest *nest, struct numbered numbered) {
  unsigned shapes = nest->shapes->by_id.count;
  struct groups *groups = ARENA_NEW(nest->arena, struct groups, 1);
  *groups =
      (struct groups){nest, numbered, .by_shape = ARENA_NEW(nest->arena, struct group *, shapes)};
  struct finder finder = {groups, .user = ARENA_NEW(nest->arena, const struct shape *, shapes)};
  for (unsigned i = 0; i < nest_root_count(nest); i++) visit(&finder, numbered.roots[i], NULL);
  FOR_EACH (slice, numbered.slices)
    if (group_of(groups, *slice)) group_of(groups, *slice)->is_slice = true;
  FOR_EACH (each, groups->all) {
    struct group *group = *each;
    qsort(group->offsets.items, group->offsets.count, sizeof(struct offset), earliest_first);
    group->is_nested =
        !group->is_slice && is_nested(group, group_of(groups, finder.user[group->shape->id]));
  }
  return groups;
}

int generating_store(const struct nest *nest, const struct shape *shape) {
  for (unsigned i = 0; shape->kind == SHAPE_ELEMENT && shape->index && i < nest->stores.count;
       i++) {
    const struct store *store = &nest->stores.items[i];
    if (store->partition == shape->partition &&
        !offset_compare(store->offset, shape->partition->writes.items[shape->index - 1]))
      return (int)i;
  }
  return -1;
}
