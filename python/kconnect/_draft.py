"""Python's objects in the form that the library reads. No problem option is applied here: the library does that."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any, NamedTuple

from . import _core
from ._core import InputError
from ._native import fill

Links = Iterable[Sequence[Any]] | Mapping[Any, Any]

_LONGEST_NAME = 200  # In characters, which keeps a name within the library's limit in bytes.


class InputWarning(UserWarning):
    """Something in the input was left out or needs a second look, such as a loop."""


class Draft(NamedTuple):
    """A source that is no file. The library's messages number its parts as lines, and `part_at` has their names."""

    native: _core.Objects | _core.Sheet
    part_at: Callable[[int], str] = lambda line: f"item {line}"


def number(value: Any, what: str) -> float:
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} is {value!r}, not a number") from None


def as_text(value: Any) -> str:
    """As a file would hold it, with every digit of a number."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, Integral):
        return str(int(value))
    return repr(float(value)).replace("nan", "NaN") if isinstance(value, Real) else str(value)


def crs_text(crs: Any) -> str:
    return str(crs.to_string() if hasattr(crs, "to_string") else crs or "")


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


class Names:
    """What the library calls the caller's sites. Without `sites` they are a file's or a frame's, and go by text."""

    def __init__(self, sites: Iterable[Hashable] | None = None) -> None:
        self._known = sites is not None
        texts = {site: str(site) for site in (() if sites is None else sites)}
        # Sites such as 1 and "1" must be told apart.
        uses = Counter(texts.values())
        self.of_site = {
            site: text if uses[text] == 1 and 0 < len(text) <= _LONGEST_NAME else f"{site!r:.{_LONGEST_NAME}} #{at}"
            for at, (site, text) in enumerate(texts.items())
        }

    def __call__(self, site: Hashable, user: str) -> str:
        if not self._known:
            return as_text(site)
        if site not in self.of_site:
            raise InputError(f"{user}: there is no site {site!r}")
        return self.of_site[site]

    def one_or_many(self, sites: Any) -> list[Any]:
        """A tuple may be one site, as in a grid graph."""
        is_site = isinstance(sites, tuple | frozenset) and sites in self.of_site
        return [sites] if is_site or isinstance(sites, str) or not isinstance(sites, Iterable) else list(sites)

    def sites(self, sites: Iterable[Hashable], positions: Mapping[Any, _core.Point] | None = None) -> list[_core.Site]:
        places = positions or {}
        return [fill(_core.Site, {"name": self(site, "the graph"), "position": places.get(site)}) for site in sites]


def parse_links(links: Links) -> list[tuple[Any, Any, float | None, bool]]:
    parsed = []
    for link in as_tuples(links):
        if isinstance(link, str | bytes) or not hasattr(link, "__len__") or not 2 <= len(link) <= 4:
            raise InputError(f"a link is (u, v), (u, v, cost) or (u, v, cost, existing), not {link!r}")
        u, v, cost, existing = (*link, None, None)[:4]
        if cost is not None and type(cost) is not float:
            cost = number(cost, f"the cost of link {u!r}-{v!r}")
        if existing not in (None, False, True):
            raise InputError(f"link {u!r}-{v!r}: existing is {existing!r}, not True or False")
        parsed.append((u, v, cost, bool(existing)))
    return parsed


def objects_of_links(title: str, links: list[tuple[Any, Any, float | None, bool]], names: Names) -> _core.Objects:
    known = names.of_site
    return fill(
        _core.Objects,
        {
            "name": title,
            "sources": [known.get(u) or names(u, f"link {u!r}-{v!r}") for u, v, _, _ in links],
            "targets": [known.get(v) or names(v, f"link {u!r}-{v!r}") for u, v, _, _ in links],
            "costs": [link[2] for link in links],
            "existing": [link[3] for link in links],
        },
    )


def objects_of_needs(title: str, needs: Mapping[Any, Any], names: Names) -> _core.Objects:
    sites = []
    for site, need in needs.items():
        if need is not None and not (isinstance(need, Real) and float(need).is_integer() and float(need) >= 0):
            raise InputError(f"{title}: the need of site {site!r} is {need!r}, but must be a whole number, at least 0")
        sites.append(fill(_core.Site, {"name": names(site, title), "need": None if need is None else int(float(need))}))
    return fill(_core.Objects, {"name": title, "sites": sites})
