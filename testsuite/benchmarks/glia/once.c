/* Runs a kernel a few times and prints a checksum, for the cache simulator. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "kernel.h"

enum { PAGE_BYTES = 4096, CALLS = 40 };

int main(void) {
  static _Alignas(PAGE_BYTES) unsigned char input[BUFFER_BYTES], output[BUFFER_BYTES];
  /* These words make an ordinary number of every element type. */
  for (int i = 0; i < BUFFER_BYTES; i += 4) memcpy(&input[i], &(uint32_t){0x3f400000 + i}, 4);
  void *const in[BUFFERS] = {input}, *const out[BUFFERS] = {output};
  for (int call = 0; call < CALLS; call++) kernel_run(in, out);

  uint32_t checksum = 0, word = 0;
  for (int i = 0; i < BUFFER_BYTES; i += 4) {
    memcpy(&word, &output[i], 4);
    checksum = checksum * 31 + word;
  }
  printf("%u\n", (unsigned)checksum);
  return 0;
}
