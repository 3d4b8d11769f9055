"""Shrinks a generated program that fails, and finds the passes and the transformation to blame.

Shrinking simplifies the generator's choices, not the text, so every step is a well-defined program.
"""

import re
from argparse import ArgumentParser, Namespace
from dataclasses import replace

import generated
from generated import FAMILIES, Setting, build_and_run
from generator.choices import Choices
from generator.program import Program
from tally import Tally
from toolchain import PASSES, Toolchain


def symptom(setting: Setting, program: Program) -> str:
    """How PROGRAM fails, less the details that shrinking may change; empty if it passes."""
    got = build_and_run(setting, [program], setting.plugin_flags()).values[program.seed]
    if got.startswith("compiler"):
        return re.sub(r"\d+", "", got.rsplit("error", 1)[-1])
    want = generated.expected(setting, [program])[program.seed]
    return "" if got == want or " " in want else "wrong result"


def with_argument(setting: Setting, name: str, value: str) -> Setting:
    others = [text for text in setting.arguments if not text.startswith(f"{name}=")]
    return replace(setting, arguments=(*others, f"{name}={value}"))


def blame_passes(setting: Setting, program: Program, wanted: str) -> Setting:
    given = [text[5:].split(",") for text in setting.arguments if text.startswith("only=")]
    passes = given[0] if given else PASSES
    for name in passes:
        fewer = [other for other in passes if other != name]
        if fewer and symptom(with_argument(setting, "only", ",".join(fewer)), program) == wanted:
            passes = fewer
    return with_argument(setting, "only", ",".join(passes))


def first_bad_transformation(setting: Setting, program: Program, wanted: str) -> int:
    good, bad = -1, 255
    while bad - good > 1:
        middle = (good + bad) // 2
        if symptom(with_argument(setting, "limit", str(middle)), program) == wanted:
            bad = middle
        else:
            good = middle
    return bad


def shrink(setting: Setting, seed: int, wanted: str) -> Program:
    zeroed: frozenset[str] = frozenset()
    choices = Choices(seed)
    best = setting.program(choices)

    def simplify(paths: list[str]) -> None:
        nonlocal zeroed, choices, best
        paths = [path for path in paths if choices.made.get(path)]
        if not paths:
            return
        trial = Choices(seed, zeroed.union(paths))
        program = setting.program(trial)
        if program == best or (
            len(program.text) <= len(best.text) + 20 and symptom(setting, program) == wanted
        ):
            zeroed, choices, best = trial.zeroed, trial, program
        elif len(paths) > 1:
            simplify(paths[: len(paths) // 2])
            simplify(paths[len(paths) // 2 :])

    for path in sorted(
        (path for path in choices.made if path.endswith("?")), key=lambda path: path.count("/")
    ):
        simplify([path])
    simplify([path for path in choices.made if not path.endswith("?")])
    return best


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("family", choices=FAMILIES)
    generated.add_setting_options(parser)


def main(tools: Toolchain, options: Namespace) -> Tally:
    setting = generated.setting_for(tools, options, options.family, options.seed)
    program = setting.program(Choices(options.seed))
    wanted = symptom(setting, program)
    if not wanted:
        return Tally(passed=1)
    setting = blame_passes(setting, program, wanted)
    program = shrink(setting, options.seed, wanted)
    path = tools.folder / f"{options.family}-{options.seed}{FAMILIES[options.family].suffix}"
    path.write_text(setting.source([program]))
    print(
        f"{program.text}\n{wanted.strip(': ')}, from transformation {first_bad_transformation(setting, program, wanted)}"
    )
    if not generated.plain_gcc_agrees(
        setting, program, generated.expected(setting, [program])[program.seed]
    ):
        print("Plain GCC gets the shrunk program wrong too.")
    print(
        *generated.build_command(setting, setting.plugin_flags(), str(path)),
        "&& ./a.out",
        options.seed,
    )
    return Tally(failures=[wanted])
