"""Plants a bug in each pass, in a copy of the source, and expects the generators to catch it."""

import re
import shutil
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass
from pathlib import Path

from generated import BATCH, FLAG_SETS, Setting, run_batch
from tally import Tally, scratch
from toolchain import PASSES, ROOT, Toolchain, execute

MOST_PROGRAMS = 2000


@dataclass(frozen=True)
class Bug:
    """Turns the first RIGHT in FILE into WRONG."""

    summary: str
    family: str
    file: str
    right: str
    wrong: str


BUGS = {
    "vn": Bug(
        "ignores stores in loops",
        "branches",
        "gimple-passes/value-numbering/memory.c",
        "may ? VN_CLOBBERED",
        "may && !repeats ? VN_CLOBBERED",
    ),
    "reassoc": Bug(
        "loses the sign of a subtrahend",
        "branches",
        "gimple-passes/reassociation/flatten.c",
        "GCC_OP_SUBTRACT && i == 1",
        "GCC_OP_SUBTRACT && i == 2",
    ),
    "pre": Bug(
        "speculates loads that may fault",
        "branches",
        "gimple-passes/pre/safety.c",
        "may_fault ? SAFETY_MAY_FAULT : SAFETY_HARMLESS",
        "SAFETY_HARMLESS",
    ),
    "presr": Bug(
        "ignores stores of earlier iterations",
        "nests",
        "gimple-passes/pre/propagate.c",
        "if (!gcc_stmt_may_clobber_load(",
        "if (loops || !gcc_stmt_may_clobber_load(",
    ),
    "spre": Bug(
        "looks past stores that may alias",
        "branches",
        "gimple-passes/pre/expansion/terms.c",
        "gcc_stmt_may_clobber(store, ref)",
        "false",
    ),
    "esr": Bug(
        "misses overlaps in one direction",
        "nests",
        "gimple-passes/scalar-replacement/carry/checks.c",
        "a.high, b.low)",
        "a.low, b.low)",
    ),
    "osr": Bug(
        "ends a loop one iteration early",
        "branches",
        "gimple-passes/strength-reduction/test-replacement.c",
        "if (is_updated) trips =",
        "if (false) trips =",
    ),
    "glia": Bug(
        "moves loads above stores",
        "branches",
        "rtl-passes/subject.c",
        "!rtl_read_depends_on_write(",
        "true || rtl_read_depends_on_write(",
    ),
}


def build(tools: Toolchain, tree: Path) -> Toolchain:
    built = execute(
        ["make", f"TARGET_GCC={tools.gcc}", "CFLAGS=-O0", "CXXFLAGS=-O0", "redelim.so"], tree, 600
    )
    if not built.ok:
        raise SystemExit(f"the copy does not build: {built.complaint()}")
    return Toolchain(tools.gcc, tree / "redelim.so")


def first_wrong_seed(tools: Toolchain, name: str, family: str) -> int | None:
    """Only a program that compiles and then misbehaves counts."""
    flag_sets = FLAG_SETS[family]
    for seed in range(0, MOST_PROGRAMS, BATCH):
        flags = tools.runnable(flag_sets[seed // BATCH % len(flag_sets)].split())
        setting = Setting(tools, family, tuple(flags), ("force", f"only={name}"))
        for failure in run_batch((setting, range(seed, seed + BATCH))).failures:
            if "compiler failed" not in failure:
                return int(re.findall(r"--seed (\d+)", failure)[0])
    return None


def try_bug(tools: Toolchain, tree: Path, name: str, tally: Tally) -> None:
    bug = BUGS[name]
    path = tree / bug.file
    original = path.read_text() if path.exists() else ""
    if bug.right not in original:
        print(f"FAIL planted: {bug.file} no longer has the place for the bug in {name}")
        tally.failures.append(name)
        return
    path.write_text(original.replace(bug.right, bug.wrong, 1))
    seed = first_wrong_seed(build(tools, tree), name, bug.family)
    path.write_text(original)
    verdict = (
        f"FAIL: missed by {MOST_PROGRAMS} programs"
        if seed is None
        else f"caught by {bug.family} seed {seed}"
    )
    print(f"  {name}: {bug.summary}: {verdict}", flush=True)
    tally.check(seed is not None, name)


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--only", action="append", choices=PASSES, help="default: all")


def main(tools: Toolchain, options: Namespace) -> Tally:
    tally = Tally()
    with scratch() as tree:
        for folder in ("plugin", "gimple-passes", "rtl-passes"):
            shutil.copytree(ROOT / folder, tree / folder)
        shutil.copy(ROOT / "Makefile", tree)
        for name in options.only or PASSES:
            try_bug(tools, tree, name, tally)
    return tally
