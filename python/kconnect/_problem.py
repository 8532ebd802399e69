"""A problem, and the ways to get one."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _core
from ._core import InputError
from ._draft import InputWarning, Links, Names, number, point
from ._native import checked_k, fill, in_background
from ._sources import Sources

if TYPE_CHECKING:
    import networkx as nx
    from typing_extensions import Unpack

FilePath = str | os.PathLike[str]
Source: TypeAlias = "Problem | FilePath | nx.Graph[Any] | Links"

_USUAL_K = 2


class ProblemOptions(TypedDict, total=False):
    """The command line's problem options; `read` describes them."""

    complete: bool
    augment: bool
    existing: FilePath | nx.Graph[Any] | Iterable[Any]
    candidates: FilePath | nx.Graph[Any] | Links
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
    where: str | Iterable[str] | Mapping[str, Any]
    duplicates: Literal["parallel", "merge"]
    circuits_column: str
    reinforce: bool
    join: Literal["ends", "vertices", "crossings"]
    snap: str | float
    line_length: Literal["route", "straight"]
    crs: Any
    layer: str
    read_as: str
    needs: Mapping[Any, int | None] | str
    k_column: str
    serve: FilePath | Iterable[Any]
    supply: Any
    supply_column: str
    reliable: Any
    reliable_column: str
    best_effort: bool
    weight_column: str


class Problem:
    """Sites and priced links, ready to be solved. Get one from `read`, `from_coordinates` or `from_matrix`.

    Attributes:
        sites: The caller's own objects, or a file's names.
        summary: One line on what was understood.
    """

    # What reading found out besides. As defaults of the class, they also serve a problem that release 0.1 pickled.
    _implied_k: int | None = None
    _old_reading = ""
    _doubts: _core.Doubts | None = None

    def __init__(self, native: _core.Problem, sites: Iterable[Hashable], summary: str = "") -> None:
        self._native = native
        self.sites: tuple[Any, ...] = tuple(sites)
        self.summary = summary or f"{len(self.sites)} sites, {len(native.links)} listed links" + (
            f", other pairs priced by {native.metric.name.replace('_', '-')}" if native.all_pairs else ""
        )

    def __repr__(self) -> str:
        return f"<kconnect.Problem: {self.summary}>"

    def _k(self, asked: int | None) -> int:
        return (self._implied_k or _USUAL_K) if asked is None else checked_k(asked)

    def _warn_about(self, result: _core.Result | _core.CheckResult, stacklevel: int) -> None:
        for note in _core.warnings_about(self._native, self._doubts, result) if self._doubts else ():
            warnings.warn(note, InputWarning, stacklevel=stacklevel + 1)

    @classmethod
    def from_coordinates(
        cls,
        coordinates: Iterable[Any],
        *,
        names: Iterable[Hashable] | None = None,
        **options: Unpack[ProblemOptions],
    ) -> Problem:
        """Sites at the rows of an n by 2 or n by 3 array. For metric="great-circle" a row is (longitude, latitude).

        Sites are numbered from 0 unless `names` is given. Every pair is a candidate unless `candidates` is given.
        `options` are those of `read`.
        """
        rows = _rows(coordinates)
        sites = _named_sites(len(rows), names)
        positions = {site: point(row, site) for site, row in zip(sites.of_site, rows, strict=True)}
        if len({len(row) for row in rows}) > 1:
            raise InputError("some sites have two coordinates, and some have three")
        objects = fill(_core.Objects, {"name": "coordinates", "sites": sites.sites(sites.of_site, positions)})
        return _assembled(cls, Sources(objects, _given(options), sites))

    @classmethod
    def from_matrix(
        cls,
        costs: Iterable[Any],
        *,
        names: Iterable[Hashable] | None = None,
        **options: Unpack[ProblemOptions],
    ) -> Problem:
        """Sites priced by a symmetric n by n matrix. The diagonal is ignored, 0 is a free link and inf is no link."""
        rows = _rows(costs)
        sites = _named_sites(len(rows), names)
        matrix = []
        for i, row in enumerate(rows):
            if not hasattr(row, "__len__") or len(row) != len(rows):
                raise InputError(f"the matrix is not square: row {i} does not have {len(rows)} entries")
            for j in range(i):
                below, above = number(row[j], "a cost in the matrix"), number(rows[j][i], "a cost in the matrix")
                if math.isnan(below) or math.isnan(above):
                    raise InputError(f"the matrix holds NaN for sites {j} and {i}: write inf for no link")
                if below != above:
                    raise InputError(f"the matrix is not symmetric: [{i}, {j}] is {below}, but [{j}, {i}] is {above}")
                matrix.append(below)
        objects = fill(_core.Objects, {"name": "matrix", "sites": sites.sites(sites.of_site), "matrix": matrix})
        return _assembled(cls, Sources(objects, _given(options), sites))


def _rows(table: Iterable[Any]) -> list[Any]:
    # A data frame iterates over its column names, so anything that can become an array does.
    return list(table.__array__().tolist() if hasattr(table, "__array__") else table)


def _named_sites(count: int, names: Iterable[Hashable] | None) -> Names:
    sites = list(range(count) if names is None else names)
    named = Names(sites)
    if len(sites) != count or len(named.of_site) != count:
        raise InputError(f"{count} sites need {count} different names, not {len(named.of_site)} of {len(sites)}")
    return named


def read(source: Source, **options: Unpack[ProblemOptions]) -> Problem:
    """A problem from a file, a frame, a NetworkX graph or an iterable of (u, v, cost). `solve` and others call this.

    The source's links are the candidates; if it has only sites, every pair is.

    Args:
        complete: Ignore the source's links: every pair is a candidate.
        augment: The source's links are built already; every other pair is a candidate.
        existing: More built links: a source, or a list of files, frames and graphs.
        candidates: Only the links of this source may be bought.
        metric: The cost of a link that has none: "file", "euclidean", "rounded", "great-circle" or "unit".
        max_length: No new link may be longer.
        reinforce: With pairs as candidates, a second link beside a built one is a candidate too.
        where: Read only these rows: "status=built,live" or "status!=planned", a list of such, or {column: values}.
        duplicates: Links with the same ends are "parallel", or "merge" into one.
        needs: {site: need}, with 0 for a relay and k for sites that it lacks; or the attribute that holds the needs.
        serve: Only these sites are served: a file or frame of names or points, a list of sites, or {site: need}.
        supply: A site, or several: sites must reach one of them, instead of each other.
        reliable: A site that never fails, or several.
        best_effort: Survive whatever the network of all candidates survives.
        x_column, y_column, label_column, cost_column, existing_column, circuits_column, k_column, supply_column,
            reliable_column, weight_column: Columns of a file or frame, or attributes in a graph.
        name_column, source_column, target_column: For files and frames.
        join, snap, line_length, crs: For drawn lines, as on the command line.
        format, encoding, delimiter, decimal, layer: For files only.
        read_as: "0.1" repeats the misreadings of that release, so that its certificates and checkpoints fit.

    Raises:
        InputError: The source or an option is not valid.
    """
    return as_problem(source, options)


def as_problem(source: Any, options: ProblemOptions, *, need_costs: bool = True) -> Problem:
    given = _given(options)
    if not isinstance(source, Problem):
        return _assembled(Problem, Sources(source, {**given, "need_costs": need_costs}), stacklevel=4)
    if given:
        raise InputError(f"{min(given)} does not apply to a Problem, which is complete as it is")
    return source


def _given(options: ProblemOptions) -> dict[str, Any]:
    if unknown := options.keys() - ProblemOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return {name: value for name, value in options.items() if value is not None}


def _assembled(kind: type[Problem], sources: Sources, stacklevel: int = 3) -> Problem:
    try:
        read = in_background(lambda: _core.read(sources.native, sources.options)).result()
    except InputError as error:
        raise InputError(sources.translated(str(error))) from None
    native, summary, notes, k, old_reading, doubts = read
    for note in notes:
        warnings.warn(sources.translated(note), InputWarning, stacklevel=stacklevel)
    problem = kind(native, sources.sites(native), summary)
    doubts.of_repeats, doubts.of_circuits = map(sources.translated, (doubts.of_repeats, doubts.of_circuits))
    problem._implied_k, problem._old_reading, problem._doubts = k, sources.translated(old_reading), doubts
    return problem
