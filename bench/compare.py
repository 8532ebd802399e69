"""Two builds on the same problems, one after the other: the time or the gap of each, their ratio, and peak memory."""

import argparse
import subprocess
import sys
from pathlib import Path

from common import (
    COMMAND,
    RESULTS,
    Row,
    Table,
    argument_parser,
    data,
    geometric_mean,
    percent,
    reference,
    require_between,
    selected,
    solve,
    tsplib,
)

SHAPES = {"radial": 2, "streets": 2, "planar": 2, "tree_random": 2, "ring_random": 3, "islands": 2, "corridor": 2}


def shape_file(shape: str, sites: int, seed: int) -> Path:
    """Written by a process of its own, whose memory would otherwise count toward the solver's."""
    path = RESULTS / f"shapes/{shape}-{sites}-{seed}.csv"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        script, draft = Path(__file__).with_name("shapes.py"), path.with_suffix(".part")
        subprocess.run([sys.executable, script, shape, str(sites), draft, "--seed", str(seed)], check=True)
        draft.rename(path)
    return path


def problems(family: str, arguments: argparse.Namespace) -> list[Row]:
    if family == "shapes":
        return [
            {"instance": shape, "k": k, "size": size, "seed": seed}
            for size in arguments.sizes
            for shape, k in SHAPES.items()
            for seed in arguments.seeds
        ]
    if family == "suite":
        return reference("suite")
    if family == "large-k":
        return [{"instance": "kroB200", "k": k} for k in (10, 20, 40)]
    return [{"instance": "nycmesh", "k": 2}]


def input_of(row: Row) -> tuple[Path, list[object]]:
    if row["instance"] in SHAPES:
        return shape_file(row["instance"], row["size"], row["seed"]), []
    if row["instance"] == "nycmesh":
        return data() / "real/nycmesh_nodes.csv", ["--existing", data() / "real/nycmesh_links.csv"]
    return tsplib(row["instance"]), []


def run(program: str, row: Row, arguments: argparse.Namespace) -> Row:
    path, options = input_of(row)
    result = solve(
        path, row["k"], *options, threads=arguments.threads, time_limit=arguments.time_limit, program=program
    )
    require_between(row, result, row.get("lower"), row.get("upper"))
    return result


def outcome(result: Row, clock: str) -> str | None:
    if result["status"] == "optimal":
        return f"{result[clock]:.2f} s"
    return "no design" if result["cost"] is None else percent(result["gap"])


def main() -> None:
    parser = argument_parser(__doc__, time_limit=10)
    parser.add_argument("baseline", help="the program to compare with")
    parser.add_argument("families", nargs="+", choices=["shapes", "suite", "mesh", "large-k"])
    parser.add_argument("--sizes", nargs="+", type=int, default=[1000], help="of the shapes (default: %(default)s)")
    parser.add_argument("--seeds", nargs="+", type=int, default=[1], help="of the shapes (default: %(default)s)")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--over", type=float, default=0, metavar="SECONDS", help="skip what the baseline proves sooner")
    parser.add_argument("--clock", choices=["wall", "processor"], default="wall", help="of the whole process")
    arguments = parser.parse_args()

    columns = ["problem", "sites", "k", "baseline", "this build", "times as fast", "baseline (MB)", "this build (MB)"]
    table = Table("compare", columns)
    for row in selected([row for family in arguments.families for row in problems(family, arguments)], arguments):
        old = run(arguments.baseline, row, arguments)
        if old["status"] == "optimal" and old[arguments.clock] < arguments.over:
            continue
        new = run(COMMAND, row, arguments)
        require_between(row, new, old["bound"], old["cost"], slack=1e-7 * abs(old["bound"]))
        # Where only one of the two is cut short, its time limit stands for its time, which understates the difference.
        ratio = old[arguments.clock] / new[arguments.clock] if "optimal" in (old["status"], new["status"]) else None
        outcomes = [outcome(result, arguments.clock) for result in (old, new)]
        memory = [round(result["megabytes"]) for result in (old, new)]
        raw = {**row, "baseline": old, "this": new, "ratio": ratio}
        table.add(raw, row["instance"], row.get("size"), row["k"], *outcomes, ratio, *memory)

    proved = [sum(row[build]["status"] == "optimal" for row in table.rows) for build in ("baseline", "this")]
    ratios = [row["ratio"] for row in table.rows if row["ratio"]]
    print(f"\nOf {len(table.rows)}, the baseline proved {proved[0]} and this build {proved[1]}.")
    if ratios:
        print(f"On the {len(ratios)} that either proved, this build is {geometric_mean(ratios):.2f} times as fast.")


if __name__ == "__main__":
    main()
