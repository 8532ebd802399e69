"""What saving checkpoints adds to a solve. One thread searches the same tree with and without them."""

import tempfile
from pathlib import Path

from common import Table, add_suite_choice, argument_parser, chosen_from_suite, percent, solve_suite_row


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=5, longest=20, most=2)
    arguments = parser.parse_args()

    table = Table(
        "checkpoints", ["instance", "k", "without (s)", "with (s)", "difference", "saves", "share of the run"]
    )
    for row in chosen_from_suite(arguments):
        plain = solve_suite_row(row, threads=1, time_limit=arguments.time_limit)
        with tempfile.TemporaryDirectory() as scratch:
            file = Path(scratch) / "checkpoint"
            saved = solve_suite_row(row, "--checkpoint", file, threads=1, time_limit=arguments.time_limit)
        both_proved = plain["status"] == saved["status"] == "optimal"
        difference = saved["seconds"] / plain["seconds"] - 1 if both_proved else None
        saves = saved["statistics"]["components"]["checkpoint"]
        cells = [plain["seconds"], saved["seconds"], percent(difference), saves["calls"]]
        share = percent(saves["seconds"] / saved["seconds"])
        table.add({**row, "plain": plain, "saved": saved}, row["instance"], row["k"], *cells, share)
    print("\nThe difference includes the machine's noise; the share is the solver's own clock around each save.")


if __name__ == "__main__":
    main()
