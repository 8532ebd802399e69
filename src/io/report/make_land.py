"""Writes land.txt, the report's coastlines, from Natural Earth's 1:50m land polygons (public domain).

    python make_land.py ne_50m_land.shp > land.txt

Needs pyshp and shapely. Each line is one ring as SVG path data, on the Mercator map of io/write/layout.cpp.
"""

import math
import sys
from itertools import pairwise

import shapefile  # type: ignore[import-untyped, import-not-found, unused-ignore]
import shapely  # type: ignore[import-untyped, import-not-found, unused-ignore]

UNITS_PER_DEGREE = 50  # land.js divides by the same number.
TOLERANCE = 2.2
SMALLEST_AREA = 60


def project(longitude: float, latitude: float) -> tuple[float, float]:
    y = math.degrees(math.asinh(math.tan(math.radians(max(-85, min(85, latitude))))))
    return longitude * UNITS_PER_DEGREE, y * UNITS_PER_DEGREE


def main() -> None:
    for shape in shapefile.Reader(sys.argv[1]).shapes():
        for start, end in pairwise([*shape.parts, len(shape.points)]):
            points = shape.points[start:end]
            # Mercator magnifies the polar coasts, where few networks are: they get by with less detail.
            coarseness = 5 if all(y > 59.5 or y < -59.5 for _, y in points) else 1
            ring = shapely.Polygon([project(x, y) for x, y in points]).simplify(TOLERANCE * coarseness)
            if ring.area < SMALLEST_AREA * coarseness**2:
                continue
            corners = [(round(x), round(y)) for x, y in ring.exterior.coords[:-1]]
            steps = " ".join(f"{x1 - x0} {y1 - y0}" for (x0, y0), (x1, y1) in pairwise(corners))
            print(f"M{corners[0][0]} {corners[0][1]}l{steps}z".replace(" -", "-"))


if __name__ == "__main__":
    main()
