"""kconnect against SCIP, one thread each, and a plot of problems solved against time."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from common import (
    RESULTS,
    Row,
    Table,
    argument_parser,
    geometric_mean,
    reference,
    require_between,
    selected,
    solve_suite_row,
    tsplib,
)
from scip_peer import solve_with_scip

INSTANCES = ["att48", "eil51", "st70", "pr76", "gr96", "rat99", "kroA100", "rd100", "lin105", "ch130", "ch150"]
SOLVERS = {"kconnect": "#1f6fb4", "SCIP": "#c8641e"}


def race(row: Row, time_limit: float) -> Row:
    ours = solve_suite_row(row, threads=1, time_limit=time_limit)
    theirs = solve_with_scip(tsplib(row["instance"]), row["k"], time_limit)
    require_between(row, theirs, row["lower"], row["upper"], slack=0.01)
    return {**row, "kconnect": ours, "SCIP": theirs}


def plot(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    end = 1.5 * max(row[solver]["seconds"] for row in rows for solver in SOLVERS)
    for solver, colour in SOLVERS.items():
        times = sorted(row[solver]["seconds"] for row in rows if row[solver]["status"] == "optimal")
        solved = [0, *range(1, len(times) + 1), len(times)]
        axes.step([min(times, default=end), *times, end], solved, where="post", label=solver, color=colour)
    axes.set(xscale="log", xlabel="seconds a problem, one thread", ylabel=f"problems proved optimal, of {len(rows)}")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=130)


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    parser.add_argument("--jobs", type=int, default=1, help="problems at a time; both solvers bear the same load")
    parser.add_argument("--plot", type=Path, default=RESULTS / "speed.png")
    arguments = parser.parse_args()
    rows = selected((row for row in reference("suite") if arguments.only or row["instance"] in INSTANCES), arguments)

    table = Table("speed", ["instance", "k", "optimum", "kconnect (s)", "SCIP (s)", "times as fast"])
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for row in pool.map(partial(race, time_limit=arguments.time_limit), rows):
            times = [("" if row[s]["status"] == "optimal" else "> ") + f"{row[s]['seconds']:.3f}" for s in SOLVERS]
            row["ratio"] = row["SCIP"]["seconds"] / row["kconnect"]["seconds"]
            table.add(row, row["instance"], row["k"], row["upper"], *times, f"{row['ratio']:.1f}")
    ratios = [row["ratio"] for row in table.rows]
    with_start = geometric_mean(row["SCIP"]["seconds"] / row["kconnect"]["wall"] for row in table.rows)
    print(f"\nGeometric mean: {geometric_mean(ratios):.1f} times as fast as SCIP; least {min(ratios):.1f}.")
    print(f"Charging kconnect, but not SCIP, for starting its process and printing: {with_start:.1f} times.")
    print("A time marked > is a run that was stopped; it counts as it stands.")
    plot(table.rows, arguments.plot)


if __name__ == "__main__":
    main()
