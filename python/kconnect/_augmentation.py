"""Exact counterparts of NetworkX's k_edge_augmentation."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _core
from ._draft import Links, Names, as_tuples, number
from ._native import Failures, fill
from ._problem import Problem
from ._results import Result
from ._solve import solve

if TYPE_CHECKING:
    import networkx as nx

Edge = tuple[Any, Any]


def k_edge_augmentation(
    G: nx.Graph[Any],
    k: float,
    avail: Links | None = None,
    weight: str | None = None,
    partial: bool = False,
    *,
    time_limit: float | None = None,
    backend: str | None = None,
) -> Iterator[Edge]:
    """Yields the cheapest edges whose addition makes G k-edge-connected: an exact `networkx.k_edge_augmentation`.

    Args:
        G: An undirected graph without parallel edges. It is not changed.
        k: As in NetworkX it may be a float, which is rounded up.
        avail: The edges that may be added, as (u, v), (u, v, cost), (u, v, attributes) or {(u, v): cost}.
            An edge with no cost costs 1. By default every missing edge is available.
        weight: The attribute that holds the cost; "weight" by default.
        partial: If G cannot be made k-connected, k-connect each maximal part that can be, and also yield every
            available edge that lies in no such part.
        time_limit: After so many seconds, yield the best edges found, which may not be the cheapest.
        backend: "networkx", or a backend that is installed. kconnect does the work whichever it is.

    Raises:
        networkx.NetworkXUnfeasible: No such edges exist, and `partial` is false.
        networkx.NetworkXNotImplemented: G is directed or a multigraph.
        networkx.NodeNotFound: `avail` names a node that is not in G.
        ValueError: k is less than 1.
        ImportError: The backend is not installed.
        TimeoutError: The time limit came before any augmentation was found.
    """
    return _Augmentation(G, k, "link", time_limit, backend).edges(avail, weight, partial)


def k_node_augmentation(
    G: nx.Graph[Any],
    k: float,
    avail: Links | None = None,
    weight: str | None = None,
    partial: bool = False,
    *,
    time_limit: float | None = None,
    backend: str | None = None,
) -> Iterator[Edge]:
    """Yields the cheapest edges whose addition makes G k-node-connected. Otherwise like `k_edge_augmentation`."""
    return _Augmentation(G, k, "node", time_limit, backend).edges(avail, weight, partial)


class _Augmentation:
    def __init__(
        self, graph: nx.Graph[Any], k: float, failures: Failures, time_limit: float | None, backend: str | None
    ) -> None:
        from importlib.metadata import entry_points

        import networkx as nx

        if graph.is_directed() or graph.is_multigraph():
            kind = "multigraph" if graph.is_multigraph() else "directed"
            raise nx.NetworkXNotImplemented(f"not implemented for {kind} type")
        if backend not in (None, "networkx") and not entry_points(group="networkx.backends", name=backend):
            raise ImportError(f"'{backend}' backend is not installed")
        self._asked_k = k
        self._k = 0
        self._failures: Failures = failures
        self._time_limit = math.inf if time_limit is None else time_limit
        self._deadline = math.inf
        # From here on a node is its position, and an edge is an ascending pair of them.
        self._nodes = list(graph)
        self._index = {node: at for at, node in enumerate(graph)}
        self._built = {self._ends(u, v) for u, v in graph.edges if u != v}
        self._offers: dict[tuple[int, int], float] = {}
        self._descending: set[tuple[int, int]] = set()  # An edge is yielded the way round that it was offered.

    def edges(self, avail: Links | None, weight: str | None, partial: bool) -> Iterator[Edge]:
        """As in NetworkX, nothing happens until the first edge is asked for."""
        import networkx as nx

        if not self._asked_k >= 1:
            raise ValueError(f"k must be a positive integer, not {self._asked_k}")
        self._k = math.ceil(min(self._asked_k, sys.maxsize))
        if not self._time_limit >= 0:
            raise ValueError(f"time_limit must be at least 0, not {self._time_limit}")
        self._deadline = time.monotonic() + self._time_limit
        if avail is not None:
            self._take_offers(avail, "weight" if weight is None else weight)
        size = len(self._nodes)
        result = self._solve(set(range(size)), all_pairs=avail is None) if size > self._k else None
        if result is not None and result.status != "infeasible":
            chosen = _bought(result)
        elif not partial:
            raise nx.NetworkXUnfeasible(self._obstacle(result))
        elif avail is None:
            chosen = [(u, v) for v in range(size) for u in range(v) if (u, v) not in self._built]
        else:
            chosen = self._part_by_part()
        for u, v in chosen:
            edge = self._nodes[u], self._nodes[v]
            yield edge[::-1] if (u, v) in self._descending else edge

    def _ends(self, u: Any, v: Any) -> tuple[int, int]:
        a, b = self._index[u], self._index[v]
        return (a, b) if a < b else (b, a)

    def _take_offers(self, avail: Links, weight: str) -> None:
        import networkx as nx

        for u, v, *rest in as_tuples(avail):
            try:
                ends = self._ends(u, v)
            except KeyError:
                raise nx.NodeNotFound(f"the available edge {(u, v)!r} has an end that is not in the graph") from None
            cost = rest[-1] if rest else 1.0
            if type(cost) is not float:
                cost = number(cost[weight] if isinstance(cost, Mapping) else cost, f"the cost of edge {(u, v)!r}")
            if not math.isfinite(cost):
                raise ValueError(f"the cost of edge {(u, v)!r} is {cost}: costs must be finite")
            # A Graph holds an edge once, so only the cheapest offer for a missing edge counts.
            if u != v and ends not in self._built and cost < self._offers.get(ends, math.inf):
                self._offers[ends] = cost
                if self._index[u] == ends[0]:
                    self._descending.discard(ends)
                else:
                    self._descending.add(ends)

    def _solve(self, part: set[int], *, all_pairs: bool = False) -> Result:
        at = {site: index for index, site in enumerate(sorted(part))}
        native = fill(_core.Problem, {"sites": Names(at).sites(at), "metric": _core.Metric.unit})
        # The offers are checked and priced already, and there may be n² of them: they go straight in.
        native.links = [_core.Link(at[u], at[v], 0.0, True) for u, v in sorted(self._built) if u in part and v in part]
        offers = self._offers
        if len(part) < len(self._nodes):
            inside = ((u, v) for u, v in offers if u in part and v in part and (u, v) not in self._built)
            offers = {(at[u], at[v]): self._offers[u, v] for u, v in inside}
        native.add_candidates(list(offers), list(offers.values()))
        native.all_pairs = all_pairs
        left = max(self._deadline - time.monotonic(), 1e-9)
        result = solve(Problem(native, at, "an augmentation"), self._k, failures=self._failures, time_limit=left)
        if result.status == "unknown":
            raise TimeoutError(f"no augmentation was found in {self._time_limit} seconds")
        return result

    def _obstacle(self, result: Result | None) -> str:
        if result is None or result.witness is None:
            return f"a {self._k}-connected graph has at least {self._k + 1} nodes"
        weakest = self._nodes[result.witness.cut_off[0]]
        return f"even with every available edge, fewer than {self._k} {self._failures} failures cut off {weakest!r}"

    def _part_by_part(self) -> list[tuple[int, int]]:
        """No k-connected part straddles fewer than k failures, so splitting at witnesses finds the maximal ones."""
        import networkx as nx

        whole: nx.Graph[int] = nx.Graph([*self._built, *self._offers])
        outside = dict.fromkeys(self._offers)
        chosen: list[tuple[int, int]] = []
        waiting = [set(whole)]
        while waiting:
            for part in nx.connected_components(nx.k_core(whole.subgraph(waiting.pop()), self._k)):
                result = self._solve(part)
                if result.witness is not None:
                    cut_off = set(result.witness.cut_off)
                    waiting += [cut_off | set(result.witness.failed_nodes), part - cut_off]
                    continue
                # Under node failures parts may share edges, and what one has bought is free for the next.
                bought = _bought(result)
                chosen += bought
                self._built.update(bought)
                outside = {(u, v): None for u, v in outside if u not in part or v not in part}
        return chosen + list(outside)


def _bought(result: Result) -> list[tuple[int, int]]:
    return [(min(link[:2]), max(link[:2])) for link in result.bought]
