/* Functions that the optimizer takes to be const or pure, and a count of their real calls. */
#ifndef COUNTED_H
#define COUNTED_H

#ifdef __cplusplus
extern "C" {
#endif

__attribute__((const, nothrow, leaf)) unsigned f(unsigned a, unsigned b); /* 3a + b */
__attribute__((const, nothrow, leaf)) unsigned g(unsigned a);             /* 5a + 1 */
__attribute__((pure, nothrow, leaf)) unsigned first(const unsigned *p);   /* p[0] */

/* Aborts unless RESULT is EXPECTED, and there have been CALLS calls since the last check. */
void check(unsigned result, unsigned expected, unsigned calls, int line);
#define CHECK(result, expected, calls) check(result, expected, calls, __LINE__)

#define CASE __attribute__((noipa))
extern volatile unsigned seen;

#ifdef __cplusplus
}
#endif

#endif
