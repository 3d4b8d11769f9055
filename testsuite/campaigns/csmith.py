"""Csmith's programs, compiled with the plugin, against plain GCC at -O0."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from generated import WITHOUT_RIVALS
from tally import Tally, run_cases, scratch
from toolchain import Toolchain, execute, passes_that_fired, require

HEADERS = Path("/usr/include/csmith")
SHAPE = ["--max-funcs", "3", "--max-block-depth", "4", "--max-array-dim", "2", "--concise"]
FLAG_SETS = ["-O2", f"-O2 {WITHOUT_RIVALS}", "-O3", "-O1", "-Os"]

# Some programs never end. One that needs longer than this at -O0 is left out.
REFERENCE_SECONDS = 0.2


def result(tools: Toolchain, source: Path, flags: list[str], seconds: float) -> tuple[str, str]:
    """The checksum or what went wrong, and the compiler's remarks."""
    with scratch() as folder:
        built = execute(
            [
                tools.gcc,
                "-w",
                f"-I{HEADERS}",
                *flags,
                "-fopt-info-optimized",
                "-xc",
                source,
                "-o",
                "test",
            ],
            folder,
        )
        ran = tools.run(folder / "test", seconds=seconds) if built.ok else built
    return ran.output.strip() if ran.ok else ran.complaint(), built.errors


def run_seed(case: tuple[Toolchain, int]) -> Tally:
    tools, seed = case

    def generate(path: Path) -> None:
        with scratch() as folder:
            path.write_text(execute(["csmith", "--seed", str(seed), *SHAPE], folder).output)

    source = tools.cached_file(f"csmith {seed} {SHAPE}", generate)
    want = tools.cached(
        f"result {source}", lambda: result(tools, source, ["-O0"], REFERENCE_SECONDS)[0]
    )
    tally = Tally()
    if not want.startswith("checksum"):
        tally.notes["left out: runs too long"] += 1
        return tally
    plain = FLAG_SETS[seed % len(FLAG_SETS)].split()
    flags = [*plain, "-fchecking", *tools.plugin_flags(*["force"] * (seed % 4 != 3))]
    got, remarks = result(tools, source, flags, 10)
    if got != want and result(tools, source, plain, 10)[0] != want:
        tally.notes["left out: plain GCC differs too"] += 1
        return tally
    tally.check(
        got == want,
        f"seed {seed}: {got}\n  {tools.gcc} -w -I{HEADERS} {' '.join(flags)} -xc {source}",
    )
    tally.notes.update(f"changed by {name}" for name in passes_that_fired(remarks))
    return tally


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=5000, help="programs")


def main(tools: Toolchain, options: Namespace) -> Tally:
    require("csmith", "csmith")
    require(HEADERS, "libcsmith-dev")
    seeds = range(options.seed, options.seed + options.count)
    return run_cases("csmith", run_seed, [(tools, seed) for seed in seeds])
