"""Two threads against one, on rows of the suite that take one thread over 5 s."""

import argparse
from collections.abc import Callable

from common import Row, Table, add_suite_choice, argument_parser, chosen_from_suite, geometric_mean, solve_suite_row


def two_against_one(unit: str, run: Callable[[Row, int, int], Row], arguments: argparse.Namespace, over: float) -> None:
    """Runs each chosen row on one and on two of `unit`. The mean is over the rows where one takes over `over` s.

    A search's length varies by chance, so a row's time is its geometric mean over several seeds.
    """
    table = Table(f"{unit}s", ["instance", "k", f"one {unit} (s)", f"two {unit}s (s)", "times as fast"])
    counted = []
    for row in chosen_from_suite(arguments):
        pairs = [(run(row, 1, seed), run(row, 2, seed)) for seed in range(arguments.seeds)]
        one, two = (geometric_mean(pair[side]["seconds"] for pair in pairs) for side in (0, 1))
        ratio = one / two if all(result["status"] == "optimal" for pair in pairs for result in pair) else None
        table.add({**row, "pairs": pairs}, row["instance"], row["k"], one, two, ratio)
        if ratio is not None and one > over:
            counted.append(ratio)
    print(f"\nGeometric mean of the {len(counted)} proved rows over {over:g} s: {geometric_mean(counted):.2f}.")


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=3, longest=20, most=12)
    parser.add_argument("--seeds", type=int, default=2, help="runs of each row (default: %(default)s)")
    arguments = parser.parse_args()

    def run(row: Row, threads: int, seed: int) -> Row:
        return solve_suite_row(row, "--seed", seed, threads=threads, time_limit=arguments.time_limit)

    two_against_one("thread", run, arguments, over=5)


if __name__ == "__main__":
    main()
