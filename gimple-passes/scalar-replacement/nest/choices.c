/* Loads whose address is chosen among a few, as by std::max on references or an upwind subscript.
   Each is read as a choice among the loads. */
#include "gimple-passes/scalar-replacement/nest/reader.h"

#include "plugin/gcc/types.h"

enum { DEEPEST = 40, MOST_STEPS = 2000 };

struct chooser {
  struct reader *reader;
  gcc_ref ref;
  const struct gcc_expression *load;
  const struct symbolic *operands[GCC_MAX_OPERANDS];
  unsigned steps;
  struct decision {
    struct instance condition;
    bool holds;
  } decisions[DEEPEST];
  unsigned depth;
  struct instance undecided;
};

/* INSTANCE as an index, given the decisions. NULL if it is none, or needs another decision. */
static const struct symbolic *resolve(struct chooser *chooser, struct instance instance) {
  struct reader *reader = chooser->reader;
  const struct shape *shape = instance.shape;
  if (++chooser->steps > MOST_STEPS) return NULL;
  if (shape->kind == SHAPE_VALUE) return symbolic_of(reader, shape->value);
  if (shape->partition && !shape->partition->ref)
    return symbolic_index(reader, shape->type,
                          affine_shift(reader->arena, shape->partition->address, instance.offset),
                          false);
  if (shape->opcode == GCC_OP_SELECT && shape->axes) {
    for (unsigned i = 0; i < chooser->depth; i++)
      if (instance_same(chooser->decisions[i].condition, instance_operand(instance, 0)))
        return resolve(chooser, instance_operand(instance, chooser->decisions[i].holds ? 1 : 2));
    chooser->undecided = instance_operand(instance, 0);
    return NULL;
  }
  const struct symbolic *operands[2] = {NULL}, *index = NULL;
  bool is_linear = shape->count && shape->opcode <= GCC_OP_POINTER_ADD;
  for (unsigned i = 0; i < shape->count && is_linear; i++)
    is_linear = (operands[i] = resolve(chooser, instance_operand(instance, i))) != NULL;
  if (is_linear) index = index_operation(reader, shape->operation, shape->count, operands);
  return index || shape->axes ? index : symbolic_data(reader, instance);
}

static const struct symbolic *load_at(struct chooser *chooser,
                                      const struct symbolic *const *indices) {
  const struct gcc_expression *load = chooser->load;
  for (unsigned i = 0; i < load->count; i++)
    if (indices[i]) symbolic_bind(chooser->reader, load->operands[i], indices[i]);
  const struct symbolic *loaded = read_load(chooser->reader, chooser->ref);
  for (unsigned i = 0; i < load->count; i++)
    if (indices[i]) symbolic_bind(chooser->reader, load->operands[i], chooser->operands[i]);
  return loaded;
}

static const struct symbolic *choose(struct chooser *chooser) {
  struct reader *reader = chooser->reader;
  const struct symbolic *indices[GCC_MAX_OPERANDS] = {NULL}, *arms[2];
  bool is_resolved = true;
  chooser->undecided.shape = NULL;
  for (unsigned i = 0; i < chooser->load->count && is_resolved; i++)
    if (!chooser->operands[i]->is_index)
      is_resolved = (indices[i] = resolve(chooser, chooser->operands[i]->value)) != NULL;
  if (is_resolved) return load_at(chooser, indices);
  struct instance condition = chooser->undecided;
  if (!condition.shape || chooser->depth == DEEPEST) return NULL;
  const struct path *path = reader->path;
  const void *branch = arena_allocate(reader->arena, 1, 1);
  for (unsigned holds = 0; holds < 2; holds++) {
    chooser->decisions[chooser->depth++] = (struct decision){condition, holds};
    reader->path = path_branch(
        reader, branch,
        holds ? condition : shape_unary(reader->shapes, GCC_OP_NOT, gcc_type_boolean(), condition));
    arms[holds] = choose(chooser);
    reader->path = path;
    chooser->depth--;
    if (!arms[holds]) return NULL;
  }
  return symbolic_data(reader,
                       shape_select(reader->shapes, condition, symbolic_value(reader, arms[1]),
                                    symbolic_value(reader, arms[0])));
}

const struct symbolic *read_chosen_load(struct reader *reader, gcc_ref ref,
                                        const struct gcc_expression *load) {
  struct chooser chooser = {reader, ref, .load = load};
  for (unsigned i = 0; i < load->count; i++)
    if (!(chooser.operands[i] = symbolic_of(reader, load->operands[i]))) return NULL;
  const struct symbolic *loaded = choose(&chooser);
  return loaded ? loaded : read_load(reader, ref);
}
