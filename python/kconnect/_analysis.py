"""Checking a proof, and questions about the polytope of all designs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._core import InputError
from ._draft import number
from ._native import Failures, Status, checked_failures, checked_k, fill, in_background
from ._problem import FilePath, Problem, ProblemOptions, Source, as_problem

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: (u, v), or (u, v, copy) for the later ones of parallel links, counted from 0 in the input's order.
LinkName = tuple[Any, ...]
Sites = Iterable[Hashable]


@dataclass(frozen=True)
class Verdict:
    """The outcome of `verify`, true if the proof holds. Then `status`, `cost` and `bound` say what is proved."""

    verified: bool
    reason: str
    status: Status | None
    cost: float | None
    bound: float | None
    seconds: float

    def __bool__(self) -> bool:
        return self.verified


def verify(
    problem: Source,
    k: int | None = None,
    *,
    certificate: FilePath,
    failures: Failures = "node",
    **options: Unpack[ProblemOptions],
) -> Verdict:
    """Checks the proof that `solve` wrote, in exact arithmetic and without the solver.

    Give the problem as it was given to `solve`, with its sites and links in the same order. A wrong proof is a
    verdict; a file that is not a certificate raises InputError.
    """
    ready = as_problem(problem, options)
    requirement = ready._k(k), checked_failures(failures)
    found = in_background(lambda: _core.verify(ready._native, certificate, *requirement)).result()
    status = None if found.status is None else cast(Status, found.status.name)
    reason = found.reason if found.verified else found.reason + ready._old_reading
    return Verdict(found.verified, reason, status, found.cost, found.bound, found.seconds)


@dataclass(frozen=True)
class Inequality:
    """An inequality to ask `polytope` about. Make one with a named constructor.

    `parts` are the sets V1 to Vp, the other sites form V0, and `failed` is the set Z of failed sites.
    """

    _family: _core.Family
    _parts: list[list[Hashable]] = field(default_factory=list)
    _failed: list[Hashable] = field(default_factory=list)
    _links: list[LinkName] = field(default_factory=list)
    _graph: list[tuple[int, int]] = field(default_factory=list)
    _terms: dict[LinkName, float] = field(default_factory=dict)
    _at_least: float = 0

    @classmethod
    def cut(cls, sites: Sites, *, failed: Sites = ()) -> Inequality:
        """The cut around `sites`; with `failed`, a node cut."""
        return cls(_core.Family.cut, [list(sites)], list(failed))

    @classmethod
    def f_partition(cls, parts: Iterable[Sites], links: Iterable[LinkName], *, failed: Sites = ()) -> Inequality:
        """The F-partition inequality whose F is `links`."""
        return cls(_core.Family.f_partition, [list(part) for part in parts], list(failed), list(links))

    @classmethod
    def sp_partition(
        cls, parts: Iterable[Sites], *, graph: Iterable[tuple[int, int]] = (), failed: Sites = ()
    ) -> Inequality:
        """The SP-partition inequality; `graph`, on the part numbers 0 to p, lifts it by hop distances."""
        return cls(_core.Family.sp_partition, [list(part) for part in parts], list(failed), _graph=list(graph))

    @classmethod
    def from_coefficients(cls, terms: Mapping[LinkName, float], at_least: float) -> Inequality:
        """The sum of terms[link] * x(link) is at least `at_least`."""
        return cls(_core.Family.coefficients, _terms=dict(terms), _at_least=at_least)

    def _native(self, problem: Problem) -> _core.Inequality:
        index = {site: at for at, site in enumerate(problem.sites)}

        def at(site: Hashable) -> int:
            if site not in index:
                raise InputError(f"the inequality names {site!r}, which is not a site")
            return index[site]

        def link(name: LinkName) -> _core.LinkRef:
            if len(name) not in (2, 3):
                raise InputError(f"a link is (u, v) or (u, v, copy), not {name!r}")
            return _core.LinkRef(at(name[0]), at(name[1]), name[2] if len(name) == 3 else 0)

        fields = {
            "family": self._family,
            "parts": [[at(site) for site in part] for part in self._parts],
            "failed": [at(site) for site in self._failed],
            "links": [link(name) for name in self._links],
            "graph": self._graph,
            "terms": [_core.Term(link(name), number(value, "a coefficient")) for name, value in self._terms.items()],
            "at_least": self._at_least,
        }
        return fill(_core.Inequality, fields)


@dataclass(frozen=True)
class Face:
    """What the polytope says of an inequality.

    Attributes:
        terms, at_least: The inequality written out.
        dimension: If valid: of its face, and -1 if no design is tight.
        violated_by: If not valid: a design that violates it.
        conditions: For a cut: whether the paper's "assumption", "theorem_3_2" and "theorem_3_4" hold.
    """

    valid: bool
    facet: bool
    dimension: int | None
    violated_by: list[LinkName]
    conditions: dict[str, bool] | None
    terms: dict[LinkName, float]
    at_least: float


@dataclass(frozen=True)
class Polytope:
    """The convex hull of all designs, with one variable for each candidate link.

    Attributes:
        dimension: The variables less the essential links; -1 if there is no design.
        essential: The links in every design. For every other link, x <= 1 is a facet.
        critical: The links without which another becomes essential. For a link in neither list, x >= 0 is a facet.
        face: The answer about the inequality, if one was given.
    """

    variables: int
    dimension: int
    essential: list[LinkName]
    critical: list[LinkName]
    face: Face | None


def polytope(
    problem: Source,
    k: int = 2,
    *,
    failures: Failures = "node",
    inequality: Inequality | None = None,
    **options: Unpack[ProblemOptions],
) -> Polytope:
    """The dimension and the essential links and, on small graphs, whether `inequality` is valid and a facet."""
    requirement = checked_k(k), checked_failures(failures)
    ready = as_problem(problem, options, need_costs=False)
    asked = None if inequality is None else inequality._native(ready)
    found = in_background(lambda: _core.polytope(ready._native, *requirement, asked)).result()

    def name(link: _core.LinkRef) -> LinkName:
        ends = ready.sites[link.source], ready.sites[link.target]
        return (*ends, link.copy) if link.copy else ends

    def face(native: _core.Face) -> Face:
        held = native.conditions
        keys = "assumption", "theorem_3_2", "theorem_3_4"
        conditions = None if held is None else {key: getattr(held, key) for key in keys}
        violated_by = [name(link) for link in native.violated_by]
        terms = {name(term.link): term.coefficient for term in native.terms}
        return Face(native.valid, native.facet, native.dimension, violated_by, conditions, terms, native.at_least)

    essential, critical = ([name(link) for link in links] for links in (found.essential, found.critical))
    answer = None if found.face is None else face(found.face)
    return Polytope(found.variables, found.dimension, essential, critical, answer)
