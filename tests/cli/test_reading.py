"""Files that release 0.1 misread or refused, as a user runs them."""

import os
from pathlib import Path

import pytest

CASES = Path(__file__).resolve().parents[1] / "cases"
SPUR = [CASES / "spur.csv", "--existing", CASES / "spur_built.csv", "--failures", "link"]


@pytest.fixture
def real():
    if not os.environ.get("KCONNECT_DATA"):
        pytest.skip("KCONNECT_DATA is not set")
    return Path(os.environ["KCONNECT_DATA"]) / "real"


@pytest.mark.parametrize(
    ("case", "cost"),
    [
        ("parallel_arcs.graphml", 1),
        ("length_unit.csv", 2.9),
        ("single_quotes.csv", 7),
        ("networkx.edgelist", 7),
        ("node_link_pos.json", 5),
        ("not_a_number.json", 2),
        ("stops.txt", 55.597),
        ("gephi.gml", 7),
    ],
)
def test_a_case_has_its_cost_and_no_warning(kconnect, case, cost):
    assert kconnect.json("solve", CASES / case, "-k", 1)["cost"] == pytest.approx(cost, abs=1e-3)
    assert "warning" not in kconnect.run("solve", CASES / case, "-k", 1).stderr


@pytest.mark.parametrize(("case", "connectivity"), [("edge_directed.graphml", 1), ("snap.txt", 2)])
def test_a_case_has_its_connectivity(kconnect, case, connectivity):
    assert kconnect.json("check", CASES / case, "--failures", "link")["connectivity"] == connectivity


@pytest.mark.parametrize(
    ("case", "option", "value", "before", "after"),
    [
        ("both_directions.csv", "--duplicates", "merge", 2, 1),
        ("circuits.csv", "--circuits-column", "circuits", 1, 2),
        ("status.csv", "--where", "status=operational", 2, 1),
        ("in_service.csv", "--where", "in_service=True", 2, 1),
    ],
)
def test_a_file_of_two_meanings_names_the_option(kconnect, case, option, value, before, after):
    check = ["check", CASES / case, "--failures", "link", "-q"]
    (warning,) = kconnect.run(*check).stderr.splitlines()
    assert option in warning
    assert not kconnect.run(*check, option, value).stderr
    assert (kconnect.json(*check)["connectivity"], kconnect.json(*check, option, value)["connectivity"]) == (
        before,
        after,
    )


def test_reinforcing_is_suggested_where_it_saves(kconnect):
    assert kconnect.json("solve", *SPUR)["cost"] == pytest.approx(101)
    assert "--reinforce" in kconnect.run("solve", *SPUR).stderr
    assert kconnect.json("solve", *SPUR, "--reinforce", "--certificate", "proof")["cost"] == pytest.approx(1)
    kconnect.run("verify", *SPUR, "--reinforce", "--certificate", "proof")


def test_a_unit_cost_is_no_length(kconnect):
    reach = ["solve", CASES / "unit_reach.csv", "-k", 1, "--metric", "unit", "--max-length", 20]
    assert kconnect.json(*reach, status=1)["witness"]["cut_off"] == ["D"]


@pytest.mark.parametrize(("case", "old_cost"), [("parallel_arcs.graphml", 9), ("length_unit.csv", 5)])
def test_a_proof_of_an_old_reading_names_the_option_that_fits(kconnect, case, old_cost):
    problem, old = [CASES / case, "-k", 1], ["--read-as", "0.1"]
    assert kconnect.json("solve", *problem, *old, "--certificate", "proof")["cost"] == old_cost
    assert "--read-as 0.1" in kconnect.run("verify", *problem, "--certificate", "proof", status=1).stdout
    kconnect.run("verify", *problem, *old, "--certificate", "proof")


def test_a_checkpoint_of_an_old_reading_names_the_option_that_fits(kconnect):
    rows = (f"{u},{v},{u * v % 7 + 1},{'km' if u else 'm'}\n" for v in range(20) for u in range(v))
    file = kconnect.file("links.csv", "from,to,length,length_unit\n" + "".join(rows))
    search = ["solve", file, "-k", 3, "--checkpoint", "saved", "--time-limit", 0]
    kconnect.start(*search, "--read-as", "0.1").communicate()
    assert "--read-as 0.1" in kconnect.refusal(*search)


def test_streets_as_osmnx_saves_them(kconnect, real):
    assert kconnect.json("solve", real / "piedmont.graphml", "-k", 1)["cost"] == pytest.approx(29405.083, abs=1e-3)
    streets = kconnect.json("check", real / "piedmont.graphml")
    assert [len(streets[key]) for key in ("sites", "links", "bridges")] == [346, 486, 63]


def test_a_served_point_lends_its_name_to_its_junction(kconnect):
    sites = kconnect.file("junctions.csv", "id,label,x,y\n11,,0,0\n12,,100,0\n13,Cross,0,100\n14,,100,100\n")
    points = kconnect.file("points.csv", "name,x,y\nExchange,1,0\nSchool,99,0\nShed,98,0\nFarm,0,99\n7,99,99\n")
    plan = kconnect.json("solve", sites, "--serve", points, "--supply", "Exchange", "-k", 1)
    assert [site.get("label") for site in plan["sites"]] == ["Exchange", "School", "Cross", None]


def test_osmnx_measures_in_metres(kconnect):
    def unit(maker, *options):
        keys = "".join(f'<key id="{key}" attr.name="{key}"/>' for key in ("created_with", "length", "minutes"))
        edge = '<edge source="a" target="b"><data key="length">80</data><data key="minutes">2</data></edge>'
        graph = f'<graph><node id="a"/><node id="b"/>{edge}<data key="created_with">{maker}</data></graph>'
        streets = kconnect.file("streets.graphml", f"<graphml>{keys}{graph}</graphml>")
        return kconnect.json("solve", streets, "-k", 1, *options).get("unit")

    assert unit("OSMnx 2.0.1") == "m"
    assert unit("OSMnx 2.0.1", "--cost-column", "minutes") is None
    assert unit("Gephi") is None


def test_the_european_grid(kconnect, real):
    files = [real / f"entsoe_{kind}.csv" for kind in ("lines", "links", "converters", "transformers")]
    built = [word for file in files for word in ("--existing", file)]
    plan = kconnect.json("solve", real / "entsoe_buses.csv", *built, "--metric", "great-circle")
    assert (plan["status"], plan["cost"]) == ("optimal", pytest.approx(36426.65, abs=0.01))


def test_a_world_backbone(kconnect, real):
    plan = kconnect.json("solve", real / "topohub_world.json", "--augment")
    assert (plan["status"], plan["cost"], plan["unit"]) == ("optimal", pytest.approx(17253.22, abs=0.01), "km")


def test_a_water_network(kconnect, real):
    pipes = kconnect.json("check", real / "Net6.inp")
    assert [len(pipes[key]) for key in ("sites", "links", "bridges")] == [3356, 3892, 1098]
