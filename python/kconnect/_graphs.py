"""NetworkX graphs as sources."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._core import InputError
from ._draft import Draft, Names, as_text, crs_text, objects_of_links, point

if TYPE_CHECKING:
    import networkx as nx

# A program's graph carries attributes of all sorts, so fewer names have a meaning here than in a file.
_X = {"x", "lon", "lng", "longitude"}
_Y = {"y", "lat", "latitude"}
_COSTS = {"weight", "cost", "length"}
_STATES = {"status", "in_service", "under_construction", "active"}
_ON_EDGES = _COSTS | _STATES | {"existing", "geometry", "length_unit", "circuits", "num_parallel", "parallel"}


def is_graph(source: Any) -> bool:
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(source, networkx.Graph)


def _present(records: Iterable[Mapping[Any, Any]], wanted: set[str]) -> list[str]:
    titles = {title for record in records for title in record}
    return sorted(title for title in titles if isinstance(title, str) and title.lower() in wanted)


def _columns(records: list[Mapping[Any, Any]], titles: list[str]) -> list[tuple[str, list[str]]]:
    return [(title, [as_text(record.get(title)) for record in records]) for title in titles]


def draft_of_graph(title: str, graph: nx.Graph[Any], names: Names, options: Mapping[str, Any]) -> Draft:
    named = {str(value).lower() for option, value in options.items() if option.endswith("_column")}
    named |= {condition.partition("=")[0].rstrip("! ").strip().lower() for condition in options.get("where", ())}
    nodes, edges = list(graph.nodes(data=True)), list(graph.edges(data=True))
    on_nodes: list[Mapping[Any, Any]] = [data for _, data in nodes]
    on_edges: list[Mapping[Any, Any]] = [data for *_, data in edges]
    if len(costs := _present(on_edges, _COSTS)) > 1 and "cost_column" not in options:
        raise InputError(f"the graph has the attributes {costs}: choose one with cost_column")
    has_x_and_y = all(
        f"{axis}_column" in options or _present(on_nodes, usual) for axis, usual in (("x", _X), ("y", _Y))
    )

    objects = objects_of_links(title, [(u, v, None, False) for u, v, _ in edges], names)
    objects.title = str(graph.name)
    objects.crs = crs_text(graph.graph.get("crs"))
    objects.directed = graph.is_directed()
    objects.multigraph = graph.is_multigraph()
    objects.link_attributes = _columns(on_edges, _present(on_edges, _ON_EDGES | named))
    positions = {node: point(data["pos"], node) for node, data in nodes if "pos" in data and not has_x_and_y}
    objects.sites = names.sites(graph, positions)
    wanted = {"label"} | _STATES | named | (_X | _Y if has_x_and_y else set())
    objects.site_attributes = _columns(on_nodes, _present(on_nodes, wanted))

    def part_at(line: int) -> str:
        if line <= len(nodes):
            return f"node {nodes[line - 1][0]!r}"
        return "edge {!r}-{!r}".format(*edges[line - len(nodes) - 1])

    return Draft(objects, part_at)
