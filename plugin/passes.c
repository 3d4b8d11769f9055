#include "plugin/passes.h"

extern __attribute__((weak)) const struct pass esr_pass, vn_pass, pre_pass, presr_pass, spre_pass,
    osr_pass, reassoc_pass, glia_pass;

const struct pass *const pass_table[PASS_COUNT] = {
    &esr_pass, &vn_pass, &pre_pass, &presr_pass, &spre_pass, &osr_pass, &reassoc_pass, &glia_pass};
