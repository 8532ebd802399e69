"""Hands a problem's files, frames, graphs and lists to the library, and its messages back in Python's terms."""

from __future__ import annotations

import os
import re
from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

from . import _core
from ._core import InputError
from ._draft import Draft, Names, as_text, objects_of_links, objects_of_needs, parse_links
from ._frames import draft_of_frame, is_frame, sites_of_frame
from ._graphs import draft_of_graph, is_graph
from ._native import fill

_FOR_FILES = {"format", "encoding", "delimiter", "decimal", "layer"}
_FOR_TABLES = {"name_column", "source_column", "target_column"}
_VALUES = r"unit|great-circle|euclidean|merge|parallel|none|straight|vertices|crossings|0\.1"
_FLAG = re.compile(rf"--([a-z-]+)(?: (?:'([^']*)'|({_VALUES})\b))?")


def is_path(source: Any) -> bool:
    return isinstance(source, str | os.PathLike)


def _is_whole_source(source: Any) -> bool:
    return is_path(source) or is_frame(source) or is_graph(source)


def _as_keyword(flag: re.Match[str]) -> str:
    keyword, value = flag[1].replace("-", "_"), flag[2] or flag[3]
    if not hasattr(_core.ReadOptions, keyword):
        return flag[0]
    return f"{keyword}={value!r}" if value else keyword


def _conditions(where: Any) -> list[str]:
    if not isinstance(where, Mapping):
        return [where] if isinstance(where, str) else list(where)
    return [f"{column}={','.join(map(as_text, Names().one_or_many(values)))}" for column, values in where.items()]


class Sources:
    """One problem's sources and options. An array's sites come as `_core.Objects`, with their `names`."""

    def __init__(self, source: Any, options: Mapping[str, Any], names: Names | None = None) -> None:
        self._source = source
        self._drafts: list[Draft] = []
        self._has_files = False
        self._names = names or Names()
        self._options = rest = dict(options)
        if "where" in rest:
            rest["where"] = _conditions(rest["where"])
        if isinstance(rest.get("needs"), str):
            rest["k_column"] = rest.pop("needs")
        for option, convert in (("snap", as_text), ("crs", str), ("read_as", as_text)):
            if option in rest:
                rest[option] = convert(rest[option])

        fields = {"main": self._main(source), "existing": self._built(rest.pop("existing", ()))}
        if "candidates" in rest:
            fields["candidates"] = self._links("candidates", rest.pop("candidates"))
        if "serve" in rest:
            fields["serve"] = self._served(rest.pop("serve"))
        if "needs" in rest:
            fields["needs"] = objects_of_needs("needs", dict(rest.pop("needs")), self._names)
        for option in rest.keys() & {"supply", "reliable"}:
            rest[option] = [self._names(site, option) for site in self._names.one_or_many(rest[option])]
        self._refuse_idle_options()
        self.native = fill(_core.Sources, fields)
        self.options = fill(_core.ReadOptions, rest)

    def sites(self, native: _core.Problem) -> list[Hashable]:
        """The caller's own objects, where the library's sites are theirs."""
        names = [site.name for site in native.sites]
        if is_frame(self._source):
            return sites_of_frame(self._source, names)
        own = {name: site for site, name in self._names.of_site.items()}
        return [own.get(name, name) for name in names]

    def translated(self, message: str) -> str:
        """A message on a file is the command line's. One on objects speaks of keywords, nodes and rows."""
        if is_path(self._source):
            return message
        message = _FLAG.sub(_as_keyword, message.replace('"', "'"))
        if is_graph(self._source):
            message = message.replace("no column ", "no attribute ")
        for draft in self._drafts:
            if found := re.match(rf"{re.escape(draft.native.name)}, line (\d+)", message):
                return f"{draft.native.name}, {draft.part_at(int(found[1]))}{message[found.end() :]}"
        return message

    def _main(self, source: Any) -> Any:
        if isinstance(source, _core.Objects):
            return source
        if is_graph(source):
            self._names = Names(source)
        if _is_whole_source(source):
            return self._links("graph" if is_graph(source) else "frame", source)
        if hasattr(source, "__array__") or not isinstance(source, Iterable):
            raise TypeError(
                "a problem is a path, a frame, a NetworkX graph or an iterable of (u, v, cost), not "
                f"{type(source).__name__}; for an array, use Problem.from_coordinates or Problem.from_matrix"
            )
        links = parse_links(source)
        self._names = Names(site for link in links for site in link[:2])
        objects = objects_of_links("list of links", links, self._names)
        objects.sites = self._names.sites(self._names.of_site)
        self._drafts.append(Draft(objects, lambda line: f"link {line - len(self._names.of_site)}"))
        return objects

    def _built(self, existing: Any) -> list[Any]:
        if _is_whole_source(existing) or isinstance(existing, Mapping):
            return [self._links("existing", existing)]
        parts = list(existing)
        if all(map(_is_whole_source, parts)):
            return [self._links(f"existing[{at}]", part) for at, part in enumerate(parts)]
        return [self._links("existing", parts)]

    def _links(self, title: str, source: Any) -> Any:
        if is_path(source):
            self._has_files = True
            return source
        if is_frame(source):
            draft = draft_of_frame(title, source)
        elif is_graph(source):
            draft = draft_of_graph(title, source, self._names, self._options)
        else:
            draft = Draft(objects_of_links(title, parse_links(source), self._names), "link {}".format)
        self._drafts.append(draft)
        return draft.native

    def _served(self, serve: Any) -> Any:
        if is_path(serve) or is_frame(serve):
            return self._links("serve", serve)
        needs = serve if isinstance(serve, Mapping) and not isinstance(serve, Set) else None
        objects = objects_of_needs("serve", needs or dict.fromkeys(self._names.one_or_many(serve)), self._names)
        self._drafts.append(Draft(objects))
        return objects

    def _refuse_idle_options(self) -> None:
        has_tables = self._has_files or any(isinstance(draft.native, _core.Sheet) for draft in self._drafts)
        idle = (set() if self._has_files else _FOR_FILES) | (set() if has_tables else _FOR_TABLES)
        if given := idle & self._options.keys():
            raise InputError(f"{min(given)} does not apply, since the problem has no file")
