#include "plugin/gcc/internal.hh"

#include <bversion.h>
#if BUILDING_GCC_MAJOR >= 12
#include <value-query.h>
#endif

#include "plugin/gcc/ranges.h"

static void find_range(tree node, widest_int *least, widest_int *most) {
  tree type = TREE_TYPE(node);
  wide_int low = wi::min_value(TYPE_PRECISION(type), TYPE_SIGN(type));
  wide_int high = wi::max_value(TYPE_PRECISION(type), TYPE_SIGN(type));
  if (TREE_CODE(node) == INTEGER_CST) {
    low = high = wi::to_wide(node);
  } else if (TREE_CODE(node) == SSA_NAME && INTEGRAL_TYPE_P(type)) {
    value_range range;
#if BUILDING_GCC_MAJOR >= 12
    get_global_range_query()->range_of_expr(range, node);
#else
    get_range_info(node, range);
#endif
    if (!range.undefined_p() && !range.varying_p()) {
      low = range.lower_bound();
      high = range.upper_bound();
    }
  }
  *least = widest_int::from(low, TYPE_SIGN(type));
  *most = widest_int::from(high, TYPE_SIGN(type));
}

void gcc_value_range(gcc_value value, mpz_t least, mpz_t most) {
  widest_int low, high;
  find_range(unwrap(value), &low, &high);
  wi::to_mpz(low, least, SIGNED);
  wi::to_mpz(high, most, SIGNED);
}

bool gcc_value_bounds(gcc_value value, int64_t *least, int64_t *most) {
  if (!INTEGRAL_TYPE_P(TREE_TYPE(unwrap(value)))) return false;
  widest_int low, high;
  find_range(unwrap(value), &low, &high);
  if (!wi::fits_shwi_p(low) || !wi::fits_shwi_p(high)) return false;
  *least = low.to_shwi();
  *most = high.to_shwi();
  return true;
}
