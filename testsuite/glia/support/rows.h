/* Many rows, each read twice far apart. */
#include "common.h"

#define FOUR(r, o) ((AT(r, o) + AT((r) + 1, o)) ^ (AT((r) + 2, o) + AT((r) + 3, o)))
#define SIXTEEN(r, o) ((FOUR(r, o) + FOUR((r) + 4, o)) * (FOUR((r) + 8, o) + FOUR((r) + 12, o)))
#define EIGHT(r, o) ((FOUR(r, o) * 3) ^ FOUR((r) + 4, o))
#define THIRTY_TWO(o) ((((EIGHT(0, o) * 5) + EIGHT(8, o)) * 7 ^ EIGHT(16, o)) * 9 - EIGHT(24, o))

#define AT(row, offset) a[row][i + (offset)]
#define TWO_PASSES(name, pitch, first, second)                                                     \
  NOIPA void name(long n, const unsigned a[][pitch], unsigned *restrict out) {                     \
    for (long i = 0; i < n; i += 16) {                                                             \
      out[i / 4] = (first);                                                                        \
      out[i / 4 + 2] = (second);                                                                   \
    }                                                                                              \
  }

TWO_PASSES(sixteen, 1024, SIXTEEN(0, 0), SIXTEEN(0, 7))
TWO_PASSES(thirty_two, 1024, THIRTY_TWO(0), THIRTY_TWO(7))
TWO_PASSES(padded, 1056, THIRTY_TWO(0), THIRTY_TWO(7))
TWO_PASSES(other_lines, 1024, THIRTY_TWO(0), THIRTY_TWO(64))

int main(void) {
  static unsigned a[33 * 1056], out[256];
  void (*const functions[])(long, const unsigned(*)[], unsigned *) = {sixteen, thirty_two, padded,
                                                                      other_lines};
  fill(a, sizeof a / sizeof *a, 1);
  for (unsigned f = 0; f < sizeof functions / sizeof *functions; f++) {
    unsigned sum = 0;
    functions[f](1024, (void *)a, out);
    for (int i = 0; i < 256; i++) MIX(sum, out[i]);
    printf("%u\n", sum);
  }
  return 0;
}
