"""What saving checkpoints adds to a solve on one thread. The quickest of several runs counts, to keep noise out."""

import tempfile
from pathlib import Path

from common import Table, add_suite_choice, argument_parser, chosen_from_suite, percent, solve_suite_row


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=3, longest=10, most=2)
    parser.add_argument("--repeat", type=int, default=2)
    arguments = parser.parse_args()

    table = Table("checkpoints", ["instance", "k", "without (s)", "with (s)", "added", "file (kB)"])
    for row in chosen_from_suite(arguments):
        plain, saved, size = [], [], 0
        for _ in range(arguments.repeat):
            plain.append(solve_suite_row(row, threads=1, time_limit=arguments.time_limit))
            with tempfile.TemporaryDirectory() as scratch:
                file = Path(scratch) / "checkpoint"
                saved.append(solve_suite_row(row, "--checkpoint", file, threads=1, time_limit=arguments.time_limit))
                size = round(file.stat().st_size / 1000)
        without, with_saves = (min(result["seconds"] for result in runs) for runs in (plain, saved))
        proved = all(result["status"] == "optimal" for result in plain + saved)
        added = percent(with_saves / without - 1 if proved else None)
        table.add({**row, "plain": plain, "saved": saved}, row["instance"], row["k"], without, with_saves, added, size)


if __name__ == "__main__":
    main()
