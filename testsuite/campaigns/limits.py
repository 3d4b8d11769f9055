"""Each limit of each pass, with one program within it and one far past it, under caps.

The pass must change the first, which shows that only the limit stops it on the second. There it must
say so in a remark, and give plain GCC's assembly or stop after a bounded number of changes.
"""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass

from generated import WITHOUT_RIVALS
from scaling import compile_capped, function, many_loops, repeated
from tally import Tally, run_cases
from toolchain import Outcome, Toolchain

SECONDS, MEMORY = 20, 512 << 20
CONST = "unsigned h(unsigned, unsigned) __attribute__((const));\n"


def loop(body: str) -> str:
    return f"for (long i = 0, end = n; i < end; i++) {{\n{body}}}\n"


def quotients(distance: int) -> str:
    return function(loop(f"q[i] = p[i] / b + p[i + {distance}] / b;"))


def long_iteration(chains: int) -> str:
    chain = "t = s + {i};" + "t = t * a ^ b;" * 50 + "u ^= t;"
    body = "unsigned s = p[i] / b + p[i + 1] / b, t, u = 0;\n" + repeated(chains, chain)
    return function(loop(body + "q[i] = u;"))


def long_expression(steps: int) -> str:
    body = "s = p[i] / b + p[i + 1] / b;\n" + repeated(steps, "s = s * a ^ {i};")
    return function(loop(body + "q[i] = s;") + "s = 0;")


def many_arrays(count: int) -> str:
    body = "s = p[i] / b + p[i + 1] / b;\n" + repeated(count, "s ^= v{i}[i];")
    return repeated(count, "unsigned v{i}[4096];") + function(loop(body + "q[i] = s;") + "s = 0;")


def large_helper(steps: int) -> str:
    return (
        f"__attribute__((noclone)) static double h(const double *at) {{\ndouble x = *at;\n{repeated(steps, 'x = x / (x + {j});')}return x;\n}}\n"
        "void f(long n, const double *p, double *restrict q) {\n"
        "for (long i = 0; i < n; i++) q[i] = h(p + i) - h(p + i + 1);\n}\n"
    )


def twin_delay_lines(length: int) -> str:
    shifts = repeated(length, "x{i} = x{j}; y{i} = y{j};")
    return function(
        repeated(length + 1, "unsigned x{i} = a, y{i} = a;")
        + loop(f"g(x0); g(y0);\n{shifts}x{length} = y{length} = p[i];")
    )


def stores_between_loads(count: int) -> str:
    return function(f"s = p[0] / b;\n{repeated(count, 'q[{i}] = s + {r};')}s += p[0] / b;")


def branches(count: int) -> str:
    return repeated(count, "if (p[{i}]) g({i});")


def on_every_path(count: int) -> str:
    return function(f"if (n) g(a / b); else *q = a / b;\n{branches(count)}s = a / b;")


def on_one_path(count: int) -> str:
    return CONST + function(f"if (n) s = h(a, b);\n{branches(count)}s += h(a, b);")


def carried_past_branches(count: int) -> str:
    body = repeated(count, "if (q[{i}] == s) s = s / b + {i};")
    return function(loop(f"s += p[i + 1] / a;\n{body}s ^= p[i] / a;"))


def needs_peeling(steps: int) -> str:
    """The first iteration may skip the load, so it cannot be made ahead of the loop."""
    return function(
        loop("q[i] = p[i] ? q[i - 1] * 3 + 1 : 0;\n" + repeated(steps, "s = s * a ^ {j};"))
    )


def lagging_load(distance: int) -> str:
    return function(loop(f"s = s * 3 + p[i] / b * (p[i + {distance}] / b);"))


def lagging_call(distance: int) -> str:
    return CONST + function(
        f"s = b;\ndo {{ s += h(b, a) * h(b + {distance}, a); b++; }} while (b != s);"
    )


def conditional_counter(body: str) -> str:
    return function("unsigned c = 0;\n" + loop(f"if (p[i]) {{ c += 2; q[i] = 0; }}\n{body}"))


def many_updates(count: int) -> str:
    steps = repeated(count, "if (p[{i}]) {{ c += {j}; q[{i}] = 0; }}")
    return function("unsigned c = 0;\n" + loop(f"{steps}s ^= c * a;"))


def long_chain(steps: int) -> str:
    return conditional_counter(f"unsigned t = c;\n{repeated(steps, 't = t * a + b;')}s ^= t;")


def many_multiples(count: int) -> str:
    return conditional_counter(repeated(count, "s = s >> 1 ^ c * {j}0007;"))


def shared_sum(terms: int) -> str:
    evens = repeated(terms, "s += x{i};")
    odds = repeated(terms, "b += x{r};")
    return function(repeated(terms, "unsigned x{i} = p[{i}];") + evens + odds + "*q = b;")


def many_sums(count: int) -> str:
    names = 60
    sums = (" + ".join(f"x{k}" for k in range(names) if (k * k + i) % 7) for i in range(count))
    return function(
        repeated(names, "unsigned x{i} = p[{i}];")
        + "".join(f"q[{i}] = p[{names + i}] + {text};\n" for i, text in enumerate(sums))
    )


def two_diamonds(between: str) -> str:
    return CONST + function(f"if (n & 1) s = h(a, b);\n{between}if (n & 2) s += h(a, b);")


def far_diamonds(steps: int) -> str:
    return two_diamonds(repeated(steps, "g({i});"))


def diamonds_past_branches(count: int) -> str:
    return two_diamonds(branches(count))


def many_targets(count: int) -> str:
    return CONST + function(
        repeated(count, "if (p[{i}]) s += h(a, {i});")
        + repeated(count, "if (q[{i}]) g(h(a, {i}));")
    )


def thrashing(padding: str, tail: str = "") -> str:
    """Thirty-two rows in one cache set, each read twice."""

    def mix(column: int) -> str:
        at = [f"rows[{row}][i + {column}]" for row in range(32)]
        four = [f"(({at[r]} + {at[r + 1]}) ^ ({at[r + 2]} + {at[r + 3]}))" for r in range(0, 32, 4)]
        eight = [f"({four[k]} * 3 ^ {four[k + 1]})" for k in range(0, 8, 2)]
        return "(({} * 5 + {}) * 7 ^ {}) * 9 - {}".format(*eight)

    return (
        "void g(unsigned);\nvoid f(long n, unsigned rows[][1024], unsigned *restrict q) {\n"
        f"for (long i = 0; i < n; i += 16) {{\nunsigned s = {mix(0)};\n{padding}"
        f"q[i / 4] = s;\nq[i / 4 + 2] = {mix(7)};\n}}\n{tail}}}\n"
    )


@dataclass(frozen=True)
class Limit:
    source: Callable[[int], str]
    within: int
    past: int
    remark: str
    most_changes: int = 0
    flags: str = ""
    # For a limit that no sensible program reaches, the arguments that bring it near.
    arguments: tuple[str, ...] = ()
    tighter: tuple[str, ...] = ()


# Each name begins with its pass.
LIMITS = {
    "esr-statements": Limit(long_iteration, 1, 100, "esr-statements"),
    "esr-expression": Limit(long_expression, 1, 1500, "too long"),
    "esr-partitions": Limit(many_arrays, 1, 600, "too many arrays"),
    "esr-inline": Limit(large_helper, 40, 1000, "esr-inline"),
    "esr-nests": Limit(many_loops, 2, 80, "esr-nests", most_changes=32),
    "esr-stack": Limit(
        quotients, 1, 1, "esr-stack", arguments=("esr-carrier=strips",), tighter=("esr-stack=0",)
    ),
    "esr-registers": Limit(
        quotients,
        4,
        4,
        "esr-registers",
        arguments=("esr-carrier=scalars",),
        tighter=("esr-registers=1",),
    ),
    "vn-iterations": Limit(twin_delay_lines, 4, 200, "vn-iterations", flags=WITHOUT_RIVALS),
    "vn-walk": Limit(stores_between_loads, 20, 1000, "vn-walk", flags=WITHOUT_RIVALS),
    "vn-query-blocks": Limit(on_every_path, 5, 500, "vn-query-blocks", flags=WITHOUT_RIVALS),
    "pre-blocks": Limit(on_one_path, 0, 500, "pre-blocks", flags=WITHOUT_RIVALS),
    "presr-blocks": Limit(carried_past_branches, 1, 300, "presr-blocks", flags=WITHOUT_RIVALS),
    "presr-copy": Limit(needs_peeling, 1, 500, "presr-copy", flags="-fno-tree-pre"),
    "presr-visits": Limit(lagging_load, 1, 100, "presr-visits", flags="-fno-tree-pre"),
    "osr-updates": Limit(many_updates, 1, 500, "osr-updates", flags="-fno-ivopts"),
    "osr-chain": Limit(long_chain, 1, 500, "only 12 operations", most_changes=2),
    "osr-families": Limit(many_multiples, 1, 500, "only 32 functions", most_changes=32),
    "reassoc-operands": Limit(shared_sum, 8, 1000, "more than 64 operands", most_changes=16),
    "reassoc-work": Limit(many_sums, 3, 350, "reached its limit"),
    "spre-growth": Limit(far_diamonds, 1, 1000, "exceed spre-growth"),
    "spre-work": Limit(many_targets, 1, 300, "reached its limit", most_changes=8),
    "spre-k": Limit(lagging_call, 1, 100, "spre-k", flags=WITHOUT_RIVALS),
    "glia-distance": Limit(
        lambda steps: thrashing(repeated(steps, "s = s * s ^ {j};")), 0, 1500, "glia-distance"
    ),
    "glia-max-insns": Limit(
        lambda steps: thrashing("", repeated(steps, "g({i});")), 0, 26000, "glia-max-insns"
    ),
}


def changes(built: Outcome) -> int:
    return built.errors.count("optimized: redelim-")


def run_limit(case: tuple[Toolchain, str, list[str]]) -> Tally:
    tools, name, mode = case
    limit, tally, title = LIMITS[name], Tally(), " ".join([name, *mode])
    plain = [*limit.flags.split(), "--param=l1-cache-size=32", "--param=l1-cache-line-size=64"]

    def build(size: int, *more: str) -> Outcome:
        arguments = tools.plugin_flags(f"only={name.split('-')[0]}", *mode, *limit.arguments, *more)
        flags = [*plain, "-fopt-info-optimized-missed", *arguments]
        return compile_capped(tools, limit.source(size), flags, SECONDS, MEMORY)

    within, past = build(limit.within), build(limit.past, *limit.tighter)
    tally.check(within.ok and changes(within) > 0, f"{title}: no change within the limit")
    tally.check(past.ok, f"{title}: {past.complaint()}")
    said = re.search(f"missed: redelim-.*{limit.remark}", past.errors)
    tally.check(bool(said), f"{title}: no remark says '{limit.remark}'")
    tally.check(changes(past) <= limit.most_changes, f"{title}: {changes(past)} changes past it")
    if not limit.most_changes:
        source = limit.source(limit.past)
        want = tools.cached(
            f"assembly {plain} {source}", lambda: compile_capped(tools, source, plain).output
        )
        tally.check(past.output == want, f"{title}: the assembly is not plain GCC's")
    print(
        f"  {title:24} {past.seconds:5.1f} s, {past.kilobytes >> 10:3} MB, {changes(past)} changes",
        flush=True,
    )
    return tally


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--limit", action="append", choices=LIMITS, help="default: all")
    parser.add_argument(
        "--mode", action="append", choices=["default", "forced"], help="default: both"
    )


def main(tools: Toolchain, options: Namespace) -> Tally:
    modes = [["force"] * (mode == "forced") for mode in options.mode or ["default", "forced"]]
    cases = [(tools, name, mode) for name in options.limit or LIMITS for mode in modes]
    return run_cases("limits", run_limit, cases)
