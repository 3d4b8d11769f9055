"""Generated programs under the flags that change what a pass may do, and checks on the compilation
itself: debug information, repeatability, and the plugin's use of memory."""

import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from generated import FAMILIES, Setting, run_batch
from generator.choices import Choices
from tally import Tally, run_cases, scratch
from toolchain import Outcome, Toolchain, execute, passes_that_fired, require

TRAP = "-fsanitize-undefined-trap-on-error"
FLAG_SETS = {
    "compare-debug": "-g -fcompare-debug",
    "lto": "-flto",
    "openmp": "-fopenmp",
    "profile": "-fprofile-use",
    "pic": "-fPIC",
    "address": "-fsanitize=address",
    "thread": "-fsanitize=thread",
    "undefined": f"-fsanitize=undefined -fno-sanitize=pointer-overflow,vla-bound {TRAP}",
    "trapv": "-ftrapv",
    "wrapv": "-fwrapv",
    "aliasing": "-fno-strict-aliasing",
    "points-to": "-fipa-pta",
    "rounding": "-frounding-math -fsignaling-nans",
    "exceptions": "-fexceptions",
    "non-call-exceptions": "-fexceptions -fnon-call-exceptions",
    "collect": "--param=ggc-min-expand=0 --param=ggc-min-heapsize=0",
    "avx512": "-march=x86-64-v4",
}
LEVELS = ["-O2", "-O3 -ffast-math"]

# The share of plain GCC's located variables that must still have a location.
LEAST_LOCATED = 0.95

Batch = tuple[Setting, range]


def compile_batch(batch: Batch, flags: list[str], folder: Path) -> Outcome:
    setting, seeds = batch
    source = folder / f"batch{FAMILIES[setting.family].suffix}"
    source.write_text(setting.source([setting.program(Choices(seed)) for seed in seeds]))
    return execute(
        [setting.tools.driver(source), "-w", *FAMILIES[setting.family].flags, *flags, source.name],
        folder,
        900,
    )


def repeatable(batch: Batch) -> Tally:
    """The same code whatever the addresses in the compiler, and whether or not anyone is watching."""
    setting, tally, texts = batch[0], Tally(), set()
    watched = ["-fopt-info-all", "-fplugin-arg-redelim-dump=all"]
    variations: list[list[str]] = [[], ["--param=ggc-min-heapsize=64"], watched]
    for extra in variations:
        with scratch() as folder:
            built = compile_batch(batch, ["-S", *setting.plugin_flags(), *extra], folder)
            if not built.ok:
                return Tally(failures=[f"{built.complaint()}: {describe(batch)}"])
            texts.add((folder / "batch.s").read_text())
    tally.check(len(texts) == 1, f"the code differs from run to run: {describe(batch)}")
    return tally


def inspectable(batch: Batch) -> Tally:
    setting, tally, counts = batch[0], Tally(), []
    for flags in (list(setting.flags), setting.plugin_flags()):
        with scratch() as folder:
            compile_batch(batch, ["-c", "-g", *flags], folder)
            entries = execute(["readelf", "--debug-dump=info", "batch.o"], folder).output.split(
                "Abbrev Number"
            )
        located = [
            entry for entry in entries if re.search("DW_AT_location|DW_AT_const_value", entry)
        ]
        counts.append(
            sum(bool(re.search("DW_TAG_variable|DW_TAG_formal", entry)) for entry in located)
        )
    tally.notes.update(
        {
            "variables located by plain GCC": counts[0],
            "variables located with the plugin": counts[1],
        }
    )
    tally.check(
        counts[1] >= LEAST_LOCATED * counts[0] > 0,
        f"{counts[1]} of {counts[0]} variables have a location: {describe(batch)}",
    )
    return tally


def memory_clean(batch: Batch) -> Tally:
    """Valgrind finds no error and no lost block that starts in the plugin or just below it."""
    require("valgrind", "valgrind")
    setting, tally = batch[0], Tally()
    wrapper = "valgrind,-q,--leak-check=full,--show-leak-kinds=definite,--num-callers=5,--keep-debuginfo=yes,--xml=yes,--xml-file=report"
    with scratch() as folder:
        built = compile_batch(
            (setting, batch[1][:6]),
            ["-S", "-wrapper", wrapper, "-fopt-info-optimized", *setting.plugin_flags()],
            folder,
        )
        errors = re.findall(r"<error>.*?</stack>", (folder / "report").read_text(), re.DOTALL)
    ours = [
        error
        for error in errors
        if setting.tools.plugin.name in error and "plugin_init" not in error
    ]
    summaries = {" ".join(re.findall(r"<(?:kind|fn)>(.*?)<", error)) for error in ours}
    tally.check(
        built.ok and not ours,
        f"valgrind: {'; '.join(sorted(summaries)) or built.complaint()}: {describe(batch)}",
    )
    tally.notes.update(f"batches changed by {name}" for name in passes_that_fired(built.errors))
    return tally


def describe(batch: Batch) -> str:
    setting, seeds = batch
    return f"{setting.family}, seeds {seeds.start} to {seeds.stop - 1}, {' '.join(setting.flags)}"


CHECKS: dict[str, Callable[[Batch], Tally]] = {
    "repeatable": repeatable,
    "inspectable": inspectable,
    "valgrind": memory_clean,
}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--check", action="append", choices=[*FLAG_SETS, *CHECKS], help="default: all"
    )
    parser.add_argument("--skip", action="append", choices=[*FLAG_SETS, *CHECKS], default=[])
    parser.add_argument("--seed", type=int, default=100000, help="the first seed")
    parser.add_argument(
        "--count", type=int, default=20, help="programs for each family, level and check"
    )


def main(tools: Toolchain, options: Namespace) -> Tally:
    total = Tally()
    for number, name in enumerate([*FLAG_SETS, *CHECKS]):
        if name in options.skip or name not in (options.check or [name]):
            continue
        wanted = FLAG_SETS.get(name, "").split()
        if tools.runnable(wanted) != wanted:
            print(f"{name}: left out, as this machine lacks the instructions")
            continue
        batches = []
        seed = options.seed + 1000 * number
        count = max(options.count // 10, 1) if name == "collect" else options.count
        for family in ("nests", "branches"):
            for level in LEVELS:
                flags = level.split() + wanted
                batches.append(
                    (Setting(tools, family, tuple(flags), ("force",)), range(seed, seed + count))
                )
                seed += count
        tally = run_cases(name, CHECKS.get(name, run_batch), batches)
        if not tally.passed and not tally.failures:
            print(f"FAIL {name}: every program was left out")
            tally.failures.append(name)
        total.add(tally)
    return total
