"""Links as pandas and GeoPandas frames."""

from __future__ import annotations

from typing import Any

from . import _core
from ._problem import Problem


def links_frame(problem: Problem, links: list[_core.Link]) -> Any:
    import pandas as pd

    rows = [(problem.sites[link.source], problem.sites[link.target], link.cost, link.existing) for link in links]
    frame = pd.DataFrame(rows, columns=["source", "target", "cost", "existing"])
    return frame.astype({"cost": float, "existing": bool})


def with_lines(frame: Any, problem: Problem, links: list[_core.Link]) -> Any:
    import geopandas
    from shapely import LineString

    native = problem._native
    routes, positions = native.routes, [site.position for site in native.sites]

    def line_of(link: _core.Link) -> Any:
        source, target = positions[link.source], positions[link.target]
        straight = [source, target] if source and target else []
        points = routes[link.route] if link.route >= 0 else straight
        return LineString([(point.x, point.y) for point in points]) if points else None

    crs = native.crs or ("EPSG:4326" if native.geographic else None)
    return geopandas.GeoDataFrame(frame, geometry=[line_of(link) for link in links], crs=crs)
