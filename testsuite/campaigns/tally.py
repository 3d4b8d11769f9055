"""Runs a campaign's cases, shows progress and failures as they come, and counts."""

import os
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from multiprocessing import Pool
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypeVar

Case = TypeVar("Case")


@dataclass
class Tally:
    passed: int = 0
    failures: list[str] = field(default_factory=list)
    notes: Counter[str] = field(default_factory=Counter)

    def check(self, good: bool, failure: str) -> None:
        if good:
            self.passed += 1
        else:
            self.failures.append(failure)

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.failures += other.failures
        self.notes.update(other.notes)

    def summary(self) -> str:
        return f"{self.passed} passed, {len(self.failures)} failed"


@contextmanager
def scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="redelim-") as name:
        yield Path(name)


def results(work: Callable[[Case], Tally], cases: Sequence[Case]) -> Iterator[Tally]:
    jobs = min(int(os.environ.get("JOBS", "1")), len(cases))
    if jobs <= 1:
        yield from map(work, cases)
    else:
        with Pool(jobs) as pool:
            yield from pool.imap(work, cases)


def run_cases(name: str, work: Callable[[Case], Tally], cases: Sequence[Case]) -> Tally:
    total = Tally()
    shown = time.monotonic()
    for done, result in enumerate(results(work, cases), 1):
        total.add(result)
        for failure in result.failures:
            print(f"FAIL {name}: {failure}", flush=True)
        if time.monotonic() - shown > 20:
            shown = time.monotonic()
            print(f"{name}: {100 * done // len(cases)}% done, {total.summary()}", file=sys.stderr)
    for note, count in sorted(total.notes.items()):
        print(f"  {count:7} {note}")
    print(f"{name}: {total.summary()}", flush=True)
    return total
