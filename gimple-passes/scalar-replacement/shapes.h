/* Inter-iteration value numbers (section 3.2.1).

   A shape is an expression up to a shift through the iteration space, and an instance is a shape
   at an offset. Operands keep their offsets, relative to the earliest, in the key of the shape. Two
   expressions therefore have one shape exactly when the paper's threshold between them is defined,
   and it is the difference of their offsets. That avoids two errors of the paper's test: that it
   is not transitive, and that one number for a whole partition makes a[i] - a[i+1] zero. */
#ifndef REDELIM_ESR_SHAPES_H
#define REDELIM_ESR_SHAPES_H

#include "gimple-passes/reassociation/offset.h"
#include "gimple-passes/value-numbering/table.h"
#include "plugin/gcc/operation.h"

struct partition;

struct instance {
  const struct shape *shape; /* NULL for none. */
  struct offset offset;      /* Zero along the axes where the shape does not vary. */
};

enum shape_kind {
  SHAPE_VALUE,   /* A constant, or a name from outside the nest. */
  SHAPE_ELEMENT, /* A member of a name partition. */
  SHAPE_CARRIED, /* What a recurrence held when the iteration began. */
  SHAPE_OPERATION
};

struct range {
  bool known;
  int64_t least, most;
};

struct shape {
  unsigned id; /* Above those of its operands. */
  enum shape_kind kind;
  gcc_type type;
  unsigned axes;   /* The set along which it varies. */
  unsigned height; /* Of the expression tree. */
  bool pinned;     /* It depends on a recurrence, so it exists in one iteration only. */
  struct range range;

  gcc_value value;
  struct partition *partition;
  unsigned index; /* Which segment of the partition, or which recurrence. */

  gcc_operation operation;
  enum gcc_opcode opcode; /* GCC_OP_OTHER for a leaf. */
  unsigned count;
  struct instance *operands;
};

struct shapes {
  struct arena *arena;
  struct value_table *table;
  VECTOR(const struct shape *) by_id;
};

struct shapes *shapes_create(struct arena *arena);

struct instance shape_value(struct shapes *shapes, gcc_value value);
struct instance shape_constant(struct shapes *shapes, gcc_type type, int64_t number);
struct instance shape_element(struct shapes *shapes, struct partition *partition, unsigned segment,
                              gcc_type type, unsigned axes, bool pinned);

/* OWNER tells apart the recurrences that have one INDEX. */
struct instance shape_carried(struct shapes *shapes, const void *owner, unsigned index,
                              gcc_type type, unsigned axes);

/* These fold constants and apply the identities that change no bit of the result. */
struct instance shape_operation(struct shapes *shapes, gcc_operation operation, unsigned count,
                                const struct instance *operands);
struct instance shape_unary(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                            struct instance operand);
struct instance shape_binary(struct shapes *shapes, enum gcc_opcode opcode, gcc_type type,
                             struct instance left, struct instance right);
struct instance shape_convert(struct shapes *shapes, gcc_type type, struct instance operand);
struct instance shape_select(struct shapes *shapes, struct instance condition,
                             struct instance if_true, struct instance if_false);

/* With no identity applied. */
struct instance shape_intern(struct shapes *shapes, gcc_operation operation, unsigned count,
                             const struct instance *operands);

bool shape_is_integer(const struct shape *shape, int64_t *number);

/* Whether evaluating SHAPE's own operation where the program does not is sure to go unnoticed. */
bool shape_is_harmless(const struct shape *shape);

struct range range_of_type(gcc_type type);
struct range range_of_operation(const struct shape *shape);
struct range range_union(struct range a, struct range b);
bool range_fits(struct range range, gcc_type type);

/* Notes that SHAPE stays within RANGE, as is known of another way to write it. */
void shape_confine(const struct shape *shape, struct range range);

static inline bool shape_is_costly(const struct shape *shape) {
  return shape->opcode == GCC_OP_DIVIDE || shape->opcode == GCC_OP_CALL;
}

/* Its operation could overflow in a signed type, and gives the same bits in an unsigned one. */
static inline bool shape_is_arithmetic(const struct shape *shape) {
  return shape->opcode == GCC_OP_ADD || shape->opcode == GCC_OP_SUBTRACT ||
         shape->opcode == GCC_OP_MULTIPLY || shape->opcode == GCC_OP_NEGATE;
}

/* A product by an invariant. */
static inline bool shape_is_scaling(const struct shape *shape) {
  return shape->opcode == GCC_OP_MULTIPLY &&
         (!shape->operands[0].shape->axes || !shape->operands[1].shape->axes);
}

static inline struct instance instance_shift(struct instance instance, struct offset offset) {
  instance.offset = offset_add(instance.offset, offset_keep(offset, instance.shape->axes));
  return instance;
}

static inline struct instance instance_operand(struct instance instance, unsigned index) {
  return instance_shift(instance.shape->operands[index], instance.offset);
}

/* An order that no shift changes. */
static inline int instance_compare(struct instance a, struct instance b) {
  if (a.shape != b.shape) return a.shape->id < b.shape->id ? -1 : 1;
  return offset_compare(a.offset, b.offset);
}

static inline bool instance_same(struct instance a, struct instance b) {
  return a.shape == b.shape && !offset_compare(a.offset, b.offset);
}

/* The offset as one number, for keys. */
static inline int64_t offset_tag(struct offset offset) {
  int64_t tag = 0;
  for (unsigned axis = 0; axis < AXES; axis++) tag = tag * 0x10000 + offset.along[axis];
  return tag;
}

/* The earliest offset, along each axis, of the operands that vary there. */
struct offset instances_origin(const struct instance *instances, unsigned count);

#endif
