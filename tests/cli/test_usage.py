"""Options reach the library, and mistakes get one message and exit status 2."""

import re
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-k 0", "-k: '0'"),
        ("-k -1", "-k: '-1'"),
        ("-k 2.5", "-k: '2.5'"),
        ("-k 99999999999", "-k: '99999999999'"),
        ("-k 2 -k 3", "-k"),
        ("-k", "-k"),
        ("--failures edge", "node, link"),
        ("--metric taxi", "great-circle"),
        ("--time-limit nan", "--time-limit"),
        ("--time-limit 5m", "--time-limit"),
        ("--gap -0.1", "--gap"),
        ("--threads 100000", "--threads"),
        ("--seed -1", "--seed"),
        ("--cuts sp,comb", "comb"),
        ("--complete --augment", "--augment"),
        ("--existing nowhere.csv", "nowhere.csv"),
        ("--frobnicate", "--frobnicate"),
        ("second.csv", "second.csv"),
        ("-o plan.json plan.csv", "plan.csv"),
    ],
)
def test_a_bad_option_is_named(kconnect, square, options, cause):
    assert cause in kconnect.refusal("solve", square, *options.split())


def test_a_command_and_an_input_are_needed(kconnect, square):
    assert "solve, check" in kconnect.refusal()
    assert "solve, check" in kconnect.refusal("slove", square)
    assert "INPUT" in kconnect.refusal("solve")
    assert "empty" in kconnect.refusal("solve", square, "--candidates", "")


def test_a_bad_file_is_named_with_its_line(kconnect):
    links = kconnect.file("bad.csv", "source,target,cost\na,b,1\nb,c,NaN\n")
    assert re.search(r"bad\.csv\D+3\b.*NaN", kconnect.refusal("solve", links))


def test_version(kconnect):
    assert re.fullmatch(r"kconnect \d+\.\d+\.\d+\n", kconnect.run("--version").stdout)


@pytest.mark.parametrize("command", ["solve", "check"])
def test_the_manual_has_every_option(kconnect, command):
    manual = (Path(__file__).resolve().parents[2] / "docs/cli.md").read_text(encoding="utf-8")
    options = set(re.findall(r"--[a-z][a-z-]+", kconnect.run(command, "--help").stdout))
    assert "--json" in options
    assert options <= set(re.findall(r"--[a-z][a-z-]+", manual))


def test_reading_hints_apply_to_standard_input(kconnect):
    table = "p|q|r|s\na|b|1,5|0\nb|c|2,25|0\na|c|9|1\n"
    hints = "--format csv --delimiter | --decimal , --source-column p --target-column q --cost-column r"
    assert kconnect.json("solve", "-", *hints.split(), "--existing-column", "s", stdin=table)["cost"] == 3.75


def test_site_columns_and_the_encoding_can_be_named(kconnect):
    (kconnect.folder / "sites.csv").write_text("p,q,r,s\nŁ,Łódź,1000,2000\nB,Brno,4000,6000\n", encoding="cp1250")
    hints = "--encoding windows-1250 --name-column p --label-column q --x-column r --y-column s"
    result = kconnect.json("solve", "sites.csv", "-k", 1, *hints.split())
    assert (result["cost"], result["sites"][0]) == (5000, {"name": "Ł", "label": "Łódź", "x": 1000, "y": 2000})


def test_problem_options_choose_the_candidates(kconnect):
    sites = kconnect.file("sites.csv", "name,x,y\na,0,0\nb,3000,0\nc,3000,4000\nd,0,4000\n")
    first = kconnect.file("first.csv", "source,target\na,b\n")
    second = kconnect.file("second.csv", "source,target\nb,c\n")
    assert kconnect.json("solve", sites)["cost"] == 14000
    assert kconnect.json("solve", "--existing", first, "--existing", second, sites)["cost"] == 7000
    assert kconnect.json("solve", sites, "-k", 3, "--max-length", 4500, status=1)["largest_k"] == 2
    assert kconnect.json("check", sites, "--existing", first, "--existing", second)["witness"]["cut_off"] == ["d"]


def test_experiments_switch_parts_off_and_keep_the_optimum(kconnect):
    problem = ["solve", "examples/europe.csv", "-k", 3]
    full = kconnect.json(*problem)
    bare = kconnect.json(*problem, "--cuts", "f", "--no-reductions", "--threads", 1, "--seed", 7)
    assert bare["cost"] == pytest.approx(full["cost"], rel=1e-7)
    assert not any(bare["statistics"]["cuts"].get(family) for family in ("sp", "partition", "parity"))
    assert not any(bare["statistics"]["reductions"].values())


@pytest.mark.parametrize(
    ("command", "own"),
    [("solve", "--time-limit"), ("check", "--route"), ("verify", "--certificate"), ("polytope", "--cut")],
)
def test_help_lists_the_common_options_first(kconnect, command, own):
    listed = re.findall(r"^  (-[-\w]+)", kconnect.run(command, "--help").stdout, re.MULTILINE)
    assert listed.index("-k") < listed.index(own) < listed.index("--serve") < listed.index("--delimiter")
