"""pandas and GeoPandas frames as sources. A frame means what it would as a CSV file, so it is read as one."""

from __future__ import annotations

import csv
import re
import sys
from collections.abc import Callable, Hashable
from typing import Any

from . import _core
from ._draft import Draft, crs_text
from ._native import fill

_INTEGER = re.compile(r"0|-?[1-9][0-9]*")


def is_frame(source: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and (isinstance(source, pandas.DataFrame) or _is_geo_series(source))


def _is_geo_series(source: Any) -> bool:
    geopandas = sys.modules.get("geopandas")
    return geopandas is not None and isinstance(source, geopandas.GeoSeries)


def _as_table(frame: Any) -> Any:
    return frame.to_frame("geometry") if _is_geo_series(frame) else frame


def _is_matrix(frame: Any) -> bool:
    # Transposing gives all columns one type.
    return len(frame) > 1 and bool(frame.index.equals(frame.columns) and frame.T.equals(frame.T.T))


def _with_index(frame: Any, is_map: bool) -> Any:
    """An index with a name or of text names the rows. A plain count does so only if no column does."""
    import pandas as pd

    index = frame.index
    if index.nlevels > 1:
        return frame.reset_index([level for level in index.names if level is not None and level not in frame])
    table = frame.copy(deep=False)
    is_count = index.name is None and pd.api.types.is_integer_dtype(index)
    if index.name is not None and index.name not in table:
        table.insert(0, index.name, index)
    if not is_count and not any(str(title).lower() == "id" for title in table):
        table.insert(0, "id", index)
    starts_with_names = not is_map and any(table.dtypes.iloc[:1].map(pd.api.types.is_string_dtype))
    if is_count and "row" not in table and not starts_with_names:
        table.insert(0, "row", index)
    return table


def draft_of_frame(title: str, source: Any) -> Draft:
    import pandas as pd

    frame = _as_table(source)
    table, crs = pd.DataFrame(frame), ""
    if is_map := getattr(frame, "active_geometry_name", None) is not None:
        others = table.select_dtypes(exclude="geometry")
        table, crs = (
            others.assign(geometry=frame.geometry.to_wkt(rounding_precision=-1).to_numpy()),
            crs_text(frame.crs),
        )
    # Without its titles, a matrix would number its sites from 1.
    has_titles = not isinstance(table.columns, pd.RangeIndex) or _is_matrix(table)
    # One missing value turns a column of ids into floats, and 7.0 is not the name of site 7.
    table = (_with_index(table, is_map) if has_titles else table).convert_dtypes(convert_string=False)
    text = table.to_csv(index=False, header=has_titles, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")

    def part_at(line: int) -> str:
        row = line - 1 - has_titles
        if row < 0:
            return "the titles"
        if text.count("\n") != len(frame) + has_titles:
            return f"line {line} as CSV"
        return f"row {frame.index[row : row + 1].tolist()[0]}"

    return Draft(fill(_core.Sheet, {"name": title, "text": text, "crs": crs, "is_map": is_map}), part_at)


def sites_of_frame(frame: Any, names: list[str]) -> list[Hashable]:
    """Names that were integers in the frame become integers again."""
    numerals = {name for name in names if _INTEGER.fullmatch(name)}
    columns = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    columns += [column for _, column in _as_table(frame).items() if column.dtype.kind == "O"]
    texts = {value for column in columns for value in column if isinstance(value, str)} if numerals else set()
    restore: Callable[[str], Hashable] = str if numerals <= texts else int
    return [restore(name) if name in numerals else name for name in names]
