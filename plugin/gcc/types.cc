#include "plugin/gcc/internal.hh"

#include "plugin/gcc/types.h"

static vec<tree> canonical_types;

/* Passes ask for the type of every value, and most have one of a few. */
static struct { tree variant, canonical; } recent_types[64];

static void forget_types() {
  canonical_types.release();
  memset(recent_types, 0, sizeof recent_types);
}

static tree find_canonical_type(tree variant) {
  for (tree known : canonical_types)
    if (known == variant ||
        (TREE_CODE(known) == TREE_CODE(variant) && types_compatible_p(known, variant)))
      return known;
  for (tree known : canonical_types)
    if (types_compatible_p(known, variant)) return known;
  /* An enumeration may promise a narrower range than the integers that it would stand for. */
  if (TREE_CODE(variant) == ENUMERAL_TYPE)
    variant = build_nonstandard_integer_type(TYPE_PRECISION(variant), TYPE_UNSIGNED(variant));
  at_pass_end(forget_types);
  canonical_types.safe_push(variant);
  return variant;
}

gcc_type bridge::wrap_type(tree type) {
  tree variant = TYPE_MAIN_VARIANT(type);
  if (AGGREGATE_TYPE_P(variant)) return reinterpret_cast<gcc_type>(variant);
  auto &recent = recent_types[TYPE_UID(variant) % ARRAY_SIZE(recent_types)];
  if (recent.variant != variant) recent = {variant, find_canonical_type(variant)};
  return reinterpret_cast<gcc_type>(recent.canonical);
}

enum gcc_type_kind gcc_type_kind(gcc_type type) {
  switch (TREE_CODE(unwrap(type))) {
  case INTEGER_TYPE:
  case ENUMERAL_TYPE:
    return TYPE_PRECISION(unwrap(type)) == 1 ? GCC_TYPE_BOOLEAN : GCC_TYPE_INTEGER;
  case BOOLEAN_TYPE: return GCC_TYPE_BOOLEAN;
  case POINTER_TYPE:
  case REFERENCE_TYPE: return GCC_TYPE_POINTER;
  case REAL_TYPE: return GCC_TYPE_FLOAT;
  case COMPLEX_TYPE: return GCC_TYPE_COMPLEX;
  case VECTOR_TYPE: return GCC_TYPE_VECTOR;
  default: return GCC_TYPE_OTHER;
  }
}

gcc_type gcc_type_element(gcc_type type) {
  tree whole = unwrap(type);
  return VECTOR_TYPE_P(whole) || TREE_CODE(whole) == COMPLEX_TYPE ? wrap_type(TREE_TYPE(whole))
                                                                  : type;
}

unsigned gcc_type_precision(gcc_type type) {
  return TYPE_PRECISION(unwrap(gcc_type_element(type)));
}

unsigned gcc_type_bytes(gcc_type type) {
  HOST_WIDE_INT bytes = int_size_in_bytes(unwrap(type));
  return bytes > 0 && bytes <= INT_MAX ? static_cast<unsigned>(bytes) : 0;
}

bool gcc_type_is_unsigned(gcc_type type) { return TYPE_UNSIGNED(unwrap(type)); }
const char *gcc_type_text(gcc_type type) { return tree_text(unwrap(type)); }

enum gcc_overflow gcc_type_overflow(gcc_type type) {
  tree t = unwrap(type);
  if (POINTER_TYPE_P(t))
    return TYPE_OVERFLOW_UNDEFINED(t) ? GCC_OVERFLOW_UNDEFINED : GCC_OVERFLOW_WRAPS;
  if (!ANY_INTEGRAL_TYPE_P(t) || TYPE_OVERFLOW_TRAPS(t) || TYPE_OVERFLOW_SANITIZED(t))
    return GCC_OVERFLOW_TRAPS;
  return TYPE_OVERFLOW_WRAPS(t) ? GCC_OVERFLOW_WRAPS : GCC_OVERFLOW_UNDEFINED;
}

bool gcc_type_can_regroup(gcc_type type) {
  if (FLOAT_TYPE_P(unwrap(type))) return flag_associative_math;
  return ANY_INTEGRAL_TYPE_P(unwrap(type)) && gcc_type_overflow(type) != GCC_OVERFLOW_TRAPS;
}

bool gcc_type_honors_nans(gcc_type type) { return HONOR_NANS(unwrap(type)); }
bool gcc_type_honors_signed_zeros(gcc_type type) { return HONOR_SIGNED_ZEROS(unwrap(type)); }

gcc_type gcc_type_integer(unsigned precision, bool is_unsigned) {
  return wrap_type(build_nonstandard_integer_type(precision, is_unsigned));
}
gcc_type gcc_type_unsigned(gcc_type type) { return wrap_type(unsigned_type_for(unwrap(type))); }
gcc_type gcc_type_size(void) { return wrap_type(sizetype); }
gcc_type gcc_type_boolean(void) { return wrap_type(boolean_type_node); }

bool gcc_type_honors_rounding(gcc_type type) { return HONOR_SIGN_DEPENDENT_ROUNDING(unwrap(type)); }
