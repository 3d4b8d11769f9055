/* What the random programs and their driver share. */
#ifndef ALL_PATHS_H
#define ALL_PATHS_H

typedef unsigned long long word;
typedef word function(unsigned path, word a, word b, word c);

__attribute__((const, nothrow, leaf)) word f(word left, word right);
__attribute__((const, nothrow, leaf)) word g(word operand);

extern volatile word seen, fresh;
extern word stored;
extern const unsigned path_count;
extern function *const functions[];

#endif
