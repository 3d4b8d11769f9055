/* Handles for GCC's own objects. Each is a distinct opaque pointer, compared with ==, and NULL
   means none. No handle and no text from the bridge outlives the pass that got it. */
#ifndef REDELIM_GCC_HANDLES_H
#define REDELIM_GCC_HANDLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define GCC_BRIDGE_BEGIN extern "C" {
#define GCC_BRIDGE_END }
#else
#define GCC_BRIDGE_BEGIN
#define GCC_BRIDGE_END
#endif

typedef struct gcc_block_handle *gcc_block;
typedef struct gcc_edge_handle *gcc_edge;
typedef struct gcc_loop_handle *gcc_loop;
typedef struct gcc_stmt_handle *gcc_stmt;           /* A statement or a phi. */
typedef struct gcc_value_handle *gcc_value;         /* An SSA name or a constant. */
typedef struct gcc_type_handle *gcc_type;           /* One for all that convert freely. */
typedef struct gcc_ref_handle *gcc_ref;             /* A reference to memory. */
typedef struct gcc_operation_handle *gcc_operation; /* What is computed, less the operands. */

/* A place in the user's source; zero when unknown. */
typedef struct {
  unsigned id;
} gcc_location;

#endif
