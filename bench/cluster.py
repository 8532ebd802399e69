"""Two one-thread Dask workers against one, as processes on this machine, on rows that take one over 20 s."""

from functools import partial

from distributed import Client, LocalCluster

import kconnect
from common import Row, add_suite_choice, argument_parser, require_between, tsplib
from threads import two_against_one


def run(row: Row, workers: int, seed: int, time_limit: float) -> Row:
    local = LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )
    with local, Client(local) as client:
        path = tsplib(row["instance"])
        result = kconnect.solve(path, row["k"], client=client, threads=1, seed=seed, time_limit=time_limit)
    raw = {key: getattr(result, key) for key in ("status", "cost", "bound", "seconds", "statistics")}
    require_between(row, raw, row["lower"], row["upper"])
    return raw


def main() -> None:
    parser = argument_parser(__doc__, time_limit=120)
    add_suite_choice(parser, shortest=9, longest=35, most=4)
    parser.add_argument("--seeds", type=int, default=2, help="runs of each row (default: %(default)s)")
    arguments = parser.parse_args()
    two_against_one("worker", partial(run, time_limit=arguments.time_limit), arguments, over=20)


if __name__ == "__main__":
    main()
