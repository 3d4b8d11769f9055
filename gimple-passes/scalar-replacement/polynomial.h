/* Subscripts as polynomials over invariant values, modulo 2 to the 64, and as affine functions of
   the iteration. A symbol stands for its value, extended as its own type says. */
#ifndef REDELIM_ESR_POLYNOMIAL_H
#define REDELIM_ESR_POLYNOMIAL_H

#include <stdint.h>

#include "gimple-passes/reassociation/offset.h"
#include "plugin/support/arena.h"

enum { MAX_DEGREE = 4, MAX_MONOMIALS = 24 };

struct monomial {
  int64_t coefficient;
  unsigned symbols[MAX_DEGREE]; /* Descending, then zeros. */
};

/* Immutable. Monomials run from the highest degree down; all zeros is the polynomial 0. */
struct polynomial {
  const struct monomial *monomials;
  unsigned count;
  bool too_large; /* It outgrew the limits above and means nothing. */
};

/* BASE + the sum of STEP[axis] * (iterations done along axis). */
struct affine {
  struct polynomial base, step[AXES];
};

struct polynomial polynomial_constant(struct arena *arena, int64_t number);
struct polynomial polynomial_symbol(struct arena *arena, unsigned symbol);

/* A + FACTOR * B. */
struct polynomial polynomial_add(struct arena *arena, struct polynomial a, struct polynomial b,
                                 int64_t factor);
struct polynomial polynomial_multiply(struct arena *arena, struct polynomial a,
                                      struct polynomial b);

/* The same modulo 2 to the BITS, with coefficients as near zero as can be. */
struct polynomial polynomial_reduce(struct arena *arena, struct polynomial a, unsigned bits);

bool polynomial_equal(struct polynomial a, struct polynomial b);
bool polynomial_is_constant(struct polynomial a, int64_t *number);
/* Whether A - B is a constant. */
bool polynomials_differ_by(struct polynomial a, struct polynomial b, int64_t *number);
int64_t polynomial_constant_part(struct polynomial a);
struct polynomial polynomial_symbolic_part(struct polynomial a);

/* The multiple of DIVISOR that comes nearest to cancelling its leading monomial in A. */
int64_t polynomial_quotient(struct polynomial a, struct polynomial divisor);

struct affine affine_add(struct arena *arena, struct affine a, struct affine b, int64_t factor);
struct affine affine_add_constant(struct arena *arena, struct affine a, int64_t number);
struct affine affine_scale(struct arena *arena, struct affine a, struct polynomial factor);
struct affine affine_shift(struct arena *arena, struct affine a, struct offset offset);

/* A with COUNT iterations done along AXIS. */
struct affine affine_after(struct arena *arena, struct affine a, enum axis axis,
                           struct polynomial count);

unsigned affine_axes(struct affine a); /* The set along which it varies. */
bool affine_is_valid(struct affine a);
bool affine_same_steps(struct affine a, struct affine b);
bool affine_equal(struct affine a, struct affine b);

/* Whether TO is FROM, at most MOST iterations away along each axis. */
bool affine_distance(struct arena *arena, struct affine from, struct affine to, int most,
                     struct offset *distance);

#endif
