import json
import random
from itertools import pairwise
from pathlib import Path

import pytest

# Two built triangles that share site c. Against node failures the cheapest repair is b-e.
BOW_TIE = """source,target,cost,existing
a,b,1,1
b,c,1,1
a,c,1,1
c,d,1,1
d,e,1,1
c,e,1,1
a,d,5,0
a,e,6,0
b,d,7,0
b,e,4,0
"""
CHAIN = "source,target,cost\na,b,1\nb,c,1\nc,d,1\nd,e,1\nc,e,1\ne,f,1\nf,c,1\n"


def network(places, links, geographic=False, name=""):
    """As a JSON result, which holds both sites and links."""
    return json.dumps(
        {
            "format": 1,
            "name": name,
            "geographic": geographic,
            "sites": [{"name": site, "x": x, "y": y} for site, (x, y) in places.items()],
            "links": [{"source": a, "target": b, "cost": 1, "existing": True} for a, b in links],
        }
    )


def test_a_solve_shows_its_cost_its_proof_and_what_to_buy(open_report):
    report = open_report("solve", BOW_TIE)
    assert report.text("#status") == "Proved optimal"
    assert report.figures() == {"Cost": "4", "Proved gap": "0%", "Sites": "5", "Built links": "6", "New links": "1"}
    assert report.texts("#to-buy li span") == ["b \N{EN DASH} e", "4"]
    assert report.page.locator("#history path.best, #history path.bound").count() == 2
    assert (report.colour_at("b", "e"), report.colour_at("a", "b")) == ("bought", "built")


def test_a_stopped_solve_shows_its_gap(open_report):
    rng = random.Random(1)
    sites = "name,x,y\n" + "".join(f"s{i},{rng.randrange(1000)},{rng.randrange(1000)}\n" for i in range(300))
    report = open_report("solve", sites, "-k", "3", "--gap", "0.5", "--threads", "1")
    assert report.text("#status") == "Stopped early"
    assert float(report.figures()["Proved gap"].rstrip("%")) == pytest.approx(100 * report.result["gap"], rel=0.01)
    report.page.click("#to-buy .more button")
    assert report.page.locator("#to-buy li").count() == len(report.result["links"])


def test_clicking_sites_and_links_shows_what_is_cut_off(open_report):
    report = open_report("solve", BOW_TIE)
    report.fail("c")
    assert report.text("#impact-title") == "Still connected"
    report.fail("e")
    assert report.text("#impact-title") == "1 site cut off"
    assert report.text("#impact-text") == "d, by losing c and e."
    assert report.colour_at("d") == "cut-off"
    report.click("e")
    report.click("d", "e")
    assert report.text("#impact-text") == "d, by losing c and d \N{EN DASH} e."
    report.page.click("#restore")
    assert report.colour_at("d") == "ink"


def test_parallel_links_fail_one_at_a_time(open_report):
    content = network({"a": (0, 0), "b": (9, 0)}, [("a", "b")] * 2)
    report = open_report("check", content, "--failures", "link", name="twins.json")
    x, y = report.at("a", "b")
    report.page.mouse.click(x, y)
    assert report.text("#impact-title") == "Still connected"
    report.page.mouse.click(x, y + 7)
    assert report.text("#impact-title") == "1 site cut off"


def test_a_failed_check_lists_its_weak_points_by_harm(open_report):
    report = open_report("check", CHAIN, "-k", "2")
    assert report.text("#status") == "Does not hold"
    assert report.texts("#weak-points li span")[:6] == ["c", "2", "b \N{EN DASH} c", "2", "b", "1"]
    report.page.click("#weak-points button:has-text('b \N{EN DASH} c')")
    assert report.text("#impact-text") == "a and b, by losing b \N{EN DASH} c."
    report.page.click("#show-weakest")
    assert all(report.colour_at(name) == "cut-off" for name in report.result["witness"]["cut_off"])


def test_a_failed_check_without_weak_points_opens_on_its_weakest_set(open_report):
    report = open_report("check", "source,target\na,b\nb,c\nc,d\nd,a\n", "-k", "3")
    assert report.text("#impact-title") == "1 site cut off"


def test_an_infeasible_solve_names_the_bottleneck(open_report):
    report = open_report("solve", "source,target,cost\n0,1,1\n1,2,1\n0,2,1\n3,,\n")
    assert report.text("#status") == "Infeasible"
    assert report.text("#weakness-text") == "Even with every candidate built, nothing joins 3 to the rest."
    assert report.colour_at("3") == "cut-off"


def test_a_design_for_link_failures_points_out_its_cut_node(open_report):
    report = open_report("solve", BOW_TIE, "--failures", "link")
    assert "link failures only" in report.text("#weakness-text")
    assert report.texts("#cut-nodes li") == ["c"]


def test_dragging_pans_and_the_wheel_zooms_about_the_pointer(open_report):
    report = open_report("check", CHAIN)
    mouse = report.page.mouse
    (x, y), far = report.at("c"), report.at("a")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 40, y + 30, steps=2)
    mouse.up()
    assert report.at("a") == pytest.approx([far[0] + 40, far[1] + 30], abs=1)
    assert report.page.is_hidden("#restore"), "a drag is not a click"
    mouse.wheel(0, -300)
    report.page.wait_for_function("() => map.view.scale > map.view.fullScale")
    assert report.at("c") == pytest.approx([x + 40, y + 30], abs=2)
    report.page.click("#fit")
    assert report.at("a") == pytest.approx(far)


def test_names_stay_text(open_report):
    names = [
        "</script><script>alert(1)</script>",
        "<img src=x onerror=alert(2)>",
        "<!--<script>",
        "__proto__",
        "{{land}}",
    ]
    places = {name: (i, i % 2) for i, name in enumerate(names)}
    content = network(places, pairwise(names), name=names[1])
    report = open_report("check", content, "-k", "2", name="names.json")
    assert report.text("h1") == names[1]
    assert set(report.texts("#weak-points li span")) >= set(names[1:-1])
    report.page.mouse.move(*report.at(names[0]))
    assert report.text("#tooltip").splitlines()[0] == names[0]
    assert report.page.locator("img").count() == 0


def test_a_map_has_land_and_sea_and_links_take_the_short_way(open_report):
    places = {"Madrid": (-3.7, 40.4), "Tokyo": (139.7, 35.7), "Seattle": (-122.3, 47.6), "Lagos": (3.4, 6.5)}
    places |= {"Tunis": (10.2, 36.8), "Recife": (-34.9, -8.1)}
    report = open_report("check", network(places, [("Seattle", "Tokyo")], geographic=True), name="world.json")
    assert (report.colour_at("Tunis", "Lagos"), report.colour_at("Recife", "Lagos")) == ("paper", "sea")
    report.click("Seattle", "Tokyo")
    assert report.page.is_hidden("#restore"), "the link crosses the Pacific, not Europe"


def test_ten_thousand_sites_can_be_searched_and_failed(open_report):
    places = {f"{x}/{y}": (x, y) for x in range(100) for y in range(100)}
    links = [(f"{x}/{y}", f"{x + 1}/{y}") for x in range(99) for y in range(100)]
    links += [(f"0/{y}", f"0/{y + 1}") for y in range(99)]
    report = open_report("check", network(places, links), name="comb.json")
    report.page.fill("#find", "9/50")
    report.page.press("#find", "Enter")
    assert report.text("#impact-title").startswith("One route from 9/50")
    report.fail("9/50")
    assert report.text("#impact-title") == "90 sites cut off"


def test_weak_points_are_sized_by_harm_before_and_after_the_plan(open_report):
    places = {name: (i, 0) for i, name in enumerate("abcdefg")}
    report = open_report("solve", network(places, pairwise(places)), "--augment", name="line.json")

    def width_of_disc(name):
        return report.page.evaluate(
            """(name) => {
                const { px, py } = network.byName.get(name);
                const column = map.canvas.getContext("2d").getImageData(px, py - 50, 1, 100).data;
                return column.filter((red, i) => i % 4 === 0 && red > 2 * column[i + 1]).length;
            }""",
            name,
        )

    assert report.texts("#phases button") == ["Before the plan: 11", "After: 0"]
    assert width_of_disc("d") == 0
    report.page.click("#before")
    assert report.texts("#weak-points li span")[:2] == ["d", "3"]
    assert width_of_disc("d") > width_of_disc("c") > width_of_disc("b") > 0
    report.fail("c")
    assert report.text("#impact-title") == "2 sites cut off"


def test_a_click_on_a_new_link_shows_its_guard(open_report):
    report = open_report("solve", BOW_TIE)
    report.click("b", "e")
    assert report.text("#impact-title") == "b \N{EN DASH} e guards against losing c"
    assert report.text("#impact-text").startswith("Without it, 2 sites would then be cut off")
    assert {report.colour_at("a"), report.colour_at("d")} == {"ink", "cut-off"}


def test_the_page_agrees_with_the_library_on_every_harm_and_on_routes(open_report):
    rng = random.Random(1)
    sites = [
        {"name": str(i), "x": rng.random(), "y": rng.random(), "need": rng.randrange(3), "load": rng.randint(1, 9)}
        for i in range(60)
    ]
    links = [
        {"source": str(i), "target": str(rng.randrange(i)), "cost": rng.randint(1, 9)}
        for i in [*range(1, 60), *range(20, 60)]
    ]
    content = json.dumps({"sites": sites, "links": links})
    needs = ["--k-column", "need", "--weight-column", "load"]
    harm_shown = "network.cutOff.reduce((sum, site) => sum + (site.need > network.failureCount) * site.weight, 0)"
    for supplies in ([], ["--supply", "0", "--supply", "1"]):
        report = open_report("solve", content, *needs, *supplies, "--best-effort", "--explain", name="random.json")
        shown = report.page.evaluate(f"network.links.map((link) => (showGuard(link), {harm_shown}))")
        assert shown == [link["guards"]["harm"] for link in report.result["links"]]
        route = ["--route", "25", *([] if supplies else ["2"])]
        report = open_report("check", content, *needs, *supplies, *route, name="random.json")
        lengths = report.page.evaluate("network.routes.paths.map((path) => path.length)")
        assert (len(lengths), sum(lengths)) == (len(report.result["routes"]), sum(report.result["route_lengths"]))
        shown = report.page.evaluate(f"network.weakPoints.map(({{ items }}) => (network.fail(items), {harm_shown}))")
        assert shown == [point["harm"] for point in report.result["weak_points"]] != []


def test_a_click_on_a_site_shows_its_routes_round_what_has_failed(open_report):
    report = open_report("check", CHAIN)
    report.click("d")
    assert report.text("#impact-title") == "2 disjoint routes from d to c"
    report.page.click("#route-here")
    report.fail("e")
    report.click("f")
    assert report.card() == ("One route from f to d", "Length: 2. Losing c \N{EN DASH} f would part them.")


def test_supplies_relays_and_unmet_sites_look_different(open_report):
    examples = Path(__file__).parents[2] / "examples"
    needs = ["--serve", examples / "district_needs.csv", "--k-column", "need", "--best-effort"]
    streets = (examples / "district.csv").read_text()
    report = open_report("solve", streets, *needs, "--supply", "Substation", "--reliable", "Substation")
    looks = {name: report.colour_at(name) for name in ("Substation", "Hospital", "Park Gate", "Pump House", "Market")}
    assert looks == {
        "Substation": "good",
        "Hospital": "ink",
        "Park Gate": "built",
        "Pump House": "paper",
        "Market": "unused",
    }
    assert report.texts("#unmet li") == ["Pump House"]
    report.click("Hospital")
    assert report.text("#impact-title") == "2 disjoint routes from Hospital to a supply"


def test_the_keyboard_reaches_guards_and_routes(open_report):
    report = open_report("solve", BOW_TIE)
    keyboard = report.page.keyboard
    for key in ("Tab", "Enter"):
        keyboard.press(key)
    assert report.page.get_attribute("#before", "aria-pressed") == "true"
    report.page.press("#to-buy button", "Enter")
    assert "guards against" in report.text("#impact-title")
    keyboard.press("Escape")
    assert report.text("#impact-title") == "What if something fails?"
    report.page.fill("#find", "a")
    keyboard.press("Enter")
    assert report.text("#impact-title").startswith("2 disjoint routes from a")
    report.page.press("#fail-site", "Enter")
    assert report.text("#impact-title") == "Still connected"


def test_a_large_plan_has_guards_only_on_request(open_report):
    places = {str(i): (i % 100, i // 100) for i in range(5200)}
    links = [{"source": a, "target": b, "cost": 1} for a, b in pairwise(places)]
    content = json.dumps(json.loads(network(places, [])) | {"links": links})
    for options, title in (([], "What if something fails?"), (["--explain"], "0 \N{EN DASH} 1 is the only way")):
        report = open_report("solve", content, "-k", "1", *options, name="path.json")
        report.page.click("#to-buy button")
        assert report.text("#impact-title") == title
