"""What writing a certificate adds to a solve, and how long verifying takes: the paper's rows and some of the suite."""

import tempfile
from pathlib import Path

from common import (
    Row,
    Table,
    add_suite_choice,
    argument_parser,
    chosen_from_suite,
    data,
    geometric_mean,
    reference,
    require_between,
    require_optimum,
    solve,
    tsplib,
    verify,
)


def measure(row: Row, time_limit: float, proof: Path) -> Row:
    from_paper = "file" in row
    path = data() / row["file"] if from_paper else tsplib(row["instance"])
    options = ["--complete", "--metric", "euclidean", "--failures", row["failures"]] if from_paper else []
    plain = solve(path, row["k"], *options, threads=1, time_limit=time_limit)
    proved = solve(path, row["k"], *options, "--certificate", proof, threads=1, time_limit=time_limit)
    for result in (plain, proved):
        if from_paper:
            require_optimum(row, result, row[f"{row['failures']}_optimum"])
        else:
            require_between(row, result, row["lower"], row["upper"])
    verdict = verify(row, proved, path, proof, *options)
    times = {"plain": plain["wall"], "proved": proved["wall"], "verify": verdict["wall"]}
    return {**row, **times, "status": proved["status"], "kilobytes": round(proof.stat().st_size / 1000)}


def main() -> None:
    parser = argument_parser(__doc__, time_limit=20)
    add_suite_choice(parser, shortest=0.05, longest=3, most=15)
    arguments = parser.parse_args()
    rows = [{**row, "failures": "node"} for row in chosen_from_suite(arguments)]
    if not arguments.only:
        rows += [{**row, "failures": failures} for failures in ("node", "link") for row in reference("paper-table")]

    columns = ["instance", "k", "failures", "solve (s)", "with certificate (s)", "verify (s)", "size (kB)"]
    table = Table("certificates", columns)
    with tempfile.TemporaryDirectory() as scratch:
        for row in rows:
            result = measure(row, arguments.time_limit, Path(scratch) / "proof.json")
            keys = ["instance", "k", "failures", "plain", "proved", "verify", "kilobytes"]
            table.add(result, *(result[key] for key in keys))
    print("\nGeometric means over the proved rows, of whole processes on one thread:")
    for name, from_paper in (("suite", False), ("paper", True)):
        if group := [row for row in table.rows if row["status"] == "optimal" and ("file" in row) == from_paper]:
            added, checking = (geometric_mean(row[key] / row["plain"] for row in group) for key in ("proved", "verify"))
            print(f"- {name}: writing adds {added - 1:.1%}; verifying takes {checking:.2f} times the solve.")


if __name__ == "__main__":
    main()
