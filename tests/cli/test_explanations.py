"""Weak points, guards and routes, and check under a requirement."""

import csv
import json

import pytest

# A triangle, with the tail c-d-e and the spur a-f.
KITE = "a-b:1 b-c:1 a-c:5 c-d:1 d-e:1 a-f:1"
SITES = "name,need,people\na,2,1\nb,2,1\nc,2,1\nd,0,1000\ne,1,0.1\nf,1,50\n"


def ranking(result):
    return [("-".join(p["failed_nodes"] or p["failed_links"][0]), p["harm"]) for p in result["weak_points"]]


@pytest.fixture
def kite(kconnect):
    return ["check", kconnect.file("sites.csv", SITES), "--existing", kconnect.links(KITE)]


def test_weak_points_are_ranked_by_the_sites_that_they_cut_off(kconnect, kite):
    assert ranking(kconnect.json(*kite)) == [("c", 2), ("c-d", 2), ("a", 1), ("d", 1), ("a-f", 1), ("d-e", 1)]
    assert sorted(ranking(kconnect.json(*kite, "--failures", "link"))) == [("a-f", 1), ("c-d", 2), ("d-e", 1)]
    assert kconnect.json(*kite, "-k", 1)["weak_points"] == []


def test_the_heaviest_piece_stays_and_small_weights_stay_exact(kconnect, kite):
    weighted = [*kite, "--weight-column", "people"]
    assert ranking(kconnect.json(*weighted)) == [
        ("c-d", 53),
        ("c", 52),
        ("a", 50),
        ("a-f", 50),
        ("d", 0.1),
        ("d-e", 0.1),
    ]
    assert "by the weight cut off:\n   53  link c - d" in kconnect.run(*weighted).stdout


def test_with_a_supply_harm_is_what_loses_it(kconnect, kite):
    assert ranking(kconnect.json(*kite, "--supply", "f"))[:3] == [("f", 5), ("a-f", 5), ("a", 4)]
    assert ranking(kconnect.json(*kite, "--supply", "f", "--reliable", "f"))[0] == ("a-f", 5)


def test_needs_are_a_requirement_without_k(kconnect, kite):
    needs = [*kite, "--k-column", "need"]
    result = kconnect.json(*needs)
    assert (result["holds"], result["k"], result["connectivity"], result["weak_points"]) == (True, 2, 1, [])
    result = kconnect.json(*needs, "--supply", "e", "--reliable", "e", status=1)
    assert result["witness"] == {"failed_nodes": ["d"], "failed_links": [], "cut_off": ["a", "b", "c"]}
    assert kconnect.run(*needs, "--supply", "e", status=1).stdout.startswith("fails: the network does not meet")


def test_best_effort_excuses_only_what_no_candidate_could_mend(kconnect):
    links = kconnect.links(KITE)
    result = kconnect.json("check", links, "--best-effort")
    assert (result["holds"], result["weak_points"]) == (True, [])
    assert [unmet["site"] for unmet in result["unmet"]] == ["d", "e", "f"]
    placed = kconnect.file("placed.csv", "name,x,y\na,0,0\nb,1,0\nc,0,1\nd,0,2\ne,0,3\nf,,\n")
    result = kconnect.json("check", placed, "--existing", links, "--best-effort", status=1)
    assert [name for name, _ in ranking(result)] == ["c", "c-d", "d", "d-e"]
    assert [unmet["site"] for unmet in result["unmet"]] == ["f"]


def test_routes_come_with_their_cut(kconnect):
    links = kconnect.links(KITE)
    result = kconnect.json("check", links, "--route", "a", "c")
    assert (result["routes"], result["route_lengths"]) == ([["a", "b", "c"], ["a", "c"]], [2, 5])
    result = kconnect.json("check", links, "--route", "b", "--supply", "e")
    assert result["routes"] == [["b", "c", "d", "e"]]
    assert result["route_cut"] == {"failed_nodes": ["c"], "failed_links": [], "cut_off": ["a", "b", "f"]}
    assert "no path from a to x" in kconnect.run("check", kconnect.links("a-b:1 x-y:1"), "--route", "a", "x").stdout


@pytest.mark.parametrize(
    ("ends", "complaint"),
    [("a z", 'unknown site "z"'), ("a", "needs a second site, or supplies"), ("a a", "two different sites")],
)
def test_a_route_needs_two_ends(kconnect, ends, complaint):
    assert complaint in kconnect.refusal("check", kconnect.links(KITE), "--route", *ends.split())


def test_every_format_carries_the_guards(kconnect):
    rows = "source,target,cost,existing a,b,0,1 b,c,0,1 c,d,0,1 a,d,7,0 a,c,-1,0 b,d,9,0"
    plan = ["solve", kconnect.file("links.csv", rows.replace(" ", "\n")), "--explain"]
    summary = kconnect.run(*plan, "-o", "plan.json", "-o", "plan.csv", "-o", "plan.geojson").stdout
    assert "a - d: without it, if site c fails, 1 site is cut off" in summary
    assert "a - c: it guards nothing" in summary
    guards = {7: {"failed_nodes": ["c"], "failed_links": [], "harm": 1}, -1: None}
    links = json.loads((kconnect.folder / "plan.json").read_text())["links"]
    features = [each["properties"] for each in json.loads((kconnect.folder / "plan.geojson").read_text())["features"]]
    for rows in (links, features):
        assert {row["cost"]: row["guards"] for row in rows if "guards" in row} == guards
    rows = csv.DictReader((kconnect.folder / "plan.csv").read_text().splitlines())
    assert {(row["guards"], row["harm"]) for row in rows} == {("", ""), ("site c", "1"), ("nothing", "0")}
    for name in ("plan.json", "plan.csv", "plan.geojson"):
        assert kconnect.json("check", name, "-k", 2)["holds"]


def test_a_ring_too_large_for_the_worst_guards_gets_near_ones(kconnect):
    ring = kconnect.links(" ".join(f"{i}-{(i + 1) % 15000}:1" for i in range(15000)))
    for link in kconnect.json("solve", ring, "--explain", "--threads", 1)["links"]:
        (failed,) = link["guards"]["failed_links"]
        assert (len({*failed, link["source"], link["target"]}), link["guards"]["harm"]) == (3, 1)


def test_a_picture_tells_the_kinds_of_site_apart(kconnect):
    needs = ["--serve", "examples/district_needs.csv", "--k-column", "need", "--best-effort"]
    kconnect.run(
        "solve", "examples/district.csv", *needs, "--supply", "Substation", "--reliable", "Substation", "-o", "plan.svg"
    )
    picture = (kconnect.folder / "plan.svg").read_text()
    for meaning in ("unused link", "unused relay", "relay", "supply", "need not met"):
        assert f'aria-label="{meaning}"' in picture
    assert "meets every site" in picture


def test_a_picture_does_not_promise_the_greatest_need_to_all(kconnect):
    sites = kconnect.file("sites.csv", "name,need\na,2\nb,2\nc,\nd,\ne,\nf,\n")
    kconnect.run("solve", sites, "--candidates", kconnect.links(KITE), "--k-column", "need", "-k", 1, "-o", "plan.svg")
    assert "meets every site" in (kconnect.folder / "plan.svg").read_text()
