"""Usage: epsg_codes.py PROJ.DB > src/io/read/geo/epsg_codes.hpp

Sorts the codes of the EPSG dataset by what their coordinates mean, so that kconnect knows that without PROJ.
"""

import sqlite3
import sys
import textwrap
from itertools import groupby

UNIT = """(SELECT u.name FROM axis a JOIN unit_of_measure u ON (u.auth_name, u.code) = (a.uom_auth_name, a.uom_code)
    WHERE (a.coordinate_system_auth_name, a.coordinate_system_code, a.coordinate_system_order)
        = (s.coordinate_system_auth_name, s.coordinate_system_code, 1))"""
GEOGRAPHIC = f"SELECT code, {UNIT} FROM geodetic_crs s WHERE auth_name = 'EPSG' AND type LIKE 'geographic%'"
PROJECTED = f"""SELECT s.code, {UNIT}, c.method_name, max(e.north_lat - e.south_lat) FROM projected_crs s
    JOIN conversion c ON (c.auth_name, c.code) = (s.conversion_auth_name, s.conversion_code)
    JOIN usage g ON (g.object_table_name, g.object_auth_name, g.object_code) = ('projected_crs', s.auth_name, s.code)
    JOIN extent e ON (e.auth_name, e.code) = (g.extent_auth_name, g.extent_code)
    WHERE s.auth_name = 'EPSG' GROUP BY s.code"""
COMPOUND = "SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG'"

WORLD_METHODS = ("Mercator", "Popular Visualisation", "Equidistant Cylindrical", "Equal Earth", "Lambert Cylindrical")
# Over more degrees of latitude than this, those methods stretch lengths too much.
WIDEST_BAND = 20
PLANE_UNITS = {"metre": "metres", "foot": "feet", "US survey foot": "feet"}


def kinds_of_codes(database: sqlite3.Connection) -> dict[int, str]:
    kinds = {int(code): "degrees" if "degree" in unit else "distorted" for code, unit in database.execute(GEOGRAPHIC)}
    for code, unit, method, band in database.execute(PROJECTED):
        distorted = method.startswith(WORLD_METHODS) and (band or 0) > WIDEST_BAND
        kinds[int(code)] = "distorted" if distorted else PLANE_UNITS.get(unit, "other_units")
    return kinds | {int(code): kinds[int(part)] for code, part in database.execute(COMPOUND) if int(part) in kinds}


def ranges(codes: list[int]) -> str:
    runs = [[code for _, code in run] for _, run in groupby(enumerate(codes), lambda entry: entry[1] - entry[0])]
    return " ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)


def main() -> None:
    database = sqlite3.connect(sys.argv[1])
    (version,) = database.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'").fetchone()
    kinds = kinds_of_codes(database)
    print(f"// Made by scripts/epsg_codes.py from the EPSG Geodetic Parameter Dataset {version}, which IOGP owns.")
    print("#pragma once\n\n#include <string_view>\n\nnamespace kconnect::reading::epsg {")
    for kind in sorted(set(kinds.values())):
        codes = ranges(sorted(code for code in kinds if kinds[code] == kind))
        lines = "\n".join(f'    "{line} "' for line in textwrap.wrap(codes, 112, break_on_hyphens=False))
        print(f"\nconstexpr std::string_view {kind} =\n{lines};")
    print("\n}  // namespace kconnect::reading::epsg")


if __name__ == "__main__":
    main()
