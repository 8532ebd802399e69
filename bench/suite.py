"""How many rows of the suite are proved optimal. Other benchmarks choose their rows from this one's times."""

import tempfile
from pathlib import Path

from common import Table, argument_parser, percent, reference, selected, solve_suite_row, tsplib, verify


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--certificates", action="store_true", help="write each row's certificate, and verify it")
    arguments = parser.parse_args()

    table = Table("suite", ["instance", "k", "status", "cost", "bound", "gap", "subproblems", "seconds", "verify (s)"])
    for row in selected(reference("suite"), arguments):
        with tempfile.TemporaryDirectory() as scratch:
            proof = Path(scratch) / "proof.json"
            options = ["--certificate", proof] if arguments.certificates else []
            result = solve_suite_row(row, *options, threads=arguments.threads, time_limit=arguments.time_limit)
            if arguments.certificates:
                result["verify_seconds"] = verify(row, result, tsplib(row["instance"]), proof)["seconds"]
        outcome = [result["status"], result["cost"], result["bound"], percent(result["gap"])]
        effort = [result["statistics"]["nodes"], result["seconds"], result.get("verify_seconds")]
        table.add({**row, **result}, row["instance"], row["k"], *outcome, *effort)

    open_rows = [row for row in table.rows if row["status"] != "optimal"]
    print(f"\nProved {len(table.rows) - len(open_rows)} of {len(table.rows)}.")
    for row in open_rows:
        print(f"- {row['instance']}, k={row['k']}: gap {percent(row['gap'])}")


if __name__ == "__main__":
    main()
