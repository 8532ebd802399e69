"""The log, and the ways to stop a solve."""

import itertools
import json
import os
import signal
import time

import pytest


def wait_for_a_design(process):
    assert any(line.startswith("*") for line in process.stderr)


def assert_stopped_with_a_design(result):
    assert result["status"] == "feasible"
    assert 0 <= result["bound"] < result["cost"]
    assert result["gap"] == pytest.approx(1 - result["bound"] / result["cost"])


def test_quiet_keeps_warnings_only(kconnect):
    links = kconnect.links("a-b:1 b-c:1 a-c:1 a-a:1")
    understood, warning, *progress = kconnect.run("solve", links).stderr.splitlines()
    assert "3 sites" in understood
    assert warning.startswith("warning: ")
    assert progress
    assert kconnect.run("solve", links, "--quiet").stderr.splitlines() == [warning]


def test_statistics_leave_the_json_intact(kconnect):
    run = kconnect.run("solve", "examples/europe.csv", "--json", "--quiet", "--statistics")
    table = {line.split()[0]: line.split()[1:] for line in run.stderr.splitlines()}
    assert int(table["cut"][1]) == json.loads(run.stdout)["statistics"]["cuts"]["cut"]


def test_the_time_limit_gives_the_best_design_and_the_log_has_shown_it(kconnect, hard):
    run = kconnect.run("solve", hard, "-k", 3, "--time-limit", 2.5, "--json")
    result = json.loads(run.stdout)
    assert_stopped_with_a_design(result)
    rows = [(line[0] == "*", *line[1:].split()) for line in run.stderr.splitlines()[2:]]
    assert [float(row[2]) for row in rows if row[0]][-1] == pytest.approx(result["cost"], abs=0.01)
    for before, row in itertools.pairwise(rows):
        assert row[0] or float(row[1]) - float(before[1]) > 0.98


def test_reading_counts_towards_the_time_limit(kconnect, hard):
    pipe = kconnect.folder / "slow.csv"
    os.mkfifo(pipe)
    process = kconnect.start("solve", pipe, "-k", 3, "--time-limit", 0.5, "--json")
    with pipe.open("w") as writer:
        time.sleep(0.6)
        writer.write((kconnect.folder / hard).read_text())
    result = json.loads(process.communicate(timeout=60)[0])
    assert result["statistics"]["lp_iterations"] == 0
    assert (result["status"], process.returncode) in [("feasible", 0), ("unknown", 3)]


def test_a_gap_stops_the_search(kconnect, hard):
    result = kconnect.json("solve", hard, "-k", 3, "--gap", 0.5)
    assert_stopped_with_a_design(result)
    assert result["gap"] <= 0.5


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_with_the_best_design(kconnect, hard, number):
    process = kconnect.start("solve", hard, "-k", 3, "-o", "plan.json")
    wait_for_a_design(process)
    process.send_signal(number)
    assert process.communicate(timeout=60)[0].startswith("feasible: cost")
    assert process.returncode == 0
    assert_stopped_with_a_design(json.loads((kconnect.folder / "plan.json").read_text()))
    kconnect.run("check", "plan.json", "-k", 3)


def test_a_second_ctrl_c_kills(kconnect, hard):
    os.mkfifo(kconnect.folder / "unread.json")  # Writing to it never ends.
    process = kconnect.start("solve", hard, "-k", 3, "-o", "unread.json")
    wait_for_a_design(process)
    process.send_signal(signal.SIGINT)
    assert "interrupted\n" in process.stderr
    time.sleep(0.1)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == -signal.SIGINT
