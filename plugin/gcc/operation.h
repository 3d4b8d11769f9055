/* Operations, interned: two are equal exactly when equal operands give equal results. */
#ifndef REDELIM_GCC_OPERATION_H
#define REDELIM_GCC_OPERATION_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

enum gcc_opcode {
  GCC_OP_COPY,
  GCC_OP_CONVERT, /* Between integers and pointers, or between floating types. */
  GCC_OP_NEGATE,
  GCC_OP_ABS,
  GCC_OP_NOT,
  GCC_OP_ADD,
  GCC_OP_SUBTRACT,
  GCC_OP_MULTIPLY,
  GCC_OP_DIVIDE,      /* Truncating, or floating. */
  GCC_OP_POINTER_ADD, /* A pointer and a gcc_type_size. */
  GCC_OP_MIN,
  GCC_OP_MAX,
  GCC_OP_AND,
  GCC_OP_OR,
  GCC_OP_XOR,
  GCC_OP_SHIFT_LEFT,
  GCC_OP_SHIFT_RIGHT,
  GCC_OP_LESS,
  GCC_OP_LESS_EQUAL,
  GCC_OP_GREATER,
  GCC_OP_GREATER_EQUAL,
  GCC_OP_EQUAL,
  GCC_OP_NOT_EQUAL,
  GCC_OP_SELECT, /* A condition and two values; or four operands, the first two being compared. */
  /* gcc_operation_make cannot make those below. */
  GCC_OP_LOAD,    /* Operands: the SSA names in the reference, outermost first. */
  GCC_OP_ADDRESS, /* Likewise. */
  GCC_OP_CALL,    /* Of a const or pure function. Operands: the arguments. */
  GCC_OP_OTHER
};

enum { GCC_MAX_OPERANDS = 8 };

struct gcc_expression {
  gcc_operation operation;
  unsigned count;
  gcc_value operands[GCC_MAX_OPERANDS]; /* Each is gcc_value_canonical. */
};

/* Describes the SSA name that STMT assigns. False when it is no function of its operands and of
   the state of memory alone, or cannot be moved or repeated: phis, stores, volatile accesses,
   impure calls, statements that may throw, names in abnormal phis. It may still trap. */
bool gcc_stmt_expression(gcc_stmt stmt, struct gcc_expression *expression);

/* The load that would read back what the store STMT writes. */
bool gcc_store_expression(gcc_stmt stmt, struct gcc_expression *expression);

/* The comparison that a GCC_STMT_BRANCH tests, as a boolean. */
void gcc_branch_expression(gcc_stmt stmt, struct gcc_expression *expression);

/* Describes a call of the math library whose only side effect is to set errno. */
bool gcc_errno_call_expression(gcc_stmt stmt, struct gcc_expression *expression);

gcc_operation gcc_operation_make(enum gcc_opcode opcode, gcc_type result);
enum gcc_opcode gcc_operation_opcode(gcc_operation operation);
gcc_type gcc_operation_type(gcc_operation operation);
unsigned gcc_operation_id(gcc_operation operation); /* Dense, in order of first sight. */
bool gcc_operation_reads_memory(gcc_operation operation);
bool gcc_operation_sets_errno(gcc_operation operation);
const char *gcc_operation_text(gcc_operation operation); /* "+", "sin", "(float)", "load". */

/* Whether the first two operands may be swapped with no change to any bit of the result, NaN
   payloads aside. */
bool gcc_operation_commutes(gcc_operation operation);

/* GCC's folder: the constant or the operand that EXPRESSION equals, or NULL. It looks at no
   operand's definition, though it may use the recorded range of an operand. */
gcc_value gcc_expression_fold(const struct gcc_expression *expression);

/* Whether it may trap or raise a floating flag with these operands. True of every call. */
bool gcc_expression_may_trap(const struct gcc_expression *expression);

/* Whether, under -frounding-math, its result may depend on a mode that no operand shows. */
bool gcc_expression_depends_on_rounding(const struct gcc_expression *expression);

GCC_BRIDGE_END

#endif
