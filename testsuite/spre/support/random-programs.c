/* random-programs SEED COUNT: prints COUNT acyclic functions whose statements apply f and g to a
   few variables, copy them and redefine them. Bit N of `path` decides the branch in block N. */
#include "testsuite/unit/check.h"

enum { FEWEST_BLOCKS = 3, MOST_BLOCKS = 8, MOST_STATEMENTS = 3 };

static const char *variable(uint64_t *state) {
  static const char *const names[] = {"a", "b", "c", "a", "b", "c", "stored"};
  return names[random_below(state, sizeof names / sizeof names[0])];
}

static void print_statement(uint64_t *state) {
  const char *result = variable(state), *left = variable(state), *right = variable(state);
  switch (random_below(state, 12)) {
  case 0:
  case 1: printf("  %s = %s;\n", result, left); break;
  case 2: printf("  %s = %u;\n", result, random_below(state, 2)); break;
  case 3: printf("  %s = fresh++;\n", result); break;
  case 4: printf("  seen = %s = f(%s, %s);\n", result, left, right); break;
  case 5: printf("  seen = %s = g(%s);\n", result, left); break;
  case 6: printf("  seen = g(f(%s, %s));\n", left, right); break;
  case 7:
  case 8: printf("  seen = g(%s);\n", left); break;
  default: printf("  seen = f(%s, %s);\n", left, right); break;
  }
}

static void print_function(uint64_t *state, unsigned number) {
  unsigned blocks = FEWEST_BLOCKS + random_below(state, MOST_BLOCKS - FEWEST_BLOCKS + 1);
  printf("static word function%u(unsigned path, word a, word b, word c) {\n", number);
  for (unsigned block = 0; block < blocks; block++) {
    printf("block%u:\n", block);
    for (unsigned count = 1 + random_below(state, MOST_STATEMENTS); count > 0; count--)
      print_statement(state);
    unsigned skip = block + 2 + random_below(state, 2);
    if (skip <= blocks) printf("  if (path >> %u & 1) goto block%u;\n", block, skip);
  }
  printf("block%u:\n  return a + 3 * b + 5 * c + 7 * stored + 11 * seen;\n}\n\n", blocks);
}

int main(int count, char **arguments) {
  CHECK_EQUAL(count, 3);
  uint64_t state = strtoull(arguments[1], NULL, 10);
  unsigned functions = (unsigned)strtoul(arguments[2], NULL, 10);
  printf("#include \"all-paths.h\"\n\n");
  for (unsigned i = 0; i < functions; i++) print_function(&state, i);
  printf("const unsigned path_count = %u;\nfunction *const functions[] = {", 1U << MOST_BLOCKS);
  for (unsigned i = 0; i < functions; i++) printf("function%u, ", i);
  printf("0};\n");
  return 0;
}
