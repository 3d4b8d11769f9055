"""The compiler under test: running it, running what it makes, and remembering plain GCC's answers."""

import hashlib
import os
import platform
import re
import shutil
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryFile

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PASSES = ["vn", "reassoc", "pre", "presr", "spre", "esr", "osr", "glia"]
DRIVERS = {".c": "gcc", ".i": "gcc", ".cc": "g++", ".C": "g++", ".cpp": "g++"}
ENVIRONMENT = {
    "LC_ALL": "C",
    "OMP_NUM_THREADS": "3",
    "OMP_WAIT_POLICY": "passive",
    "ASAN_OPTIONS": "detect_leaks=0",
}
FEWER_PAGE_FAULTS = {
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=0x400000"
    ":glibc.malloc.trim_threshold=0x40000000:glibc.malloc.mmap_threshold=0x2000000"
}

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Outcome:
    status: int
    output: str
    errors: str
    seconds: float
    kilobytes: int

    @property
    def ok(self) -> bool:
        return self.status == 0

    def complaint(self) -> str:
        """The line that best says what went wrong."""
        match = re.search(r"^.*(error|Error|undefined reference).*$", self.errors, re.MULTILINE)
        return match.group(0) if match else f"exit status {self.status}"


def execute(
    command: Command,
    folder: Path,
    seconds: int = 120,
    caps: Sequence[str] = (),
    measured: bool = False,
    stdin: Path = Path(os.devnull),
) -> Outcome:
    """The limit is on processor time, so that a loaded machine changes no result. CAPS are more
    options for prlimit. A MEASURED command gets the allocator that a user's would."""
    environment = os.environ | ENVIRONMENT
    if not measured:
        environment |= FEWER_PAGE_FAULTS
    with TemporaryFile("w+", errors="replace") as output, TemporaryFile(
        "w+", errors="replace"
    ) as errors, stdin.open() as given:
        # Limits set from Python would cost a copy of the interpreter for each command.
        process = subprocess.Popen(
            ["prlimit", f"--cpu={seconds}", "--core=0", *caps, *command],
            cwd=folder,
            stdin=given,
            stdout=output,
            stderr=errors,
            env=environment,
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Outcome(
            process.returncode,
            output.read(),
            errors.read(),
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss,
        )


def require(path: str | Path, package: str) -> Path:
    """PATH is a file, or a command to look for."""
    if not Path(path).exists() and not shutil.which(path):
        raise SystemExit(
            f"{path} is missing: install the package {package}, or run 'make deps campaigns'."
        )
    return Path(path)


def passes_that_fired(remarks: str) -> list[str]:
    return [name for name in PASSES if f"redelim-{name}:" in remarks]


def digest(*parts: str | bytes) -> str:
    joined = b"\0".join(part.encode() if isinstance(part, str) else part for part in parts)
    return hashlib.sha256(joined).hexdigest()[:32]


@dataclass(frozen=True)
class Toolchain:
    gcc: str
    plugin: Path

    def ask(self, option: str) -> str:
        return execute([self.gcc, option], HERE).output.strip()

    @cached_property
    def machine(self) -> str:
        return self.ask("-dumpmachine")

    @cached_property
    def identity(self) -> str:
        return self.ask("--version")

    @cached_property
    def folder(self) -> Path:
        """Where campaigns keep their caches, scratch files and failures."""
        folder = ROOT / "build" / f"{self.machine}-{self.ask('-dumpfullversion')}" / "campaigns"
        (folder / "cache").mkdir(parents=True, exist_ok=True)
        return folder

    @property
    def emulator(self) -> list[str]:
        processor = self.machine.split("-")[0]
        return (
            []
            if processor == platform.machine()
            else [f"qemu-{processor}", "-L", f"/usr/{self.machine}"]
        )

    def driver(self, source: str | Path) -> str:
        return re.sub(
            r"gcc([^/]*)$", DRIVERS.get(Path(source).suffix, "gfortran") + r"\1", self.gcc
        )

    def plugin_flags(self, *arguments: str) -> list[str]:
        return [f"-fplugin={self.plugin}", *(f"-fplugin-arg-redelim-{text}" for text in arguments)]

    def run(self, program: Path, *arguments: str, seconds: int = 120) -> Outcome:
        return execute([*self.emulator, program, *arguments], program.parent, seconds)

    def runnable(self, flags: Sequence[str]) -> list[str]:
        """FLAGS without those for instructions that this machine lacks."""
        features = "" if self.emulator else Path("/proc/cpuinfo").read_text()
        needs = {
            "-march=x86-64-v2": " sse4_2 ",
            "-march=x86-64-v3": " avx2 ",
            "-march=x86-64-v4": " avx512f ",
            "-mprefer-vector-width=512": " avx512f ",
        }
        return [flag for flag in flags if needs.get(flag, "") in features]

    def cached_file(self, key: str, make: Callable[[Path], object]) -> Path:
        path = self.folder / "cache" / digest(self.identity, key)
        if not path.exists():
            draft = path.with_suffix(f".{os.getpid()}")
            make(draft)
            draft.replace(path)
        return path

    def cached(self, key: str, compute: Callable[[], str]) -> str:
        return self.cached_file(key, lambda path: path.write_text(compute())).read_text()

    def cached_object(self, source: Path) -> Path:
        return self.cached_file(
            source.read_text(),
            lambda path: execute([self.gcc, "-O2", "-c", source, "-o", path], HERE),
        )
