"""A generated program, and the file that holds several of them."""

import re
from dataclasses import dataclass

KINDS = "I8 U8 I16 U16 I32 U32 I64 U64 F32 F64 F32_WHOLE F64_WHOLE".split()

# Programs include no header, which would cost more to compile than they do. This is harness.c's side.
C_PRELUDE = f"""\
typedef signed char i8; typedef unsigned char u8; typedef short i16; typedef unsigned short u16;
typedef int i32; typedef unsigned u32; typedef long i64; typedef unsigned long u64;
typedef float f32; typedef double f64, f64x2 __attribute__((vector_size(16)));
static const u8 lookup[] = {{3, 1, 4, 1, 5, 9, 2, 6}};
enum {{ {", ".join(KINDS)} }};
long trips(int axis, int axes, long most), number(long least, long most);
void *array(int kind, long first, long last), *rows(void *base, long count, long bytes);
void *alias(void *other, int kind, long first, long last, long unit, long row), *sentinel(long end);
void fill(int kind, void *start, long count), observe(long), observe_real(double), observe_errno(void);
void touch(int kind, void *element), leave_if(int condition);
long peek(const void *byte) __attribute__((pure)), mix(long) __attribute__((const));
#ifdef __NO_MATH_ERRNO__
#define observe_errno() (void)0
#endif
#ifdef __EXCEPTIONS
static inline void unwind(int *unused) {{ leave_if(0); }}
#define CLEANUP int guard __attribute__((cleanup(unwind))) = 0;
#else
#define CLEANUP
#endif
#define KERNEL __attribute__((noipa)) void
#define RUNNER __attribute__((optimize(0))) void
#define ORDER(T) static inline T min_##T(T a, T b) {{ return a < b ? a : b; }} \\
                 static inline T max_##T(T a, T b) {{ return a > b ? a : b; }}
#define COPY(T) static inline void copy_##T(T *restrict to, const T *restrict from) {{ *to = *from; }}
COPY(i8) COPY(u8) COPY(i16) COPY(u16) COPY(i32) COPY(u32) COPY(i64) COPY(u64) COPY(f32) COPY(f64)
ORDER(i32) ORDER(u32) ORDER(i64) ORDER(u64) ORDER(f32) ORDER(f64)
"""


@dataclass(frozen=True)
class Program:
    """Defines run_SEED, which harness.c calls once for each trial. Every global name ends in SEED."""

    seed: int
    text: str


def c_program(seed: int, text: str) -> Program:
    """GCC takes sin and cos to leave errno alone, and moves them freely. glibc's set it for an
    infinite argument, so a program that calls them must not look."""
    if re.search(r"__builtin_(sin|cos)", text):
        text = text.replace("observe_errno();", ";")
    return Program(seed, text)


def indented(lines: list[str]) -> list[str]:
    return ["  " + line for line in lines]


def braced(head: str, lines: list[str]) -> list[str]:
    return [f"{head} {{".lstrip(), *indented(lines), "}"]
