"""On a real cluster of worker processes, bound to loopback."""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from distributed import Client, LocalCluster

import kconnect

# Without the optional cuts, a small problem has a large tree.
SEARCH = {"k": 3, "cuts": [], "threads": 1, "time_limit": 120}
ON_LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}


@pytest.fixture(scope="module")
def problem(along_lines):
    return along_lines(3, 5)


@pytest.fixture(scope="module")
def optimum(problem):
    result = kconnect.solve(problem, 3)
    assert result.status == "optimal"
    return result.cost


@pytest.fixture(scope="module")
def shared_client():
    local = LocalCluster(n_workers=0, threads_per_worker=1, **ON_LOOPBACK)
    with local, Client(local, set_as_default=False) as client:
        yield client


@pytest.fixture
def client(shared_client):
    resize(shared_client, 2)
    return shared_client


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def resize(client, workers):
    client.cluster.scale(workers)
    wait_until(lambda: len(client.nthreads()) == workers)


def busy_workers(client):
    return {worker for worker, tasks in client.processing().items() if tasks}


@contextmanager
def solving(client, **arguments):
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(kconnect.solve, **arguments, client=client, stop=stop)
        finally:
            stop.set()


@contextmanager
def cluster_in_this_process(threads):
    local = LocalCluster(n_workers=1, threads_per_worker=threads, processes=False, protocol="tcp://", **ON_LOOPBACK)
    with local, Client(local, set_as_default=False) as client:
        yield client


def test_the_same_optimum_as_one_process_with_a_proof(client, problem, optimum, tmp_path):
    def tasks_done():
        return sum(client.run(lambda dask_worker: dask_worker.state.executed_count).values())

    before = tasks_done()
    result = kconnect.solve(problem, **SEARCH, client=client, certificate=tmp_path / "proof.json")
    assert tasks_done() >= before + 2
    assert (result.status, result.cost) == ("optimal", optimum)
    assert kconnect.verify(problem, 3, certificate=tmp_path / "proof.json").bound == optimum


def test_problems_that_need_no_tree(client):
    triangle = [(0, 1, 1), (1, 2, 1), (0, 2, 5)]
    assert [kconnect.solve(triangle, k, client=client).cost for k in (1, 2, 3)] == [2, 7, None]


def test_a_killed_worker_loses_no_subproblem(client, problem, optimum, tmp_path):
    processes = client.run(os.getpid)
    # Frozen workers hold on to their subproblems, so the kill cannot come too late.
    for process in processes.values():
        os.kill(process, signal.SIGSTOP)
    with solving(client, problem=problem, **SEARCH, certificate=tmp_path / "proof.json") as running:
        try:
            victim = wait_until(lambda: busy_workers(client)).pop()
            os.kill(processes.pop(victim), signal.SIGKILL)
            assert not running.done()
        finally:
            for process in processes.values():
                os.kill(process, signal.SIGCONT)
        result = running.result()
    wait_until(lambda: victim not in client.nthreads())
    assert (result.status, result.cost) == ("optimal", optimum)
    # The verifier checks that the leaves cover everything.
    assert kconnect.verify(problem, 3, certificate=tmp_path / "proof.json").status == "optimal"


def test_a_time_limit_leaves_a_proved_bound(client, endless, tmp_path):
    result = kconnect.solve(**{**endless, "time_limit": 1}, client=client, certificate=tmp_path / "proof.json")
    assert result.status == "feasible"
    assert kconnect.verify(endless["problem"], 3, certificate=tmp_path / "proof.json").bound == result.bound


def test_a_late_worker_gets_work(client, endless):
    resize(client, 1)
    (first,) = client.nthreads()
    with solving(client, **endless) as running:
        wait_until(lambda: busy_workers(client))
        resize(client, 2)
        wait_until(lambda: busy_workers(client) - {first})
    assert running.result().status == "feasible"


@pytest.mark.parametrize("threads", [1, 2])
def test_a_worker_is_sent_the_problem_once(problem, optimum, monkeypatch, threads):
    carried = []
    submit = Client.submit

    def note_and_submit(client, function, solve_id, setup, *arguments, **options):
        carried.append(setup is not None)
        return submit(client, function, solve_id, setup, *arguments, **options)

    monkeypatch.setattr(Client, "submit", note_and_submit)
    with cluster_in_this_process(threads) as client:
        assert kconnect.solve(problem, **SEARCH, client=client).cost == optimum
    assert carried.count(True) == 1 < len(carried)


def test_a_worker_with_another_version_is_named(problem, monkeypatch, tmp_path):
    with cluster_in_this_process(1) as client:
        (worker,) = client.nthreads()
        monkeypatch.setattr(kconnect, "__version__", "0.0.7")
        with pytest.raises(RuntimeError, match=f"the worker {worker} has kconnect 0.0.7, but the driver has"):
            kconnect.solve(problem, **SEARCH, client=client, checkpoint=tmp_path / "saved")
        assert (tmp_path / "saved").exists()
        monkeypatch.setitem(sys.modules, "kconnect._slices", None)
        with pytest.raises(RuntimeError, match="has an older kconnect or none"):
            kconnect.solve(problem, **SEARCH, client=client)


@pytest.mark.parametrize("ending", ["time_limit", "stop"])
def test_a_frozen_scheduler_holds_no_solve_up(client, endless, ending):
    """The scheduler's event loop is blocked until the solve is over, as a frozen process's would be."""
    thaw, stop = threading.Event(), threading.Event()

    def freeze():
        if ending == "stop":
            threading.Timer(1, stop.set).start()
        thaw.wait(60)

    arguments = {**endless, "time_limit": 3} if ending == "time_limit" else endless
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(kconnect.solve, **arguments, client=client, stop=stop)
        wait_until(lambda: busy_workers(client) or running.done())
        client.cluster.scheduler.loop.add_callback(freeze)
        try:
            assert running.result(30).status == "feasible"
        finally:
            thaw.set()


DRIVER = """
import os, pickle, signal, sys, time
import distributed, kconnect

arguments = pickle.load(sys.stdin.buffer)
client = distributed.Client(sys.argv[1])

def die_once_saved(progress):
    if arguments["checkpoint"].exists():
        os.kill(os.getpid(), signal.SIGKILL)
    # Once workers have reported, wait until a checkpoint falls due, however quick the machine is.
    if progress.nodes > 3:
        time.sleep(2.1)

kconnect.solve(**arguments, client=client, on_progress=die_once_saved)
"""


def test_a_killed_driver_resumes_from_its_checkpoint(client, problem, optimum, tmp_path):
    arguments = {"problem": problem, **SEARCH, "checkpoint": tmp_path / "saved"}
    command = [sys.executable, "-c", DRIVER, client.scheduler.address]
    assert subprocess.run(command, input=pickle.dumps(arguments)).returncode == -signal.SIGKILL
    seen = []
    result = kconnect.solve(**arguments, client=client, on_progress=seen.append)
    assert 0 < seen[0].nodes < seen[-1].nodes
    assert (result.status, result.cost) == ("optimal", optimum)
