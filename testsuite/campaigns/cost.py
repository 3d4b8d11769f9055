"""The time and memory that the plugin adds to compiling the real programs at -O2.

The two compilers run at once on one processor, so that whatever else slows the machine slows both
alike. This is a measurement, not a test of speed: it fails only if a build does, or if a pass has no
row in -ftime-report.
"""

import os
import re
from argparse import ArgumentParser, Namespace
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import real
from tally import Tally, scratch
from toolchain import PASSES, Outcome, Toolchain, execute


def seconds_by_pass(report: str) -> dict[str, float]:
    """User and system time from the rows of -ftime-report."""
    seconds: dict[str, float] = {}
    row = r"^ *redelim-(\w+?)\d* *: *([\d.]+) \(.*?\) *([\d.]+)"
    for name, user, system in re.findall(row, report, re.MULTILINE):
        seconds[name] = seconds.get(name, 0) + float(user) + float(system)
    return seconds


def compile_only(tools: Toolchain, program: real.RealProgram, flags: list[str]) -> Outcome:
    pinned = ["taskset", "--cpu-list", str(max(os.sched_getaffinity(0)))]
    with scratch() as folder:
        command = [*pinned, *real.compiler_command(tools, program, ["-O2", "-c", *flags])]
        return execute(command, folder, 600, measured=True)


def race(tools: Toolchain, program: real.RealProgram, options: Namespace) -> list[list[Outcome]]:
    """Pairs of builds: without the plugin, and with it."""
    pairs: list[list[Outcome]] = []
    sides = [[], tools.plugin_flags(*options.arg)]
    with ThreadPoolExecutor(2) as pool:
        while (
            len(pairs) < options.repeat
            or sum(plain.seconds for plain, _ in pairs) < options.seconds
        ):
            pairs.append(list(pool.map(lambda flags: compile_only(tools, program, flags), sides)))
    return pairs


def missing_rows(tools: Toolchain) -> list[str]:
    report = compile_only(
        tools, real.real_program(tools, "jacobi"), [*tools.plugin_flags(), "-ftime-report"]
    )
    return [name for name in PASSES if name not in seconds_by_pass(report.errors)]


def add_options(parser: ArgumentParser) -> None:
    real.add_program_option(parser)
    parser.add_argument("--repeat", type=int, default=3, help="the fewest pairs of builds")
    parser.add_argument(
        "--seconds", type=int, default=15, help="repeat until plain GCC has had this long"
    )
    parser.add_argument("--arg", action="append", default=[], help="an argument for the plugin")


def main(tools: Toolchain, options: Namespace) -> Tally:
    tally = Tally()
    print(
        f"{'program':10} {'GCC, s':>7} {'time':>7} {'middle half':>16} {'GCC, MB':>8} {'memory':>7}"
    )
    for name in options.program or real.NAMES:
        pairs = race(tools, real.real_program(tools, name), options)
        complaints = [built.complaint() for pair in pairs for built in pair if not built.ok]
        tally.check(not complaints, f"{name}: {''.join(complaints[:1])}")
        times = sorted(after.seconds / before.seconds - 1 for before, after in pairs)
        memory = median(after.kilobytes / before.kilobytes - 1 for before, after in pairs)
        quarter = len(times) // 4
        print(
            f"{name:10} {median(plain.seconds for plain, _ in pairs):7.2f} {median(times):+7.1%} "
            f"{times[quarter]:+6.1%} to {times[-1 - quarter]:+6.1%} "
            f"{pairs[0][0].kilobytes / 1024:8.0f} {memory:+7.1%}",
            flush=True,
        )
    missing = missing_rows(tools)
    tally.check(not missing, f"no row in -ftime-report for {', '.join(missing)}")
    for failure in tally.failures:
        print(f"FAIL cost: {failure}")
    return tally
