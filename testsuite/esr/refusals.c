/* Loops that have reuse but must be left alone, each with its reason. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=esr,reassoc -fplugin-arg-redelim-force" } */
#include <complex.h>

#include "support/trials.h"

#define ARRAYS int n, int *restrict a, int *restrict b
#define LOOP for (int i = 1; i < n; i++)
#define PAIR (99 / a[i] + 99 / a[i - 1])

KERNEL void early_exit(ARRAYS) {
  LOOP {
    b[i] = PAIR;
    if (b[i] > 150) break;
  }
}
/* { dg-final { scan-dump esr {refused: .*it can end early} early_exit } } */
/* { dg-final { scan-dump-not esr {^chosen: } early_exit } } */

KERNEL void inner_early_exit(ARRAYS) {
  LOOP {
    int sum = PAIR;
    for (int k = 0; k < 5; k++) {
      sum += a[i] * k;
      if (sum > 40) break;
    }
    b[i] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: .*an inner loop can end early} inner_early_exit } } */
/* { dg-final { scan-dump-not esr {^chosen: } inner_early_exit } } */

KERNEL void ends_midway(ARRAYS) {
  for (int i = 1;; i++) {
    b[i] = PAIR;
    if (i >= n - 1) break;
    b[i] += a[i + 1];
  }
}
/* { dg-final { scan-dump esr {refused: .*it ends in mid-iteration} ends_midway } } */
/* { dg-final { scan-dump-not esr {^chosen: } ends_midway } } */

KERNEL void sentinel(ARRAYS) {
  a[n - 1] = 0;
  for (int i = 1; a[i]; i++) b[i] = PAIR;
}
/* { dg-final { scan-dump esr {refused: .*its trip count is not known} sentinel } } */
/* { dg-final { scan-dump-not esr {^chosen: } sentinel } } */

KERNEL void variable_window(ARRAYS) {
  LOOP {
    int sum = PAIR;
    for (int k = 0; k < a[i]; k++) sum = sum * 3 % 1001;
    b[i] = sum;
  }
}
/* { dg-final { scan-dump-not esr {^chosen: } variable_window } } */

KERNEL void long_window(ARRAYS) {
  LOOP {
    int sum = PAIR;
    for (int k = 0; k < 500; k++) sum = sum * 3 % 1001;
    b[i] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: .*too long to be a window} long_window } } */
/* { dg-final { scan-dump-not esr {^chosen: } long_window } } */

KERNEL void pragma(ARRAYS) {
#pragma GCC unroll 2
  LOOP b[i] = PAIR;
}
/* { dg-final { scan-dump esr {refused: .*a pragma fixes its form} pragma } } */
/* { dg-final { scan-dump-not esr {^chosen: } pragma } } */

PLAIN static void change(int *element) { *element += 1; }

KERNEL void opaque_call(ARRAYS) {
  LOOP {
    b[i] = PAIR;
    change(&a[i]);
  }
}
/* { dg-final { scan-dump esr {refused: .*it calls a function that may touch memory} opaque_call } } */
/* { dg-final { scan-dump-not esr {^chosen: } opaque_call } } */

KERNEL void volatile_store(ARRAYS) { LOOP((volatile int *)b)[i] = PAIR; }
/* { dg-final { scan-dump esr {refused: .*volatile} volatile_store } } */
/* { dg-final { scan-dump-not esr {^chosen: } volatile_store } } */

KERNEL void volatile_load(ARRAYS) { LOOP b[i] = PAIR + ((volatile int *)a)[i]; }
/* { dg-final { scan-dump esr {refused: .*volatile} volatile_load } } */
/* { dg-final { scan-dump-not esr {^chosen: } volatile_load } } */

KERNEL void barrier(ARRAYS) {
  LOOP {
    b[i] = PAIR;
    __asm__ volatile("" ::: "memory");
  }
}
/* { dg-final { scan-dump esr {refused: .*volatile} barrier } } */
/* { dg-final { scan-dump-not esr {^chosen: } barrier } } */

KERNEL void complex_values(ARRAYS) {
  double complex z = a[0];
  LOOP {
    z = z * I + PAIR;
    b[i] = (int)creal(z);
  }
}
/* { dg-final { scan-dump esr {refused: .*it computes with complex} complex_values } } */
/* { dg-final { scan-dump-not esr {^chosen: } complex_values } } */

struct flags {
  int low : 8, high : 24;
};

KERNEL void bit_field(ARRAYS) { LOOP((struct flags *)b)[i].high = PAIR; }
/* { dg-final { scan-dump esr {refused: .*a bit-field} bit_field } } */
/* { dg-final { scan-dump-not esr {^chosen: } bit_field } } */

KERNEL void scatter(ARRAYS) { LOOP a[a[i] % n] = PAIR + 1; }
/* { dg-final { scan-dump esr {refused: .*a subscript is not a linear function} scatter } } */
/* { dg-final { scan-dump-not esr {^chosen: } scatter } } */

KERNEL int last_value(ARRAYS) {
  int i = 1, last = 0;
  do b[i] = last = PAIR;
  while (++i < n);
  return last;
}
/* { dg-final { scan-dump esr {refused: .*a value from its last iteration is used after it} last_value } } */
/* { dg-final { scan-dump-not esr {^chosen: } last_value } } */

KERNEL void one_place(int n, int *a, int *b) { LOOP b[0] = PAIR; }
/* { dg-final { scan-dump esr {refused: .*it stores to one place again and again} one_place } } */
/* { dg-final { scan-dump-not esr {^chosen: } one_place } } */

KERNEL void two_ways(ARRAYS) { LOOP((char *)&a[i])[0] = (char)(PAIR % 13 + 1); }
/* { dg-final { scan-dump esr {refused: .*it reads and writes one array in different ways} two_ways } } */
/* { dg-final { scan-dump-not esr {^chosen: } two_ways } } */

KERNEL void conditional_generator(ARRAYS) {
  LOOP {
    int sum = PAIR;
    if (b[i] > 6) a[i] = sum + 1;
  }
}
/* { dg-final { scan-dump esr {refused: .*may or may not have stored} conditional_generator } } */
/* { dg-final { scan-dump-not esr {^chosen: } conditional_generator } } */

KERNEL void conditional_load(ARRAYS) {
  LOOP {
    int sum = PAIR;
    if (a[i] > 13) sum += a[4000 * i];
    b[i] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: .*it reads an element only under a condition} conditional_load } } */
/* { dg-final { scan-dump-not esr {^chosen: } conditional_load } } */

KERNEL void conditional_division(ARRAYS) {
  LOOP {
    int x = a[i] - 1, y = a[i - 1] - 1;
    b[i] = x && y ? 99 / x + 99 / y : 0;
  }
}
/* { dg-final { scan-dump esr {refused: .*an operation under a condition may trap} conditional_division } } */
/* { dg-final { scan-dump-not esr {^chosen: } conditional_division } } */

KERNEL void changing_pointer(int n, int *a, int **where, char *b) {
  LOOP {
    b[i] = (char)PAIR;
    b[i] += **where;
  }
}
/* { dg-final { scan-dump esr {refused: .*a pointer or a flag that its stores may change} changing_pointer } } */
/* { dg-final { scan-dump-not esr {^chosen: } changing_pointer } } */

KERNEL void uneven_count(ARRAYS) {
  for (int i = 0; i < n; i++)
    if (i > 0) *b++ = PAIR;
}
/* { dg-final { scan-dump esr {refused: .*its boundary tests may change how it counts} uneven_count } } */
/* { dg-final { scan-dump-not esr {^chosen: } uneven_count } } */

KERNEL void irreducible(ARRAYS) {
  LOOP {
    int sum = PAIR;
    if (sum % 2) goto odd;
  even:
    sum /= 2;
  odd:
    sum -= 3;
    if (sum > 9) goto even;
    b[i] = sum;
  }
}
/* { dg-final { scan-dump esr {refused: .*its control flow is irregular} irreducible } } */
/* { dg-final { scan-dump-not esr {^chosen: } irreducible } } */

#define TRY(kernel) TRIALS(if (w > 1) kernel(w, ints(w), ints(w)))

int main(void) {
  TRY(early_exit)
  TRY(inner_early_exit)
  TRY(ends_midway)
  TRY(sentinel)
  TRY(variable_window)
  TRY(long_window)
  TRY(pragma)
  TRY(opaque_call)
  TRY(volatile_store)
  TRY(volatile_load)
  TRY(barrier)
  TRY(complex_values)
  TRY(bit_field)
  TRY(scatter)
  TRY(last_value)
  TRY(one_place)
  TRY(two_ways)
  TRY(conditional_generator)
  TRY(conditional_load)
  TRY(conditional_division)
  TRY(uneven_count)
  TRY(irreducible)
  TRIALS(int *a = ints(w); changing_pointer(w, a, &a, (char *)bytes(w)))
  return 0;
}
/* { dg-final { scan-remark {missed: .*only under a condition; read it before the branch} } } */
/* { dg-final { scan-remark {missed: .*may touch memory; inline it} } } */

/* { dg-final { same-output-as-gcc } } */
