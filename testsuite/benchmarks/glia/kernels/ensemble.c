/* The mean over 28 ensemble members of eight quantities that are stored side by side. */
#include "kernel.h"

enum { MEMBERS = 28, CELLS = 256, QUANTITIES = 8 };

#define AT(m, q) state[m][cell][q]
#define FOUR(m, q) AT(m, q) + AT((m) + 1, q) + AT((m) + 2, q) + AT((m) + 3, q)
#define MEAN(q)                                                                                    \
  mean[q][cell] = (FOUR(0, q) + FOUR(4, q) + FOUR(8, q) + FOUR(12, q) + FOUR(16, q) +              \
                   FOUR(20, q) + FOUR(24, q)) /                                                    \
                  MEMBERS

KERNEL static void average(long cells, const double state[MEMBERS][CELLS][QUANTITIES],
                           double mean[restrict QUANTITIES][CELLS + 8]) {
  for (long cell = 0; cell < cells; cell++) {
    MEAN(0), MEAN(1), MEAN(2), MEAN(3);
    MEAN(4), MEAN(5), MEAN(6), MEAN(7);
  }
}

const enum element kernel_element = F64;

void kernel_run(void *const in[BUFFERS], void *const out[BUFFERS]) {
  average(CELLS, in[0], out[0]);
}
