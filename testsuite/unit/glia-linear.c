/* Linear forms add up, and give back the subscripts that two addresses share. */
/* sources: rtl-passes/linear.c */
#include "rtl-passes/linear.h"

#include "testsuite/unit/check.h"

enum { LINE = 64, ROW = 400, PLANE = 10 * ROW, ELEMENT = 4 };

static struct unknown base = {.id = 1, .is_pointer = true}, i = {.id = 2}, j = {.id = 3},
                      k = {.id = 4}, i_times_n = {.id = 5, .is_product = true};

static void add_term(struct linear *form, struct unknown *unknown, int64_t factor) {
  if (unknown) CHECK(glia_linear_add(form, &(struct linear){0, 1, {{unknown, 1}}}, factor));
}

static struct linear address(struct unknown *plane, struct unknown *row, struct unknown *column,
                             int64_t offset) {
  struct linear form = {.constant = offset};
  add_term(&form, column, ELEMENT);
  add_term(&form, &base, 1);
  add_term(&form, plane, PLANE);
  add_term(&form, row, row == &i_times_n ? ELEMENT : ROW);
  return form;
}

static unsigned shared(const struct rtl_array *array, struct linear first, struct linear second) {
  return glia_corresponding_indexes(&first, &second, array, LINE);
}

static void test_arithmetic(void) {
  struct linear form = address(&i, &j, &k, 8), other = address(&i, &j, &k, -4);
  int64_t distance = 0;
  CHECK(glia_linear_distance(&form, &other, &distance));
  CHECK_EQUAL(distance, -12);
  CHECK(glia_linear_add(&other, &form, -1));
  CHECK_EQUAL(other.count, 0);
  CHECK(!glia_linear_distance(&form, &other, &distance));
  CHECK(glia_linear_add(&other, &form, INT64_MAX));

  struct unknown many[TERM_LIMIT + 1] = {0};
  struct linear full = {0};
  for (unsigned n = 0; n <= TERM_LIMIT; n++) {
    many[n].id = n;
    CHECK_EQUAL(glia_linear_add(&full, &(struct linear){1, 1, {{&many[n], 1}}}, 1), n < TERM_LIMIT);
  }
  CHECK_EQUAL(full.constant, TERM_LIMIT);
}

static void test_declared_dimensions(void) {
  const struct rtl_array cube = {.rank = 2, .strides = {PLANE, ROW}};
  struct linear centre = address(&i, &j, &k, 0);
  CHECK_EQUAL(shared(&cube, centre, address(&i, &j, &k, -ELEMENT)), 2);
  CHECK_EQUAL(shared(&cube, centre, address(&i, &j, &i, 0)), 2);
  CHECK_EQUAL(shared(&cube, centre, address(&i, &j, &k, ROW - ELEMENT)), 1);
  CHECK_EQUAL(shared(&cube, centre, address(&i, &k, &k, 0)), 1);
  CHECK_EQUAL(shared(&cube, centre, address(&j, &j, &k, 0)), 0);
  CHECK_EQUAL(shared(&cube, address(0, 0, 0, ROW), address(0, 0, 0, 2 * ROW - ELEMENT)), 2);
  CHECK_EQUAL(shared(&cube, address(0, 0, 0, ROW), address(0, 0, 0, ROW - ELEMENT)), 1);
}

static void test_flattened_subscripts(void) {
  const struct rtl_array flat = {0};
  CHECK_EQUAL(shared(&flat, address(0, &i, &j, 0), address(0, &i, &k, 8)), 1);
  CHECK_EQUAL(shared(&flat, address(0, &i, &j, 0), address(0, &k, &j, 0)), 0);
  CHECK_EQUAL(shared(&flat, address(0, &i_times_n, &j, 0), address(0, &i_times_n, &k, 0)), 1);
  CHECK_EQUAL(shared(&flat, address(0, 0, &j, 0), address(0, 0, &k, 0)), 0);
}

int main(void) {
  test_arithmetic();
  test_declared_dimensions();
  test_flattened_subscripts();
  return 0;
}
