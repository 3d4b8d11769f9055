#include "rtl-passes/linear.h"

bool glia_linear_add(struct linear *sum, const struct linear *addend, int64_t factor) {
  struct linear result = {.constant = multiply_add(sum->constant, addend->constant, factor)};
  const struct term *left = sum->terms, *left_end = left + sum->count;
  const struct term *right = addend->terms, *right_end = right + addend->count;
  while (left < left_end || right < right_end) {
    bool takes_left =
        right == right_end || (left < left_end && left->unknown->id <= right->unknown->id);
    struct term term = takes_left ? *left++ : (struct term){right->unknown, 0};
    if (right < right_end && right->unknown == term.unknown)
      term.factor = multiply_add(term.factor, right++->factor, factor);
    if (term.factor == 0) continue;
    if (result.count == TERM_LIMIT) return false;
    result.terms[result.count++] = term;
  }
  *sum = result;
  return true;
}

bool glia_linear_distance(const struct linear *from, const struct linear *to, int64_t *distance) {
  if (from->count != to->count) return false;
  for (unsigned i = 0; i < from->count; i++)
    if (from->terms[i].unknown != to->terms[i].unknown ||
        from->terms[i].factor != to->terms[i].factor)
      return false;
  *distance = multiply_add(to->constant, from->constant, -1);
  return true;
}

static bool selects_row(const struct term *term, int64_t stride) {
  return term->unknown->is_product || magnitude_of(term->factor) >= (uint64_t)stride;
}

/* The terms that select among rows of STRIDE bytes. Sets *HAS_COLUMN if others select within one.
 */
static struct linear row_part(const struct linear *address, int64_t stride, bool *has_column) {
  struct linear row = {.constant = address->constant};
  for (unsigned i = 0; i < address->count; i++) {
    const struct term *term = &address->terms[i];
    /* One variable can be both, as in a[i][i]. */
    int64_t column = term->unknown->is_product ? 0 : term->factor % stride;
    if (selects_row(term, stride))
      row.terms[row.count++] = (struct term){term->unknown, term->factor - column};
    *has_column |= column != 0 && !term->unknown->is_pointer;
  }
  return row;
}

static bool share_row(const struct linear *first, const struct linear *second, int64_t stride) {
  bool has_column = false;
  struct linear first_row = row_part(first, stride, &has_column);
  struct linear second_row = row_part(second, stride, &has_column);
  int64_t distance = 0;
  if (!glia_linear_distance(&first_row, &second_row, &distance)) return false;
  /* Beside a variable column a constant can be negative, as in a[i][j - 1]. */
  if (has_column) return magnitude_of(distance) < (uint64_t)(stride + 1) / 2;
  return floor_quotient(first->constant, stride) == floor_quotient(second->constant, stride);
}

/* The row length that a flattened subscript such as a[i * 100 + j] suggests, or 0. */
static int64_t apparent_stride(const struct linear *address, int64_t line) {
  enum { LINES_IN_A_ROW_OF_UNKNOWN_LENGTH = 16 };
  int64_t stride = 0;
  for (unsigned i = 0; i < address->count; i++) {
    const struct term *term = &address->terms[i];
    if (!selects_row(term, line + 1) || magnitude_of(term->factor) > INT32_MAX) continue;
    int64_t length = term->unknown->is_product ? LINES_IN_A_ROW_OF_UNKNOWN_LENGTH * line
                                               : (int64_t)magnitude_of(term->factor);
    if (stride == 0 || length < stride) stride = length;
  }
  return stride;
}

unsigned glia_corresponding_indexes(const struct linear *first, const struct linear *second,
                                    const struct rtl_array *array, int64_t line) {
  if (array->rank == 0) {
    int64_t stride = apparent_stride(first, line);
    return stride != 0 && share_row(first, second, stride);
  }
  unsigned shared = 0;
  while (shared < array->rank && share_row(first, second, array->strides[shared])) shared++;
  return shared;
}
