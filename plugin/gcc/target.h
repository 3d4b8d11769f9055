/* What the target has, and what it charges. */
#ifndef REDELIM_GCC_TARGET_H
#define REDELIM_GCC_TARGET_H

#include "plugin/gcc/handles.h"

GCC_BRIDGE_BEGIN

enum gcc_register_class { GCC_REGISTERS_GENERAL, GCC_REGISTERS_FLOAT, GCC_REGISTER_CLASSES };

enum gcc_register_class gcc_type_register_class(gcc_type type); /* Vectors count as floating. */
unsigned gcc_type_register_count(gcc_type type);
unsigned gcc_target_registers(enum gcc_register_class which); /* Those the allocator may use. */
unsigned gcc_target_saved_registers(enum gcc_register_class which); /* Those that calls keep. */

/* The target's cost for speed, in its own units: an integer addition is about GCC_COST_UNIT.
   These are latencies. Calls get a flat GCC_COST_CALL, unless they expand to an instruction. */
enum { GCC_COST_UNIT = 4, GCC_COST_CALL = 40 * GCC_COST_UNIT };
struct gcc_expression;
unsigned gcc_expression_cost(const struct gcc_expression *expression);

/* GCC's estimate of the instructions in STMT. */
unsigned gcc_stmt_size(gcc_stmt stmt);

GCC_BRIDGE_END

#endif
