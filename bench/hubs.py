"""Random sites that all have built links to k-1 hubs. The optimum is a minimum spanning tree of the sites."""

import itertools
import math
import tempfile
from pathlib import Path

import networkx as nx

from common import Table, argument_parser, random_sites, require_between, selected, solve


def main() -> None:
    parser = argument_parser(__doc__, time_limit=20)
    parser.add_argument("--sites", type=int, default=150)
    arguments = parser.parse_args()

    table = Table("hubs", ["sites", "k", "status", "cost", "spanning tree", "seconds"])
    for row in selected([{"instance": "hubs", "k": k} for k in (2, 3, 4)], arguments):
        hubs = range(arguments.sites, arguments.sites + row["k"] - 1)
        with tempfile.TemporaryDirectory() as scratch:
            sites, built = Path(scratch) / "sites.csv", Path(scratch) / "built.csv"
            places = random_sites(hubs.stop, sites)
            built.write_text("source,target\n" + "".join(f"{hub},{site}\n" for hub in hubs for site in range(hub)))
            options = ["--existing", built, "--metric", "rounded"]
            result = solve(sites, row["k"], *options, threads=1, time_limit=arguments.time_limit)
        graph: nx.Graph[int] = nx.Graph()
        for u, v in itertools.combinations(range(arguments.sites), 2):
            graph.add_edge(u, v, weight=round(math.dist(places[u], places[v])))
        tree = nx.minimum_spanning_tree(graph).size("weight")
        require_between(row, result, tree, tree)
        table.add(
            {**row, **result}, arguments.sites, row["k"], result["status"], result["cost"], tree, result["seconds"]
        )


if __name__ == "__main__":
    main()
