"""What the benchmarks share: running the command, the reference values, and tables."""

from __future__ import annotations

import argparse
import csv
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

Row = dict[str, Any]

ROOT = Path(__file__).resolve().parent.parent
RESULTS = ROOT / "bench/results"
COMMAND = os.environ.get("KCONNECT", str(ROOT / "build/kconnect"))


def data() -> Path:
    if not os.environ.get("KCONNECT_DATA"):
        sys.exit("Set KCONNECT_DATA to the folder of public data: see bench/README.md.")
    return Path(os.environ["KCONNECT_DATA"])


def tsplib(instance: str) -> Path:
    return data() / f"tsplib/{instance}.tsp"


def reference(table: str) -> list[Row]:
    """A table of reference values. Each row gets an `instance` name, and numbers as numbers."""

    def parsed(cell: str) -> float | str | None:
        try:
            return float(cell) if cell else None
        except ValueError:
            return cell

    with open(data() / f"../reference/{table}.csv", encoding="utf-8") as file:
        rows: list[Row] = [{key: parsed(cell) for key, cell in row.items()} for row in csv.DictReader(file)]
    return [{**row, "instance": row.get("instance") or Path(row["file"]).stem, "k": int(row["k"])} for row in rows]


def argument_parser(description: str | None, time_limit: float) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--only", nargs="+", metavar="NAME[:K]", help="these instances, or these at this k")
    parser.add_argument("-k", nargs="+", type=int, help="these values of k")
    parser.add_argument("--time-limit", type=float, default=time_limit, help="seconds a solve (default: %(default)s)")
    return parser


def selected(rows: Iterable[Row], arguments: argparse.Namespace) -> list[Row]:
    chosen = [
        row
        for row in rows
        if (not arguments.only or {row["instance"], f"{row['instance']}:{row['k']}"} & set(arguments.only))
        and (not arguments.k or row["k"] in arguments.k)
    ]
    if not chosen:
        sys.exit("No row matches.")
    return chosen


def add_suite_choice(parser: argparse.ArgumentParser, shortest: float, longest: float, most: int) -> None:
    """Options for `chosen_from_suite`."""
    parser.add_argument(
        "--between",
        nargs=2,
        type=float,
        default=[shortest, longest],
        metavar="SECONDS",
        help="without --only: rows that suite.py last proved in this range of times (default: %(default)s)",
    )
    parser.add_argument("--most", type=int, default=most, help="so many of them, evenly spread (default: %(default)s)")


def chosen_from_suite(arguments: argparse.Namespace) -> list[Row]:
    """Reference rows of the suite, picked by name or else by the time that they took in suite.py's last run."""
    rows = selected(reference("suite"), arguments)
    if arguments.only:
        return rows
    if not (RESULTS / "suite.json").exists():
        sys.exit("Run bench/suite.py first, or name the rows with --only.")
    saved = json.loads((RESULTS / "suite.json").read_text())
    took = {(row["instance"], row["k"]): row["seconds"] for row in saved if row["status"] == "optimal"}
    shortest, longest = arguments.between
    rows = [row for row in rows if shortest <= took.get((row["instance"], row["k"]), -1) <= longest]
    rows.sort(key=lambda row: took[row["instance"], row["k"]])
    if not rows:
        sys.exit(f"No row of the suite was proved in {shortest} to {longest} seconds.")
    count = min(arguments.most, len(rows))
    return [rows[(2 * i + 1) * len(rows) // (2 * count)] for i in range(count)]


def kconnect(*arguments: object, program: str = COMMAND) -> Row:
    """The command's JSON, with the whole process's `wall` and `processor` seconds and peak memory in `megabytes`."""
    command = [program, *map(str, arguments), "--json"]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in (0, 1, 3):
            sys.exit(f"{' '.join(command)} ended with status {process.returncode}:\n{errors.read().decode()}")
        # Linux counts this process's own peak toward its children's, so the lists of a large design are not kept.
        result = json.load(output, object_hook=lambda item: None if "source" in item or "x" in item else item)
    result = {key: value for key, value in result.items() if key not in ("sites", "links")}
    return {**result, "wall": wall, "processor": usage.ru_utime + usage.ru_stime, "megabytes": usage.ru_maxrss / 1024}


def solve(path: Path, k: int, *options: object, threads: int, time_limit: float, program: str = COMMAND) -> Row:
    limits = ["--threads", threads, "--time-limit", time_limit]
    return kconnect("solve", path, "-k", k, *limits, "--quiet", *options, program=program)


def solve_suite_row(row: Row, *options: object, threads: int, time_limit: float) -> Row:
    result = solve(tsplib(row["instance"]), row["k"], *options, threads=threads, time_limit=time_limit)
    require_between(row, result, row["lower"], row["upper"])
    return result


def require_between(row: Row, result: Row, lower: float | None, upper: float | None, slack: float = 0) -> None:
    """Ends the benchmark if the result contradicts an optimum known to lie from `lower` to `upper`."""
    cost, bound = result["cost"], result["bound"]
    if (
        result["status"] == "infeasible"
        or (lower is not None and cost is not None and cost < lower - slack)
        or (upper is not None and bound > upper + slack)
        or (upper is not None and result["status"] == "optimal" and cost > upper + slack)
    ):
        sys.exit(
            f"WRONG: {row['instance']} k={row['k']} is {result['status']} with cost {cost} and bound {bound}, "
            f"but the optimum lies from {lower} to {upper}."
        )


def require_optimum(row: Row, result: Row, optimum: float) -> None:
    """For optima given to four decimals, which a solve promises to a relative 1e-7."""
    require_between(row, result, optimum, optimum, slack=0.5e-4 + 1e-7 * optimum)


def verify(row: Row, result: Row, path: Path, certificate: Path, *options: object) -> Row:
    verdict = kconnect("verify", path, "-k", row["k"], "--certificate", certificate, *options)
    if not verdict["verified"] or verdict["status"] != result["status"]:
        sys.exit(f"WRONG: the certificate of {row['instance']} k={row['k']} does not prove its result: {verdict}")
    return verdict


def random_sites(count: int, path: Path) -> list[tuple[int, int]]:
    """Writes a site list, uniform in a square of side one million, and the same for the same count."""
    generator = random.Random(count)
    places = [(generator.randrange(10**6), generator.randrange(10**6)) for _ in range(count)]
    path.write_text("name,x,y\n" + "".join(f"{site},{x},{y}\n" for site, (x, y) in enumerate(places)))
    return places


def geometric_mean(values: Iterable[float]) -> float:
    return statistics.geometric_mean(list(values) or [math.nan])


def percent(fraction: float | None) -> str | None:
    return None if fraction is None else f"{fraction:.2%}"


def print_line(cells: Iterable[object]) -> None:
    def shown(cell: object) -> str:
        if isinstance(cell, float):
            return f"{cell:.0f}" if cell.is_integer() else f"{cell:.3f}" if abs(cell) < 10 else f"{cell:.2f}"
        return "-" if cell is None else str(cell)

    print("| " + " | ".join(map(shown, cells)) + " |", flush=True)


class Table:
    """Prints Markdown line by line, and saves the raw rows as it goes, so that a run cut short is not lost."""

    def __init__(self, name: str, columns: Sequence[str]) -> None:
        RESULTS.mkdir(exist_ok=True)
        self.rows: list[Row] = []
        self._file = RESULTS / f"{name}.json"
        print()
        print_line(columns)
        print("|---" * len(columns) + "|")

    def add(self, raw: Row, *cells: object) -> None:
        self.rows.append(raw)
        self._file.write_text(json.dumps(self.rows))
        print_line(cells)
