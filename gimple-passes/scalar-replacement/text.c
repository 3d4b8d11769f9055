/* Expressions in the user's own names. */
#include "gimple-passes/scalar-replacement/explain.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "plugin/gcc/arithmetic.h"
#include "plugin/gcc/source-text.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

static const char *value_text(struct arena *arena, gcc_value value) {
  double real = 0;
  int64_t whole = 0;
  if (gcc_value_real(value, &real)) return arena_format(arena, "%g", real);
  if (gcc_value_integer(value, &whole)) return arena_format(arena, "%" PRId64, whole);
  const char *name = gcc_value_user_name(value);
  return name ? name : gcc_value_text(value);
}

static const char *add_term(struct arena *arena, const char *sum, int64_t coefficient,
                            const char *factors) {
  const char *sign = coefficient < 0 ? "-" : *sum ? "+" : "";
  uint64_t size = coefficient < 0 ? -(uint64_t)coefficient : (uint64_t)coefficient;
  if (size == 1 && *factors) return arena_format(arena, "%s%s%s", sum, sign, factors);
  return arena_format(arena, "%s%s%" PRIu64 "%s%s", sum, sign, size, *factors ? "*" : "", factors);
}

/* Adds POLYNOMIAL / UNIT to SUM. */
static const char *add_polynomial(const struct nest *nest, const char *sum,
                                  struct polynomial polynomial, int64_t unit) {
  for (unsigned i = 0; i < polynomial.count; i++) {
    const struct monomial *monomial = &polynomial.monomials[i];
    const char *factors = "";
    for (unsigned k = 0; k < MAX_DEGREE && monomial->symbols[k]; k++)
      factors = arena_format(
          nest->arena, "%s%s%s", factors, k ? "*" : "",
          instance_text(nest,
                        (struct instance){.shape = nest->shapes->by_id.items[monomial->symbols[k]]},
                        1));
    if (monomial->coefficient / unit)
      sum = add_term(nest->arena, sum, monomial->coefficient / unit, factors);
  }
  return sum;
}

const char *polynomial_text(const struct nest *nest, struct polynomial polynomial) {
  return polynomial.count ? add_polynomial(nest, "", polynomial, 1) : "0";
}

static const struct induction *counter_of(const struct nest *nest, enum axis axis) {
  FOR_EACH (induction, nest->loops[axis].inductions) {
    gcc_value name = gcc_stmt_result(induction->phi);
    int64_t step = 0;
    if (gcc_value_user_name(name) && gcc_type_kind(gcc_value_type(name)) == GCC_TYPE_INTEGER &&
        polynomial_is_constant(induction->step, &step) && (step == 1 || step == -1))
      return induction;
  }
  return NULL;
}

static const char *take_array(const struct nest *nest, struct polynomial *address) {
  for (unsigned i = 0; i < address->count; i++) {
    const struct shape *symbol = nest->shapes->by_id.items[address->monomials[i].symbols[0]];
    if (!symbol || gcc_type_kind(symbol->type) != GCC_TYPE_POINTER) continue;
    *address =
        polynomial_add(nest->arena, *address, polynomial_symbol(nest->arena, symbol->id), -1);
    const char *name = symbol->partition && symbol->partition->ref
                           ? gcc_ref_user_name(symbol->partition->ref)
                           : NULL;
    return name ? name : instance_text(nest, (struct instance){.shape = symbol}, 1);
  }
  return "";
}

static const char *element_text(const struct nest *nest, struct instance instance) {
  struct arena *arena = nest->arena;
  const struct partition *partition = instance.shape->partition;
  struct affine address = affine_shift(arena, partition->address, instance.offset);
  int64_t unit = partition->ref ? gcc_type_bytes(partition->type) : 1;
  const char *text = partition->ref ? take_array(nest, &address.base) : "", *subscript = "";
  const char *counters[AXES] = {"column", "row"};
  for (unsigned axis = 0; axis < nest->depth; axis++) {
    const struct induction *counter = counter_of(nest, (enum axis)axis);
    if (!counter) continue;
    counters[axis] = gcc_value_user_name(gcc_stmt_result(counter->phi));
    address.step[axis] = polynomial_multiply(arena, address.step[axis], counter->step);
    address.base = polynomial_add(
        arena, address.base, polynomial_multiply(arena, address.step[axis], counter->initial), -1);
  }
  const char *row = "";
  if (address.step[AXIS_ROW].count && address.step[AXIS_COLUMN].count && partition->ref) {
    int64_t rows = polynomial_quotient(address.base, address.step[AXIS_ROW]);
    address.base = polynomial_add(arena, address.base, address.step[AXIS_ROW], -rows);
    address.step[AXIS_ROW].count = 0;
    row = arena_format(arena, "[%s]",
                       rows ? add_term(arena, counters[AXIS_ROW], rows, "") : counters[AXIS_ROW]);
  }
  /* The place of a plane, spelled out in strides, would only hide the rest. */
  bool is_elided = partition->ref && polynomial_symbolic_part(address.base).count > (*row ? 0 : 2);
  if (is_elided) address.base = polynomial_constant(arena, polynomial_constant_part(address.base));
  text = arena_format(arena, "%s%s%s", text, is_elided ? "[...]" : "", row);
  for (unsigned axis = AXES; axis-- > 0;) {
    int64_t step = 0;
    if (polynomial_is_constant(address.step[axis], &step))
      subscript = step / unit ? add_term(arena, subscript, step / unit, counters[axis]) : subscript;
    else
      subscript =
          add_term(arena, subscript, 1,
                   arena_format(arena, "%s*%s", add_polynomial(nest, "", address.step[axis], unit),
                                counters[axis]));
  }
  subscript = add_polynomial(nest, subscript, address.base, unit);
  return arena_format(arena, partition->ref ? "%s[%s]" : "%s(%s)", text,
                      *subscript ? subscript : "0");
}

static bool is_infix(const struct shape *shape) {
  return shape->count == 2 && !isalpha((unsigned char)*gcc_operation_text(shape->operation));
}

static struct instance skip_conversions(struct instance instance) {
  while (instance.shape->opcode == GCC_OP_CONVERT) instance = instance_operand(instance, 0);
  return instance;
}

static const char *operand_text(const struct nest *nest, struct instance instance, unsigned index,
                                unsigned depth) {
  struct instance operand = skip_conversions(instance_operand(instance, index));
  enum gcc_opcode outer = instance.shape->opcode, inner = operand.shape->opcode;
  bool continues = inner == outer && (outer == GCC_OP_ADD || outer == GCC_OP_MULTIPLY);
  const char *text =
      instance_text(nest, operand, continues && operand.shape->height < 8 ? depth : depth - 1);
  bool binds_tighter =
      inner == GCC_OP_MULTIPLY && (outer == GCC_OP_ADD || outer == GCC_OP_SUBTRACT);
  return is_infix(instance.shape) && is_infix(operand.shape) && !continues && !binds_tighter
             ? arena_format(nest->arena, "(%s)", text)
             : text;
}

const char *instance_text(const struct nest *nest, struct instance instance, unsigned depth) {
  instance = skip_conversions(instance);
  const struct shape *shape = instance.shape;
  if (shape->kind == SHAPE_VALUE) return value_text(nest->arena, shape->value);
  if (shape->kind == SHAPE_ELEMENT) return element_text(nest, instance);
  if (shape->kind == SHAPE_CARRIED) {
    const struct recurrence *recurrence = &nest->recurrences.items[shape->index];
    return recurrence->phi ? value_text(nest->arena, gcc_stmt_result(recurrence->phi))
                           : instance_text(nest, recurrence->initial, depth);
  }
  if (!depth) return "...";
  const char *name = gcc_operation_text(shape->operation),
             *text = operand_text(nest, instance, 0, depth);
  if (is_infix(shape))
    return arena_format(nest->arena, "%s %s %s", text, name,
                        operand_text(nest, instance, 1, depth));
  for (unsigned i = 1; i < shape->count; i++)
    text = arena_format(nest->arena, "%s, %s", text, operand_text(nest, instance, i, depth));
  return arena_format(nest->arena, "%s(%s)", name, text);
}

static bool is_compilers_word(const char *word, size_t length) {
  static const char *const words[] = {"iftmp", "column", "row", "select", "load", "SQRT"};
  for (unsigned i = 0; i < COUNT_OF(words); i++)
    if (strlen(words[i]) == length && !strncmp(word, words[i], length)) return true;
  return *word == '_' || !strncmp(word + length, "(D)", strlen("(D)"));
}

/* A subscript inside a subscript is how a field of a record comes out. */
static bool is_recognizable(const char *text) {
  enum { LONGEST = 90 };
  static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
  if (!*text || *text == '[' || strlen(text) > LONGEST || strstr(text, "...")) return false;
  for (int open = 0; *text;) {
    size_t length = strspn(text, letters);
    open += (*text == '[') - (*text == ']');
    if (open > 1 || (length && is_compilers_word(text, length))) return false;
    text += length ? length : 1;
  }
  return true;
}

static const char *noun(struct arena *arena, const struct shape *shape) {
  switch (shape->opcode) {
  case GCC_OP_ADD: return "a sum";
  case GCC_OP_SUBTRACT: return "a difference";
  case GCC_OP_MULTIPLY: return "a product";
  case GCC_OP_DIVIDE: return "a quotient";
  case GCC_OP_MIN: return "a minimum";
  case GCC_OP_MAX: return "a maximum";
  case GCC_OP_LOAD: return "a table lookup";
  case GCC_OP_CALL:
    return gcc_operation_function(shape->operation) == GCC_FUNCTION_SQRT
               ? "a square root"
               : arena_format(arena, "a call of %s", gcc_operation_text(shape->operation));
  default: return shape->kind == SHAPE_ELEMENT ? "an element" : "an expression";
  }
}

static const char *first_array(const struct nest *nest, const struct shape *shape) {
  while (shape->count) {
    unsigned i = 0;
    while (i + 1 < shape->count && !shape->operands[i].shape->axes) i++;
    shape = shape->operands[i].shape;
  }
  if (!shape->partition || !shape->partition->ref) return "";
  struct polynomial address = shape->partition->address.base;
  return take_array(nest, &address);
}

/* A Fortran array's lower bounds are lost in its address, so its subscripts would be off. */
const char *instance_phrase(const struct nest *nest, struct instance instance) {
  enum { DEPTH = 3 };
  const char *text = instance_text(nest, instance, DEPTH);
  const struct shape *shape = skip_conversions(instance).shape;
  if (is_recognizable(text) && !(shape->axes && gcc_function_is_fortran())) return text;
  if (!shape->axes) return shape->count ? "a condition" : "an invariant";
  while (shape->count && gcc_operation_function(shape->operation) == GCC_FUNCTION_PARENTHESES)
    shape = shape->operands[0].shape;
  const char *array = first_array(nest, shape);
  return is_recognizable(array) && !strchr(array, '[')
             ? arena_format(nest->arena, "%s %s %s", noun(nest->arena, shape),
                            shape->count ? "over" : "of", array)
             : noun(nest->arena, shape);
}
