"""Frames in and out. They are here, and not in tests/python, so that `make test` needs no pandas."""

import geopandas
import pandas as pd
import pytest
from shapely import LineString, Point

import kconnect

pytestmark = pytest.mark.filterwarnings("error::kconnect.InputWarning")

SQUARE = pd.DataFrame({"from": [0, 1, 2, 0, 0], "to": [1, 2, 3, 3, 2], "cost": [1, 1, 0.1 + 0.2, 2, 3]})
CORNERS = pd.DataFrame({"x": [0, 3, 3, 0], "y": [0, 0, 4, 4]})


def test_a_frame_of_links_keeps_its_integers_and_every_digit():
    design = kconnect.solve(SQUARE).to_pandas()
    assert list(design) == ["source", "target", "cost", "existing"]
    assert sorted(design.values.tolist()) == [[*row, False] for row in sorted(SQUARE.values.tolist()[:4])]
    assert kconnect.read(SQUARE).sites == (0, 1, 2, 3)
    assert kconnect.read(SQUARE.astype(str)).sites == ("0", "1", "2", "3")
    assert kconnect.solve(design).cost == kconnect.solve(SQUARE).cost


def test_sites_are_named_by_a_column_or_the_index():
    assert kconnect.read(CORNERS).sites == (0, 1, 2, 3)
    assert kconnect.read(CORNERS.iloc[2:]).sites == (2, 3)
    assert kconnect.read(CORNERS.assign(name=list("abcd"))).sites == tuple("abcd")
    assert kconnect.read(CORNERS.set_axis(list("abcd"))).sites == tuple("abcd")
    assert kconnect.read(CORNERS.assign(name=list("abcd")).set_axis(pd.Index([5, 6, 7, 8], name="osmid"))).sites == (
        5,
        6,
        7,
        8,
    )
    assert kconnect.solve(CORNERS, existing=[(0, 1)]).cost == 11
    assert kconnect.solve(CORNERS, candidates=SQUARE.set_index(["from", "to"])).cost == pytest.approx(4.3)


def test_a_missing_value_is_an_empty_cell():
    links = pd.DataFrame({"source": [1, 2, 9], "target": [2, 3, None], "cost": [1.5, 2, None]})
    assert set(kconnect.read(links).sites) == {1, 2, 3, 9}
    needs = kconnect.read(CORNERS.assign(level=[2, None, 0, 1]), needs="level")._native.sites
    assert [site.need for site in needs] == [2, None, 0, 1]


def test_a_fault_names_its_row():
    with pytest.raises(kconnect.InputError, match="frame, row 30: 'cost' is 'dear'"):
        kconnect.read(SQUARE.assign(cost=[1, 1, "dear", 1, 1]).set_axis([10, 20, 30, 40, 50]))


@pytest.mark.parametrize("crs", [4326, 3857])
def test_lines_are_as_long_as_their_routes_in_any_system(crs):
    routes = [LineString([(0, 0), (0, 1), (1, 1)]), LineString([(1, 1), (1, 2)])]
    plan = kconnect.solve(geopandas.GeoDataFrame(geometry=routes, crs=4326).to_crs(crs), 1)
    assert plan.cost == pytest.approx(333.57, abs=0.01)
    drawn = plan.to_geopandas().to_crs(4326).sort_values("cost", ascending=False)
    assert all(line.equals_exact(route, 1e-6) for line, route in zip(drawn.geometry, routes, strict=True))


def test_points_are_sites_and_keep_their_system():
    points = geopandas.GeoDataFrame({"name": ["a", "b"]}, geometry=[Point(500000, 0), Point(500300, 400)], crs=25832)
    drawn = kconnect.solve(points, 1).to_geopandas()
    assert (drawn.crs.to_epsg(), drawn.cost.sum(), drawn.length.sum()) == (25832, 500, 500)


def test_geometry_counts_and_not_the_columns_that_it_was_made_from():
    places = pd.DataFrame({"kind": ["mast", "mast"], "x": [0, 1], "y": [60, 60]}, index=[4, 9])
    points = geopandas.GeoDataFrame(places, geometry=geopandas.points_from_xy(places.x, places.y), crs=4326)
    for source in (points, points.to_crs(3857), points.geometry):
        assert kconnect.solve(source, 1).links == [(4, 9, pytest.approx(55.597, abs=1e-3), False)]
    assert kconnect.solve(points, 1, serve=points.to_crs(32631).geometry.iloc[:1]).cost == 0


def test_a_matrix_keeps_its_numbering():
    costs = pd.DataFrame([[0, 1, 5], [1, 0, 2], [5, 2, 0]])
    assert [link[:3] for link in kconnect.solve(costs, 1).links] == [(0, 1, 1), (1, 2, 2)]


def test_a_checked_network_without_places_has_no_lines():
    assert kconnect.check(SQUARE).to_geopandas().geometry.isna().tolist() == [True] * 5


def test_a_frame_has_the_harms():
    chords = [(0, 1, 0, True), (1, 2, 0, True), (2, 3, 0, True), (0, 3, 7), (0, 2, -1)]
    result = kconnect.solve(chords, explain=True)
    assert result.to_pandas().set_index("cost")["harm"].dropna().to_dict() == {7: 1, -1: 0}
