/* -fplugin-arg-redelim-summary: what the passes did in a whole compilation, and the remarks about
   the code that runs most often. */
#ifndef REDELIM_SUMMARY_H
#define REDELIM_SUMMARY_H

#include "plugin/pass.h"

struct summary;

/* It keeps the LINES hottest remarks of each kind. */
struct summary *summary_create(struct arena *arena, unsigned lines);

/* PASS is an index into the pass table. */
void summary_add_run(struct summary *summary, unsigned pass, unsigned transformations);
void summary_add_remark(struct summary *summary, const struct pass_run *run,
                        enum gcc_remark_kind kind, gcc_location location, const char *text);

/* To standard error; nothing in the first step of -flto, where no pass runs. */
void summary_print(const struct summary *summary);

#endif
