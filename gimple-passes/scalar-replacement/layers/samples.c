/* Trying out address arithmetic on made-up values. Unrelated names get unrelated values, and a load
   gets one from its address. The results only guide a guess. */
#include "gimple-passes/scalar-replacement/layers.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/elements.h"
#include "plugin/gcc/memory.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum {
  TYPICAL_TIME = 17,
  TYPICAL_SIZE = 1000,
  MOST_STEPS = 4000,
  DEEPEST = 400,
  LONGEST_WALK = 16
};

struct sampler {
  const struct nest *nest;
  gcc_loop loop;
  struct map known;
  unsigned steps, depth;
};

struct sampler *sampler_create(const struct nest *nest, gcc_loop loop) {
  struct sampler *sampler = ARENA_NEW(nest->arena, struct sampler, 1);
  *sampler = (struct sampler){nest, loop, .steps = 0};
  return sampler;
}

static int64_t number_of(gcc_value constant) {
  int64_t number = 0;
  return gcc_value_bits(constant, &number) ? number : 0;
}

static gcc_value made_up(gcc_type type, int64_t seed) {
  uint64_t mixed = (uint64_t)seed * 0x9e3779b97f4a7c15U;
  mixed = (mixed ^ mixed >> 29) * 0x9e3779b97f4a7c15U >> 40;
  if (gcc_type_kind(type) > GCC_TYPE_FLOAT) type = gcc_type_size();
  return gcc_constant(type, gcc_type_kind(type) == GCC_TYPE_POINTER
                                ? (int64_t)(mixed + 1) << 32
                                : (int64_t)(TYPICAL_SIZE + mixed % TYPICAL_SIZE));
}

static gcc_value fresh(struct sampler *sampler, gcc_type type) {
  return made_up(type, ++sampler->steps);
}

static gcc_value sample(struct sampler *sampler, gcc_value value, int time);

static int64_t sample_element(struct sampler *sampler, const struct gcc_element *element,
                              int time) {
  uint64_t address =
      (uint64_t)number_of(sample(sampler, element->base, time)) + (uint64_t)element->offset;
  for (unsigned i = 0; i < element->count; i++) {
    const struct gcc_subscript *subscript = &element->subscripts[i];
    uint64_t index = (uint64_t)number_of(sample(sampler, subscript->index, time));
    index -= (uint64_t)number_of(sample(sampler, subscript->lowest, time));
    address += index * (uint64_t)number_of(sample(sampler, subscript->size, time)) *
               (uint64_t)subscript->factor;
  }
  return (int64_t)address;
}

static gcc_value fold(struct sampler *sampler, const struct gcc_expression *expression) {
  int64_t number = 0;
  enum gcc_opcode opcode = gcc_operation_opcode(expression->operation);
  bool is_arithmetic = opcode < GCC_OP_LOAD || (opcode == GCC_OP_OTHER && expression->count == 2);
  gcc_value folded = is_arithmetic ? gcc_expression_fold(expression) : NULL;
  return folded && gcc_value_bits(folded, &number)
             ? folded
             : fresh(sampler, gcc_operation_type(expression->operation));
}

static gcc_value sample_expression(struct sampler *sampler, struct gcc_expression expression,
                                   int time) {
  for (unsigned i = 0; i < expression.count; i++)
    expression.operands[i] = sample(sampler, expression.operands[i], time);
  return fold(sampler, &expression);
}

/* The edge by which control reaches BLOCK from its dominator, or NULL if that is too far. */
static gcc_edge way_into(struct sampler *sampler, gcc_block block, int time) {
  gcc_block at = gcc_block_dominator(block);
  for (unsigned steps = 0; steps < LONGEST_WALK && gcc_block_succ_count(at); steps++) {
    gcc_edge link = gcc_block_succ(at, 0);
    gcc_stmt last = gcc_block_succ_count(at) == 2 ? gcc_block_last_stmt(at) : NULL;
    if (last && gcc_stmt_kind(last) == GCC_STMT_BRANCH) {
      struct gcc_expression test;
      gcc_branch_expression(last, &test);
      bool holds = number_of(sample_expression(sampler, test, time)) != 0;
      link = gcc_block_succ(at, holds != gcc_edge_is_true(link));
    }
    at = gcc_edge_target(link);
    if (at == block) return link;
  }
  return NULL;
}

static gcc_value sample_phi(struct sampler *sampler, gcc_stmt phi, int time) {
  gcc_block block = gcc_stmt_block(phi);
  gcc_type type = gcc_value_type(gcc_stmt_result(phi));
  if (block != gcc_loop_header(gcc_block_loop(block))) {
    gcc_edge link = way_into(sampler, block, time);
    return link ? sample(sampler, gcc_phi_argument(phi, gcc_edge_pred_index(link)), time) : NULL;
  }
  if (gcc_block_loop(block) != sampler->loop)
    return !time && gcc_type_kind(type) == GCC_TYPE_INTEGER ? gcc_constant(type, TYPICAL_TIME)
                                                            : NULL;
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++)
    if (gcc_loop_contains(sampler->loop, gcc_edge_source(gcc_block_pred(block, i))) == (time > 1))
      return sample(sampler, gcc_phi_argument(phi, i), time - 1);
  return NULL;
}

static gcc_value sample_definition(struct sampler *sampler, gcc_value value, int time) {
  gcc_stmt definition = gcc_value_definition(value);
  gcc_type type = gcc_value_type(value);
  struct gcc_element element;
  struct gcc_expression expression;
  if (definition ? gcc_taken_address_element(definition, &element)
                 : gcc_address_element(value, &element) && element.base != value)
    return gcc_constant(type, sample_element(sampler, &element, time));
  if (!definition) return NULL;
  if (gcc_stmt_kind(definition) == GCC_STMT_PHI) return sample_phi(sampler, definition, time);
  if (gcc_stmt_loaded(definition) && gcc_ref_element(gcc_stmt_loaded(definition), &element))
    return made_up(type, sample_element(sampler, &element, time));
  return gcc_stmt_expression(definition, &expression) ? sample_expression(sampler, expression, time)
                                                      : NULL;
}

/* TIME counts the loop's iterations from 1, and is 0 outside it. */
static gcc_value sample(struct sampler *sampler, gcc_value value, int time) {
  int64_t number = 0;
  gcc_type type = gcc_value_type(value);
  if (gcc_value_bits(value, &number)) return value;
  if (!gcc_loop_contains(sampler->loop, gcc_value_block(value))) time = 0;
  gcc_value result = map_find(&sampler->known, value, time);
  if (result) return result;
  sampler->depth++;
  if (gcc_type_kind(type) < GCC_TYPE_FLOAT && sampler->depth < DEEPEST &&
      sampler->steps++ < MOST_STEPS)
    result = sample_definition(sampler, value, time);
  sampler->depth--;
  if (!result) result = fresh(sampler, type);
  map_store(sampler->nest->arena, &sampler->known, value, time, result);
  return result;
}

static gcc_value sample_shape(struct sampler *sampler, const struct shape *shape, int later) {
  if (shape->kind == SHAPE_VALUE) return sample(sampler, shape->value, TYPICAL_TIME + later);
  gcc_value result = map_find(&sampler->known, shape, later);
  if (result) return result;
  if (shape->partition) {
    int64_t place = sample_polynomial(sampler, shape->partition->address.base, later);
    result = shape->partition->ref ? made_up(shape->type, place) : gcc_constant(shape->type, place);
  } else if (shape->count) {
    struct gcc_expression expression = {shape->operation, shape->count, {NULL}};
    for (unsigned i = 0; i < shape->count; i++)
      expression.operands[i] = sample_shape(sampler, shape->operands[i].shape, later);
    result = fold(sampler, &expression);
  } else {
    result = fresh(sampler, shape->type);
  }
  map_store(sampler->nest->arena, &sampler->known, shape, later, result);
  return result;
}

int64_t sample_polynomial(struct sampler *sampler, struct polynomial polynomial, int later) {
  uint64_t sum = 0;
  for (unsigned i = 0; i < polynomial.count; i++) {
    const struct monomial *monomial = &polynomial.monomials[i];
    uint64_t product = (uint64_t)monomial->coefficient;
    for (unsigned k = 0; k < MAX_DEGREE && monomial->symbols[k]; k++)
      product *= (uint64_t)number_of(
          sample_shape(sampler, sampler->nest->shapes->by_id.items[monomial->symbols[k]], later));
    sum += product;
  }
  return (int64_t)sum;
}
