/* Compresses and expands a file with zlib at three levels. */
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { MOST = 400000 };

int main(int argc, char **argv) {
  static unsigned char text[MOST], packed[2 * MOST], unpacked[MOST];
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 2;
  uLong size = fread(text, 1, sizeof text, file);
  fclose(file);
  for (int level = 1; level <= 9; level += 4) {
    uLong packed_size = sizeof packed, unpacked_size = sizeof unpacked;
    if (compress2(packed, &packed_size, text, size, level) != Z_OK) return 1;
    if (uncompress(unpacked, &unpacked_size, packed, packed_size) != Z_OK) return 1;
    if (unpacked_size != size || memcmp(text, unpacked, size) != 0) return 1;
    printf("%lu %lx\n", packed_size, crc32(0, packed, (uInt)packed_size));
  }
  return 0;
}
