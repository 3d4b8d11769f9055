/* The paper's Norm: a reference becomes a sum of values times coefficients, plus a constant. So
   differently spelled references to one place match, and p[i] is known to miss p[i + 1], which the
   alias oracle cannot see.

   Sums are taken modulo a width. That of a pointer tells which places are the same. An unsigned
   index may wrap, so i + 1 is then no sum; but it is one modulo 32 bits, and places that differ in
   those bits alone are still disjoint. */
#include "gimple-passes/value-numbering/numbering.h"

#include "plugin/gcc/types.h"
#include "plugin/support/numbers.h"

enum {
  MAX_ADDENDS = 12,
  MAX_DEPTH = 24,
  NARROW_WIDTH = 32,
  /* Offsets within this many bytes differ by less than the period of either width. */
  MAX_OFFSET = 1 << 28
};

struct addend {
  value_number value;
  uint64_t coefficient;
};

struct sum {
  unsigned count; /* Sorted by value. */
  struct addend addends[MAX_ADDENDS];
  uint64_t constant;
  unsigned room; /* How many more addends the expansion may make. */
  unsigned width;
  bool met_narrow; /* Arithmetic that NARROW_WIDTH would see through. */
};

static void add(struct sum *sum, value_number value, uint64_t coefficient) {
  unsigned at = 0;
  while (at < sum->count && sum->addends[at].value.id < value.id) at++;
  if (at < sum->count && value_same(sum->addends[at].value, value)) {
    sum->addends[at].coefficient += coefficient;
    return;
  }
  for (unsigned i = sum->count++; i > at; i--) sum->addends[i] = sum->addends[i - 1];
  sum->addends[at] = (struct addend){value, coefficient};
}

static bool is_integral(gcc_type type) {
  return gcc_type_kind(type) == GCC_TYPE_INTEGER || gcc_type_kind(type) == GCC_TYPE_POINTER;
}

/* Whether arithmetic in TYPE, once extended to the sum's width, is still that arithmetic. */
static bool extends_exactly(const struct sum *sum, gcc_type type) {
  return gcc_type_precision(type) >= sum->width ||
         gcc_type_overflow(type) == GCC_OVERFLOW_UNDEFINED;
}

static bool conversion_is_exact(const struct sum *sum, gcc_type to, gcc_type from) {
  if (!is_integral(from)) return false;
  if (gcc_type_precision(to) >= sum->width) return true;
  return gcc_type_precision(from) < gcc_type_precision(to) &&
         (gcc_type_is_unsigned(from) || !gcc_type_is_unsigned(to));
}

/* A constant, as the bits that a pointer-sized sum would see. */
static bool constant_bits(const struct vn *vn, value_number value, uint64_t *bits) {
  gcc_value leaf = vn_leaf_of(vn, value);
  int64_t low = 0;
  if (!leaf || !gcc_value_bits(leaf, &low)) return false;
  *bits = (uint64_t)low;
  return true;
}

static bool is_linear(const struct vn *vn, const struct sum *sum, const struct value_key *key) {
  gcc_type type = gcc_operation_type(key->operation);
  uint64_t constant = 0;
  switch (gcc_operation_opcode(key->operation)) {
  case GCC_OP_CONVERT: return conversion_is_exact(sum, type, vn_type_of(vn, key->operands[0]));
  case GCC_OP_ADD:
  case GCC_OP_POINTER_ADD:
  case GCC_OP_SUBTRACT: return extends_exactly(sum, type);
  case GCC_OP_MULTIPLY:
    return extends_exactly(sum, type) && constant_bits(vn, key->operands[1], &constant);
  default: return false;
  }
}

/* Only a sum of two variables uses up room, so p[i] and p[i + 1] are expanded equally far. Recurses
   no deeper than MAX_DEPTH. */
static void expand(struct vn *vn, struct sum *sum, value_number value, uint64_t coefficient,
                   unsigned depth) {
  uint64_t constant = 0;
  if (constant_bits(vn, value, &constant)) {
    sum->constant += coefficient * constant;
    return;
  }
  const struct value_key *key = value_table_key(vn->values, value);
  gcc_type type = key->operation ? gcc_operation_type(key->operation) : NULL;
  bool is_arithmetic = type && is_integral(type) && depth < MAX_DEPTH;
  if (!is_arithmetic || !is_linear(vn, sum, key)) {
    sum->met_narrow |= is_arithmetic && gcc_type_precision(type) >= NARROW_WIDTH &&
                       gcc_type_precision(type) < sum->width;
    add(sum, value, coefficient);
    return;
  }
  enum gcc_opcode opcode = gcc_operation_opcode(key->operation);
  bool forks = key->count == 2 && !constant_bits(vn, key->operands[1], &constant);
  if (forks && !sum->room) {
    add(sum, value, coefficient);
    return;
  }
  sum->room -= forks;
  expand(vn, sum, key->operands[0],
         opcode == GCC_OP_MULTIPLY ? coefficient * constant : coefficient, depth + 1);
  if (key->count == 2 && opcode != GCC_OP_MULTIPLY)
    expand(vn, sum, key->operands[1], opcode == GCC_OP_SUBTRACT ? -coefficient : coefficient,
           depth + 1);
}

/* Subjects that set the keys of this file apart from all others. */
static const char ADDEND = 0, DISPLACEMENT = 0, PLACE = 0;

static value_number extend(struct vn *vn, const char *how, value_number address, value_number value,
                           int64_t number) {
  value_number operands[] = {address, value};
  return vn_intern(
      vn, &(struct value_key){
              .subject = how, .tag = number, .count = value.id ? 2 : 1, .operands = operands});
}

void vn_note_operand(struct vn *vn, struct vn_object *object, value_number operand) {
  unsigned home = vn_facts(vn, operand)->home;
  if (home > object->home) object->home = home;
}

static void add_term(struct vn *vn, struct vn_object *object, struct sum *sum,
                     const struct gcc_address_term *term) {
  value_number operands[2] = {vn_operand(vn, term->value, object->first->block)};
  vn_note_operand(vn, object, operands[0]);
  if (!term->factor) {
    expand(vn, sum, operands[0], (uint64_t)term->bytes, 0);
    return;
  }
  operands[1] = vn_operand(vn, term->factor, object->first->block);
  vn_note_operand(vn, object, operands[1]);
  add(sum, vn_intern(vn, &(struct value_key){.tag = VN_PRODUCT, .count = 2, .operands = operands}),
      (uint64_t)term->bytes);
}

/* Leaves in SUM what it found on the way. */
static struct vn_extent find_extent(struct vn *vn, struct vn_object *object, struct sum *sum) {
  const struct gcc_place *shape = &object->shape;
  sum->room = MAX_ADDENDS - shape->count;
  for (unsigned i = 0; i < shape->count; i++) add_term(vn, object, sum, &shape->terms[i]);

  value_number address = {0};
  if (shape->variable) address = vn_intern(vn, &(struct value_key){.subject = shape->variable});
  for (unsigned i = 0; i < sum->count; i++) {
    int64_t coefficient = sign_extend(sum->addends[i].coefficient, sum->width);
    if (coefficient) address = extend(vn, &ADDEND, address, sum->addends[i].value, coefficient);
  }

  int64_t odd_bits = shape->bit_offset & (GCC_BITS_PER_BYTE - 1);
  uint64_t whole_bytes = (uint64_t)((shape->bit_offset - odd_bits) / GCC_BITS_PER_BYTE);
  int64_t bytes = sign_extend(sum->constant + whole_bytes, sum->width);
  if (bytes <= -MAX_OFFSET || bytes >= MAX_OFFSET) {
    address = extend(vn, &DISPLACEMENT, address, (value_number){0}, bytes);
    bytes = 0;
  }
  return (struct vn_extent){address, bytes * GCC_BITS_PER_BYTE + odd_bits, shape->bits};
}

void vn_number_place(struct vn *vn, struct vn_object *object) {
  struct sum sum = {.width = gcc_type_precision(gcc_type_size())};
  struct vn_extent extent = find_extent(vn, object, &sum);
  object->place = extend(vn, &PLACE, extent.address, (value_number){0},
                         extent.bit_offset * GCC_PLACE_BITS_LIMIT + extent.bits);
  object->extent =
      sum.met_narrow ? find_extent(vn, object, &(struct sum){.width = NARROW_WIDTH}) : extent;
}
