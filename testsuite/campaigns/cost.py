"""The time and memory that the plugin adds to compiling the real programs at -O2.

This is a measurement, not a test of speed: it fails only if a build does, or if a pass has no row in
-ftime-report. The share of the passes comes from that report, so a busy machine hardly changes it.
"""

import re
from argparse import ArgumentParser, Namespace

import real
from tally import Tally, scratch
from toolchain import PASSES, Outcome, Toolchain


def seconds_by_pass(report: str) -> dict[str, float]:
    """User and system time from the rows of -ftime-report."""
    seconds: dict[str, float] = {}
    row = r"^ *redelim-(\w+?)\d* *: *([\d.]+) \(.*?\) *([\d.]+)"
    for name, user, system in re.findall(row, report, re.MULTILINE):
        seconds[name] = seconds.get(name, 0) + float(user) + float(system)
    return seconds


def total_seconds(report: str) -> float:
    totals = re.findall(r"^ *TOTAL *: *([\d.]+) +([\d.]+)", report, re.MULTILINE)
    return sum(float(user) + float(system) for user, system in totals)


def fastest(builds: list[Outcome]) -> Outcome:
    return min(builds, key=lambda built: built.seconds)


def add_options(parser: ArgumentParser) -> None:
    real.add_program_option(parser)
    parser.add_argument("--repeat", type=int, default=3, help="builds to take the fastest of")


def main(tools: Toolchain, options: Namespace) -> Tally:
    tally = Tally()
    plain, plugin = ["-O2"], ["-O2", *tools.plugin_flags()]
    print(
        f"{'program':10} {'GCC, s':>7} {'time':>7} {'GCC, MB':>8} {'memory':>7} {'passes':>7}  seconds in each"
    )
    for name in options.program or real.NAMES:
        program = real.real_program(tools, name)
        with scratch() as folder:
            pairs = [
                [real.build(tools, program, flags, folder) for flags in (plain, plugin)]
                for _ in range(options.repeat)
            ]
            report = real.build(tools, program, [*plugin, "-ftime-report"], folder)
        rows = seconds_by_pass(report.errors)
        if not report.ok or set(rows) != set(PASSES):
            print(f"FAIL cost: {name}: {report.complaint()}; rows for {', '.join(rows)}")
            tally.failures.append(name)
            continue
        tally.passed += 1
        before, after = (fastest([pair[side] for pair in pairs]) for side in (0, 1))
        print(
            f"{name:10} {before.seconds:7.2f} {after.seconds / before.seconds - 1:+7.1%} "
            f"{before.kilobytes / 1024:8.0f} {after.kilobytes / before.kilobytes - 1:+7.1%} "
            f"{sum(rows.values()) / total_seconds(report.errors):7.1%}  "
            + ", ".join(f"{name} {rows[name]:.2f}" for name in PASSES if rows[name]),
            flush=True,
        )
    return tally
