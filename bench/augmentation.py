"""kconnect.k_edge_augmentation against NetworkX's on real networks. Both get the same graph and the same `avail`."""

from __future__ import annotations

import csv
import math
import multiprocessing
import sys
import time
from collections.abc import Callable, Iterable
from typing import Any
from xml.etree import ElementTree

import networkx as nx

import kconnect
from common import Row, Table, argument_parser, data, percent, reference, require_optimum, selected

Places = dict[str, tuple[float, float]]
Costs = dict[tuple[str, str], float]


def csv_rows(name: str) -> list[dict[str, str]]:
    with open(data() / name, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def network(file: str) -> tuple[nx.Graph[str], Places]:
    """Read without kconnect, as a NetworkX user would. Places are (longitude, latitude)."""
    graph: nx.Graph[str] = nx.Graph()
    if file.endswith(".graphml"):
        graph = nx.Graph(nx.read_graphml(data() / file))
        places = {v: (at["Longitude"], at["Latitude"]) for v, at in graph.nodes(data=True) if "Latitude" in at}
    elif file.endswith(".xml"):
        root = ElementTree.parse(data() / file)
        places = {
            node.attrib["id"]: (float(node.findtext(".//{*}x", "")), float(node.findtext(".//{*}y", "")))
            for node in root.iterfind(".//{*}node")
        }
        graph.add_nodes_from(places)
        for link in root.iterfind(".//{*}link"):
            graph.add_edge(link.findtext("{*}source", ""), link.findtext("{*}target", ""))
    elif file.endswith("_buses.csv"):
        places = {bus["name"]: (float(bus["x"]), float(bus["y"])) for bus in csv_rows(file)}
        graph.add_nodes_from(places)
        for kind in ("lines", "transformers"):
            graph.add_edges_from((link["bus0"], link["bus1"]) for link in csv_rows(file.replace("buses", kind)))
    else:
        places = {site["uf"]: (float(site["longitude"]), float(site["latitude"])) for site in csv_rows(file)}
        graph.add_nodes_from(places)
    return graph, places


def kilometres(a: tuple[float, float], b: tuple[float, float]) -> float:
    lon_a, lat_a, lon_b, lat_b = map(math.radians, (*a, *b))
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2
    return 2 * 6371.0088 * math.asin(math.sqrt(math.sin((lat_b - lat_a) / 2) ** 2 + across))


def timed(augment: Callable[..., Iterable[Any]], graph: nx.Graph[str], k: int, avail: Costs) -> Row:
    began = time.perf_counter()
    edges = list(augment(graph, k, avail))
    seconds = time.perf_counter() - began
    graph.add_edges_from(edges)
    cost = sum(avail[u, v] if (u, v) in avail else avail[v, u] for u, v in edges)
    return {"cost": cost, "seconds": seconds, "valid": nx.is_k_edge_connected(graph, k)}


def timed_within(time_limit: float, *arguments: Any) -> Row:
    """In a process of its own, since NetworkX has no time limit."""
    with multiprocessing.Pool(1) as pool:
        try:
            return pool.apply_async(timed, arguments).get(time_limit)
        except multiprocessing.TimeoutError:
            return {"cost": None, "seconds": f"> {time_limit:g}"}


def main() -> None:
    arguments = argument_parser(__doc__, time_limit=30).parse_args()
    columns = ["network", "k", "kconnect (km)", "NetworkX (km)", "dearer by", "kconnect (s)", "NetworkX (s)"]
    table = Table("augmentation", columns)
    for row in selected(reference("real-networks"), arguments):
        graph, places = network(row["file"])
        pairs = ((u, v) for u in places for v in places if u < v and not graph.has_edge(u, v))
        avail = {(u, v): kilometres(places[u], places[v]) for u, v in pairs}
        ours = timed_within(arguments.time_limit, kconnect.k_edge_augmentation, graph, row["k"], avail)
        theirs = timed_within(arguments.time_limit, nx.k_edge_augmentation, graph, row["k"], avail)
        if ours["cost"] is not None:
            if not ours["valid"]:
                sys.exit(f"WRONG: {row['instance']} is not {row['k']}-edge-connected after the augmentation.")
            require_optimum(row, {**ours, "status": "optimal", "bound": ours["cost"]}, row["link_optimum"])
        dearer = percent(theirs["cost"] / ours["cost"] - 1) if ours["cost"] and theirs["cost"] else None
        cells = [ours["cost"], theirs["cost"], dearer, ours["seconds"], theirs["seconds"]]
        table.add({**row, "kconnect": ours, "networkx": theirs}, row["instance"], row["k"], *cells)


if __name__ == "__main__":
    main()
