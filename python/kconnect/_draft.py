"""Problems given as Python objects. The problem options mean here what they mean for files."""

from __future__ import annotations

import math
import os
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._core import InputError, Metric

if TYPE_CHECKING:
    import networkx as nx

Links = Iterable[Sequence[Any]] | Mapping[Any, Any]

_METRICS = {
    "euclidean": Metric.euclidean,
    "rounded": Metric.rounded,
    "great-circle": Metric.great_circle,
    "unit": Metric.unit,
}


class InputWarning(UserWarning):
    """Something in the input was left out or needs a second look, such as a loop."""


class DraftLink(NamedTuple):
    source: int
    target: int
    cost: float | None
    existing: bool


def number(value: Any, what: str) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} is {value!r}, not a number") from None


def as_tuples(links: Links) -> Iterable[Sequence[Any]]:
    # A graph's `edges` is a mapping too, but stands for a set of pairs.
    if isinstance(links, Mapping) and not isinstance(links, Set):
        return ((*ends, cost) if isinstance(ends, tuple) else (ends,) for ends, cost in links.items())
    return links


def point(coordinates: Any, site: Hashable) -> _core.Point:
    if isinstance(coordinates, str) or not hasattr(coordinates, "__len__") or len(coordinates) not in (2, 3):
        raise InputError(f"site {site!r} needs two or three coordinates, not {coordinates!r}")
    x, y, z = (number(value, f"a coordinate of site {site!r}") for value in (*coordinates, 0)[:3])
    return _core.Point(x, y, z)


@dataclass
class Draft:
    """Sites and links as they were given, before the problem options are applied."""

    index: dict[Hashable, int] = field(default_factory=dict)
    positions: dict[int, _core.Point] = field(default_factory=dict)
    labels: dict[int, str] = field(default_factory=dict)
    links: list[DraftLink] = field(default_factory=list)
    matrix: list[float] | None = None
    geographic: bool = False
    name: str = ""

    def parse_links(self, links: Links, *, add_sites: bool) -> list[DraftLink]:
        if isinstance(links, str | os.PathLike):
            raise InputError(f"{os.fspath(links)!r}: a file of links goes with a problem that is a file too")
        parsed = []
        for link in as_tuples(links):
            if isinstance(link, str | bytes) or not hasattr(link, "__len__") or not 2 <= len(link) <= 4:
                raise InputError(f"a link is (u, v), (u, v, cost) or (u, v, cost, existing), not {link!r}")
            u, v, cost, existing = (*link, None, None)[:4]
            if cost is not None and type(cost) is not float:
                cost = number(cost, f"the cost of link {u!r}-{v!r}")
            if existing not in (None, False, True):
                raise InputError(f"link {u!r}-{v!r}: existing is {existing!r}, not True or False")
            for site in (u, v):
                if site not in self.index:
                    if not add_sites:
                        raise InputError(f"link {u!r}-{v!r}: there is no site {site!r}")
                    self.index[site] = len(self.index)
            parsed.append(DraftLink(self.index[u], self.index[v], cost, bool(existing)))
        return parsed

    def build(
        self,
        *,
        complete: bool = False,
        augment: bool = False,
        existing: Links = (),
        candidates: Links | None = None,
        metric: str = "file",
        max_length: float = math.inf,
        need_costs: bool = True,
    ) -> _core.Problem:
        if complete and augment:
            raise InputError("complete ignores the given links and augment keeps them: choose one")
        if not number(max_length, "max_length") >= 0:
            raise InputError(f"max_length must be at least 0, not {max_length}")
        links = [] if complete else self.links
        if augment:
            links = [link._replace(existing=True) for link in links]
        if candidates is not None:
            links = [link for link in links if link.existing] + self.parse_links(candidates, add_sites=False)
        links = links + [link._replace(existing=True) for link in self.parse_links(existing, add_sites=False)]

        problem = self._sites_and_metric(metric)
        problem.max_length = float(max_length)
        problem.all_pairs = candidates is None and (complete or augment or not self.links)
        priceable = self.positions or self.matrix is not None or metric == "unit"
        if need_costs and problem.all_pairs and not priceable:
            raise InputError("no site has coordinates to price new links by: give candidates, or metric='unit'")
        _core.validate(problem)
        problem.links = self._priced(problem, links, need_costs)
        _core.validate(problem)
        self._warn(problem, links, need_costs)
        return problem

    def _sites_and_metric(self, metric: str) -> _core.Problem:
        if metric != "file" and metric not in _METRICS:
            raise InputError(f"metric must be 'file' or one of {', '.join(map(repr, _METRICS))}, not {metric!r}")
        if metric not in ("file", "unit") and not self.positions:
            raise InputError(f"metric {metric!r} needs coordinates, and no site has any")
        problem = _core.Problem()
        problem.name = self.name
        problem.geographic = self.geographic or metric == "great-circle"
        if self.matrix is None:
            problem.metric = _METRICS.get(metric, Metric.great_circle if self.geographic else Metric.euclidean)
        else:
            problem.metric, problem.matrix = Metric.matrix, self.matrix
        problem.unit = "km" if problem.metric is Metric.great_circle else ""
        # Files name sites by text, so sites such as 1 and "1" must be told apart.
        uses = Counter(map(str, self.index))
        sites = [_core.Site() for _ in self.index]
        for (node, at), site in zip(self.index.items(), sites, strict=True):
            site.name = str(node) if uses[str(node)] == 1 else f"{node!r} #{at}"
            site.label = self.labels.get(at, "")
            if (position := self.positions.get(at)) is not None:
                if problem.geographic and (abs(position.x) > 360 or abs(position.y) > 90):
                    raise InputError(f"site {node!r}: {position.x}, {position.y} is not a longitude and a latitude")
                site.position = position
        problem.sites = sites
        return problem

    def _priced(self, problem: _core.Problem, links: list[DraftLink], need_costs: bool) -> list[_core.Link]:
        limit = problem.max_length
        by_length = limit < math.inf and problem.metric is not Metric.unit
        priced = []
        for u, v, cost, existing in links:
            if u == v:
                continue
            length = _core.metric_cost(problem, u, v) if cost is None or by_length else math.inf
            if cost is None:
                if length == math.inf and need_costs and not existing:
                    ends = list(self.index)
                    raise InputError(
                        f"link {ends[u]!r}-{ends[v]!r} has no cost, and no coordinates to price it by; "
                        "metric='unit' counts links"
                    )
                cost = length if length < math.inf else 0.0
            if existing or not (length if length < math.inf else cost) > limit:
                priced.append(_core.Link(u, v, cost, existing))
        return priced

    def _warn(self, problem: _core.Problem, links: list[DraftLink], need_costs: bool) -> None:
        if loops := sum(link.source == link.target for link in links):
            warnings.warn(f"links from a site to itself are ignored: {loops}", InputWarning, stacklevel=5)
        by_distance = need_costs and problem.all_pairs and problem.metric is not Metric.unit
        if by_distance and 0 < len(self.positions) < len(self.index):
            lost = ", ".join(repr(site) for site, at in self.index.items() if at not in self.positions)
            warnings.warn(f"sites without coordinates get no new links: {lost}", InputWarning, stacklevel=5)


def _attribute(present: set[Any], asked: str | None, usual: Sequence[str], option: str) -> Any:
    """The attribute that was asked for, or else the only one with a usual name."""
    if asked is not None:
        if asked not in present:
            raise InputError(f"{option}: the graph has no attribute {asked!r}")
        return asked
    found = sorted(name for name in present if isinstance(name, str) and name.lower() in usual)
    if len(found) > 1:
        raise InputError(f"the graph has the attributes {found}: choose one with {option}")
    return found[0] if found else None


def draft_of_graph(
    graph: nx.Graph[Any],
    *,
    x_column: str | None = None,
    y_column: str | None = None,
    label_column: str | None = None,
    cost_column: str | None = None,
    existing_column: str | None = None,
) -> Draft:
    if graph.is_directed():
        raise InputError("links have no direction, but this graph is directed: pass graph.to_undirected()")
    draft = Draft({node: at for at, node in enumerate(graph)}, name=str(graph.name))
    on_nodes = {name for _, data in graph.nodes(data=True) for name in data}
    x = _attribute(on_nodes, x_column, ("x", "lon", "lng", "longitude"), "x_column")
    y = _attribute(on_nodes, y_column, ("y", "lat", "latitude"), "y_column")
    label = _attribute(on_nodes, label_column, ("label",), "label_column")
    draft.geographic = x is not None and str(y).lower() in ("lat", "latitude")
    for at, (node, data) in enumerate(graph.nodes(data=True)):
        if x in data and y in data:
            draft.positions[at] = point((data[x], data[y]), node)
        elif "pos" in data and (x is None or y is None):
            draft.positions[at] = point(data["pos"], node)
        if label in data:
            draft.labels[at] = str(data[label])

    on_edges = {name for *_, data in graph.edges(data=True) for name in data}
    built = _attribute(on_edges, existing_column, ("existing",), "existing_column")
    cost: Any = None
    if cost_column != "none":
        cost = _attribute(on_edges, cost_column, ("weight", "cost", "length"), "cost_column")
    edges = ((u, v, data.get(cost), data.get(built)) for u, v, data in graph.edges(data=True))
    draft.links = draft.parse_links(edges, add_sites=False)
    return draft
