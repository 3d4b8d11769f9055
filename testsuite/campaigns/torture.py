"""GCC's own execution tests, from Debian's gcc-12-source: none may fail that plain GCC passes.

A verdict is remembered by the assembly that gave it, so code seen before is not run again.
"""

import re
import shutil
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path

from sources import gcc_source
from tally import Tally, run_cases, scratch
from toolchain import Toolchain, digest, execute, passes_that_fired

FORTRAN = ".f .F .f90 .F90 .f95 .f03 .F03 .f08 .F08".split()
QUICK_LINK = ["-fuse-ld=gold", "-fno-use-linker-plugin"] if shutil.which("ld.gold") else []


@dataclass(frozen=True)
class Suite:
    folder: str
    suffixes: list[str]
    flags: list[str]
    runs_by_default: bool


SUITES = {
    "torture": Suite("gcc.c-torture/execute", [".c"], [], True),
    "ieee": Suite("gcc.c-torture/execute/ieee", [".c"], ["-fno-inline"], True),
    "vect": Suite("gcc.dg/vect", [".c"], ["-ftree-vectorize", "-fno-vect-cost-model"], True),
    "tree-ssa": Suite("gcc.dg/tree-ssa", [".c"], [], False),
    "g++": Suite("g++.dg/opt", [".C"], [], False),
    "gfortran": Suite("gfortran.dg", FORTRAN, [], False),
}

# The suites, and what their tests include.
FOLDERS = [
    f"gcc/testsuite/{name}"
    for name in ("gcc.c-torture/execute", "gcc.dg", "gcc.target/i386", "g++.dg/opt", "gfortran.dg")
]


@dataclass(frozen=True)
class Test:
    tools: Toolchain
    source: Path
    flags: list[str]
    companions: list[Path]
    levels: list[str]
    modes: list[list[str]]
    runs_unchanged: bool


def directives(text: str, name: str) -> list[str]:
    """The words of each dg-NAME that holds for every target."""
    found = re.findall(rf'{{\s*dg-{name}\s+(?:"([^"]*)"|{{([^{{}}]*)}}|([^\s"{{}}]+))\s*}}', text)
    return [word.strip('"') for forms in found for word in "".join(forms).split()]


def test_flags(text: str) -> list[str]:
    flags = directives(text, "options") + directives(text, "additional-options")
    return [flag for flag in flags if not flag.startswith(("-fdump", "-fopt-info"))]


def is_run_test(suite: Suite, text: str) -> bool:
    action = re.search(r"dg-do\s+(\w+)", text)
    return (
        action.group(1) == "run"
        if action
        else suite.runs_by_default and bool(re.search(r"\bmain\b", text))
    )


def is_unchanged(remarks: str) -> bool:
    """Only a compilation that was asked for a summary says so."""
    return "redelim: 0 transformations" in remarks


def verdict(test: Test, flags: list[str]) -> tuple[str, str]:
    """What went wrong, if anything, and the compiler's remarks."""
    tools, driver = test.tools, test.tools.driver(test.source)
    with scratch() as folder:
        built = execute(
            [driver, "-w", *flags, "-fopt-info-optimized", "-S", test.source, "-o", "test.s"],
            folder,
        )
        if not built.ok:
            return built.complaint(), ""
        if is_unchanged(built.errors):
            return "", built.errors

        def link_and_run() -> str:
            linked = execute(
                [
                    driver,
                    "-w",
                    *test.flags,
                    *QUICK_LINK,
                    "test.s",
                    *test.companions,
                    "-lm",
                    "-o",
                    "test",
                ],
                folder,
            )
            ran = tools.run(folder / "test", seconds=10) if linked.ok else linked
            return "" if ran.ok else ran.complaint()

        return (
            tools.cached(digest(str(test.source), (folder / "test.s").read_bytes()), link_and_run),
            built.errors,
        )


def plain_problem(test: Test, flags: list[str]) -> str:
    return test.tools.cached(f"plain {test.source} {flags}", lambda: verdict(test, flags)[0])


def run_test(test: Test) -> Tally:
    tally = Tally()
    for level in test.levels:
        plain = [*test.flags, level, "-fchecking"]
        for mode in test.modes:
            flags = plain + test.tools.plugin_flags(*mode, *["summary"] * (not test.runs_unchanged))
            problem, remarks = verdict(test, flags)
            if is_unchanged(remarks):
                tally.notes["only compiled: no pass changed it"] += 1
                break
            if problem and plain_problem(test, plain):
                tally.notes["left out: plain GCC fails too"] += 1
                continue
            tally.check(
                not problem,
                f"{problem}\n  {test.tools.driver(test.source)} -w {' '.join(flags)} {test.source}",
            )
            tally.notes.update(f"changed by {name}" for name in passes_that_fired(remarks))
    return tally


def tests_of(tools: Toolchain, suite: Suite, options: Namespace) -> list[Test]:
    folder = gcc_source(tools, *FOLDERS) / "gcc/testsuite" / suite.folder
    wanted = options.mode or ["default", "forced"]
    modes = [["force"]] * ("forced" in wanted) + [[]] * ("default" in wanted)
    levels = [f"-O{level}" for level in options.level or "23s"]
    tests = []
    for source in sorted(path for path in folder.iterdir() if path.suffix in suite.suffixes):
        text = source.read_text(errors="replace")
        if is_run_test(suite, text):
            flags = suite.flags + test_flags(text)
            flags += ["-ffast-math"] * source.name.startswith("fast-math")
            companions = [folder / name for name in directives(text, "additional-sources")]
            tests.append(
                Test(tools, source, flags, companions, levels, modes, not options.changed_only)
            )
    return tests[options.first :: options.every]


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--suite", action="append", choices=SUITES, help="default: all")
    parser.add_argument("--level", action="append", choices=["2", "3", "s"], help="default: all")
    parser.add_argument(
        "--mode", action="append", choices=["default", "forced"], help="default: both"
    )
    parser.add_argument(
        "--changed-only",
        action="store_true",
        help="go no further with a test that the forced passes leave alone; takes half the time",
    )
    parser.add_argument("--every", type=int, default=1, metavar="N", help="run every Nth test")
    parser.add_argument("--first", type=int, default=0, help="the number of the first test")


def main(tools: Toolchain, options: Namespace) -> Tally:
    total = Tally()
    for name in options.suite or SUITES:
        total.add(run_cases(name, run_test, tests_of(tools, SUITES[name], options)))
    return total
