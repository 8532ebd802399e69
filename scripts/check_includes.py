"""Holds the #include lines to the tables of docs/architecture.md. Run it from the project's root."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

PAGE = Path("docs/architecture.md")
API = Path("include/kconnect")
ROOTS = ("app", "include", "python", "src")

Rules = dict[Path, set[Path]]


def stated_rules() -> Rules:
    """For each folder, those that it may include. The tables call them by their last names."""
    rows = re.findall(r"^\| `(\S+)/` \|[^|]*\|([^|]*)\|", PAGE.read_text(encoding="utf-8"), re.MULTILINE)
    called = {Path(folder).name: Path(folder) for folder, _ in rows}
    return {Path(folder): {called[name] for name in re.findall(r"\w+", names)} for folder, names in rows}


def folder_of(file: Path, rules: Rules) -> Path | None:
    return next((folder for folder in file.parents if folder in rules), None)


def included_by(file: Path) -> Iterator[Path]:
    for name in re.findall(r'^#include "(.+)"', file.read_text(encoding="utf-8"), re.MULTILINE):
        yield from (root / name for root in (Path("src"), Path("include")) if (root / name).exists())


def faults(rules: Rules) -> Iterator[str]:
    try:
        graphlib.TopologicalSorter(rules).prepare()
    except graphlib.CycleError as cycle:
        yield f"{PAGE}: these folders include each other: {', '.join(map(str, cycle.args[1]))}"
    for file in sorted(file for root in ROOTS for file in Path(root).rglob("*.[ch]pp")):
        own = folder_of(file, rules)
        if own is None:
            yield f"{file}: {PAGE} does not list its folder"
            continue
        for header in included_by(file):
            if folder_of(header, rules) not in {own, API, *rules[own]}:
                yield f"{file}: {PAGE} does not let {own} include {header}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(stated_rules())) or None)
