"""An exact counterpart of NetworkX's steiner_tree."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from ._draft import number
from ._solve import solve

if TYPE_CHECKING:
    import networkx as nx


def steiner_tree(
    G: nx.Graph[Any],
    terminal_nodes: Iterable[Hashable],
    weight: str | None = "weight",
    method: str | None = None,
    *,
    time_limit: float | None = None,
) -> nx.Graph[Any]:
    """The lightest tree in G that joins the terminals: an exact `networkx.approximation.steiner_tree`.

    Args:
        G: An undirected graph or multigraph. It is not changed, and need not be connected.
        terminal_nodes: The nodes to join. For fewer than two the tree has no edges and, as in NetworkX, no nodes.
        weight: The attribute that holds an edge's weight, which is at least 0. An edge without it weighs 1.
        method: "kou" or "mehlhorn", which are approximations in NetworkX. The tree is the lightest whichever it is.
        time_limit: After so many seconds, return the best tree found, which may not be the lightest.

    Returns:
        A view of the tree's edges in G, as `G.edge_subgraph` gives it.

    Raises:
        networkx.NetworkXNotImplemented: G is directed.
        networkx.NodeNotFound: A terminal is not in G.
        networkx.NetworkXNoPath: No path joins two of the terminals.
        ValueError: A weight is negative or not finite, or the method is unknown.
        TimeoutError: The time limit came before any tree was found.
    """
    import networkx as nx

    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    if method not in (None, "kou", "mehlhorn"):
        raise ValueError(f"{method} is not a valid choice for an algorithm.")
    nodes = list(G)
    index = {node: at for at, node in enumerate(nodes)}
    terminals = dict.fromkeys(terminal_nodes)
    for terminal in terminals:
        if terminal not in index:
            raise nx.NodeNotFound(f"the terminal {terminal!r} is not in the graph")
    edges = _lightest_edges(G, index, weight)
    if len(terminals) < 2:
        return G.edge_subgraph([])
    first = next(iter(terminals))
    joined = nx.node_connected_component(G, first)
    for terminal in terminals:
        if terminal not in joined:
            raise nx.NetworkXNoPath(f"no path joins the terminals {first!r} and {terminal!r}")

    links = [(u, v, cost) for (u, v), (cost, _) in edges.items()]
    result = solve(links, 1, serve=[index[terminal] for terminal in terminals], time_limit=time_limit)
    if result.status == "unknown":
        raise TimeoutError(f"no tree was found in {time_limit} seconds")
    return G.edge_subgraph(edges[min(link[:2]), max(link[:2])][1] for link in result.bought)


def _lightest_edges(
    graph: nx.Graph[Any], index: dict[Any, int], weight: str | None
) -> dict[tuple[int, int], tuple[float, Any]]:
    """For each ascending pair of positions: the weight of the lightest edge between them, and that edge."""
    import networkx as nx

    lightest: dict[tuple[int, int], tuple[float, Any]] = {}
    edges: Any = graph.edges(keys=True, data=True) if isinstance(graph, nx.MultiGraph) else graph.edges(data=True)
    for *edge, attributes in edges:
        cost = number(attributes.get(weight, 1), f"the weight of edge {tuple(edge)!r}")
        if not 0 <= cost < math.inf:
            raise ValueError(f"the weight of edge {tuple(edge)!r} is {cost}: weights must be finite, and at least 0")
        u, v = sorted((index[edge[0]], index[edge[1]]))
        if u != v and cost < lightest.get((u, v), (math.inf,))[0]:
            lightest[u, v] = cost, tuple(edge)
    return lightest
