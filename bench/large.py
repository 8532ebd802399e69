"""The proved gap and the peak memory on large TSPLIB files, or as random problems grow from 100 to 100,000 sites."""

import argparse
import sys
import tempfile
from pathlib import Path

from common import Row, Table, argument_parser, kconnect, percent, random_sites, selected, solve, tsplib

FILES = [
    {"instance": "pr1002", "k": 3, "seconds": 60, "target": 0.01},
    {"instance": "nrw1379", "k": 3, "seconds": 60, "target": 0.01},
    {"instance": "fl1577", "k": 3, "seconds": 60, "target": 0.01},
    {"instance": "rl1889", "k": 3, "seconds": 60, "target": 0.01},
    {"instance": "pr2392", "k": 3, "seconds": 60, "target": 0.01},
    {"instance": "rl5915", "k": 2, "seconds": 120, "target": 0.03},
    {"instance": "usa13509", "k": 3, "seconds": 300, "target": 0.03},
    {"instance": "pla85900", "k": 3, "seconds": 120, "target": 0},
]
GROWTH = [{"instance": str(10**power), "k": 3, "seconds": 60, "target": 0.03} for power in range(2, 6)]


def run(row: Row, arguments: argparse.Namespace, scratch: Path) -> Row:
    design = scratch / "design.json"
    options: list[object] = ["-o", design]
    if arguments.growth:
        path = scratch / "sites.csv"
        random_sites(int(row["instance"]), path)
        options += ["--metric", "rounded"]
    else:
        path = tsplib(row["instance"])
    if arguments.growth or arguments.stop_at_target:
        options += ["--gap", row["target"]]
    result = solve(
        path, row["k"], *options, threads=arguments.threads, time_limit=arguments.time_limit or row["seconds"]
    )
    if result["cost"] is not None:
        holds = kconnect("check", design, "-k", row["k"])["holds"]
        if not holds or result["bound"] > result["cost"]:
            sys.exit(f"WRONG: the design for {row['instance']} fails its check, or lies below its bound.")
    return result


def main() -> None:
    parser = argument_parser(__doc__, time_limit=0)
    parser.epilog = "A time limit of 0 means each row's own."
    parser.add_argument("--growth", action="store_true", help="uniform random sites, each solved to a gap of 3%%")
    parser.add_argument("--stop-at-target", action="store_true", help="stop each file at the gap that is aimed for")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()

    columns = ["k", "first design (s)", "cost", "bound", "gap", "whole run (s)", "peak (MB)"]
    table = Table("growth", ["sites", *columns]) if arguments.growth else Table("large", ["instance", *columns])
    for row in selected(GROWTH if arguments.growth else FILES, arguments):
        with tempfile.TemporaryDirectory() as scratch:
            result = run(row, arguments, Path(scratch))
        first = next((step["seconds"] for step in result["statistics"]["history"] if step["cost"] is not None), None)
        outcome = [result["cost"], result["bound"], percent(result["gap"]), result["wall"], round(result["megabytes"])]
        table.add({**row, **result}, row["instance"], row["k"], first, *outcome)


if __name__ == "__main__":
    main()
