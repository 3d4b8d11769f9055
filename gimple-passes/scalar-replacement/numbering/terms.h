/* Terms: chains of one associative operator, flattened. */
#ifndef REDELIM_ESR_TERMS_H
#define REDELIM_ESR_TERMS_H

#include "gimple-passes/scalar-replacement/numbering.h"
#include "plugin/support/map.h"

enum { MAX_INVARIANT_FACTORS = 3 };

/* FACTOR times the invariants. For integers the factor is a whole number, and exact. */
struct weight {
  double factor;
  unsigned count;
  const struct shape *invariants[MAX_INVARIANT_FACTORS]; /* By id. */
};

struct weighted {
  struct weight weight;
  struct instance value;
  struct range range; /* Of VALUE. */
};

typedef VECTOR(struct weighted) weighted_list;

/* A term in canonical form: sorted, shifted to the origin, its common weight taken out. Equal terms
   share one, however the source spelled them. */
struct form {
  enum gcc_opcode opcode;
  gcc_type type;
  weighted_list operands;
  struct offset where; /* Of its first occurrence. */
  struct range range;
  struct instance built;
};

/* One occurrence of a form. */
struct form_use {
  struct form *form;
  struct weight weight;
  struct offset offset;
};

typedef VECTOR(struct form *) form_list;

struct numberer {
  struct arena *arena;
  struct shapes *shapes;
  const struct grouping *grouping;
  struct numbered *result;
  struct map forms;
  bool gave_up;
};

/* weights.c */
static inline struct weight weight_of(double factor) { return (struct weight){.factor = factor}; }
bool weight_multiply(struct weight *weight, struct weight by);
bool weight_from(const struct shape *invariant, struct weight *weight);
int weight_compare_invariants(const struct weight *a, const struct weight *b);
struct weight weights_take_common(weighted_list *operands, gcc_type type);
struct instance weight_apply(struct shapes *shapes, struct weight weight, struct instance value);

/* forms.c. A form that is new joins FRESH. */
struct form_use form_find(struct numberer *numberer, enum gcc_opcode opcode, gcc_type type,
                          weighted_list operands, struct offset where, form_list *fresh);
struct weighted form_value(struct numberer *numberer, struct form_use use, gcc_type type);

/* slices.c and cliques.c, for forms of one operator. */
void forms_slice(struct numberer *numberer, form_list forms);
void forms_build(struct numberer *numberer, form_list forms, unsigned shift_axes);

/* narrowing.c. DONE remembers the shapes that it has seen. */
struct instance narrow_operations(struct numberer *numberer, struct map *done,
                                  struct instance instance);

/* signs.c: INSTANCE, or a more canonical expression that differs from it at most in sign. */
struct instance drop_sign(struct shapes *shapes, struct instance instance);

#endif
