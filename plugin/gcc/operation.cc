#include "plugin/gcc/internal.hh"

#include "plugin/gcc/operation.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/pattern.hh"

namespace {

struct operation_hash : nofree_ptr_hash<gcc_operation_handle> {
  static hashval_t hash(const gcc_operation_handle *operation) {
    hashval_t hash = operation->code + MAX_TREE_CODES * TYPE_UID(operation->type);
    if (operation->callee) hash += DECL_UID(operation->callee);
    return hash + hash_pattern(operation->pattern);
  }
  static bool equal(const gcc_operation_handle *a, const gcc_operation_handle *b) {
    return a->code == b->code && a->comparison == b->comparison && a->type == b->type &&
           a->callee == b->callee && a->callee_type == b->callee_type &&
           a->internal == b->internal && a->reads_memory == b->reads_memory &&
           a->sets_errno == b->sets_errno && same_pattern(a->pattern, b->pattern);
  }
};

hash_table<operation_hash> *operations;

/* In the order of enum gcc_opcode. */
const tree_code opcode_codes[] = {
    SSA_NAME,     NOP_EXPR,     NEGATE_EXPR,    ABS_EXPR,          BIT_NOT_EXPR, PLUS_EXPR,
    MINUS_EXPR,   MULT_EXPR,    TRUNC_DIV_EXPR, POINTER_PLUS_EXPR, MIN_EXPR,     MAX_EXPR,
    BIT_AND_EXPR, BIT_IOR_EXPR, BIT_XOR_EXPR,   LSHIFT_EXPR,       RSHIFT_EXPR,  LT_EXPR,
    LE_EXPR,      GT_EXPR,      GE_EXPR,        EQ_EXPR,           NE_EXPR,      COND_EXPR,
    MEM_REF,      ADDR_EXPR,    CALL_EXPR};
static_assert(ARRAY_SIZE(opcode_codes) == GCC_OP_OTHER, "a code for each opcode");

gcc_opcode opcode_of(tree_code code) {
  if (code == RDIV_EXPR) return GCC_OP_DIVIDE;
  for (unsigned i = 0; i < GCC_OP_OTHER; i++)
    if (opcode_codes[i] == code) return static_cast<gcc_opcode>(i);
  return GCC_OP_OTHER;
}

} // namespace

static void forget_operations() {
  delete operations;
  operations = nullptr;
}

gcc_operation bridge::intern_operation(gcc_operation_handle wanted) {
  if (!operations) {
    operations = new hash_table<operation_hash>(64);
    at_pass_end(forget_operations);
  }
  wanted.type = unwrap(wrap_type(wanted.type));
  wanted.id = static_cast<unsigned>(operations->elements());
  gcc_operation_handle **slot = operations->find_slot(&wanted, INSERT);
  if (*slot) return *slot;
  wanted.pattern = make_pattern(wanted.pattern);
  wanted.opcode = opcode_of(wanted.code);
  return *slot = new (allocate_for_pass(sizeof wanted)) gcc_operation_handle(wanted);
}

gcc_operation_handle bridge::plain_operation(tree_code code, tree type) {
  return {code,     ERROR_MARK, type,  NULL_TREE, NULL_TREE,   NULL_TREE,
          IFN_LAST, false,      false, 0,         GCC_OP_OTHER};
}

gcc_operation gcc_operation_make(gcc_opcode opcode, gcc_type result) {
  gcc_assert(opcode < GCC_OP_LOAD);
  bool real_division = opcode == GCC_OP_DIVIDE && FLOAT_TYPE_P(unwrap(result));
  return intern_operation(
      plain_operation(real_division ? RDIV_EXPR : opcode_codes[opcode], unwrap(result)));
}

gcc_opcode gcc_operation_opcode(gcc_operation operation) { return operation->opcode; }

gcc_type gcc_operation_type(gcc_operation operation) {
  return reinterpret_cast<gcc_type>(operation->type);
}
unsigned gcc_operation_id(gcc_operation operation) { return operation->id; }
bool gcc_operation_reads_memory(gcc_operation operation) { return operation->reads_memory; }
bool gcc_operation_sets_errno(gcc_operation operation) { return operation->sets_errno; }

const char *gcc_operation_text(gcc_operation operation) {
  switch (operation->code) {
  case CALL_EXPR: {
    if (!operation->callee) return internal_fn_name(operation->internal);
    const char *name = tree_text(operation->callee);
    const size_t prefix = strlen("__builtin_");
    return strncmp(name, "__builtin_", prefix) == 0 ? name + prefix : name;
  }
  case NOP_EXPR:
  case FLOAT_EXPR:
  case FIX_TRUNC_EXPR: return keep_text(ACONCAT(("(", tree_text(operation->type), ")", NULL)));
  case SSA_NAME: return "copy";
  case MEM_REF: return "load";
  case COND_EXPR: return "select";
  case ABS_EXPR:
  case ABSU_EXPR: return "abs";
  case PAREN_EXPR: return "";
  default: break;
  }
  const char *symbol = op_symbol_code(operation->code);
  return strchr(symbol, '?') ? get_tree_code_name(operation->code) : symbol;
}

bool gcc_operation_commutes(gcc_operation operation) {
  if (operation->code == MIN_EXPR || operation->code == MAX_EXPR)
    return !HONOR_NANS(operation->type) && !HONOR_SIGNED_ZEROS(operation->type);
  return commutative_tree_code(operation->code);
}
