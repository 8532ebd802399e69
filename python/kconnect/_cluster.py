"""The search on a Dask cluster. The C++ coordinator owns the tree; Dask places, carries and retries the slices."""

from __future__ import annotations

import math
import pickle
import time
import uuid
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, wait
from functools import partial
from typing import Any, NamedTuple

from distributed import Client, KilledWorker

from . import _core
from ._native import fill, in_background

# Short slices spread work and better designs sooner; long ones spend less on transport.
_SHORTEST_SLICE = 0.1
_LONGEST_SLICE = 3.0
_POLL_SECONDS = 0.1
_RECOUNT_SECONDS = 0.5
_GRACE_SECONDS = 0.5
# Dask retries a slice on other workers by itself. One that it gives up on this often in a row is what kills them.
_MOST_LOSSES_IN_A_ROW = 3

# A worker's address, and a slice's outcome or None if the worker lacks the problem.
_Reply = tuple[str, bytes | None]


def search_slice(*_: object) -> None:
    """What a driver of release 0.1.0 asks a worker to run."""
    raise RuntimeError("this worker has a later kconnect than the driver's 0.1.0: install the same version on both")


def _slice_function(version: str) -> Callable[..., _Reply]:
    """An inner function travels as code, so it can speak up on a worker that has another kconnect, or none."""

    def kconnect_slice(*arguments: Any) -> _Reply:
        from importlib import import_module

        from distributed import get_worker

        address = get_worker().address
        try:
            found = f"kconnect {import_module('kconnect').__version__}"
            search = import_module("kconnect._slices").search
        except ImportError as error:
            found = f"an older kconnect or none ({error})"
        if found != f"kconnect {version}":
            raise RuntimeError(f"the worker {address} has {found}, but the driver has {version}: install the same")
        return address, search(*arguments)

    return kconnect_slice


class _Slice(NamedTuple):
    loan_id: int
    task: bytes
    seconds: float
    sent: float = 0
    supplies: str | None = None  # The worker to which it carries the problem.


class _Driver:
    """Never waits for the scheduler, which may be frozen: calls that need its answer are made in the background."""

    def __init__(self, client: Client, coordinator: _core.Coordinator, setup: bytes) -> None:
        self._client = client
        self._coordinator = coordinator
        self._setup = setup
        self._solve_id = uuid.uuid4().hex
        self._function = _slice_function(_core.__version__)
        self._began = time.monotonic()
        self._slices: dict[Future[_Reply], _Slice] = {}
        self._supplied: dict[str, float] = {}  # When each worker had the problem; infinity while it is on its way.
        self._losses = 0
        self._threads = 0
        self._count = in_background(client.nthreads)
        self._next_count = self._began + _RECOUNT_SECONDS

    def run(self) -> None:
        try:
            wait([self._count], _POLL_SECONDS)
            while not self._coordinator.finished():
                self._lend()
                self._collect(wait(self._slices, _POLL_SECONDS, FIRST_COMPLETED).done)
            # The slices end at the time limit too, and their work belongs in the bound and the checkpoint.
            if self._coordinator.seconds_left() <= 0:
                self._collect(wait(self._slices, _GRACE_SECONDS).done)
        finally:
            in_background(partial(_cancel, list(self._slices)))

    def _workers(self) -> int:
        """At least 1: a slice waits even in an empty cluster, so that an adaptive one sees a reason to grow."""
        if self._count.done():
            self._threads = sum(self._count.result().values())
            if time.monotonic() >= self._next_count:
                self._count = in_background(self._client.nthreads)
                self._next_count = time.monotonic() + _RECOUNT_SECONDS
        return max(self._threads, 1)

    def _lend(self) -> None:
        workers = self._workers()
        idle = workers - len(self._slices)
        loans = []
        while idle > 0 and (loan := self._coordinator.lend(idle)) is not None:
            loans.append(loan)
            idle -= 1
        age = time.monotonic() - self._began
        # A long slice would sit on work that the other workers may need before it ends.
        scarce = self._coordinator.waiting() < 2 * (workers - 1)
        seconds = _SHORTEST_SLICE if scarce else min(max(age / 8, _SHORTEST_SLICE), _LONGEST_SLICE)
        for loan_id, task in loans:
            self._send(_Slice(loan_id, task, seconds))

    def _send(self, part: _Slice, supplies: str | None = None) -> None:
        # Should that worker be lost, any other may take the slice.
        place = {} if supplies is None else {"workers": [supplies], "allow_other_workers": True}
        setup = None if supplies is None else self._setup
        future = self._client.get_executor(pure=False, **place).submit(
            self._function, self._solve_id, setup, part.task, part.seconds, self._coordinator.seconds_left()
        )
        self._slices[future] = part._replace(sent=time.monotonic(), supplies=supplies)

    def _send_again(self, part: _Slice, lacking: str) -> None:
        """A worker with several threads may ask several times before the problem has reached it."""
        first_to_ask = part.sent > self._supplied.get(lacking, -math.inf)
        if first_to_ask:
            self._supplied[lacking] = math.inf
        self._send(part, lacking if first_to_ask else None)

    def _collect(self, done: set[Future[_Reply]]) -> None:
        for future in done:
            part = self._slices.pop(future)
            if part.supplies is not None:
                self._supplied[part.supplies] = time.monotonic()
            try:
                worker, outcome = future.result()
            except (KilledWorker, CancelledError):
                self._coordinator.recall(part.loan_id)
                self._losses += 1
                if self._losses > _MOST_LOSSES_IN_A_ROW + len(self._slices):
                    raise
                continue
            if outcome is not None:
                self._losses = 0
                self._coordinator.settle(part.loan_id, outcome)
            elif not self._coordinator.finished():
                self._send_again(part, worker)


def _cancel(futures: list[Future[_Reply]]) -> None:
    for future in futures:
        future.cancel()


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
