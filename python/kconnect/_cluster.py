"""The search on a Dask cluster. The C++ coordinator owns the tree; Dask places, carries and retries the slices."""

from __future__ import annotations

import pickle
import threading
import time
import uuid
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from typing import Any

from distributed import Client, KilledWorker

from . import _core
from ._native import fill

# Short slices spread work and better designs sooner; long ones spend less on transport.
_SHORTEST_SLICE = 0.1
_LONGEST_SLICE = 3.0
_POLL_SECONDS = 0.1
_RECOUNT_SECONDS = 0.5
_GRACE_SECONDS = 0.5
# Dask retries a slice on other workers by itself. One that it gives up on this often in a row is what kills them.
_MOST_LOSSES_IN_A_ROW = 3

_warm = threading.local()


def search_slice(solve_id: str, setup: bytes, task: bytes, slice_seconds: float, time_limit: float) -> bytes:
    """Runs on a worker. Each slice carries the problem, so it depends on no worker that might be lost."""
    # A runner that raised is in no known state, so it goes back on the shelf only after a success.
    warm_id, runner = vars(_warm).pop("runner", (None, None))
    if warm_id != solve_id:
        runner = _core.SliceRunner(*pickle.loads(setup))
    outcome: bytes = runner.run(task, slice_seconds, time_limit)
    _warm.runner = solve_id, runner
    return outcome


class _Driver:
    def __init__(self, client: Client, coordinator: _core.Coordinator, setup: bytes) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._coordinator = coordinator
        self._job = uuid.uuid4().hex, setup
        self._began = time.monotonic()
        self._loans: dict[Future[bytes], int] = {}
        self._losses = 0
        self._threads = 0
        self._next_count = self._began

    def run(self) -> None:
        try:
            while not self._coordinator.finished():
                self._lend()
                self._collect(wait(self._loans, _POLL_SECONDS, FIRST_COMPLETED).done)
            # The slices end at the time limit too, and their work belongs in the bound and the checkpoint.
            if self._coordinator.seconds_left() <= 0:
                self._collect(wait(self._loans, _GRACE_SECONDS).done)
        finally:
            for future in self._loans:
                future.cancel()

    def _workers(self) -> int:
        """At least 1: a slice waits even in an empty cluster, so that an adaptive one sees a reason to grow."""
        if time.monotonic() >= self._next_count:
            self._threads = sum(self._client.nthreads().values())
            self._next_count = time.monotonic() + _RECOUNT_SECONDS
        return max(self._threads, 1)

    def _lend(self) -> None:
        workers = self._workers()
        idle = workers - len(self._loans)
        loans = []
        while idle > 0 and (loan := self._coordinator.lend(idle)) is not None:
            loans.append(loan)
            idle -= 1
        age = time.monotonic() - self._began
        # A long slice would sit on work that the other workers may need before it ends.
        scarce = self._coordinator.waiting() < 2 * (workers - 1)
        seconds = _SHORTEST_SLICE if scarce else min(max(age / 8, _SHORTEST_SLICE), _LONGEST_SLICE)
        for loan_id, task in loans:
            future = self._executor.submit(search_slice, *self._job, task, seconds, self._coordinator.seconds_left())
            self._loans[future] = loan_id

    def _collect(self, done: set[Future[bytes]]) -> None:
        for future in done:
            loan_id = self._loans.pop(future)
            try:
                outcome = future.result()
            except (KilledWorker, CancelledError):
                self._coordinator.recall(loan_id)
                self._losses += 1
                if self._losses > _MOST_LOSSES_IN_A_ROW + len(self._loans):
                    raise
            else:
                self._losses = 0
                self._coordinator.settle(loan_id, outcome)


def search_on_cluster(
    client: Client, problem: _core.Problem, settings: dict[str, Any], control: _core.Control
) -> _core.Result:
    coordinator = _core.Coordinator(problem, fill(_core.Options, settings), control)
    coordinator.start()
    try:
        if not coordinator.finished():
            setup = pickle.dumps((problem, fill(_core.Options, {**settings, "threads": 1})))
            _Driver(client, coordinator, setup).run()
    finally:
        # Even when the cluster has failed, this saves the checkpoint.
        result = coordinator.finish()
    return result
