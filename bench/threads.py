"""Two threads against one, on rows of the suite that take one thread over 5 s."""

import argparse
from collections.abc import Callable

from common import Row, Table, add_suite_choice, argument_parser, chosen_from_suite, geometric_mean, solve_suite_row


def two_against_one(unit: str, run: Callable[[Row, int], Row], arguments: argparse.Namespace, over: float) -> None:
    """Runs each chosen row on one and on two of `unit`. The mean is over the rows where one takes over `over` s."""
    table = Table(f"{unit}s", ["instance", "k", f"one {unit} (s)", f"two {unit}s (s)", "times as fast"])
    counted = []
    for row in chosen_from_suite(arguments):
        one, two = run(row, 1), run(row, 2)
        ratio = one["seconds"] / two["seconds"] if one["status"] == two["status"] == "optimal" else None
        table.add({**row, "one": one, "two": two}, row["instance"], row["k"], one["seconds"], two["seconds"], ratio)
        if ratio is not None and one["seconds"] > over:
            counted.append(ratio)
    print(f"\nGeometric mean of the {len(counted)} proved rows over {over:g} s: {geometric_mean(counted):.2f}.")


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=3, longest=15, most=6)
    arguments = parser.parse_args()

    def run(row: Row, threads: int) -> Row:
        return solve_suite_row(row, threads=threads, time_limit=arguments.time_limit)

    two_against_one("thread", run, arguments, over=5)


if __name__ == "__main__":
    main()
