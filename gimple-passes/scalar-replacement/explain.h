/* The dump, and remarks in the user's terms. */
#ifndef REDELIM_ESR_EXPLAIN_H
#define REDELIM_ESR_EXPLAIN_H

#include "gimple-passes/scalar-replacement/plan.h"
#include "plugin/pass.h"

/* text.c: INSTANCE as the source might spell it, cut short below DEPTH levels. */
const char *instance_text(const struct nest *nest, struct instance instance, unsigned depth);
const char *polynomial_text(const struct nest *nest, struct polynomial polynomial);

/* For a remark: that text if the user would recognize it; or else a few words, as "a sum over u".
 */
const char *instance_phrase(const struct nest *nest, struct instance instance);

const char *carrier_name(enum carrier carrier);

void dump_nest(struct pass_run *run, const struct nest *nest);
void dump_baseline(struct pass_run *run, const struct baseline *baseline);
void dump_no_vectors(struct pass_run *run, const struct groups *groups);
void dump_candidate(struct pass_run *run, const struct plan *plan);
void dump_choice(struct pass_run *run, const struct plan *plan, const struct baseline *baseline);
void remark_choice(struct pass_run *run, const struct plan *plan, const struct baseline *baseline);

#endif
