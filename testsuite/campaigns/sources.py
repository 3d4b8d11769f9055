"""Source code from Debian's packages, unpacked into the cache."""

import shutil
import subprocess
from pathlib import Path

from tally import scratch
from toolchain import Toolchain, execute, require

GCC_SOURCE = Path("/usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz")


def unpack(archive: Path, path: Path, members: list[str]) -> None:
    path.mkdir()
    subprocess.run(["tar", "-xf", archive, "--strip-components=1", *members], cwd=path, check=True)


def gcc_source(tools: Toolchain, *folders: str) -> Path:
    """GCC's source tree as Debian ships it, with at least FOLDERS unpacked."""
    members = [f"gcc-12.2.0/{folder}" for folder in folders]
    return tools.cached_file(
        f"source {folders}",
        lambda path: unpack(require(GCC_SOURCE, "gcc-12-source"), path, members),
    )


def download(package: str, folder: Path) -> Path:
    """From the mirrors that apt already uses. Its state is kept in FOLDER, so this needs no root."""
    line = "deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)"
    targets = ["apt-get", "indextargets", "--format", line, "Origin: Debian"]
    mirrors = sorted(set(execute(targets, folder).output.splitlines()))
    if not mirrors:
        raise SystemExit("apt knows no Debian mirror: run 'apt-get update'.")
    (folder / "sources.list").write_text("\n".join(mirrors) + "\n")
    (folder / "lists/partial").mkdir(parents=True)
    apt = [
        "apt-get",
        f"-oDir::Etc::SourceList={folder}/sources.list",
        "-oDir::Etc::SourceParts=-",
        f"-oDir::State::Lists={folder}/lists",
        f"-oDir::Cache={folder}",
    ]
    for words in (["update"], ["source", "--download-only", package]):
        done = execute([*apt, *words], folder)
        if not done.ok:
            raise SystemExit(f"the source of {package} could not be downloaded:\n{done.errors}")
    return next(folder.glob("*.orig.tar.*"))


def minpack_source(tools: Toolchain) -> Path:
    """The library, with its own test of the least-squares solver as driver.f."""

    def make(path: Path) -> None:
        with scratch() as folder:
            unpack(download("minpack", folder), path, [])
        shutil.copy(path / "ex/file17", path / "driver.f")

    return tools.cached_file("source minpack", make)
