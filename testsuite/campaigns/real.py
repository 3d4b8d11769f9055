"""Real code from Debian's packages: the same output, and hardly more instructions executed."""

import os
import re
from argparse import ArgumentParser, Namespace
from dataclasses import dataclass, field
from pathlib import Path

from sources import gcc_source, minpack_source
from tally import Tally, run_cases, scratch
from toolchain import HERE, PASSES, Command, Toolchain, execute, require

MOST_INSTRUCTIONS = 1.003
NAMES = ["stb", "duktape", "zlib", "rapidjson", "minpack", "blas", "jacobi"]
ZLIB = "adler32 compress crc32 deflate inffast inflate inftrees trees uncompr zutil".split()


@dataclass(frozen=True)
class RealProgram:
    name: str
    sources: list[Path]
    flags: list[str] = field(default_factory=list)
    arguments: list[str] = field(default_factory=list)
    stdin: Path = Path(os.devnull)


def real_program(tools: Toolchain, name: str) -> RealProgram:
    workloads = HERE / "workloads"
    if name == "stb":
        require("/usr/include/stb", "libstb-dev")
        font = require("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "fonts-dejavu-core")
        return RealProgram(name, [workloads / "stb.c"], arguments=[str(font)])
    if name == "duktape":
        source = require("/usr/share/duktape/duktape.c", "duktape-dev")
        return RealProgram(name, [workloads / "duktape.c", source], [f"-I{source.parent}"])
    if name == "rapidjson":
        require("/usr/include/rapidjson", "rapidjson-dev")
        return RealProgram(name, [workloads / "rapidjson.cc"])
    if name == "minpack":
        tree = minpack_source(tools)
        return RealProgram(name, sorted(tree.glob("*.f")), stdin=tree / "ex/file22")
    jacobi = "libgomp/testsuite/libgomp.fortran/jacobi.f"
    blas = "gcc/testsuite/gfortran.dg/blas_gemm_routines.f"
    tree = gcc_source(tools, "zlib", jacobi, blas)
    if name == "blas":
        return RealProgram(name, [workloads / "blas.f90", tree / blas])
    if name == "jacobi":
        return RealProgram(name, [tree / jacobi], ["-fopenmp"])
    sources = [workloads / "zlib.c", *(tree / "zlib" / f"{part}.c" for part in ZLIB)]
    return RealProgram(name, sources, [f"-I{tree}/zlib"], [str(tree / "zlib/ChangeLog")])


def compiler_command(tools: Toolchain, program: RealProgram, flags: list[str]) -> Command:
    return [tools.driver(program.sources[0]), "-w", *program.flags, *flags, *program.sources]


def measure(tools: Toolchain, program: RealProgram, flags: list[str]) -> tuple[str, str]:
    """The number of instructions, then the output or what went wrong; and the remarks."""
    with scratch() as folder:
        command = compiler_command(tools, program, [*flags, "-fopt-info-optimized"])
        built = execute([*command, "-lm", "-o", "program"], folder, 600)
        if not built.ok:
            return f"0 {built.complaint()}", ""
        counter = ["valgrind", "--tool=cachegrind", "--cache-sim=no"]
        ran = execute(
            [
                "env",
                "OMP_THREAD_LIMIT=1",
                *(tools.emulator or counter),
                "./program",
                *program.arguments,
            ],
            folder,
            measured=True,
            stdin=program.stdin,
        )
    count = re.search(r"I\s+refs:\s+([\d,]+)", ran.errors)
    instructions = count.group(1).replace(",", "") if count else "1"
    return f"{instructions} {ran.status} {ran.output}", built.errors


def compare(case: tuple[Toolchain, RealProgram, list[str], list[str]]) -> Tally:
    tools, program, plain, arguments = case
    key = f"{program} {plain} {program.sources[0].read_text()}"
    before, want = tools.cached(key, lambda: measure(tools, program, plain)[0]).split(" ", 1)
    result, remarks = measure(
        tools, program, [*plain, "-fchecking", *tools.plugin_flags(*arguments)]
    )
    after, got = result.split(" ", 1)
    title = " ".join([program.name, *plain, *arguments])
    tally = Tally()
    tally.check(
        got == want and want.startswith("0 "), f"{title}: {got.strip()!r}, not {want.strip()!r}"
    )
    if not tally.failures:
        ratio = int(after) / int(before)
        counts = ", ".join(
            f"{name} {count}" for name in PASSES if (count := remarks.count(f"redelim-{name}:"))
        )
        print(
            f"  {title}: {ratio:.4f} of {int(before):,} instructions; remarks: {counts or 'none'}"
        )
        if "force" not in arguments:
            tally.check(ratio <= MOST_INSTRUCTIONS, f"{title}: {ratio:.4f} times the instructions")
    return tally


def add_program_option(parser: ArgumentParser) -> None:
    parser.add_argument("--program", action="append", choices=NAMES, help="default: all")


def add_options(parser: ArgumentParser) -> None:
    add_program_option(parser)
    parser.add_argument("--flags", default="-O2", help="compiler flags")
    parser.add_argument(
        "--mode", action="append", choices=["default", "forced"], help="default: both"
    )
    parser.add_argument("--only", help="the passes to run")


def main(tools: Toolchain, options: Namespace) -> Tally:
    require("valgrind", "valgrind")
    only = [f"only={options.only}"] * bool(options.only)
    cases = [
        (
            tools,
            real_program(tools, name),
            options.flags.split(),
            ["force"] * (mode == "forced") + only,
        )
        for mode in options.mode or ["default", "forced"]
        for name in options.program or NAMES
    ]
    return run_cases("real", compare, cases)
