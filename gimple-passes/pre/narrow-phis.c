/* GCC's own PRE moves a truncation above a join whenever that saves it on some path, though it
   costs nothing where it was. The price is a register and a move for each narrow copy:

       a = (int)a8;  b = (int)b8;             a = (int)a8;  b = (int)b8;
       ... a, b ...                    =>     ... a, b ...
       m8 = phi(a8, b8);                      m8 = (char)phi(a, b);

   A phi is joined in the wide type only if that ends the life of every narrow argument, so pressure
   can only fall. This is not in the thesis. */
#include "gimple-passes/pre/narrow-phis.h"

#include "plugin/gcc/cfg.h"
#include "plugin/gcc/edit.h"
#include "plugin/gcc/operation.h"
#include "plugin/gcc/ssa.h"
#include "plugin/gcc/types.h"

enum { WORD_BITS = 32, MOST_ARGUMENTS = 8 };

static bool is_wide(gcc_value value) {
  gcc_type type = gcc_value_type(value);
  return gcc_type_kind(type) == GCC_TYPE_INTEGER && gcc_type_precision(type) == WORD_BITS;
}

/* The operand of STMT, if it is a conversion. */
static gcc_value converted_by(gcc_stmt stmt) {
  struct gcc_expression expression;
  return stmt && gcc_stmt_expression(stmt, &expression) &&
                 gcc_operation_opcode(expression.operation) == GCC_OP_CONVERT
             ? expression.operands[0]
             : NULL;
}

/* The wide name that can stand for NARROW at the end of BLOCK, leaving it no other use. */
static gcc_value wide_twin(gcc_value narrow, gcc_stmt phi, gcc_block block) {
  gcc_stmt users[MOST_ARGUMENTS], other = NULL;
  unsigned count = gcc_name_users(narrow, users, MOST_ARGUMENTS);
  if (count > MOST_ARGUMENTS) return NULL;
  for (unsigned i = 0; i < count; i++) {
    if (users[i] == phi) continue;
    if (other) return NULL;
    other = users[i];
  }
  gcc_value wide = converted_by(other ? other : gcc_value_definition(narrow));
  if (wide && other)
    wide = gcc_block_dominates(gcc_stmt_block(other), block) ? gcc_stmt_result(other) : NULL;
  return wide && gcc_value_is_name(wide) && is_wide(wide) ? wide : NULL;
}

/* Fills WIDE with the twin of each argument that is a name, and returns their type. NULL if that
   frees no register. */
static gcc_type find_twins(gcc_stmt phi, gcc_value wide[MOST_ARGUMENTS]) {
  gcc_block block = gcc_stmt_block(phi);
  gcc_type type = NULL;
  bool saves = false;
  for (unsigned i = 0; i < gcc_block_pred_count(block); i++) {
    gcc_value narrow = gcc_phi_argument(phi, i);
    gcc_block source = gcc_edge_source(gcc_block_pred(block, i));
    int64_t number = 0;
    wide[i] = NULL;
    if (gcc_edge_is_abnormal(gcc_block_pred(block, i)) || gcc_block_dominates(block, source))
      return NULL;
    if (gcc_value_integer(narrow, &number)) continue;
    wide[i] = gcc_value_is_name(narrow) ? wide_twin(narrow, phi, source) : NULL;
    if (!wide[i] || (type && type != gcc_value_type(wide[i]))) return NULL;
    type = gcc_value_type(wide[i]);
    /* A value that is only ever truncated was never held twice. */
    saves |= gcc_name_single_user(wide[i]) != gcc_value_definition(narrow) ||
             !gcc_value_definition(narrow);
  }
  return saves ? type : NULL;
}

static void widen(gcc_stmt phi, gcc_type type, const gcc_value *wide) {
  gcc_block block = gcc_stmt_block(phi);
  gcc_value orphans[MOST_ARGUMENTS];
  gcc_stmt joined = gcc_phi_create(block, type);
  struct gcc_cursor at = gcc_cursor_after(phi);
  unsigned count = gcc_block_pred_count(block);
  for (unsigned i = 0; i < count; i++) {
    orphans[i] = gcc_phi_argument(phi, i);
    if (wide[i]) gcc_value_forget_promises(wide[i], NULL);
    gcc_phi_set_argument(joined, gcc_block_pred(block, i),
                         wide[i] ? wide[i] : gcc_emit_convert(&at, type, orphans[i]));
  }
  gcc_phi_become_conversion(phi, gcc_stmt_result(joined));
  for (unsigned i = 0; i < count; i++) gcc_name_remove_if_dead(orphans[i]);
}

static bool is_narrow(gcc_value name) {
  if (gcc_value_is_memory(name) || gcc_value_is_abnormal(name)) return false;
  gcc_type type = gcc_value_type(name);
  return gcc_type_kind(type) == GCC_TYPE_INTEGER && gcc_type_precision(type) < WORD_BITS &&
         gcc_type_precision(type) % 8 == 0;
}

bool narrow_phis_remove(struct pass_run *run) {
  bool changed = false;
  for (unsigned id = 0; id < gcc_block_id_limit(); id++) {
    gcc_block block = gcc_block_with_id(id);
    if (!block || block == gcc_function_exit() || gcc_block_pred_count(block) < 2 ||
        gcc_block_pred_count(block) > MOST_ARGUMENTS)
      continue;
    for (gcc_stmt phi = gcc_block_first_phi(block), next = NULL; phi; phi = next) {
      next = gcc_stmt_next(phi);
      gcc_value wide[MOST_ARGUMENTS];
      gcc_type type = is_narrow(gcc_stmt_result(phi)) ? find_twins(phi, wide) : NULL;
      if (!type || !pass_may_transform(run)) continue;
      PASS_DUMP(run, "%s is joined as %s instead\n", gcc_value_text(gcc_stmt_result(phi)),
                gcc_type_text(type));
      widen(phi, type, wide);
      changed = true;
    }
  }
  return changed;
}
