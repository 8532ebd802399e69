"""-o loses neither the result nor what was there before."""

import json
import os
import resource
import stat

import pytest


def test_several_files_are_written_and_nothing_else(kconnect, square):
    kconnect.run("solve", square, "-o", "plan.json", "--output", "plan.html")
    assert json.loads((kconnect.folder / "plan.json").read_text())["cost"] == 5
    assert sorted(os.listdir(kconnect.folder)) == ["examples", "links.csv", "plan.html", "plan.json"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o nowhere/plan.json", "No such file"),
        ("-o hard.csv/plan.json", "Not a directory"),
        ("-o folder.json", "Is a directory"),
        ("-o loop.json", "symbolic links"),
        ("-o plan.xyz", "extension"),
        ("-o ./hard.csv", "already uses"),
        ("-o plan.json --certificate ./plan.json", "already uses"),
        ("--certificate nowhere/proof", "No such file"),
        ("--checkpoint nowhere/state", "No such file"),
    ],
)
def test_a_bad_path_is_refused_before_a_solve_that_would_not_end(kconnect, hard, options, cause):
    (kconnect.folder / "folder.json").mkdir()
    (kconnect.folder / "loop.json").symlink_to("loop.json")
    assert cause in kconnect.refusal("solve", hard, "-k", 3, *options.split())


def test_a_full_disk_leaves_the_old_file_and_still_gives_the_result(kconnect, square):
    kconnect.file("plan.html", "old")

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    run = kconnect.run("solve", square, "-o", "plan.html", "-o", "plan.csv", status=2, preexec_fn=limit_file_size)
    assert "error: plan.html: cannot write" in run.stderr
    assert run.stdout.startswith("optimal")
    assert (kconnect.folder / "plan.html").read_text() == "old"
    assert sorted(os.listdir(kconnect.folder)) == ["examples", "links.csv", "plan.csv", "plan.html"]


def test_links_and_permissions_outlive_a_rewrite(kconnect, square):
    real, link = kconnect.folder / "real.json", kconnect.folder / "sub/link.json"
    link.parent.mkdir()
    link.symlink_to("../real.json")
    kconnect.run("solve", square, "-o", link)
    real.chmod(0o660)
    kconnect.run("solve", square, "-k", 1, "-o", link)
    assert link.is_symlink()
    assert (json.loads(real.read_text())["cost"], stat.S_IMODE(real.stat().st_mode)) == (3, 0o660)


def test_a_pipe_is_written_to_and_not_replaced(kconnect, square):
    pipe = kconnect.folder / "pipe.json"
    os.mkfifo(pipe)
    process = kconnect.start("solve", square, "-o", pipe)
    assert json.loads(pipe.read_text())["cost"] == 5
    assert process.wait(60) == 0
    assert pipe.is_fifo()


def test_a_path_to_redirected_standard_output_adds_to_it(kconnect, square):
    (kconnect.folder / "out.csv").symlink_to("/dev/stdout")
    log = kconnect.folder / kconnect.file("log", "before\n")
    with log.open("a") as stdout:
        kconnect.run("solve", square, "-o", "out.csv", stdout=stdout)
    assert log.read_text().startswith("before\nsource,target")
    assert "optimal" in log.read_text()


def test_a_result_that_cannot_be_printed_is_an_error(kconnect, square):
    with open("/dev/full", "w") as full:
        assert "standard output" in kconnect.refusal("solve", square, stdout=full)
