/* The command line: one table of options serves the parser, the help text and the manual. */
#ifndef REDELIM_OPTIONS_H
#define REDELIM_OPTIONS_H

#include "plugin/pass-set.h"

#define OPTION_PREFIX "-fplugin-arg-redelim-"

struct function_choice {
  struct words names;
  const char *words; /* As for the attribute. */
};

struct settings {
  pass_set only; /* Empty if not given. */
  pass_set disabled, dumped;
  VECTOR(struct function_choice) functions;
  bool force, help;
  int limit;         /* Negative for none. */
  int summary_lines; /* Zero for no summary. */
  int tuning[PASS_COUNT][PASS_MAX_OPTIONS];
};

enum option_kind { OPTION_FLAG, OPTION_PASSES, OPTION_FUNCTIONS, OPTION_NUMBER, OPTION_CHOICE };

struct option {
  const char *name;
  enum option_kind kind;
  const char *help;
  union {
    bool *flag;
    pass_set *passes;
    int *number; /* Also the index of a choice. */
  };
  int least, most;
  int if_bare; /* What a number is when no value follows; zero if one must. */
  struct words choices;
  const struct pass_option *tuning; /* NULL for an option of the plugin as a whole. */
};

struct option_table {
  struct option *items;
  unsigned count, capacity;
};

struct option_table options_table(struct arena *arena);

/* Reports what is wrong as GCC errors. The settings live in ARENA. */
bool options_parse(struct arena *arena, const struct plugin_name_args *plugin);
const struct settings *options_settings(void);

/* The passes that `only` and `disable` leave on. */
pass_set options_enabled_passes(void);

#endif
