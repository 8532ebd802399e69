"""The two main entry points."""

from __future__ import annotations

import time
import warnings
from _thread import start_new_thread
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from functools import partial
from typing import TYPE_CHECKING, Any, Protocol

from . import _core
from ._core import InputError
from ._draft import number
from ._native import Failures, checked_failures, checked_k, fill, in_background
from ._problem import FilePath, Problem, ProblemOptions, Source, as_problem
from ._results import CheckResult, Progress, Result

if TYPE_CHECKING:
    from distributed import Client
    from typing_extensions import Unpack

_POLL_SECONDS = 0.02


class _Flag(Protocol):
    def is_set(self) -> bool: ...


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. Its `result` has the best design so far and a true bound."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


def solve(
    problem: Source,
    k: int | None = None,
    *,
    failures: Failures = "node",
    time_limit: float | None = None,
    gap: float = 0,
    threads: int | None = None,
    seed: int = 0,
    cuts: str | Iterable[str] | None = None,
    reductions: bool = True,
    presolve: bool = True,
    explain: bool = False,
    certificate: FilePath | None = None,
    checkpoint: FilePath | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    stop: _Flag | None = None,
    client: Client | None = None,
    **options: Unpack[ProblemOptions],
) -> Result:
    """The cheapest design that stays connected under any k-1 failures.

    Args:
        problem: A path, a frame, a NetworkX graph, an iterable of (u, v, cost) or a `Problem`.
        k: 2 by default, or 1 for an STP or PACE file.
        failures: What fails: "node" or "link".
        time_limit: Wall-clock seconds, reading included.
        gap: Stop once (cost - bound) / |cost| is at most this.
        threads: All cores by default. One thread with one `seed` is reproducible.
        cuts: The optional families of inequalities to use, out of "sp", "f", "partition" and "parity"; all by default.
        reductions: Shrink the fractional solution before looking for partitions.
        presolve: Shrink the problem before the search.
        explain: Fill `guards`: for each bought link, a failure that the design would not survive without it.
        certificate: Where to write a proof for `verify`.
        checkpoint: Where to save the search, and to resume it from if the file is there.
        on_progress: Called from another thread on each better design, and a few times a second otherwise. The solver
            waits for it. An exception that it raises ends the solve and reaches the caller.
        stop: A `threading.Event` that ends the solve as the time limit would.
        client: A Dask client whose workers search the tree.
        **options: The problem options of `read`.

    Raises:
        InputError: The problem or an option is not valid. A problem with no design is a result, not an error.
        Interrupted: Ctrl-C was pressed.
    """
    began = time.monotonic()
    if isinstance(cuts, str):
        cuts = None if cuts == "all" else [name for name in cuts.split(",") if name not in ("", "none")]
    ready = as_problem(problem, options)
    settings = {
        "k": ready._k(k),
        "failures": checked_failures(failures),
        "gap": gap,
        "threads": threads,
        "seed": seed,
        "cuts": None if cuts is None else list(cuts),
        "reductions": reductions,
        "presolve": presolve,
        "explain": explain,
        "certificate": certificate,
        "checkpoint": checkpoint,
    }
    if time_limit is not None:
        limit = number(time_limit, "time_limit")
        settings["time_limit"] = max(limit - (time.monotonic() - began), 1e-9) if limit > 0 else limit
    control = _core.Control(on_progress is not None)

    if client is None:
        search = partial(_core.solve, ready._native, fill(_core.Options, settings), control)
    else:
        from ._cluster import search_on_cluster

        search = partial(search_on_cluster, client, ready._native, settings, control)
    if on_progress is not None:
        search = partial(_watched, search, control, on_progress)
    if stop is not None and stop.is_set():
        control.stop()
    running: Future[_core.Result] = Future()
    try:
        in_background(search, running)
        while not wait([running], _POLL_SECONDS).done:
            if stop is not None and stop.is_set():
                control.stop()
    except BaseException as error:
        if running.cancel():
            raise
        # Let the solver save its checkpoint and its design. A second Ctrl-C breaks this wait.
        control.stop()
        result = _finished(ready, running.result())
        if isinstance(error, KeyboardInterrupt):
            raise Interrupted(result) from None
        raise
    if isinstance(fault := running.exception(), InputError) and "another problem" in str(fault):
        raise InputError(f"{fault}{ready._old_reading}") from None
    return _finished(ready, running.result())


def _finished(problem: Problem, native: _core.Result) -> Result:
    # An exception would lose a result that may have taken hours.
    for message in native.unsaved:
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    problem._warn_about(native, stacklevel=3)
    return Result(problem, native)


def _watched(
    search: Callable[[], _core.Result], control: _core.Control, on_progress: Callable[[Progress], object]
) -> _core.Result:
    relayed: Future[None] = Future()

    def relay() -> None:
        try:
            while (state := control.next_report()) is not None:
                on_progress(Progress(state.seconds, state.cost, state.bound, state.nodes, state.open))
            relayed.set_result(None)
        except BaseException as error:
            control.stop()
            control.end_reports()
            relayed.set_exception(error)

    # A bare thread, since the search need not wait for it to start.
    start_new_thread(relay, ())
    try:
        result = search()
    finally:
        control.end_reports()
    relayed.result()
    return result


def check(
    problem: Source,
    k: int | None = None,
    *,
    failures: Failures = "node",
    route: Any = None,
    **options: Unpack[ProblemOptions],
) -> CheckResult:
    """The connectivity of the problem's links, and their weak points by harm. Links need no costs here.

    Args:
        k: With it, or with needs or best effort, the result says whether the links meet that requirement.
        route: Two sites, for the disjoint paths between them; or one, for its paths to the supplies.
        **options: The problem options of `read`.
    """
    asked, failing = None if k is None else checked_k(k), checked_failures(failures)
    ready = as_problem(problem, options, need_costs=False)
    ends = None if route is None else _route_ends(ready, route)
    native = in_background(lambda: _core.check(ready._native, asked, failing)).result()
    if ends is not None:
        native.routes = in_background(lambda: _core.find_routes(ready._native, *ends, failing)).result()
    ready._warn_about(native, stacklevel=2)
    return CheckResult(ready, native)


def _route_ends(problem: Problem, route: Any) -> tuple[int, int | None]:
    # A site may itself be a pair, as in a grid.
    several = isinstance(route, list) or (isinstance(route, tuple) and route not in problem.sites)
    ends = list(route) if several else [route]
    if len(ends) not in (1, 2):
        raise InputError(f"route must be one site or two, not {route!r}")
    for end in ends:
        if end not in problem.sites:
            raise InputError(f"route names {end!r}, which is not a site")
    return problem.sites.index(ends[0]), problem.sites.index(ends[1]) if len(ends) == 2 else None
