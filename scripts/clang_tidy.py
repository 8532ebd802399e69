"""Run clang-tidy on the given C++ sources: python scripts/clang_tidy.py BUILD_FOLDER SOURCE...

A source that the build compiles as part of a unity unit is linted through that unit, so that its headers are parsed
once. Every other source is linted alone, with plain flags if the build does not know it. The static analyzer
leaves out the tests' units.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Warnings are left to the compiler that the flags were written for. Assertions are code too.
EXTRA_FLAGS = ["-w", "-UNDEBUG", f"-I{ROOT / 'include'}", f"-I{ROOT / 'src'}"]


def for_the_analyzer(unit: Path) -> Path:
    """The static analyzer looks into included sources only from a file with this word in its name."""
    return Path(shutil.copyfile(unit, unit.with_suffix(".UnifiedSource.cxx")))


def compiled_in(build: Path) -> list[Path]:
    return [Path(entry["file"]) for entry in json.loads((build / "compile_commands.json").read_text())]


def units_covering(sources: set[Path], build: Path) -> dict[Path, set[Path]]:
    """The files to hand to clang-tidy, each with the sources that it covers."""
    units: dict[Path, set[Path]] = {}
    for unit in compiled_in(build):
        if unit.parent.name == "Unity":
            members = {Path(name).resolve() for name in re.findall(r'#include "(.+)"', unit.read_text())}
            if members & sources:
                units[unit if unit.is_relative_to(build.resolve() / "tests") else for_the_analyzer(unit)] = members
    return units | {source: {source} for source in sources.difference(*units.values())}


def passes(unit: Path, build: Path) -> bool:
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"-p={build}", str(unit)]
    command += [f"--extra-arg={flag}" for flag in EXTRA_FLAGS]
    # Left to itself, clang-tidy would borrow the flags of any similar file, even of a library's.
    if unit.suffix == ".cpp" and unit not in compiled_in(build):
        command += ["--", "-std=c++20"]
    began = time.monotonic()
    run = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    findings = "" if run.returncode == 0 else f"\n{run.stdout}"
    print(f"{time.monotonic() - began:5.0f} s  {os.path.relpath(unit)}{findings}", flush=True)
    return run.returncode == 0


def main(build: Path, sources: set[Path]) -> int:
    units = units_covering(sources, build)
    largest_first = sorted(units, key=lambda unit: -sum(source.stat().st_size for source in units[unit]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = list(pool.map(lambda unit: passes(unit, build), largest_first)).count(False)
    print(f"clang-tidy: {len(sources)} sources in {len(units)} units, {failures} with findings")
    return 1 if failures else 0


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]), {Path(name).resolve() for name in sys.argv[2:]}))
