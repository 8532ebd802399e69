"""A simulation, not a measurement: recorded search trees replayed on 8, 64 and 512 workers.

Each subproblem takes the time that it took on one thread, and can start once its parent is done. A worker goes on
with one child at once; the other child reaches any idle worker after a delay. The tree is taken to stay the same,
though a real cluster finds its designs in another order, and the driver is taken to keep up.
"""

import heapq
import json
import tempfile
from pathlib import Path

from common import Row, Table, add_suite_choice, argument_parser, chosen_from_suite, solve_suite_row

WORKERS = [8, 64, 512]


def replay(tree: list[Row], workers: int, delay: float) -> float:
    """The seconds until the last subproblem is done."""
    idle_since = [0.0] * workers
    # Waiting subproblems by the time at which another worker could have them.
    waiting = [(0.0, 0)]
    end = 0.0
    while waiting:
        ready, node = heapq.heappop(waiting)
        now = max(ready, heapq.heappop(idle_since))
        while True:
            now += tree[node].get("seconds", 0)
            if not tree[node].get("children"):
                break
            node, other = tree[node]["children"]
            heapq.heappush(waiting, (now + delay, other))
        heapq.heappush(idle_since, now)
        end = max(end, now)
    return end


def longest_path(tree: list[Row]) -> float:
    """In seconds. No number of workers can be quicker."""
    below = [0.0] * len(tree)
    for index in reversed(range(len(tree))):
        children = tree[index].get("children", [])
        below[index] = tree[index].get("seconds", 0) + max((below[child] for child in children), default=0)
    return below[0]


def main() -> None:
    parser = argument_parser(__doc__, time_limit=60)
    add_suite_choice(parser, shortest=5, longest=25, most=3)
    parser.add_argument("--delay", type=float, default=0.1, help="seconds to hand a subproblem on (default: 0.1)")
    parser.add_argument("--trees", nargs="+", type=Path, help="replay these certificates, and solve nothing")
    arguments = parser.parse_args()

    columns = ["tree", "subproblems", "work (s)", "root (s)", "longest path (s)"]
    table = Table("simulate", [*columns, *(f"{workers} workers" for workers in WORKERS), "limit"])

    def add(name: str, certificate: Path) -> None:
        proof = json.loads(certificate.read_text())
        tree = [{key: node[key] for key in ("seconds", "children") if key in node} for node in proof["nodes"]]
        name += "" if proof["status"] == "optimal" else " (unfinished)"
        work, path = sum(node.get("seconds", 0) for node in tree), longest_path(tree)
        gains = [work / replay(tree, workers, arguments.delay) for workers in WORKERS] + [work / path]
        cells = [len(tree), work, tree[0].get("seconds", 0), path, *(f"{gain:.1f}" for gain in gains)]
        table.add({"name": name, "tree": tree, "gains": gains}, name, *cells)

    for certificate in arguments.trees or []:
        add(certificate.stem, certificate)
    for row in [] if arguments.trees else chosen_from_suite(arguments):
        with tempfile.TemporaryDirectory() as scratch:
            certificate = Path(scratch) / "proof.json"
            solve_suite_row(row, "--certificate", certificate, threads=1, time_limit=arguments.time_limit)
            add(f"{row['instance']}, k={row['k']}", certificate)
    print("\nSimulated speed-ups over one worker. The limit is the work divided by the longest path.")


if __name__ == "__main__":
    main()
