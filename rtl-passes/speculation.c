#include "rtl-passes/speculation.h"

#include "plugin/gcc/rtl-memory.h"
#include "plugin/gcc/rtl-values.h"

enum {
  RANGE_DEPTH_LIMIT = 10,
  RANGE_BITS = 31,     /* larger bounds are of no use, and products of these cannot overflow */
  PROTECTION_UNIT = 16 /* memory tagging protects less than a page */
};

/* The values SYMBOL + LOW to SYMBOL + HIGH; a plain number, read as signed, has no symbol. */
struct range {
  bool is_known;
  rtl_value symbol;
  int64_t low, high;
};

/* What REG holds wherever it is live: it has one assignment, and no path avoids that. */
static rtl_value sole_source(const struct glia *glia, rtl_register reg) {
  rtl_value source = glia_sole_source(&glia->graph, reg);
  return source && !rtl_register_is_live_at_entry(reg) ? source : NULL;
}

/* Unknown if arithmetic of that width could have wrapped. */
static struct range make_range(rtl_value symbol, int64_t low, int64_t high, unsigned bits) {
  int64_t bound = INT64_C(1) << (bits > RANGE_BITS ? RANGE_BITS : bits - 1);
  return (struct range){-bound <= low && high < bound, symbol, low, high};
}

static bool is_natural(struct range range) {
  return range.is_known && !range.symbol && range.low >= 0;
}

static bool is_natural_constant(struct range range) {
  return is_natural(range) && range.low == range.high;
}

static struct range unsigned_range(unsigned value_bits, unsigned bits) {
  if (value_bits == 0 || value_bits >= RANGE_BITS) return (struct range){0};
  return make_range(NULL, 0, (INT64_C(1) << value_bits) - 1, bits);
}

static struct range combine_ranges(const struct rtl_parts *parts, struct range left,
                                   struct range right) {
  unsigned bits = parts->bits;
  switch (parts->operation) {
  case RTL_ADD:
    if (!left.is_known || !right.is_known || (left.symbol && right.symbol)) break;
    return make_range(left.symbol ? left.symbol : right.symbol, left.low + right.low,
                      left.high + right.high, bits);
  case RTL_MULTIPLY:
    if (!is_natural(left) || !is_natural(right)) break;
    return make_range(NULL, left.low * right.low, left.high * right.high, bits);
  case RTL_SHIFT_LEFT:
    if (!is_natural(left) || !is_natural_constant(right) || right.low >= RANGE_BITS ||
        right.low >= bits)
      break;
    return make_range(NULL, left.low << right.low, left.high << right.low, bits);
  case RTL_SHIFT_RIGHT_UNSIGNED:
    if (!is_natural_constant(right) || right.low >= bits) break;
    return unsigned_range(bits - (unsigned)right.low, bits);
  case RTL_AND:
    if (!is_natural(right)) break;
    return make_range(NULL, 0, right.high, bits);
  case RTL_ZERO_EXTEND:
    return is_natural(left) ? left : unsigned_range(rtl_value_parts(parts->operands[0]).bits, bits);
  case RTL_SIGN_EXTEND:
    if (!left.symbol) return left;
    break;
  default: break;
  }
  return (struct range){0};
}

/* Uses no branch condition, so the range holds on every path. */
static struct range range_of(const struct glia *glia, rtl_value value, unsigned depth) {
  if (!value || depth > RANGE_DEPTH_LIMIT) return (struct range){0};
  struct rtl_parts parts = rtl_value_parts(value);
  if (parts.operation == RTL_CONSTANT)
    return make_range(NULL, parts.constant, parts.constant, RANGE_BITS + 1);
  if (parts.operation == RTL_SYMBOL) return (struct range){true, parts.symbol, 0, 0};
  if (parts.bits == 0 || parts.operation == RTL_MEMORY) return (struct range){0};
  if (parts.operation == RTL_REGISTER)
    return range_of(glia, sole_source(glia, parts.reg), depth + 1);
  return combine_ranges(&parts, range_of(glia, parts.operands[0], depth + 1),
                        range_of(glia, parts.operands[1], depth + 1));
}

bool glia_is_always_in_bounds(const struct glia *glia, const struct subject *subject) {
  rtl_value memory = rtl_load_memory(subject->folded);
  struct range range = range_of(glia, rtl_value_parts(memory).operands[0], 0);
  if (!range.is_known || !range.symbol) return false;
  struct rtl_array array = rtl_array_of_symbol(range.symbol, range.low);
  return range.low >= array.start &&
         range.high + rtl_memory_size(memory) - array.start <= array.size;
}

bool glia_is_covered_by(const struct subject *subject, const struct node *node) {
  rtl_value memory = rtl_load_memory(subject->folded), earlier = node->effects.read_memory;
  int64_t distance = 0;
  if (!node->effects.load || !glia_subject_address_survives(subject, node) ||
      !rtl_memory_distance(earlier, memory, &distance))
    return false;
  /* A load that has moved may have left the guard under which it was aligned. */
  unsigned unit = node->is_placed ? 1 : rtl_memory_alignment(earlier);
  if (unit > PROTECTION_UNIT) unit = PROTECTION_UNIT;
  if (unit < rtl_memory_size(earlier)) unit = rtl_memory_size(earlier);
  return distance >= 0 && distance <= (int64_t)unit - rtl_memory_size(memory);
}
