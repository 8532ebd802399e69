"""The share of a one-thread solve that goes to saving checkpoints. Whole runs vary by far more than that."""

import tempfile
from pathlib import Path

from common import Table, add_suite_choice, argument_parser, chosen_from_suite, percent, solve_suite_row


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=3, longest=15, most=3)
    arguments = parser.parse_args()

    table = Table("checkpoints", ["instance", "k", "solve (s)", "saves", "saving (s)", "share", "file (kB)"])
    for row in chosen_from_suite(arguments):
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch) / "checkpoint"
            result = solve_suite_row(row, "--checkpoint", file, threads=1, time_limit=arguments.time_limit)
            size = round(file.stat().st_size / 1000)
        saves = result["statistics"]["components"]["checkpoints"]
        cells = [result["seconds"], saves["calls"], saves["seconds"], percent(saves["seconds"] / result["seconds"])]
        table.add({**row, **result}, row["instance"], row["k"], *cells, size)


if __name__ == "__main__":
    main()
