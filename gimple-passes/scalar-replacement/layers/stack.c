/* Finding the partitions that are successive layers of one array, and making one of them. */
#include "gimple-passes/scalar-replacement/layers.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/ssa.h"

enum { MOST_PARTITIONS = 100, FARTHEST = 8 };

/* A partition that is only read, and the one that it will be at the next entry. */
struct layer {
  struct partition *partition;
  int64_t now, next;
  struct layer *successor;
  struct offset shift; /* Where the successor has this one's next element at offset zero. */
  bool is_successor;
};

typedef VECTOR(struct layer) layer_list;

static bool follows(struct sampler *sampler, struct layer *layer, const struct layer *other) {
  const struct partition *from = layer->partition, *to = other->partition;
  if (other == layer || other->is_successor || from->type != to->type ||
      !affine_same_steps(from->address, to->address) || !gcc_refs_access_alike(from->ref, to->ref))
    return false;
  int64_t gap = (int64_t)((uint64_t)layer->next - (uint64_t)other->now);
  if (gap < INT32_MIN || gap > INT32_MAX) return false;
  for (unsigned axis = AXIS_ROW + 1; axis-- > 0;) {
    int64_t step = sample_polynomial(sampler, from->address.step[axis], 0);
    double steps = step ? (double)gap / (double)step : 0;
    if (steps < -FARTHEST || steps > FARTHEST) return false;
    layer->shift.along[axis] = (int)(steps < 0 ? steps - 0.5 : steps + 0.5);
    gap -= layer->shift.along[axis] * step;
  }
  return !gap;
}

static void link_layers(struct sampler *sampler, const layer_list *layers) {
  FOR_EACH (layer, *layers)
    FOR_EACH (other, *layers)
      if (!layer->successor && follows(sampler, layer, other)) {
        layer->successor = other;
        other->is_successor = true;
      }
}

static struct instance leaf_of(const struct nest *nest, struct partition *partition) {
  return shape_element(nest->shapes, partition, 0, partition->type, affine_axes(partition->address),
                       false);
}

/* Notes in REPLACED what stands for each member of the chain that starts at FIRST. */
static void stack_chain(const struct nest *nest, const struct layer *first, struct map *replaced) {
  struct partition *stack = ARENA_NEW(nest->arena, struct partition, 1);
  *stack =
      (struct partition){first->partition->address, first->partition->type, first->partition->ref,
                         .layer_axis = (enum axis)nest->depth, .can_resume = true};
  struct instance whole = shape_element(nest->shapes, stack, 0, stack->type,
                                        affine_axes(stack->address) | axis_bit(nest->depth), false);
  struct offset shift = {0};
  for (const struct layer *layer = first; layer; layer = layer->successor) {
    struct instance *replacement = ARENA_NEW(nest->arena, struct instance, 1);
    *replacement = instance_shift(whole, offset_subtract((struct offset){0}, shift));
    replacement->offset.along[nest->depth] = (int)stack->layers.count;
    map_store(nest->arena, replaced, leaf_of(nest, layer->partition).shape, 0, replacement);
    VECTOR_PUSH(nest->arena, stack->layers, instance_shift(leaf_of(nest, layer->partition), shift));
    shift = offset_add(shift, layer->shift);
  }
}

static struct instance replace_leaf(const void *replaced, struct instance leaf) {
  const struct instance *replacement = map_find(replaced, leaf.shape, 0);
  return replacement ? instance_shift(*replacement, leaf.offset) : leaf;
}

static layer_list list_layers(const struct nest *nest, struct sampler *sampler, gcc_loop loop,
                              const char **obstacle) {
  struct surroundings surroundings = find_surroundings(nest, loop);
  layer_list layers = {0};
  *obstacle = surroundings.obstacle;
  FOR_EACH (each, nest->partitions) {
    struct partition *partition = *each;
    if (!partition->reads.count || partition->writes.count || surroundings.obstacle) continue;
    struct layer layer = {partition, sample_polynomial(sampler, partition->address.base, 0),
                          .next = sample_polynomial(sampler, partition->address.base, 1)};
    bool is_moving = layer.now != layer.next && partition->address.step[AXIS_COLUMN].count;
    if (!surroundings_may_change(&surroundings, partition)) {
      partition->can_resume = layer.now == layer.next;
      if (is_moving) VECTOR_PUSH(nest->arena, layers, layer);
    } else if (is_moving) {
      *obstacle = "a store between them may change what they read; declare the arrays restrict";
    }
  }
  return layers;
}

struct nest *nest_stack(const struct nest *nest, const char **obstacle) {
  gcc_loop inner = nest_outermost(nest)->loop, loop = gcc_loop_parent(inner);
  /* Another loop there might be given the same buffer. */
  if (!gcc_loop_depth(loop) || gcc_loop_first_child(loop) != inner ||
      gcc_loop_next_sibling(inner) || nest->is_sequential || nest->witnesses.count ||
      nest->partitions.count > MOST_PARTITIONS || (nest->versions > 1 && nest->errno_codes))
    return NULL;
  struct sampler *sampler = sampler_create(nest, loop);
  layer_list layers = list_layers(nest, sampler, loop, obstacle);
  struct map replaced = {0};
  link_layers(sampler, &layers);
  FOR_EACH (layer, layers)
    if (layer->successor && !layer->is_successor) stack_chain(nest, layer, &replaced);
  if (!replaced.count) return NULL;

  struct nest *stacked = nest_substituted(nest, 1, replace_leaf, &replaced);
  stacked->stacked_axis = (enum axis)nest->depth;
  stacked->assumptions = (struct nest){0}.assumptions;
  FOR_EACH (assumption, nest->assumptions)
    VECTOR_PUSH(nest->arena, stacked->assumptions, *assumption);
  FOR_EACH (assumption, nest->border_assumptions)
    VECTOR_PUSH(nest->arena, stacked->assumptions, *assumption);
  return stacked;
}

bool shape_can_resume(const struct nest *stacked, struct map *known, const struct shape *shape) {
  static const char yes, no;
  const char *answer = map_find(known, shape, 0);
  if (answer) return answer == &yes;
  if (shape->kind == SHAPE_VALUE)
    return !gcc_loop_contains(gcc_loop_parent(nest_outermost(stacked)->loop),
                              gcc_value_block(shape->value));
  if (shape->kind != SHAPE_OPERATION) return shape->partition && shape->partition->can_resume;
  bool can = shape->opcode != GCC_OP_LOAD;
  for (unsigned i = 0; i < shape->count && can; i++)
    can = shape_can_resume(stacked, known, shape->operands[i].shape);
  map_store(stacked->arena, known, shape, 0, (void *)(can ? &yes : &no));
  return can;
}

struct instance element_unstacked(const struct partition *partition, struct offset offset) {
  return instance_shift(partition->layers.items[offset.along[partition->layer_axis]], offset);
}

static struct instance unstack_leaf(const void *context, struct instance leaf) {
  (void)context;
  const struct partition *partition = leaf.shape->partition;
  return partition->layers.count ? element_unstacked(partition, leaf.offset) : leaf;
}

struct instance instance_unstacked(const struct nest *nest, struct instance instance) {
  struct substitution substitution = {nest->shapes, unstack_leaf, .context = NULL};
  return nest->stacked_axis ? substitute(&substitution, instance) : instance;
}
