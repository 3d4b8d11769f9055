/* Copies keep their switches and irreducible loops working. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=spre " } */
/* { dg-flag-sets "-O2 -fcompare-debug -fplugin-arg-redelim-force" "-O1 -fplugin-arg-redelim-force" } */
/* { dg-additional-sources "support/counted.c" } */
#include "support/counted.h"

CASE unsigned dispatch(int n, const unsigned char *code, unsigned x) {
  unsigned sum = 0;
  for (int i = 0; i < n; i++) switch (code[i]) {
    case 0: sum += g(x); break;
    case 1: sum *= 2; break;
    case 2: x++; break;
    case 3: sum ^= 1; break;
    case 4: seen = sum; break;
    case 5: sum -= 3; break;
    default: return sum;
    }
  return sum;
}

CASE unsigned two_entries(int side, int n, const unsigned char *code, unsigned x) {
  unsigned sum = 0;
  if (side) goto second;
first:
  if (code[n]) sum += g(x);
  if (--n < 0) return sum;
second:
  seen = sum;
  if (--n >= 0) goto first;
  return sum;
}

int main(void) {
  static const unsigned char code[] = {0, 1, 0, 2, 0, 3, 4, 0, 5};
  CHECK(dispatch(9, code, 1), 36, 2);
  CHECK(two_entries(0, 7, code, 1), 18, 1);
  CHECK(two_entries(1, 7, code, 1), 6, 1);
  return 0;
}

/* { dg-final { scan-dump spre {Expanded} two_entries } } */
