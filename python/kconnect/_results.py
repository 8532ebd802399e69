"""What `solve` and `check` return, in terms of the caller's own sites."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from . import _core
from ._export import links_frame, with_lines
from ._native import Failures, Status
from ._problem import FilePath, Problem

if TYPE_CHECKING:
    import networkx as nx


class Link(NamedTuple):
    source: Any
    target: Any
    cost: float
    existing: bool


@dataclass(frozen=True)
class Witness:
    """Failures that cut some sites off from the rest."""

    failed_nodes: list[Any]
    failed_links: list[tuple[Any, Any]]
    cut_off: list[Any]


@dataclass(frozen=True)
class Unmet:
    """A served site whose need no design can meet, and failures that cut it off even with all the candidates."""

    site: Any
    need: int
    witness: Witness


@dataclass(frozen=True)
class WeakPoint:
    """Failures, and the number of served sites that they newly cut off, or the sum of their weights."""

    failed_nodes: list[Any]
    failed_links: list[tuple[Any, Any]]
    harm: float


@dataclass(frozen=True)
class Progress:
    """A running solve: the best cost so far, the bound, and the subproblems done (`nodes`) and not done (`open`)."""

    seconds: float
    cost: float | None
    bound: float
    nodes: int
    open: int


class _Outcome:
    def __init__(self, problem: Problem, native: _core.Result | _core.CheckResult) -> None:
        self._problem = problem
        self._native = native
        self.failures = cast(Failures, native.failures.name)
        self.reason = native.reason
        self.cut_nodes = self._sites(native.cut_nodes)
        self.witness = None if native.witness is None else self._witness(native.witness)
        self.unmet = [Unmet(problem.sites[one.site], one.need, self._witness(one.witness)) for one in native.unmet]

    def write(self, path: FilePath) -> None:
        """Writes atomically, in the format of the extension: json, csv, geojson, graphml, dot, svg or html."""
        _core.write(self._problem._native, self._native, path)

    def to_pandas(self) -> Any:
        """The links as a DataFrame with the columns source, target, cost and existing."""
        return links_frame(self._problem, self._native_links())

    def to_geopandas(self) -> Any:
        """`to_pandas` as a GeoDataFrame: each link has its route, a straight line, or None if an end has no place."""
        return with_lines(self.to_pandas(), self._problem, self._native_links())

    def _native_links(self) -> list[_core.Link]:
        return self._native.links if isinstance(self._native, _core.Result) else self._problem._native.links

    def _repr_svg_(self) -> str:
        return _core.render(self._problem._native, self._native, "svg")

    def _sites(self, indices: list[int]) -> list[Any]:
        return [self._problem.sites[at] for at in indices]

    def _pairs(self, pairs: list[tuple[int, int]]) -> list[tuple[Any, Any]]:
        return [(self._problem.sites[u], self._problem.sites[v]) for u, v in pairs]

    def _witness(self, found: _core.Witness) -> Witness:
        return Witness(self._sites(found.failed_nodes), self._pairs(found.failed_links), self._sites(found.cut_off))

    def _weak_point(self, found: _core.WeakPoint) -> WeakPoint:
        return WeakPoint(self._sites(found.failed_nodes), self._pairs(found.failed_links), found.harm)

    def _weakness(self) -> str:
        if self.witness is None:
            return self.reason
        failed = [repr(site) for site in self.witness.failed_nodes]
        failed += [f"{u!r}-{v!r}" for u, v in self.witness.failed_links]
        cut_off = _some([repr(site) for site in self.witness.cut_off])
        return f"losing {_some(failed)} cuts off {cut_off}" if failed else f"no link reaches {cut_off}"


def _some(names: list[str], shown: int = 5) -> str:
    return ", ".join(names[:shown]) + (f" and {len(names) - shown} more" if len(names) > shown else "")


class Result(_Outcome):
    """The outcome of `solve`. Jupyter shows it as a picture.

    Attributes:
        status: "optimal" (proved), "feasible" (stopped with a design), "infeasible" or "unknown" (stopped without).
        cost: Of the bought links; None without a design.
        bound: No design costs less; None if infeasible.
        gap: (cost - bound) / |cost|; None without a design.
        links: The whole design, built links included.
        witness: If infeasible: fewer than k failures that split even all the candidates.
        reason: Why there is no witness (too few sites), or why a search that ran out proved no optimum.
        largest_k: If infeasible: the largest k that has a design.
        cut_nodes: Under link failures: the sites whose failure still splits the design.
        unmet: With best effort: the served sites whose need no design can meet.
        guards: With `explain`: for each bought link, a failure that the design would not survive without it, or None.
        unsaved: A message for each certificate or checkpoint that could not be written at the end.
    """

    def __init__(self, problem: Problem, native: _core.Result) -> None:
        super().__init__(problem, native)
        self.status = cast(Status, native.status.name)
        self.k = native.k
        self.cost = native.cost
        self.bound = native.bound
        self.gap = native.gap
        self.seconds = native.seconds
        self.largest_k = native.largest_k
        self.unsaved = native.unsaved
        sites = problem.sites
        self.links = [Link(sites[link.source], sites[link.target], link.cost, link.existing) for link in native.links]

    @property
    def bought(self) -> list[Link]:
        """The links of the design that are not built yet."""
        return [link for link in self.links if not link.existing]

    @cached_property
    def guards(self) -> dict[Link, WeakPoint | None]:
        found = zip(self.links, cast(_core.Result, self._native).guards, strict=False)
        return {link: self._weak_point(guard) if guard else None for link, guard in found if not link.existing}

    def to_pandas(self) -> Any:
        """The links as a DataFrame: source, target, cost and existing; with `explain`, also guards and harm."""
        frame = super().to_pandas()
        if self.guards:
            frame["guards"] = [self.guards.get(link) for link in self.links]
            frame["harm"] = [guard.harm if guard else 0.0 for guard in frame["guards"]]
            frame["harm"] = frame["harm"].mask(frame["existing"])
        return frame

    @cached_property
    def statistics(self) -> dict[str, Any]:
        """The "statistics" object of the JSON result."""
        return dict(json.loads(_core.render(self._problem._native, self._native, "json"))["statistics"])

    def to_networkx(self) -> nx.Graph[Any]:
        """The design, as a MultiGraph if it has parallel links. Edges have `weight` and `existing`.

        Nodes have `pos` and `label` where the problem had them. Relays that the design does not use are left out.
        """
        import networkx as nx

        parallel = len({frozenset(link[:2]) for link in self.links}) < len(self.links)
        graph: nx.Graph[Any] = nx.MultiGraph() if parallel else nx.Graph()
        used = {site for link in self.links for site in link[:2]}
        for node, site in zip(self._problem.sites, self._problem._native.sites, strict=True):
            if site.need == 0 and node not in used:
                continue
            graph.add_node(node)
            if site.position is not None:
                graph.nodes[node]["pos"] = (site.position.x, site.position.y)
            if site.label:
                graph.nodes[node]["label"] = site.label
        for link in self.links:
            graph.add_edge(link.source, link.target, weight=link.cost, existing=link.existing)
        return graph

    def __repr__(self) -> str:
        if self.status == "infeasible":
            detail = self._weakness()
        elif self.cost is None:
            detail = f"bound {self.bound:.10g}"
        else:
            gap = "" if self.status == "optimal" else f", gap {self.gap:.2%}"
            detail = f"cost {self.cost:.10g}{gap}, {len(self.bought)} of {len(self.links)} links to buy"
        return f"<kconnect.Result: {self.status} for k={self.k}, {self.failures} failures: {detail}>"


class CheckResult(_Outcome):
    """The outcome of `check`. It is true if `holds` is. Jupyter shows it as a picture.

    Attributes:
        holds: The links meet the requirement; True if there is none.
        connectivity: The fewest failures that cut a served site off.
        witness: A smallest failure that breaks the requirement or, if it holds, that cuts a served site off.
        reason: Why there is no such set (too few sites).
        cut_nodes, bridges: The single points of failure.
        weak_points: Each single failure that breaks the requirement or, without one, cuts a site off; the worst first.
        unmet: With best effort: the served sites whose need even all the candidates would not meet.
        routes, route_lengths: With `route`: as many disjoint paths as there are, of least total length.
        route_cut: With `route`: one failure on each path, which shows that there are no more.
    """

    def __init__(self, problem: Problem, native: _core.CheckResult) -> None:
        super().__init__(problem, native)
        self.k = native.k
        self.holds = native.holds
        self.connectivity = native.connectivity
        self.bridges = self._pairs(native.bridges)
        routes = native.routes
        self.routes = None if routes is None else [self._sites(path) for path in routes.paths]
        self.route_lengths = None if routes is None else routes.lengths
        self.route_cut = None if routes is None or routes.cut is None else self._witness(routes.cut)

    @cached_property
    def weak_points(self) -> list[WeakPoint]:
        return [self._weak_point(point) for point in cast(_core.CheckResult, self._native).weak_points]

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        verdict = "" if self.k is None else f"{'holds' if self.holds else 'fails'} for k={self.k}, "
        return f"<kconnect.CheckResult: {verdict}{self.failures} connectivity {self.connectivity}: {self._weakness()}>"
