/* Cooper and Xu, figure 12: the redundant stores of mpeg2dec and gzip. */
/* { dg-do run } */
/* { dg-options "-fplugin-arg-redelim-only=vn" } */
/* { dg-additional-options "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-sink" } */
/* { dg-additional-options "-fno-tree-dominator-opts -fno-tree-loop-im -fno-tree-dse" } */
#include <assert.h>

int verbose, output_type, dither, window_position, flushed;
const char *file_name;

__attribute__((noipa)) void clear_options(void) {
  verbose = 0;
  output_type = 0;
  file_name = " ";
  dither = 0;
  output_type = 0; /* { dg-remark "'output_type = 0' is removed" } */
}

__attribute__((noipa)) void flush_window(void) { flushed += window_position; }

__attribute__((noipa)) void flush_output(void) {
  int position = window_position;
  flushed = 1;
  window_position = position;
  flush_window();
}

int main(void) {
  verbose = output_type = dither = window_position = 5;
  clear_options();
  flush_output();
  assert(verbose == 0 && output_type == 0 && dither == 0 && flushed == 6);
  return 0;
}

/* { dg-final { scan-dump-times vn {removed store} 1 clear_options } } */
/* { dg-final { scan-dump-times vn {removed store} 1 flush_output } } */
