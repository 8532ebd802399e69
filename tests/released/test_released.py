"""What release 0.1.0 wrote, and what was written against it."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
BINARY = Path(os.environ.get("KCONNECT_BINARY", HERE.parents[1] / "build/kconnect")).resolve()

SEARCHES = {
    "plane": "plane.csv -k 3 --metric rounded",
    "built_tree": "built_tree.csv -k 3",
    "islands": "islands.csv -k 2",
    "mixed_costs": "mixed_costs.csv -k 3 --failures link",
}
PROOFS = {
    **SEARCHES,
    **{f"{name}_stopped": problem for name, problem in SEARCHES.items()},
    "towns_tree": "towns.csv -k 1",
    "towns_ring": "towns.csv --existing towns_built.csv -k 2",
    "towns_infeasible": "towns.csv --max-length 240 -k 3",
}
KINDS = {"list": list, "text": str, "flag": bool, "number": (int, float)}


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(HERE / "stored", tmp_path / "stored"))


def run(arguments, status=0):
    done = subprocess.run([BINARY, *shlex.split(arguments)], capture_output=True, timeout=120)
    assert done.returncode == status, (arguments, done.stderr.decode())
    return json.loads(done.stdout) if "--json" in arguments else None


def stored(name):
    return json.loads(Path(name).read_bytes())


def claim(answer):
    return {key: answer.get(key) for key in ("status", "cost", "bound")}


def expect_within(found, recorded, where):
    if isinstance(recorded, dict):
        for key, value in recorded.items():
            assert key in found, f"{where}: no {key}"
            expect_within(found[key], value, f"{where}: {key}")
    elif recorded in KINDS:
        assert isinstance(found, KINDS[recorded]), where
    elif isinstance(recorded, float):
        assert found == pytest.approx(recorded, rel=1e-12), where
    else:
        assert found == recorded, where


@pytest.mark.parametrize("name", PROOFS)
def test_a_certificate_verifies(name):
    verdict = run(f"verify {PROOFS[name]} --certificate {name}.certificate --json")
    assert claim(verdict) == claim(stored(f"{name}.certificate"))


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("name", SEARCHES)
def test_a_checkpoint_resumes_to_a_proved_optimum(name, threads):
    def resume(limit):
        result = run(f"solve {SEARCHES[name]} --checkpoint {name}.checkpoint --certificate proof {limit} --json")
        assert claim(run(f"verify {SEARCHES[name]} --certificate proof --json")) == claim(result)
        return result

    expect_within(resume("--time-limit 0"), claim(stored(f"{name}_stopped.certificate")), "at first")
    optimum = {"status": "optimal", "cost": stored(f"{name}.certificate")["cost"]}
    expect_within(resume(f"--threads {threads}"), optimum, "in the end")


@pytest.mark.parametrize(
    "name",
    ["mixed_costs.json", "towns_tree.json", *(f"towns_ring.{end}" for end in ("json", "csv", "geojson", "graphml"))],
)
def test_a_result_opens(name):
    written = stored(Path(name).with_suffix(".json"))
    again = run(f"solve {name} -k {written['k']} --failures {written['failures']} --json")
    assert again["cost"] == pytest.approx(written["cost"], rel=1e-12)
    assert len(again["links"]) == len(written["links"])


def test_a_result_without_a_design_opens():
    assert len(run("check towns_infeasible.json --json")["sites"]) == 6


def test_the_commands_work_in_their_order():
    _, *entries = (HERE / "commands.txt").read_text().split("$ kconnect ")
    for entry in entries:
        command, outcome = entry.strip().splitlines()
        status, _, recorded = outcome.partition(" ")
        expect_within(run(command, int(status)), json.loads(recorded or "null"), command)


def test_the_script_runs():
    assert subprocess.check_output([sys.executable, HERE / "script.py"], timeout=120) == b"all is as it was\n"
