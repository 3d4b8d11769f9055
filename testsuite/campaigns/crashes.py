"""GCC's tests that are only compiled: the forced passes must get through all that plain GCC does.

Most were reduced from programs that once crashed an optimizer, so they hold the odd operands and
control flow that no generator thinks of.
"""

from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path

from sources import gcc_source
from tally import Tally, run_cases, scratch
from toolchain import Toolchain, execute, passes_that_fired
from torture import FORTRAN, test_flags

FOLDERS = [
    "gcc.c-torture/compile",
    *(f"gcc.dg/{name}" for name in ("", "torture", "tree-ssa", "vect", "graphite", "gomp")),
    *(f"g++.dg/{name}" for name in ("opt", "torture", "tree-ssa", "vect")),
    *(f"gfortran.dg/{name}" for name in ("vect", "graphite")),
]
FLAG_SETS = [["-O2", "-g", "-fcompare-debug"], ["-Ofast", "-march=x86-64-v3"]]
SUFFIXES = [".c", ".C", ".cc", *FORTRAN]
SECONDS = 60


@dataclass(frozen=True)
class Test:
    tools: Toolchain
    source: Path
    flags: list[str]


def compile_test(test: Test) -> Tally:
    tally, tools = Tally(), test.tools
    for flag_set in FLAG_SETS:
        flags = [*test.flags, *tools.runnable(flag_set), "-fchecking"]
        plain = [tools.driver(test.source), "-w", *flags, "-S", str(test.source)]
        forced = [*plain, *tools.plugin_flags("force")]
        with scratch() as folder:
            built = execute([*forced, "-fopt-info-optimized"], folder, SECONDS)
            if not built.ok and not execute(plain, folder, SECONDS // 3).ok:
                tally.notes["left out: plain GCC fails too"] += 1
                continue
        tally.check(built.ok, f"{built.complaint()}\n  {' '.join(forced)}")
        tally.notes.update(f"changed by {name}" for name in passes_that_fired(built.errors))
    return tally


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--every", type=int, default=1, metavar="N", help="compile every Nth test")
    parser.add_argument("--first", type=int, default=0, help="the number of the first test")


def main(tools: Toolchain, options: Namespace) -> Tally:
    wanted = {f"gcc/testsuite/{folder.split('/')[0]}" for folder in FOLDERS}
    root = gcc_source(tools, *sorted(wanted)) / "gcc/testsuite"
    sources = sorted(
        path for folder in FOLDERS for path in (root / folder).iterdir() if path.suffix in SUFFIXES
    )
    tests = []
    for source in sources[options.first :: options.every]:
        text = source.read_text(errors="replace")
        if "dg-error" not in text:
            tests.append(Test(tools, source, test_flags(text)))
    return run_cases("crashes", compile_test, tests)
