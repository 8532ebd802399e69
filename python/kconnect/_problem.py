"""A problem, and the ways to get one."""

from __future__ import annotations

import math
import os
import sys
import warnings
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

from . import _core
from ._core import InputError
from ._draft import Draft, InputWarning, Links, draft_of_graph, number, point
from ._native import fill, in_background

if TYPE_CHECKING:
    import networkx as nx
    from typing_extensions import Unpack

FilePath = str | os.PathLike[str]
Source: TypeAlias = "Problem | FilePath | nx.Graph[Any] | Links"


class ProblemOptions(TypedDict, total=False):
    """The command line's problem options; `read` describes them."""

    complete: bool
    augment: bool
    existing: FilePath | Iterable[FilePath] | Links
    candidates: FilePath | Links
    metric: str
    max_length: float
    x_column: str
    y_column: str
    label_column: str
    cost_column: str
    existing_column: str
    name_column: str
    source_column: str
    target_column: str
    format: str
    encoding: str
    delimiter: str
    decimal: str


_FOR_ANY_SOURCE = {"complete", "augment", "existing", "candidates", "metric", "max_length"}
_FOR_GRAPHS = {"x_column", "y_column", "label_column", "cost_column", "existing_column"}


class Problem:
    """Sites and priced links, ready to be solved. Get one from `read`, `from_coordinates` or `from_matrix`.

    Attributes:
        sites: The caller's own objects, or a file's names.
        summary: One line on what was understood.
    """

    def __init__(self, native: _core.Problem, sites: Iterable[Hashable], summary: str = "") -> None:
        self._native = native
        self.sites: tuple[Any, ...] = tuple(sites)
        self.summary = summary or f"{len(self.sites)} sites, {len(native.links)} listed links" + (
            f", other pairs priced by {native.metric.name.replace('_', '-')}" if native.all_pairs else ""
        )

    def __repr__(self) -> str:
        return f"<kconnect.Problem: {self.summary}>"

    @classmethod
    def from_coordinates(
        cls,
        coordinates: Iterable[Any],
        *,
        names: Iterable[Hashable] | None = None,
        metric: str = "euclidean",
        existing: Links = (),
        candidates: Links | None = None,
        max_length: float = math.inf,
    ) -> Problem:
        """Sites at the rows of an n by 2 or n by 3 array. For metric="great-circle" a row is (longitude, latitude).

        Sites are numbered from 0 unless `names` is given. Every pair is a candidate unless `candidates` is given.
        """
        rows = _rows(coordinates)
        draft = _named_sites(len(rows), names)
        draft.positions = {at: point(rows[at], site) for site, at in draft.index.items()}
        if len({len(row) for row in rows}) > 1:
            raise InputError("some sites have two coordinates, and some have three")
        native = draft.build(metric=metric, existing=existing, candidates=candidates, max_length=max_length)
        return cls(native, draft.index)

    @classmethod
    def from_matrix(
        cls,
        costs: Iterable[Any],
        *,
        names: Iterable[Hashable] | None = None,
        existing: Links = (),
        max_length: float = math.inf,
    ) -> Problem:
        """Sites priced by a symmetric n by n matrix. The diagonal is ignored, 0 is a free link and inf is no link."""
        rows = _rows(costs)
        draft = _named_sites(len(rows), names)
        draft.matrix = []
        for i, row in enumerate(rows):
            if not hasattr(row, "__len__") or len(row) != len(rows):
                raise InputError(f"the matrix is not square: row {i} does not have {len(rows)} entries")
            for j in range(i):
                below, above = number(row[j], "a cost in the matrix"), number(rows[j][i], "a cost in the matrix")
                if math.isnan(below) or math.isnan(above):
                    raise InputError(f"the matrix holds NaN for sites {j} and {i}: write inf for no link")
                if below != above:
                    raise InputError(f"the matrix is not symmetric: [{i}, {j}] is {below}, but [{j}, {i}] is {above}")
                draft.matrix.append(below)
        return cls(draft.build(existing=existing, max_length=max_length), draft.index)


def _rows(table: Iterable[Any]) -> list[Any]:
    # A data frame iterates over its column names, so anything that can become an array does.
    return list(table.__array__().tolist() if hasattr(table, "__array__") else table)


def _named_sites(count: int, names: Iterable[Hashable] | None) -> Draft:
    sites = list(range(count) if names is None else names)
    draft = Draft({site: at for at, site in enumerate(sites)})
    if len(sites) != count or len(draft.index) != count:
        raise InputError(f"{count} sites need {count} different names, not {len(draft.index)} of {len(sites)}")
    return draft


def read(source: Source, **options: Unpack[ProblemOptions]) -> Problem:
    """A problem from a file, a NetworkX graph or an iterable of (u, v, cost). `solve` and the others call this.

    The source's links are the candidates; if it has only sites, every pair is.

    Args:
        complete: Ignore the source's links: every pair is a candidate.
        augment: The source's links are built already; every other pair is a candidate.
        existing: More built links: files if the source is a file, else pairs of sites.
        candidates: Only these links may be bought: a file if the source is one, else (u, v, cost) or (u, v).
        metric: The cost of a link that has none: "file", "euclidean", "rounded", "great-circle" or "unit".
        max_length: No new link may be longer.
        x_column, y_column, label_column, cost_column, existing_column: Columns of a file, or attributes in a graph.
        name_column, source_column, target_column, format, encoding, delimiter, decimal: For files only.

    Raises:
        InputError: The source or an option is not valid.
    """
    return as_problem(source, options)


def as_problem(source: Any, options: ProblemOptions, *, need_costs: bool = True) -> Problem:
    if unknown := options.keys() - ProblemOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    if isinstance(source, Problem):
        _refuse_other_options(given, set(), "a Problem, which is complete as it is")
        return source
    if isinstance(source, str | os.PathLike):
        return _read_file(source, given, need_costs)
    networkx = sys.modules.get("networkx")
    if networkx is not None and isinstance(source, networkx.Graph):
        _refuse_other_options(given, _FOR_ANY_SOURCE | _FOR_GRAPHS, "a graph")
        draft = draft_of_graph(source, **{name: given.pop(name, None) for name in _FOR_GRAPHS})
    elif hasattr(source, "__array__") or not isinstance(source, Iterable):
        raise TypeError(
            f"a problem is a path, a NetworkX graph or an iterable of (u, v, cost), not {type(source).__name__}; "
            "for an array, use Problem.from_coordinates or Problem.from_matrix"
        )
    else:
        _refuse_other_options(given, _FOR_ANY_SOURCE, "a list of links")
        draft = Draft()
        draft.links = draft.parse_links(source, add_sites=True)
    return Problem(draft.build(**given, need_costs=need_costs), draft.index)


def _refuse_other_options(given: dict[str, Any], allowed: set[str], source: str) -> None:
    if others := given.keys() - allowed:
        raise InputError(f"{min(others)} does not apply to {source}")


def _read_file(path: FilePath, given: dict[str, Any], need_costs: bool) -> Problem:
    existing = given.get("existing", ())
    given["existing"] = [existing] if isinstance(existing, str | os.PathLike) else list(existing)
    if not all(isinstance(file, str | os.PathLike) for file in [*given["existing"], given.get("candidates", "")]):
        raise InputError("when the problem is a file, existing and candidates are files too")
    options = fill(_core.ReadOptions, {**given, "need_costs": need_costs})
    native, summary, notes = in_background(lambda: _core.read(path, options)).result()
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=4)
    return Problem(native, (site.name for site in native.sites), summary)
