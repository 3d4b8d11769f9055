"""Generated worst cases at one size and at ten times it, under caps on time, memory and stack.

The passes' time is the sum of their rows in -ftime-report; their memory is what the compiler's peak
gains over plain GCC's. Each may grow twice as fast as the input, beyond a floor that hides noise.
"""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass

from cost import seconds_by_pass
from tally import Tally, run_cases, scratch
from toolchain import Outcome, Toolchain, execute

GROWTH = 10
SECONDS, MEMORY, STACK = 120, 2 << 30, 8 << 20
FLOOR_SECONDS, FLOOR_KILOBYTES = 0.3, 32 << 10


def repeated(count: int, line: str) -> str:
    """LINE for each number i; `j` is the next number and `r` a scattered one."""
    return "".join(
        line.format(i=i, j=i + 1, r=(i * 7919 + 13) % count) + "\n" for i in range(count)
    )


def function(body: str) -> str:
    return (
        f"void g(unsigned);\nunsigned f(unsigned a, unsigned b, int n, unsigned *p, unsigned *restrict q) {{\n"
        f"unsigned s = 0;\n{body}return s;\n}}\n"
    )


def diamonds(blocks: int) -> str:
    return function(repeated(blocks // 3, "if (p[{i}]) g(a * b + s); else s += (a ^ {r}) * b;"))


def joins_in_loop(blocks: int) -> str:
    body = repeated(blocks // 2, "if (p[i + {i}] > s) s += a / b + p[i + {j}];")
    return function(f"for (int i = 0; i < n; i++) {{\n{body}}}\n")


def tangle(blocks: int) -> str:
    return function(repeated(blocks // 2, "l{i}: s += a * b; if (p[s] == {i}) goto l{r};"))


def wide_switch(cases: int) -> str:
    body = repeated(cases, "case {i}: s += a * b + q[{r}]; break;")
    return function(f"while (n--) {{ switch (*p++) {{\n{body}}} s ^= a * b; }}\n")


def long_sum(terms: int) -> str:
    return function(
        repeated(terms, "s += p[{i}];") + repeated(terms // 2, "b += p[{r} * 2];") + "*q = b;\n"
    )


def long_stencil(terms: int) -> str:
    return function(
        f"for (int i = 0; i < n; i++) q[i] = a\n{repeated(terms, '+ p[i + {i}] * p[i + {j}]')};\n"
    )


def deep_expression(length: int) -> str:
    return function(
        repeated(length, "s = s * a ^ b; b = b * a + s;") + "if (n) g(s * a);\ns *= a;\n"
    )


def deep_nest(depth: int) -> str:
    loops = repeated(
        depth, "for (int i{i} = 0; i{i} < n; i{i}++) {{ s += p[i{i}] * p[i{i} + 1] + i{i} * a;"
    )
    return function(loops + "q[s] = a * b;" + "}" * depth)


def phi_chain(length: int) -> str:
    shifts = repeated(length, "x{i} = x{j};")
    return function(
        f"{repeated(length + 1, 'unsigned x{i} = a;')}while (n--) {{\ns += x0 * b;\n{shifts}x{length} = p[n];\n}}\n"
    )


def many_objects(count: int) -> str:
    body = repeated(count, "v{i} = v{r} + *p; if (n == {i}) g(s); s += v{i};")
    return repeated(count, "unsigned v{i};") + function(body)


def many_loops(count: int) -> str:
    return function(
        repeated(count, "for (int i = 0; i < n; i++) q[i] += p[i] / b + p[i + 1] / b + i * {j};")
    )


def many_counters(count: int) -> str:
    body = repeated(count, "if (p[{i}]) c += {j}; s ^= c * (a + {i});")
    return function(f"unsigned c = 0;\nwhile (n--) {{\n{body}g(s);\n}}\n")


@dataclass(frozen=True)
class Shape:
    source: Callable[[int], str]
    large: int


SHAPES = {
    "diamonds": Shape(diamonds, 10000),
    "joins-in-loop": Shape(joins_in_loop, 2000),
    "tangle": Shape(tangle, 2000),
    "wide-switch": Shape(wide_switch, 2000),
    "long-sum": Shape(long_sum, 5000),
    "long-stencil": Shape(long_stencil, 500),
    "deep-expression": Shape(deep_expression, 5000),
    "deep-nest": Shape(deep_nest, 60),
    "phi-chain": Shape(phi_chain, 500),
    "many-objects": Shape(many_objects, 1000),
    "many-loops": Shape(many_loops, 200),
    "many-counters": Shape(many_counters, 500),
}


def compile_capped(
    tools: Toolchain, source: str, flags: list[str], seconds: int = SECONDS, memory: int = MEMORY
) -> Outcome:
    """The output is the assembly."""
    with scratch() as folder:
        (folder / "case.c").write_text(source)
        command = [tools.gcc, "-O2", "-S", "-o-", *flags, "case.c"]
        caps = [f"--as={memory}", f"--stack={STACK}"]
        return execute(command, folder, seconds, caps, measured=True)


def run_shape(case: tuple[Toolchain, str, list[str]]) -> Tally:
    tools, name, arguments = case
    shape, tally = SHAPES[name], Tally()
    seconds, kilobytes = [], []
    for size in (shape.large // GROWTH, shape.large):
        source = shape.source(size)
        plain = tools.cached(
            f"peak {STACK} {source}", lambda: str(compile_capped(tools, source, []).kilobytes)
        )
        built = compile_capped(
            tools, source, ["-ftime-report", "-fopt-info-missed", *tools.plugin_flags(*arguments)]
        )
        tally.check(built.ok, f"{name} of size {size}: {built.complaint()}")
        rows = seconds_by_pass(built.errors)
        seconds.append(sum(rows.values()))
        kilobytes.append(max(built.kilobytes - int(plain), 0))
    if tally.failures:
        return tally
    limited = sorted(
        set(re.findall(r"redelim-(\w+):.*(?:limit|too |more than|lies past|only )", built.errors))
    )
    slowest = max(rows, key=lambda row: rows[row], default="none")
    print(
        f"  {name:16} {shape.large:6}: {seconds[0]:5.2f} -> {seconds[1]:5.2f} s of {built.seconds:5.1f} (most in {slowest}), "
        f"{kilobytes[0] >> 10:3} -> {kilobytes[1] >> 10:3} MB; at a limit: {', '.join(limited) or 'none'}",
        flush=True,
    )
    tally.check(
        seconds[1] <= 2 * GROWTH * seconds[0] + FLOOR_SECONDS,
        f"{name}: time in {slowest} grows too fast",
    )
    tally.check(
        kilobytes[1] <= 2 * GROWTH * kilobytes[0] + FLOOR_KILOBYTES,
        f"{name}: memory grows too fast",
    )
    return tally


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--shape", action="append", choices=SHAPES, help="default: all")
    parser.add_argument(
        "--arg", action="append", default=[], help="an argument for the plugin, such as force"
    )
    parser.add_argument(
        "--print", action="store_true", help="print the large source and compile nothing"
    )


def main(tools: Toolchain, options: Namespace) -> Tally:
    names = options.shape or list(SHAPES)
    if options.print:
        print(*(SHAPES[name].source(SHAPES[name].large) for name in names))
        raise SystemExit(0)
    return run_cases("scaling", run_shape, [(tools, name, options.arg) for name in names])
