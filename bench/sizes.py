"""Time against size on the planners' shapes: the seconds to the proof or else the gap, and the peak memory."""

import tempfile
from pathlib import Path

from common import Row, Table, argument_parser, percent, selected, solve, verify
from compare import input_of, outcome, problems

EARLY_SECONDS = 10


def early_gap(result: Row) -> float | None:
    """After EARLY_SECONDS of the whole process, which reads its file before the solve's clock starts."""
    outside = result["wall"] - result["seconds"]
    steps = [step for step in result["statistics"]["history"] if step["seconds"] + outside <= EARLY_SECONDS]
    return 1 - steps[-1]["bound"] / steps[-1]["cost"] if steps and steps[-1]["cost"] else None


def main() -> None:
    parser = argument_parser(__doc__, time_limit=10)
    parser.add_argument("--sizes", nargs="+", type=int, default=[1000, 10_000], help="(default: %(default)s)")
    parser.add_argument("--seeds", nargs="+", type=int, default=[1], help="(default: %(default)s)")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--certificates", action="store_true", help="write each row's certificate, and verify it")
    arguments = parser.parse_args()

    columns = ["shape", "sites", "outcome", f"gap after {EARLY_SECONDS} s", "whole run (s)", "peak (MB)", "verify (s)"]
    table = Table("sizes", columns)
    for row in selected(problems("shapes", arguments), arguments):
        path, _ = input_of(row)
        with tempfile.TemporaryDirectory() as scratch:
            proof = Path(scratch) / "proof.json"
            options = ["--certificate", proof] if arguments.certificates else []
            result = solve(path, row["k"], *options, threads=arguments.threads, time_limit=arguments.time_limit)
            checking = verify(row, result, path, proof)["wall"] if arguments.certificates else None
        early = percent(early_gap(result)) if result["wall"] > EARLY_SECONDS else None
        effort = [result["wall"], round(result["megabytes"]), checking]
        table.add({**row, **result}, row["instance"], row["size"], outcome(result, "wall"), early, *effort)


if __name__ == "__main__":
    main()
