/* Vector types, and moving elements into, out of and between vectors. */
#include "plugin/gcc/internal.hh"

#include <tree-vector-builder.h>
#include <vec-perm-indices.h>

#include "plugin/gcc/vectors.h"

#include "plugin/gcc/operation.hh"
#include "plugin/gcc/references.hh"
#include "plugin/gcc/vectorizer.h"
#include "plugin/gcc/vectors.hh"
#include "plugin/gcc/memo.hh"

gcc_type gcc_vector_type(gcc_type element) {
  tree type = unwrap(element);
  bool is_number = SCALAR_FLOAT_TYPE_P(type) ||
                   (TREE_CODE(type) == INTEGER_TYPE && type_has_mode_precision_p(type));
  machine_mode mode = is_number && !BYTES_BIG_ENDIAN ? vector_mode(type) : VOIDmode;
  if (mode == VOIDmode || maybe_ne(GET_MODE_SIZE(mode), gcc_vector_bytes()) ||
      gcc_vector_bytes() > GCC_MAX_LANES || known_eq(GET_MODE_NUNITS(mode), 1U))
    return nullptr;
  return wrap_type(vector_type_in_mode(type, mode));
}

static tree vector_of(tree element) { return unwrap(gcc_vector_type(wrap_type(element))); }

tree bridge::assign(const gcc_cursor *at, tree type, tree_code code, tree first, tree second,
                    tree third) {
  tree result = make_ssa_name(type);
  insert(*at, gimple_build_assign(result, code, first, second, third));
  return result;
}

tree bridge::reinterpret(const gcc_cursor *at, tree type, tree vector) {
  if (useless_type_conversion_p(type, TREE_TYPE(vector))) return vector;
  tree folded = CONSTANT_CLASS_P(vector) ? fold_unary(VIEW_CONVERT_EXPR, type, vector) : NULL_TREE;
  return folded ? folded
                : assign(at, type, VIEW_CONVERT_EXPR, build1(VIEW_CONVERT_EXPR, type, vector));
}

gcc_value gcc_vector_reinterpret(const gcc_cursor *at, gcc_type element, gcc_value vector) {
  return wrap_value(reinterpret(at, vector_of(unwrap(element)), unwrap(vector)));
}

gcc_value gcc_vector_splat(const gcc_cursor *at, gcc_value scalar) {
  tree value = unwrap(scalar), type = vector_of(TREE_TYPE(value));
  tree vector = build_vector_from_val(type, value);
  return wrap_value(CONSTANT_CLASS_P(vector) ? vector : assign(at, type, CONSTRUCTOR, vector));
}

gcc_value gcc_vector_build(const gcc_cursor *at, const gcc_value *lanes) {
  tree type = vector_of(TREE_TYPE(unwrap(lanes[0])));
  vec<constructor_elt, va_gc> *elements = nullptr;
  for (unsigned i = 0; i < lane_count(type); i++)
    CONSTRUCTOR_APPEND_ELT(elements, NULL_TREE, unwrap(lanes[i]));
  return wrap_value(assign(at, type, CONSTRUCTOR, build_constructor(type, elements)));
}

static vec<tree, va_gc> *asm_operand(const char *constraint, tree value) {
  vec<tree, va_gc> *operands = nullptr;
  tree text = build_string(static_cast<unsigned>(strlen(constraint)) + 1, constraint);
  vec_safe_push(operands, build_tree_list(build_tree_list(NULL_TREE, text), value));
  return operands;
}

gcc_value gcc_vector_opaque(const gcc_cursor *at, gcc_value integer) {
  tree copy = make_ssa_name(TREE_TYPE(unwrap(integer)));
  gasm *hiding = gimple_build_asm_vec("", asm_operand("0", unwrap(integer)),
                                      asm_operand("=r", copy), nullptr, nullptr);
  SSA_NAME_DEF_STMT(copy) = hiding;
  insert(*at, hiding);
  return gcc_vector_splat(at, wrap_value(copy));
}

gcc_value gcc_vector_counting(gcc_type element) {
  tree type = vector_of(unwrap(element));
  tree_vector_builder lanes(type, lane_count(type), 1);
  for (unsigned lane = 0; lane < lane_count(type); lane++)
    lanes.quick_push(build_int_cst(TREE_TYPE(type), lane));
  return wrap_value(lanes.build());
}

gcc_value gcc_vector_lane(const gcc_cursor *at, gcc_value vector, unsigned lane) {
  tree element = TREE_TYPE(TREE_TYPE(unwrap(vector))), bits = TYPE_SIZE(element);
  tree field = fold_build3(BIT_FIELD_REF, element, unwrap(vector), bits,
                           bitsize_int(lane * tree_to_uhwi(bits)));
  return wrap_value(is_gimple_val(field) ? field : assign(at, element, TREE_CODE(field), field));
}

static vec_perm_indices selection(tree type, const unsigned *lanes) {
  vec_perm_builder builder(lane_count(type), lane_count(type), 1);
  for (unsigned i = 0; i < lane_count(type); i++) builder.quick_push(lanes[i]);
  return {builder, 2, lane_count(type)};
}

bool gcc_vector_can_permute(gcc_type element, const unsigned *lanes) {
  tree type = vector_of(unwrap(element));
  return can_vec_perm_const_p(TYPE_MODE(type), selection(type, lanes), true);
}

static tree permute(const gcc_cursor *at, tree first, tree second, const unsigned *lanes) {
  tree type = TREE_TYPE(first);
  tree selector = vec_perm_indices_to_tree(build_vector_type(ssizetype, lane_count(type)),
                                           selection(type, lanes));
  return assign(at, type, VEC_PERM_EXPR, first, second, selector);
}

gcc_value gcc_vector_permute(const gcc_cursor *at, gcc_value first, gcc_value second,
                             const unsigned *lanes) {
  return wrap_value(permute(at, unwrap(first), unwrap(second), lanes));
}

/* x86 slides best within blocks of 16 bytes, and without SSSE3 only by shifting in zeros. GCC finds
   neither way from one general permutation. */
namespace {

enum { BLOCK_BYTES = 16 };
enum class slide_way { none, whole, by_blocks, by_shifts, by_halves };

struct slide {
  unsigned lanes[GCC_MAX_LANES] = {};

  /* In each block of PERIOD lanes, starts at LANE of the first vector's and goes on in the
     second's. */
  slide(unsigned count, unsigned period, unsigned lane) {
    for (unsigned i = 0; i < count; i++)
      lanes[i] = i + lane + (i % period + lane < period ? 0 : count - period);
  }
};

} // namespace

static tree byte_vector() { return vector_of(unsigned_intQI_type_node); }

static bool can_slide(tree type, unsigned period, unsigned lane) {
  return type && remembered(TYPE_MODE(type), period * GCC_MAX_LANES + lane, [&] {
           return can_vec_perm_const_p(TYPE_MODE(type),
                                       selection(type, slide(lane_count(type), period, lane).lanes),
                                       false);
         });
}

static slide_way way_to_slide(tree type, unsigned lane) {
  unsigned count = lane_count(type), size = gcc_vector_bytes(), bytes = lane * size / count;
  if (size == 2 * BLOCK_BYTES && bytes != BLOCK_BYTES &&
      can_slide(byte_vector(), BLOCK_BYTES, bytes % BLOCK_BYTES))
    return slide_way::by_blocks;
  if (size == BLOCK_BYTES && bytes != BLOCK_BYTES / 2 && !can_slide(byte_vector(), size, bytes))
    return count == 4      ? slide_way::by_halves
           : byte_vector() ? slide_way::by_shifts
                           : slide_way::none;
  return can_slide(type, count, lane) ? slide_way::whole : slide_way::none;
}

unsigned gcc_vector_slide_steps(gcc_type element, unsigned lane) {
  switch (way_to_slide(vector_of(unwrap(element)), lane)) {
  case slide_way::none: return 0;
  case slide_way::whole: return 1;
  case slide_way::by_shifts: return 3;
  default: return 2;
  }
}

static tree slide_bytes(const gcc_cursor *at, tree first, tree second, unsigned period,
                        unsigned bytes) {
  first = reinterpret(at, byte_vector(), first);
  return permute(at, first, reinterpret(at, byte_vector(), second),
                 slide(gcc_vector_bytes(), period, bytes).lanes);
}

static tree slide_by_shifts(const gcc_cursor *at, tree first, tree second, unsigned bytes) {
  tree zero = build_zero_cst(byte_vector());
  tree low = slide_bytes(at, first, zero, BLOCK_BYTES, bytes);
  return assign(at, byte_vector(), BIT_IOR_EXPR, low,
                slide_bytes(at, zero, second, BLOCK_BYTES, bytes));
}

gcc_value gcc_vector_slide(const gcc_cursor *at, gcc_value first, gcc_value second, unsigned lane) {
  tree early = unwrap(first), late = unwrap(second), type = TREE_TYPE(early);
  unsigned count = lane_count(type), bytes = lane * gcc_vector_bytes() / count;
  slide_way way = way_to_slide(type, lane);
  if (way == slide_way::whole)
    return wrap_value(permute(at, early, late, slide(count, count, lane).lanes));
  if (way == slide_way::by_shifts)
    return wrap_value(reinterpret(at, type, slide_by_shifts(at, early, late, bytes)));
  (2 * lane < count ? late : early) =
      permute(at, early, late, slide(count, count, count / 2).lanes);
  if (way == slide_way::by_blocks && count != 4)
    return wrap_value(
        reinterpret(at, type, slide_bytes(at, early, late, BLOCK_BYTES, bytes % BLOCK_BYTES)));
  static const unsigned from_halves[] = {1, 2, 5, 6}, from_blocks[] = {1, 4, 3, 6};
  return wrap_value(
      permute(at, early, late, way == slide_way::by_halves ? from_halves : from_blocks));
}

static tree stored_vector(gcc_type element, gcc_type from) {
  return build_vector_type(unwrap(from), lane_count(vector_of(unwrap(element))));
}

bool gcc_vector_can_load(gcc_type element, gcc_type from) {
  tree_code code = NOP_EXPR;
  return element == from || supportable_convert_operation(NOP_EXPR, vector_of(unwrap(element)),
                                                          stored_vector(element, from), &code);
}

gcc_value gcc_vector_load(const gcc_cursor *at, gcc_type element, gcc_type from, gcc_ref like,
                          gcc_value pointer, int64_t offset) {
  tree type = stored_vector(element, from);
  tree loaded = make_ssa_name(type);
  insert(*at, gimple_build_assign(loaded, access_at(type, like, pointer, offset)));
  return wrap_value(element == from ? loaded
                                    : assign(at, vector_of(unwrap(element)), NOP_EXPR, loaded));
}

void gcc_vector_store(const gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                      gcc_value vector) {
  tree target = access_at(TREE_TYPE(unwrap(vector)), like, pointer, offset);
  insert(*at, gimple_build_assign(target, unwrap(vector)));
}

bool gcc_vector_can_store_masked(gcc_type element) {
  tree type = vector_of(unwrap(element));
  return can_vec_mask_load_store_p(TYPE_MODE(type), TYPE_MODE(truth_type_for(type)), false);
}

void gcc_vector_store_masked(const gcc_cursor *at, gcc_ref like, gcc_value pointer, int64_t offset,
                             gcc_value vector, gcc_value mask) {
  tree type = TREE_TYPE(unwrap(vector));
  tree address = assign(at, ptr_type_node, POINTER_PLUS_EXPR, unwrap(pointer), size_int(offset));
  tree target = access_at(type, like, pointer, 0);
  tree alignment = build_int_cst(reference_alias_ptr_type(target), TYPE_ALIGN(TREE_TYPE(target)));
  gcall *store = gimple_build_call_internal(IFN_MASK_STORE, 4, address, alignment,
                                            truth_of(at, unwrap(mask)), unwrap(vector));
  gimple_call_set_nothrow(store, true);
  insert(*at, store);
}
