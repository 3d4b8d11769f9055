/* What a pass is, and what it is given for one function. */
#ifndef REDELIM_PASS_H
#define REDELIM_PASS_H

#include "plugin/gcc/report.h"
#include "plugin/support/arena.h"

/* -fplugin-arg-redelim-PASS-NAME=VALUE: an integer in a range, or an index into CHOICES. */
struct pass_option {
  const char *name;
  const char *help;
  int initial, least, most;
  const char *const *choices; /* Ends with NULL. */
};

enum { PASS_MAX_OPTIONS = 12 };

struct pass_run;

struct pass {
  const char *name;
  const char *summary;
  bool is_rtl;
  const struct pass_option *options;
  unsigned option_count;
  bool (*execute)(struct pass_run *run); /* Returns whether it changed the function. */
  void (*prepare)(struct pass_run *run); /* Before inlining, if it has to. It changes no code. */
};

/* What outlives a function. Passes leave it to the calls below. */
struct compilation {
  unsigned transformations;
  struct remarks *remarks;
  struct summary *summary; /* NULL unless asked for. */
};

struct pass_run {
  const struct pass *pass;
  struct arena *arena; /* Freed when the run ends. */
  const int *options;  /* In the order of pass->options. */
  bool force;
  struct compilation *compilation;
  unsigned limits_noted; /* A bit for each option. */
};

/* Ask just before each transformation, and skip it on a no: this counts toward `limit`. */
bool pass_may_transform(struct pass_run *run);

/* Says, once for each function, that the pass's option NAME has cut its work short. */
void pass_note_limit(struct pass_run *run, const char *name);

/* Whether `only`, `disable` and the current function's attribute leave the pass NAME on. */
bool pass_is_enabled(const char *name);

/* Call just before putting new code in LOOP's place, so that later passes make no remarks on its
   lines. If IS_FALLBACK, LOOP will run only when a check fails, and they may leave it alone. */
void pass_will_replace_loop(struct pass_run *run, gcc_loop loop, bool is_fallback);

/* The source of STMT, for a remark: the part of its line that it spans, or else the line. */
const char *pass_quote(struct pass_run *run, gcc_stmt stmt);

/* These evaluate their arguments only if someone will read the result. A dump line brings its own
   newline; a remark does not, and gets "redelim-PASS: " in front. One with no
   location is taken to be about the compiler's own code, and goes only to the dump. */
#define PASS_DUMP(run, ...)                                                                        \
  (gcc_dump_is_open() ? gcc_dump_write(arena_format((run)->arena, __VA_ARGS__)) : (void)0)
#define PASS_REMARK(run, location, ...)                                                            \
  PASS_REMARK_OF_KIND(run, GCC_REMARK_OPTIMIZED, location, __VA_ARGS__)
#define PASS_MISSED(run, location, ...)                                                            \
  PASS_REMARK_OF_KIND(run, GCC_REMARK_MISSED, location, __VA_ARGS__)
#define PASS_REMARK_OF_KIND(run, kind, location, ...)                                              \
  (pass_wants_remarks()                                                                            \
       ? pass_remark(run, kind, location, arena_format((run)->arena, __VA_ARGS__))                 \
       : (void)0)

bool pass_wants_remarks(void);
void pass_remark(struct pass_run *run, enum gcc_remark_kind kind, gcc_location location,
                 const char *text);

#endif
