"""Problems with relays, needs per site, supplies and best effort, on one thread. Times are processor seconds."""

import csv
import gzip
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import shapes
from common import Row, Table, argument_parser, data, geometric_mean, percent, require_between, selected, solve

SMALL_STREET_NETWORKS = 15
PEER_AT_LEAST = 0.5  # Seconds. Below that, starting a process is most of the time.


def rows_of(path: Path) -> list[Row]:
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


def problem(path: Path, k: int, *options: object, lower: str = "", upper: str = "") -> Row:
    bounds = {"lower": float(lower) if lower else None, "upper": float(upper) if upper else None}
    return {"instance": path.name.split(".")[0], "path": path, "k": k, "options": options, **bounds}


def write_needs(needs: dict[str, int], path: Path) -> list[object]:
    path.write_text("name,need\n" + "".join(f"{site},{need}\n" for site, need in needs.items()))
    return ["--serve", path, "--k-column", "need"]


def terminals(path: Path) -> list[str]:
    text = gzip.decompress(path.read_bytes()).decode() if path.suffix == ".gz" else path.read_text()
    return re.findall(r"^T (\d+)", text, re.MULTILINE)


def trees(folder: str) -> list[Row]:
    """By ascending size, in Vienna's case."""
    rows = [row for row in rows_of(data() / "steiner/optima.csv") if row["file"].startswith(folder)]
    return [problem(data() / "steiner" / row["file"], 1, lower=row["optimum"], upper=row["optimum"]) for row in rows]


def protected(scratch: Path) -> Iterator[Row]:
    for row in rows_of(data() / "../reference/protected.csv"):
        path = data() / "steiner" / row["file"]
        needs = dict.fromkeys(terminals(path), 1) | dict.fromkeys(row["protected"].split(), 2)
        options = [*write_needs(needs, scratch / f"{path.stem}.csv"), "--failures", row["failures"]]
        stated = {"failures": row["failures"], "protected": row["protected"].split()}
        yield problem(path, 2, *options, lower=row["lower"], upper=row["upper"]) | stated


def vienna_protected(scratch: Path) -> Iterator[Row]:
    for tree in trees("vienna")[:SMALL_STREET_NETWORKS]:
        needs = {site: 1 if place % 10 else 2 for place, site in enumerate(terminals(tree["path"]))}
        yield problem(tree["path"], 2, *write_needs(needs, scratch / f"{tree['instance']}.csv"), "--best-effort")


def streets(scratch: Path) -> Iterator[Row]:
    for junctions in (900, 2500, 10_000):
        path = scratch / f"streets{junctions}.csv"
        links = shapes.streets(junctions, np.random.default_rng(1))
        np.savetxt(path, links, fmt="s%d,s%d,%d,%d", header="source,target,cost,existing", comments="")
        served = random.Random(1).sample(range(junctions), junctions // 50)
        yield problem(path, 2, *write_needs({f"s{site}": 2 for site in served}, scratch / f"served{junctions}.csv"))


def grid(_: Path) -> Iterator[Row]:
    buses = data() / "real/entsoe_buses.csv"
    names = [line.split(",")[0] for line in buses.read_text().splitlines()[1:]]
    options: list[object] = ["--metric", "great-circle"]
    for kind in ("lines", "links", "converters", "transformers"):
        options += ["--existing", data() / f"real/entsoe_{kind}.csv"]
    for supply in random.Random(1).sample(names, 300):
        options += ["--supply", supply]
    for failures in ("link", "node"):
        yield problem(buses, 2, *options, "--failures", failures) | {"instance": f"grid-{failures}"}


def zoo(_: Path) -> Iterator[Row]:
    for path in sorted((data() / "zoo").glob("*.graphml")):
        yield problem(path, 2, "--augment", "--best-effort")


FAMILIES: dict[str, Callable[[Path], Iterator[Row] | list[Row]]] = {
    "steinlib": lambda _: trees("steinlib"),
    "vienna-small": lambda _: trees("vienna")[:SMALL_STREET_NETWORKS],
    "vienna-large": lambda _: trees("vienna")[SMALL_STREET_NETWORKS:],
    "pace": lambda _: trees("pace2018"),
    "protected": protected,
    "vienna-protected": vienna_protected,
    "streets": streets,
    "grid": grid,
    "zoo": zoo,
}


def run_peer(row: Row, result: Row, time_limit: float) -> Row:
    """SCIP on the oriented model. Its seconds leave out its separation, which is written in Python."""
    script = data() / "../reference/peer_oriented.py"
    command = list(map(str, [sys.executable, script, row["path"], row["failures"], time_limit, *row["protected"]]))
    status, *words = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    peer = dict(zip(words[::2], map(float, words[1::2]), strict=True))
    require_between(row, result, peer["bound"], peer["cost"], slack=1e-3)
    return {"peer_status": status, "peer_seconds": peer["seconds"], "ratio": peer["seconds"] / result["processor"]}


def print_summary(rows: list[Row]) -> None:
    proved = [row["processor"] for row in rows if row["status"] == "optimal"]
    print(f"\n{len(proved)} of {len(rows)} proved, the slowest in {max(proved, default=0):.2f} s", end="; ")
    print(f"the widest gap is {percent(max(row['gap'] or 0 for row in rows))}")
    if compared := [row for row in rows if row.get("peer_seconds", 0) > PEER_AT_LEAST]:
        stopped = sum(row["peer_status"] != "optimal" for row in compared)
        print(
            f"{geometric_mean(row['ratio'] for row in compared):.1f} times as fast as the peer on the {len(compared)} "
            f"that take it over {PEER_AT_LEAST} s; {stopped} of them count with the time at which it was stopped"
        )


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("--no-presolve", action="store_true")
    parser.add_argument("--peer", action="store_true", help="with `protected`: run SCIP on each problem too")
    arguments = parser.parse_args()
    if arguments.peer and arguments.family != "protected":
        parser.error("--peer is for the family `protected`")

    columns = ["problem", "status", "cost", "gap", "nodes", "seconds"]
    table = Table(f"needs-{arguments.family}", columns + (["peer", "its seconds", "ratio"] if arguments.peer else []))
    with tempfile.TemporaryDirectory() as scratch:
        for row in selected(FAMILIES[arguments.family](Path(scratch)), arguments):
            options = [*row["options"], *(["--no-presolve"] if arguments.no_presolve else [])]
            result = solve(row["path"], row["k"], *options, threads=1, time_limit=arguments.time_limit)
            require_between(row, result, row["lower"], row["upper"])
            cells = [result["status"], result["cost"], percent(result["gap"]), result["statistics"]["nodes"]]
            peer = run_peer(row, result, arguments.time_limit) if arguments.peer else {}
            raw = {"instance": row["instance"], **result, **peer}
            table.add(raw, row["instance"], *cells, result["processor"], *peer.values())
    print_summary(table.rows)


if __name__ == "__main__":
    main()
