"""What solve and check say, and the status that they end with."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BOW_TIE = {"built": "0-1 1-2 0-2 2-3 3-4 2-4", "candidates": "0-3:5 0-4:6 1-3:7 1-4:4"}


def bought(result):
    return [sorted([link["source"], link["target"]]) for link in result["links"] if not link["existing"]]


def test_link_failures_buy_nothing_for_a_bow_tie_and_point_out_its_knot(kconnect):
    links = kconnect.links(**BOW_TIE)
    result = kconnect.json("solve", links, "--failures", "link")
    assert (result["status"], result["cost"], bought(result), len(result["links"])) == ("optimal", 0, [], 6)
    summary = kconnect.run("solve", links, "--failures", "link").stdout
    assert "buy nothing" in summary
    assert "failure of site 2 still splits" in summary


def test_node_failures_buy_the_cheapest_bypass_of_the_knot(kconnect):
    links = kconnect.links(**BOW_TIE)
    result = kconnect.json("solve", links)
    assert (result["status"], result["k"], result["cost"], bought(result)) == ("optimal", 2, 4, [["1", "4"]])
    assert "4  1 - 4" in kconnect.run("solve", links).stdout


def test_a_square_with_diagonals_costs_five(kconnect, square):
    result = kconnect.json("solve", square, "-k", 2)
    assert (result["format"], result["cost"], result["bound"], result["gap"]) == (1, 5, 5, 0)
    assert kconnect.run("solve", square).stdout.startswith("optimal: cost 5,")


def test_a_site_without_candidates_is_named(kconnect):
    sites = kconnect.file("sites.csv", "name,x,y\n0,0,0\n1,1000,0\n2,0,1000\n3,1000,1000\n")
    problem = ["solve", sites, "--candidates", kconnect.links("0-1:1 1-2:1 0-2:1")]
    result = kconnect.json(*problem, status=1)
    assert result["status"] == "infeasible"
    assert result["witness"] == {"failed_nodes": [], "failed_links": [], "cut_off": ["3"]}
    assert "site 3 is cut off" in kconnect.run(*problem, status=1).stdout


def test_an_infeasible_solve_gives_the_bottleneck_and_the_largest_k(kconnect):
    summary = kconnect.run("solve", kconnect.links(**BOW_TIE | {"candidates": ""}), status=1).stdout
    assert "if site 2 fails" in summary
    assert "largest k that has a design: 1" in summary


def test_too_few_sites_is_a_reason(kconnect, square):
    assert "sites" in kconnect.json("solve", square, "-k", 4, status=1)["reason"]
    assert "reason: " in kconnect.run("solve", square, "-k", 4, status=1).stdout


def test_check_only_reports_unless_k_is_given(kconnect):
    links = kconnect.links("a-b:1 b-c:1 a-c:1 c-d:1")
    assert kconnect.run("check", links).stdout.splitlines() == [
        "single points of failure: 1 site and 1 link, by the sites cut off:",
        "  1  site c",
        "  1  link c - d",
        "connectivity: 1 against node failures",
        "weakest point: if site c fails, site d is cut off",
    ]
    assert kconnect.run("check", links, "-k", 1).stdout.startswith("holds")
    assert kconnect.run("check", links, "-k", 2, status=1).stdout.startswith("fails")
    result = kconnect.json("check", links, "-k", 2, "--failures", "link", status=1)
    assert result["connectivity"] == 1
    assert result["witness"] == {"failed_nodes": [], "failed_links": [["c", "d"]], "cut_off": ["d"]}


def test_check_says_when_it_counts_links_that_are_not_built(kconnect):
    assert "counts 4 links not marked as built" in kconnect.run("check", kconnect.links(**BOW_TIE)).stdout


def test_parallel_links_count_against_link_failures_only(kconnect):
    links = kconnect.links("a-b:1 a-b:2 b-c:1 b-c:2")
    assert kconnect.json("check", links, "--failures", "link")["connectivity"] == 2
    assert kconnect.json("check", links)["connectivity"] == 1


@pytest.mark.parametrize("extension", ["json", "csv", "geojson", "graphml"])
def test_check_reads_a_result(kconnect, extension):
    kconnect.run("solve", "examples/swiss.geojson", "--augment", "-o", f"plan.{extension}")
    assert kconnect.json("check", f"plan.{extension}", "-k", 2)["connectivity"] == 2


def test_names_cannot_command_the_terminal(kconnect):
    name = "\x1b[2J\x1b]0;x\x07\x9b1m\u202eevil\r\nnext"
    links = kconnect.file("names.csv", f'source,target,cost\na,"{name}",1\nb,"{name}",1\n"{name}","{name}",1\n')
    runs = [kconnect.run("check", links), kconnect.run("solve", links, "-k", 1), kconnect.run("solve", links, status=1)]
    runs.append(kconnect.run("check", name, status=2))
    for run in runs:
        assert re.search("evil.*next", run.stdout + run.stderr)
        assert (run.stdout + run.stderr).replace("\n", "").isprintable()


def sessions_in(page):
    return "".join(re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))


@pytest.mark.parametrize("page", list(filter(sessions_in, PAGES)), ids=lambda page: page.name)
def test_the_manual_shows_what_is_printed(kconnect, page):
    """A page may show lines of the log before the output, and cut the output short with "..."."""

    def timeless(text):
        return re.sub(r"\d+\.\d+ s\b", "some time", text).splitlines()

    for step in re.split(r"^\$ ", sessions_in(page).replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, shown = step.split("\n", 1)
        printed, logged = map(timeless, kconnect.start(*shlex.split(command)[1:]).communicate())
        expected = [line for line in timeless(shown) if line not in logged]
        if expected[-1] == "...":
            printed[len(expected) - 1 :] = ["..."]
        assert printed == expected, command
