#include "plugin/gcc/internal.hh"

#include "plugin/gcc/rtl-internal.hh"

#include <output.h>

#include "plugin/gcc/rtl-memory.h"
#include "plugin/gcc/references.hh"

namespace {

rtx memory_in(rtx load) { return MEM_P(load) ? load : XEXP(load, 0); }

/* The variable or the pointer at the bottom of a reference's source form. */
tree source_base(const_rtx memory) {
  tree base = MEM_EXPR(memory);
  if (!base) return nullptr;
  base = innermost(base);
  if (!is_indirect(base)) return base;
  base = TREE_OPERAND(base, 0);
  return TREE_CODE(base) == ADDR_EXPR ? TREE_OPERAND(base, 0) : base;
}

/* GCC compares the offsets of two references through one SSA name. That name may stand for two
   values once a loop is unrolled or a back edge lies between them, so hide it. */
rtx as_seen_from(rtx memory, const_rtx other) {
  tree base = source_base(memory);
  if (!base || TREE_CODE(base) != SSA_NAME || base != source_base(other)) return memory;
  rtx anonymous = shallow_copy_rtx(memory);
  set_mem_expr(anonymous, nullptr);
  clear_mem_offset(anonymous);
  return anonymous;
}

void add_stride(rtl_array *array, const_tree element) {
  int64_t size = AGGREGATE_TYPE_P(element) ? int_size_in_bytes(element) : 0;
  bool descends = array->rank == 0 || size < array->strides[array->rank - 1];
  if (size > 0 && descends && array->rank < RTL_RANK_LIMIT) array->strides[array->rank++] = size;
}

/* TYPE is an array or a pointer. */
void add_strides(rtl_array *array, const_tree type) {
  do {
    type = TREE_TYPE(type);
    add_stride(array, type);
  } while (TREE_CODE(type) == ARRAY_TYPE);
}

rtl_array array_of_variable(tree variable) {
  rtl_array array = {};
  if (!variable || (!DECL_P(variable) && TREE_CODE(variable) != SSA_NAME)) return array;
  tree named = TREE_CODE(variable) == SSA_NAME ? SSA_NAME_VAR(variable) : variable;
  array.identity = variable;
  if (named && DECL_NAME(named) && !DECL_ARTIFICIAL(named))
    array.name = IDENTIFIER_POINTER(DECL_NAME(named));
  return array;
}

rtl_array array_of_object(tree object) {
  rtl_array array = array_of_variable(object);
  if (!array.identity || !VAR_P(object)) return array;
  array.is_object = true;
  array.is_static = TREE_STATIC(object);
  if (!DECL_WEAK(object) && tree_fits_shwi_p(DECL_SIZE_UNIT(object)))
    array.size = tree_to_shwi(DECL_SIZE_UNIT(object));
  if (TREE_CODE(TREE_TYPE(object)) == ARRAY_TYPE) add_strides(&array, TREE_TYPE(object));
  return array;
}

/* The last member of an anchor's block that starts at or before OFFSET; they are in order. */
const_rtx member_at(const object_block *members, int64_t offset) {
  unsigned low = 0, high = vec_safe_length(members->objects);
  while (low < high) {
    unsigned middle = (low + high) / 2;
    if (SYMBOL_REF_BLOCK_OFFSET((*members->objects)[middle]) <= offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? (*members->objects)[low - 1] : nullptr;
}

} // namespace

void rtl_begin_alias_queries(void) {
  quiet_dump quiet;
  init_alias_analysis();
}

void rtl_end_alias_queries(void) { end_alias_analysis(); }

bool rtl_read_depends_on_write(rtl_value written, rtl_value read) {
  return true_dependence(written, VOIDmode, as_seen_from(read, written));
}

bool rtl_write_depends_on_read(rtl_value read, rtl_value written) {
  return anti_dependence(read, as_seen_from(written, read));
}

bool rtl_write_depends_on_write(rtl_value first, rtl_value second) {
  return output_dependence(first, as_seen_from(second, first));
}

rtl_value rtl_load_memory(rtl_value load) { return memory_in(load); }

bool rtl_memory_claims_equal(rtl_value first, rtl_value second) {
  return MEM_READONLY_P(first) == MEM_READONLY_P(second) &&
         mem_attrs_eq_p(get_mem_attrs(first), get_mem_attrs(second));
}

bool rtl_memory_has_inlined_restrict(rtl_value memory) {
  return MEM_EXPR(memory) && has_inlined_restrict(innermost(MEM_EXPR(memory)));
}

rtl_value rtl_load_weaken(rtl_value load) {
  rtx weak = copy_rtx(load);
  rtx memory = memory_in(weak);
  set_mem_expr(memory, nullptr);
  clear_mem_offset(memory);
  set_mem_alias_set(memory, 0);
  set_mem_align(memory, BITS_PER_UNIT);
  MEM_READONLY_P(memory) = 0;
  MEM_POINTER(memory) = 0;
  return weak;
}

unsigned rtl_memory_size(rtl_value memory) { return GET_MODE_SIZE(GET_MODE(memory)).to_constant(); }

unsigned rtl_memory_alignment(rtl_value memory) { return MEM_ALIGN(memory) / BITS_PER_UNIT; }

bool rtl_memory_distance(rtl_value from, rtl_value to, int64_t *distance) {
  poly_int64 from_offset = 0, to_offset = 0;
  rtx from_base = strip_offset(XEXP(from, 0), &from_offset);
  rtx to_base = strip_offset(XEXP(to, 0), &to_offset);
  return MEM_ADDR_SPACE(from) == MEM_ADDR_SPACE(to) && rtx_equal_p(from_base, to_base) &&
         (to_offset - from_offset).is_constant(distance);
}

bool rtl_memory_steps(rtl_value memory, struct rtl_step *step) {
  const_rtx address = XEXP(memory, 0);
  rtx_code code = GET_CODE(address);
  if (GET_RTX_CLASS(code) != RTX_AUTOINC) return false;
  int64_t amount = rtl_memory_size(memory);
  if (code == PRE_DEC || code == POST_DEC) amount = -amount;
  if (code == PRE_MODIFY || code == POST_MODIFY) {
    const_rtx addend = XEXP(XEXP(address, 1), 1);
    if (!CONST_INT_P(addend)) return false;
    amount = INTVAL(addend);
  }
  *step = {
      {REGNO(XEXP(address, 0))}, amount, code == PRE_INC || code == PRE_DEC || code == PRE_MODIFY};
  return true;
}

bool rtl_memory_is_internal(rtl_value memory) {
  const_rtx address = XEXP(memory, 0);
  return (MEM_READONLY_P(memory) && !MEM_EXPR(memory)) ||
         reg_mentioned_p(stack_pointer_rtx, address) || reg_mentioned_p(arg_pointer_rtx, address);
}

bool rtl_memory_read_is_quiet(rtl_value memory) {
  machine_mode mode = GET_MODE(memory);
  if (STRICT_ALIGNMENT || rtl_memory_size(memory) > unsigned(UNITS_PER_WORD) ||
      !ADDR_SPACE_GENERIC_P(MEM_ADDR_SPACE(memory)))
    return false;
  if (!SCALAR_FLOAT_MODE_P(mode)) return SCALAR_INT_MODE_P(mode);
  /* A unit that widens what it loads, as the x87 does, raises an exception on a signalling NaN. */
  flt_eval_method method = targetm.c.excess_precision(EXCESS_PRECISION_TYPE_IMPLICIT);
  return method == FLT_EVAL_METHOD_PROMOTE_TO_FLOAT || method == FLT_EVAL_METHOD_PROMOTE_TO_FLOAT16;
}

struct rtl_array rtl_array_of_memory(rtl_value memory) {
  tree base = source_base(memory);
  if (!base) return {};
  rtl_array array = DECL_P(base) ? array_of_object(base) : array_of_variable(base);
  if (array.rank) return array;

  /* The outermost subscript is the innermost node. */
  auto_vec<tree, RTL_RANK_LIMIT> elements;
  tree part = MEM_EXPR(memory);
  for (; handled_component_p(part); part = TREE_OPERAND(part, 0))
    if (TREE_CODE(part) == ARRAY_REF) elements.safe_push(TREE_TYPE(part));
  if (is_indirect(part) && TREE_CODE(TREE_TYPE(part)) == ARRAY_TYPE)
    elements.safe_push(TREE_TYPE(part));
  while (!elements.is_empty()) add_stride(&array, elements.pop());
  return array;
}

struct rtl_array rtl_array_of_register(rtl_register pointer) {
  const_rtx value = regno_reg_rtx[pointer.number];
  tree variable = value && REG_P(value) ? REG_EXPR(value) : nullptr;
  if (!variable || !POINTER_TYPE_P(TREE_TYPE(variable))) return {};
  rtl_array array = array_of_variable(variable);
  add_strides(&array, TREE_TYPE(variable));
  return array;
}

struct rtl_array rtl_array_of_symbol(rtl_value symbol, int64_t offset) {
  if (SYMBOL_REF_TLS_MODEL(symbol)) return {};
  if (!SYMBOL_REF_ANCHOR_P(symbol)) return array_of_object(SYMBOL_REF_DECL(symbol));

  int64_t anchor = SYMBOL_REF_BLOCK_OFFSET(symbol);
  const_rtx member = member_at(SYMBOL_REF_BLOCK(symbol), anchor + offset);
  if (!member) return {};
  rtl_array array = array_of_object(SYMBOL_REF_DECL(member));
  array.start = SYMBOL_REF_BLOCK_OFFSET(member) - anchor;
  return array;
}

unsigned rtl_cache_size(void) { return unsigned(param_l1_cache_size) * 1024; }

unsigned rtl_cache_line_size(void) { return unsigned(param_l1_cache_line_size); }
