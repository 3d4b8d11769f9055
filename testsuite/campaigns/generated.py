"""Generated programs, compiled with the plugin, against the same programs compiled by plain GCC.

A seed fixes the program and its flags. Neighbouring seeds share their flags and one run of the
compiler. The expected result is plain GCC's at -O0, which is cheap; a program that differs from it
fails unless plain GCC differs too when given the same flags.
"""

import re
import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from generator import branches, fortran, nests
from generator.choices import Choices, Scope
from generator.program import C_PRELUDE, Program
from tally import Tally, run_cases, scratch
from toolchain import HERE, Toolchain, execute, passes_that_fired

BATCH = 20


@dataclass(frozen=True)
class Family:
    generate: Callable[[Scope, int, bool], Program]
    prelude: str
    suffix: str
    flags: tuple[str, ...] = ()


FAMILIES = {
    "nests": Family(nests.generate, C_PRELUDE, ".c"),
    "branches": Family(branches.generate, C_PRELUDE, ".c"),
    "fortran": Family(fortran.generate, fortran.PRELUDE, ".f90", ("-ffree-line-length-none",)),
}

V3 = "-march=x86-64-v3"
V4 = "-march=x86-64-v4"
WITHOUT_RIVALS = "-fno-tree-fre -fno-tree-pre -fno-code-hoisting -fno-tree-dominator-opts"
FLAG_SETS = {
    "nests": [
        "-O2",
        f"-Ofast {V3}",
        "-O2 -ffast-math",
        f"-O3 {V3} -ffp-contract=off",
        "-O2",
        f"-O2 {V3}",
        "-O3 -fno-math-errno",
        "-O2 -fno-tree-vectorize",
        "-Ofast",
        f"-O2 {WITHOUT_RIVALS}",
        "-Os",
        f"-Ofast {V4} -mprefer-vector-width=512",
        "-O2 -march=x86-64-v2",
    ],
    # Without -nostdinc, gfortran -O3 itself calls vector math routines, whose last bits differ.
    "fortran": ["-O2", f"-Ofast {V3}", "-O3 -nostdinc", "-O2 -ffast-math", f"-O3 {V3}"],
    "branches": [
        "-O2",
        f"-O2 {WITHOUT_RIVALS}",
        "-O3",
        f"-O2 -ffast-math {V3}",
        "-Os",
        "-O1",
        "-O2 -fno-ivopts -fno-tree-slsr -fno-tree-reassoc",
    ],
}

# What remarks say when esr has used each carrier.
CARRIERS = {
    "scalars": "rotating scalars",
    "strips": "strip buffers",
    "rows": "buffered rows",
    "vectors": "rotating vectors|rows are done at once",
    "resumed rows": "resumed rows",
    "resumed planes": "resumed planes",
}

# Forced batches take turns at these. A small stack makes short rows span several tiles. Their
# number shares no factor with that of any flag sets, so every pair comes up.
TUNINGS = [
    [],
    ["esr-carrier=rows"],
    ["esr-carrier=scalars"],
    [],
    ["esr-carrier=strips"],
    ["esr-stack=2048"],
    ["esr-carrier=rows", "esr-stack=2048"],
    ["esr-carrier=scalars", "esr-registers=4"],
    [],
    ["esr-carrier=vectors", "esr-jam=1"],
    ["esr-carrier=vectors", "esr-jam=2"],
    ["esr-carrier=vectors", "esr-jam=4"],
    ["esr-carrier=vectors", "esr-jam=1", "esr-stack=2048"],
    ["esr-carrier=vectors"],
    ["esr-carrier=vectors", "esr-stack=2048"],
    ["esr-jam=2"],
    [],
]


@dataclass(frozen=True)
class Setting:
    """How some programs are compiled."""

    tools: Toolchain
    family: str
    flags: tuple[str, ...]
    arguments: tuple[str, ...]  # to the plugin

    @property
    def exact(self) -> bool:
        """Whether the flags let results differ in their last bits."""
        fuses = self.tools.emulator or any(
            flag.startswith(("-march", "-mfma")) for flag in self.flags
        )
        if fuses and "-ffp-contract=off" not in self.flags:
            return True
        return any(
            re.search("fast|unsafe-math|associative|finite-math|signed-zeros", flag)
            for flag in self.flags
        )

    def program(self, choices: Choices) -> Program:
        return FAMILIES[self.family].generate(Scope(choices), choices.seed, self.exact)

    def source(self, programs: list[Program]) -> str:
        return FAMILIES[self.family].prelude + "".join(program.text for program in programs)

    def plugin_flags(self) -> list[str]:
        return [*self.flags, "-fchecking", *self.tools.plugin_flags(*self.arguments)]


@dataclass
class Results:
    """For each seed a hash, or what went wrong; and the remarks made about it."""

    values: dict[int, str]
    remarks: dict[int, str]


def harness(tools: Toolchain) -> Path:
    return tools.cached_object(HERE / "harness.c")


def remarks_by_seed(setting: Setting, programs: list[Program], errors: str) -> dict[int, str]:
    owners = [0] * (setting.source([]).count("\n") + 1)
    for program in programs:
        owners += [program.seed] * program.text.count("\n")
    remarks: dict[int, str] = {}
    for line, text in re.findall(
        r"^batch\.\w+:(\d+):\d+: optimized: +(redelim.*\n)", errors, re.MULTILINE
    ):
        remarks[owners[int(line)]] = remarks.get(owners[int(line)], "") + text
    return remarks


def build_command(setting: Setting, flags: list[str], source: str) -> list[str]:
    tools, family = setting.tools, FAMILIES[setting.family]
    return [
        tools.driver(source),
        "-w",
        *family.flags,
        *flags,
        source,
        str(harness(tools)),
        "-rdynamic",
        "-lm",
    ]


def build_and_run(setting: Setting, programs: list[Program], flags: list[str]) -> Results:
    name = "batch" + FAMILIES[setting.family].suffix
    rounds = [flags]
    if "-fprofile-use" in flags:
        rounds.insert(0, [flag.replace("-fprofile-use", "-fprofile-generate") for flag in flags])
    with scratch() as folder:
        (folder / name).write_text(setting.source(programs))
        for each in rounds:
            built = ran = execute(
                build_command(setting, [*each, "-fopt-info-optimized"], name), folder, 600
            )
            if built.ok:
                ran = setting.tools.run(
                    folder / "a.out", *(str(program.seed) for program in programs)
                )
    values = {
        int(seed): value for seed, value in re.findall(r"^(\d+) (.*)$", ran.output, re.MULTILINE)
    }
    if ran.ok and (len(programs) == 1 or all(" " not in value for value in values.values())):
        return Results(values, remarks_by_seed(setting, programs, built.errors))
    if len(programs) == 1:
        stage = "run" if built.ok else "compiler"
        return Results({programs[0].seed: f"{stage} failed: {ran.complaint()}"}, {})

    # One program spoils the batch. Set it apart where the output names it, or else halve the batch.
    named = re.findall(r"In function '\w+_(\d+)", built.errors)[-1:]
    named += [str(seed) for seed, value in values.items() if " " in value]
    apart = [program for program in programs if str(program.seed) in named]
    if not 0 < len(apart) < len(programs):
        apart = programs[: len(programs) // 2]
    first = build_and_run(setting, apart, flags)
    rest = build_and_run(setting, [program for program in programs if program not in apart], flags)
    return Results(first.values | rest.values, first.remarks | rest.remarks)


def expected(setting: Setting, programs: list[Program]) -> dict[int, str]:
    flags = ["-O0", *(flag for flag in setting.flags if flag == "-fno-math-errno")]

    def compute() -> str:
        values = build_and_run(setting, programs, flags).values
        return "\n".join(values[program.seed] for program in programs)

    text = setting.tools.cached(
        f"{setting.source(programs)}{flags}{harness(setting.tools).name}", compute
    )
    return {program.seed: value for program, value in zip(programs, text.split("\n"))}


def plain_gcc_agrees(setting: Setting, program: Program, value: str) -> bool:
    return build_and_run(setting, [program], list(setting.flags)).values[program.seed] == value


def fired(remarks: str) -> list[str]:
    by_esr = " ".join(re.findall(r"^redelim-esr:.*", remarks, re.MULTILINE))
    carriers = [f"esr with {name}" for name, word in CARRIERS.items() if re.search(word, by_esr)]
    return passes_that_fired(remarks) + carriers


def describe(setting: Setting, seed: int) -> str:
    arguments = "".join(
        f" --arg {argument}" for argument in setting.arguments if argument != "force"
    )
    return (
        f"{setting.family} --seed {seed} --flags={shlex.quote(' '.join(setting.flags))}"
        f"{'' if 'force' in setting.arguments else ' --default'}{arguments}"
    )


def run_batch(case: tuple[Setting, range]) -> Tally:
    setting, seeds = case
    programs = [setting.program(Choices(seed)) for seed in seeds]
    wanted = expected(setting, programs)
    results = build_and_run(setting, programs, setting.plugin_flags())
    tally = Tally()
    for program in programs:
        want, got = wanted[program.seed], results.values[program.seed]
        if " " in want:
            tally.failures.append(
                f"the program is invalid ({want}): {describe(setting, program.seed)}"
            )
        elif got != want and not plain_gcc_agrees(setting, program, want):
            tally.notes[
                f"left out, as plain GCC differs too: {describe(setting, program.seed)}"
            ] += 1
        else:
            problem = got if " " in got else "wrong result"
            tally.check(got == want, f"{problem}\n  run reduce {describe(setting, program.seed)}")
            tally.notes.update(
                f"changed by {name}" for name in fired(results.remarks.get(program.seed, ""))
            )
    return tally


def add_setting_options(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--flags", help="compiler flags, in place of those that go with each seed")
    parser.add_argument("--extra", default="", help="more compiler flags")
    parser.add_argument("--only", help="the passes to run")
    parser.add_argument("--arg", action="append", default=[], help="an argument for the plugin")
    parser.add_argument("--default", action="store_true", help="never force the passes")


def setting_for(tools: Toolchain, options: Namespace, family: str, seed: int) -> Setting:
    batch = seed // BATCH
    flag_sets = FLAG_SETS[family]
    flags = f"{options.flags or flag_sets[batch % len(flag_sets)]} {options.extra}".split()
    forced = not options.default and (bool(options.flags) or batch % 4 != 3)
    arguments = ["force"] * forced + [f"only={options.only}"] * bool(options.only) + options.arg
    if forced and not options.flags:
        arguments = TUNINGS[batch % len(TUNINGS)] + arguments
    return Setting(tools, family, tuple(tools.runnable(flags)), tuple(arguments))


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "families", nargs="*", metavar="FAMILY", help=f"any of: {', '.join(FAMILIES)}"
    )
    parser.add_argument("--count", type=int, default=200, help="programs of each family")
    add_setting_options(parser)


def main(tools: Toolchain, options: Namespace) -> Tally:
    total = Tally()
    end = options.seed + options.count
    for family in options.families or FAMILIES:
        if family not in FAMILIES:
            raise SystemExit(f"unknown family '{family}'; the families are {', '.join(FAMILIES)}")
        cases = [
            (
                setting_for(tools, options, family, start),
                range(max(start, options.seed), min(start + BATCH, end)),
            )
            for start in range(options.seed // BATCH * BATCH, end, BATCH)
        ]
        total.add(run_cases(family, run_batch, cases))
    return total
