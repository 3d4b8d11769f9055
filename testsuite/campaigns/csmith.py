"""Csmith's programs, compiled with the plugin, against plain GCC at -O0.

Neighbouring seeds share their flags and one run of the compiler, since starting it costs as much as
one such program.
"""

import json
import re
from argparse import ArgumentParser, Namespace
from pathlib import Path

from generated import BATCH, WITHOUT_RIVALS, Results
from tally import Tally, run_cases, scratch
from toolchain import HERE, Toolchain, execute, passes_that_fired, require

HEADERS = Path("/usr/include/csmith")
SHAPE = "--max-funcs 3 --max-block-depth 4 --max-array-dim 2 --concise --no-argc".split()
FLAG_SETS = ["-O2", f"-O2 {WITHOUT_RIVALS}", "-O3", "-O1", "-Os"]

# Some programs never end. One that needs longer than this at -O0 is left out.
REFERENCE_MILLISECONDS = 50
MILLISECONDS = 10000


def program(tools: Toolchain, seed: int) -> str:
    """Defines run_SEED. Every global name ends in SEED, and remarks name the file SEED."""

    def generate() -> str:
        with scratch() as folder:
            return execute(["csmith", "--seed", str(seed), *SHAPE], folder).output

    text = tools.cached(f"csmith {seed} {SHAPE}", generate).replace('#include "csmith.h"', "")
    return (
        f'#line 1 "{seed}"\n'
        + re.sub(r"\b(g_\d+|func_\d+|[SU]\d+|main|__undefined)\b", rf"\1_{seed}", text)
        + f"void run_{seed}(void) {{ crc32_context = 0xFFFFFFFF; main_{seed}(); }}\n"
    )


def source(tools: Toolchain, seeds: list[int]) -> str:
    return f'#include "{HEADERS}/csmith.h"\n' + "".join(program(tools, seed) for seed in seeds)


def results(tools: Toolchain, seeds: list[int], flags: list[str], milliseconds: int) -> Results:
    harness = tools.cached_object(HERE / "csmith-harness.c")
    with scratch() as folder:
        (folder / "batch.c").write_text(source(tools, seeds))
        built = ran = execute(
            [tools.gcc, "-w", *flags, "-fopt-info-optimized", "batch.c", harness, "-rdynamic"],
            folder,
        )
        if built.ok:
            ran = tools.run(folder / "a.out", str(milliseconds), *map(str, seeds))
    values = dict(re.findall(r"^(\d+) (.*)$", ran.output, re.MULTILINE))
    if ran.ok and len(values) == len(seeds):
        remarks = {
            seed: "".join(re.findall(rf"^{seed}:.*\n", built.errors, re.MULTILINE))
            for seed in seeds
        }
        return Results({seed: values[str(seed)] for seed in seeds}, remarks)
    if len(seeds) == 1:
        return Results({seeds[0]: ran.complaint()}, {seeds[0]: ""})
    first, rest = (results(tools, half, flags, milliseconds) for half in (seeds[::2], seeds[1::2]))
    return Results(first.values | rest.values, first.remarks | rest.remarks)


def expected(tools: Toolchain, seeds: list[int]) -> dict[int, str]:
    """The checksums of the programs that end."""
    text = tools.cached(
        f"checksums {source(tools, seeds)}",
        lambda: json.dumps(results(tools, seeds, ["-O0"], REFERENCE_MILLISECONDS).values),
    )
    return {int(seed): value for seed, value in json.loads(text).items() if "checksum" in value}


def run_batch(case: tuple[Toolchain, list[int]]) -> Tally:
    tools, seeds = case
    batch, wanted, tally = seeds[0] // BATCH, expected(tools, seeds), Tally()
    tally.notes.update("left out: runs too long" for seed in seeds if seed not in wanted)
    if not wanted:
        return tally
    plain = FLAG_SETS[batch % len(FLAG_SETS)].split()
    flags = [*plain, "-fchecking", *tools.plugin_flags(*["force"] * (batch % 4 != 3))]
    got = results(tools, list(wanted), flags, MILLISECONDS)
    for seed, want in wanted.items():
        if got.values[seed] == want:
            tally.passed += 1
        elif results(tools, [seed], plain, MILLISECONDS).values[seed] != want:
            tally.notes[f"left out, as plain GCC differs too: seed {seed}"] += 1
        else:
            tally.failures.append(
                f"seed {seed}: {got.values[seed]}\n  csmith --seed {seed} {' '.join(SHAPE)} >test.c;"
                f" {tools.gcc} -w -I{HEADERS} {' '.join(flags)} test.c"
            )
        tally.notes.update(f"changed by {name}" for name in passes_that_fired(got.remarks[seed]))
    return tally


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument(
        "--count", type=int, default=5600, help="seeds; about one in ten gives an endless program"
    )


def main(tools: Toolchain, options: Namespace) -> Tally:
    require("csmith", "csmith")
    require(HEADERS, "libcsmith-dev")
    batches: dict[int, list[int]] = {}
    for seed in range(options.seed, options.seed + options.count):
        batches.setdefault(seed // BATCH, []).append(seed)
    return run_cases("csmith", run_batch, [(tools, seeds) for seeds in batches.values()])
