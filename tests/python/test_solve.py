import json
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import networkx as nx
import pytest

import kconnect

BOW_TIE = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)]
OFFERS = [(0, 3, 5), (0, 4, 6), (1, 3, 7), (1, 4, 4)]


def test_node_and_link_failures_differ():
    links = kconnect.solve(BOW_TIE, failures="link", augment=True, candidates=OFFERS)
    assert (links.cost, links.bought, links.cut_nodes) == (0, [], [2])
    nodes = kconnect.solve(BOW_TIE, augment=True, candidates=OFFERS)
    assert nodes.bought == [kconnect.Link(1, 4, 4, False)]
    assert repr(nodes) == "<kconnect.Result: optimal for k=2, node failures: cost 4, 1 of 7 links to buy>"
    design = nodes.to_networkx()
    assert nx.node_connectivity(design) == 2
    assert design.edges[1, 4] == {"weight": 4, "existing": False}
    assert kconnect.check(nodes.links, 2)


def test_infeasible_has_a_witness():
    result = kconnect.solve([("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "d", 1)])
    assert (result.status, result.cost, result.links, result.largest_k) == ("infeasible", None, [], 1)
    assert result.witness == kconnect.Witness(["c"], [], ["d"])
    assert "losing 'c' cuts off 'd'" in repr(result)
    assert kconnect.solve([(0, 1, 1)]).reason in repr(kconnect.solve([(0, 1, 1)]))


def test_check():
    report = kconnect.check(BOW_TIE)
    assert (report.connectivity, report.cut_nodes, report.witness.failed_nodes) == (1, [2], [2])
    assert not kconnect.check(BOW_TIE, 2)
    assert kconnect.check(BOW_TIE, 2, failures="link")
    assert [set(bridge) for bridge in kconnect.check([*BOW_TIE, (4, "end")]).bridges] == [{4, "end"}]
    assert kconnect.check(nx.petersen_graph()).connectivity == 3
    assert kconnect.check(nx.empty_graph(3)).connectivity == 0


def test_written_results_read_back_and_show_in_jupyter(along_lines, tmp_path):
    result = kconnect.solve(along_lines(2, 4), 3)
    for name in ("design.json", "design.csv", "design.graphml"):
        result.write(tmp_path / name)
        assert kconnect.check(tmp_path / name).connectivity == 3
    written = json.loads((tmp_path / "design.json").read_text())
    assert (written["status"], written["statistics"]) == (result.status, result.statistics)
    for shown in (result, kconnect.check(BOW_TIE)):
        assert ElementTree.fromstring(shown._repr_svg_()).tag.endswith("svg")
    with pytest.raises(kconnect.InputError, match="xyz"):
        result.write(tmp_path / "design.xyz")


def test_defaults_are_the_command_lines(tmp_path):
    file = tmp_path / "sites.csv"
    file.write_text("name,lat,lon\n" + "".join(f"s{i},{i * 7 % 11},{i * 5 % 13}\n" for i in range(12)))
    command = json.loads(subprocess.check_output(["kconnect", "solve", file, "--json", "--quiet"]))
    result = kconnect.solve(file)
    assert [result.k, result.failures, result.cost] == [command[key] for key in ("k", "failures", "cost")]


def test_quiet_by_default_and_progress_on_request(along_lines, capfd):
    seen = []
    result = kconnect.solve(along_lines(2, 6), 3, on_progress=seen.append)
    assert seen[-1].cost == result.cost
    assert all(step.bound <= result.cost for step in seen)
    assert capfd.readouterr() == ("", "")


def test_an_exception_in_the_callback_reaches_the_caller(endless):
    with pytest.raises(ZeroDivisionError):
        kconnect.solve(**{**endless, "threads": 2}, on_progress=lambda _: 1 / 0)


def test_limits_leave_a_design_and_a_bound(endless):
    result = kconnect.solve(**endless, gap=0.3)
    assert result.status == "feasible"
    assert 0 < result.gap <= 0.3
    assert kconnect.solve(**{**endless, "time_limit": 0.05}).seconds < endless["time_limit"] / 2


def test_python_runs_while_the_solver_does(endless):
    searching, stop = threading.Event(), threading.Event()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(kconnect.solve, **endless, stop=stop, on_progress=lambda p: p.cost and searching.set())
        assert searching.wait(60)
        assert kconnect.solve(BOW_TIE, 1, metric="unit").cost == 4
        assert not running.done()
        stop.set()
    assert running.result().status == "feasible"
    assert running.result().seconds < endless["time_limit"] / 2


def test_solves_in_two_threads_do_not_disturb_each_other(along_lines):
    def links(k):
        return kconnect.solve(along_lines(3, 6), k, threads=1).links

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(links, [2, 3, 4, 3])) == [links(k) for k in (2, 3, 4, 3)]


def test_ctrl_c_raises_with_the_best_design_and_saves_the_checkpoint(endless, tmp_path):
    pressed = []

    def press_once(progress):
        if progress.cost and not pressed:
            pressed.append(progress.cost)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    # A shell starts background jobs with Ctrl-C ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            kconnect.solve(**endless, on_progress=press_once, checkpoint=tmp_path / "saved")
    finally:
        signal.signal(signal.SIGINT, before)
    result = caught.value.result
    assert result.bound < result.cost <= pressed[0]
    assert result.seconds < endless["time_limit"] / 2
    assert kconnect.solve(**endless, gap=1, checkpoint=tmp_path / "saved").cost <= result.cost


def test_ctrl_c_while_the_solver_thread_starts_leaves_no_solve_running(endless, monkeypatch):
    searching = threading.Event()
    start = threading.Thread.start

    def start_and_press(thread):
        start(thread)
        searching.wait()
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", start_and_press)
    with pytest.raises(kconnect.Interrupted) as caught:
        kconnect.solve(**endless, on_progress=lambda _: searching.set())
    assert caught.value.result.status == "feasible"


def test_a_certificate_that_cannot_be_written_at_the_end_costs_no_result(tmp_path):
    folder = tmp_path / "gone"
    folder.mkdir()

    def remove_folder(_progress):
        shutil.rmtree(folder, ignore_errors=True)

    with pytest.warns(RuntimeWarning, match="proof.json: cannot write"):
        result = kconnect.solve(
            BOW_TIE, augment=True, candidates=OFFERS, certificate=folder / "proof.json", on_progress=remove_folder
        )
    assert (result.status, result.cost, len(result.unsaved)) == ("optimal", 4, 1)


def test_the_extras_are_optional():
    code = "import sys, kconnect; kconnect.solve([(0, 1, 1)], 1); print({*sys.modules} & {*sys.argv})"
    assert subprocess.check_output([sys.executable, "-c", code, "networkx", "numpy", "dask"]) == b"set()\n"
