/* Draws text on noise with the stb libraries, then resizes, encodes and decodes the picture. */
#include <stdio.h>
#include <stdlib.h>

#define STB_DXT_IMPLEMENTATION
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_PERLIN_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#define STBI_NO_SIMD
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#include <stb/stb_image.h>
#include <stb/stb_image_resize.h>
#include <stb/stb_image_write.h>
#include <stb/stb_dxt.h>
#include <stb/stb_perlin.h>
#include <stb/stb_truetype.h>

enum { SIDE = 192, LARGE = 301 };

static void print_hash(const char *what, const unsigned char *bytes, int count) {
  unsigned hash = 0;
  for (int i = 0; i < count; i++) hash = hash * 31 + bytes[i];
  printf("%s %08x\n", what, hash);
}

static void draw_text(const char *font_path, unsigned char *picture) {
  static unsigned char font[1 << 20], glyphs[SIDE * SIDE];
  static stbtt_bakedchar places[96];
  FILE *file = fopen(font_path, "rb");
  if (!file || !fread(font, 1, sizeof font, file)) exit(1);
  fclose(file);
  for (int height = 12; height <= 24; height += 3)
    stbtt_BakeFontBitmap(font, 0, (float)height, glyphs, SIDE, SIDE, 32, 96, places);
  for (int i = 0; i < SIDE * SIDE; i++) picture[3 * i] |= glyphs[i];
}

static void decode(const char *path) {
  int width, height, channels;
  unsigned char *picture = stbi_load(path, &width, &height, &channels, 4);
  if (!picture) exit(1);
  print_hash(path, picture, width * height * 4);
  static unsigned char blocks[500][16];
  for (int i = 0; i < 500; i++) stb_compress_dxt_block(blocks[i], picture + 64 * i, 1, 2);
  print_hash("dxt", blocks[0], 16 * 500);
  stbi_image_free(picture);
}

int main(int argc, char **argv) {
  static unsigned char picture[SIDE * SIDE * 3], large[LARGE * LARGE * 3];
  if (argc != 2) return 2;
  for (int i = 0; i < SIDE * SIDE * 3; i++) {
    float x = (float)(i / 3 % SIDE) / 23, y = (float)(i / 3 / SIDE) / 23;
    picture[i] = (unsigned char)(128 + 100 * stb_perlin_noise3(x, y, (float)(i % 3), 0, 0, 0));
  }
  draw_text(argv[1], picture);
  stbir_resize_uint8(picture, SIDE, SIDE, 0, large, LARGE, LARGE, 0, 3);
  print_hash("resized", large, sizeof large);
  stbi_write_png("picture.png", SIDE, SIDE, 3, picture, 0);
  stbi_write_jpg("picture.jpg", LARGE, LARGE, 3, large, 85);
  decode("picture.png");
  decode("picture.jpg");
  return 0;
}
