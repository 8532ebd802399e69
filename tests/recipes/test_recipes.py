"""Runs docs/recipes.md against the real libraries, and judges each plan with NetworkX."""

import re
from pathlib import Path

import geopandas
import networkx as nx
import pypsa
import pytest
from shapely import Point

PAGE = (Path(__file__).resolve().parents[2] / "docs/recipes.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r"^## (\w+):.*?^```python\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE))

pytestmark = pytest.mark.filterwarnings("error::kconnect.InputWarning")


@pytest.fixture
def follow(tmp_path, monkeypatch):
    """Runs a recipe in a scratch folder, and returns its variables."""
    monkeypatch.chdir(tmp_path)

    def run(library):
        names = {}
        exec(RECIPES[library], names)
        assert names["plan"].status == "optimal"
        return names

    return run


def cut_off_by_one_link(links, supplies):
    """The sites that one failed link can cut off from all supplies."""
    graph = nx.MultiGraph([*links, *(("supply", site) for site in supplies for _ in range(2))])
    graph.remove_edges_from(list(nx.bridges(graph)))
    return set(graph) - nx.node_connected_component(graph, "supply")


def test_every_recipe_has_a_test():
    assert sorted(RECIPES) == ["OSMnx", "PyPSA", "WNTR", "pandapower"]


def test_osmnx(follow):
    # A block with a diagonal and a dead end at each corner. Its north side bends through node 9.
    places = [(0, 0), (2, 0), (2, 2), (0, 2), (-1, 0), (3, 0), (3, 2), (-1, 2), (1, 3)]
    ways = [(1, 2), (2, 3), (3, 9, 4), (4, 1), (1, 3), (1, 5), (2, 6), (3, 7), (4, 8)]
    nodes = (f'<node id="{at}" lon="{8 + x / 1000}" lat="{47 + y / 1000}"/>' for at, (x, y) in enumerate(places, 1))
    refs = ("".join(f'<nd ref="{node}"/>' for node in way) for way in ways)
    roads = (f'<way id="{at}">{way}<tag k="highway" v="residential"/></way>' for at, way in enumerate(refs, 1))
    Path("town.osm").write_text(f'<osm version="0.6">{"".join(nodes)}{"".join(roads)}</osm>')
    geopandas.GeoDataFrame(geometry=[Point(7.99901, 47.00201)], crs=4326).to_file("buildings.geojson")

    done = follow("OSMnx")
    used = [(1, 3), (3, 4), (1, 4), (4, 8)]
    assert {frozenset(link[:2]) for link in done["plan"].links} == set(map(frozenset, used))
    assert done["plan"].cost == pytest.approx(sum(done["streets"].edges[u, v, 0]["length"] for u, v in used))
    drawn = geopandas.read_file("plan.gpkg")
    assert drawn.crs.to_epsg() == 4326
    assert sorted(len(line.coords) for line in drawn.geometry) == [2, 2, 2, 3]


def test_pypsa(follow):
    grid = pypsa.Network()
    grid.add("Bus", ["a", "b", "c", "d"], x=[8, 9, 8.5, 8.5], y=[47, 47, 48, 48.5])
    grid.add("Line", ["ab", "bc", "cd"], bus0=["a", "b", "c"], bus1=["b", "c", "d"], x=0.1)
    grid.add("Link", "ca", bus0="c", bus1="a")
    grid.export_to_netcdf("grid.nc")

    done = follow("PyPSA")
    assert done["plan"].bought == [("c", "d", pytest.approx(55.597, abs=1e-3), False)]
    assert len(done["grid"].lines) == 4


def test_pandapower(follow):
    done = follow("pandapower")
    net, new_lines = done["net"], done["new_lines"]
    built = [*net.line[["from_bus", "to_bus"]].values.tolist(), *net.trafo[["hv_bus", "lv_bus"]].values.tolist()]
    loads = set(net.load.bus)
    assert loads & cut_off_by_one_link(built, net.ext_grid.bus)
    assert not loads & cut_off_by_one_link(built + new_lines[["source", "target"]].values.tolist(), net.ext_grid.bus)
    assert new_lines.cost.max() <= 2


def test_wntr(follow):
    done = follow("WNTR")
    model, demands = done["model"], set(done["demands"])
    supplies = model.reservoir_name_list + model.tank_name_list
    pipes = {name: (link.start_node_name, link.end_node_name) for name, link in model.links()}
    assert demands & cut_off_by_one_link([ends for name, ends in pipes.items() if "new" not in name], supplies)
    assert not demands & cut_off_by_one_link(pipes.values(), supplies)
