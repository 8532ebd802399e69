"""A worker's side of the search on a cluster."""

from __future__ import annotations

import pickle
import threading

from . import _core

# Solves may share a cluster. A worker is not told when one ends, since its driver may have died.
_MOST_SOLVES_KEPT = 4

_setups: dict[str, bytes] = {}  # The most recently used comes last.
_setups_lock = threading.Lock()
_warm = threading.local()


def _remembered(solve_id: str, setup: bytes | None) -> bytes | None:
    with _setups_lock:
        setup = _setups.pop(solve_id, setup)
        if setup is not None:
            _setups[solve_id] = setup
        if len(_setups) > _MOST_SOLVES_KEPT:
            del _setups[next(iter(_setups))]
    return setup


def search(solve_id: str, setup: bytes | None, task: bytes, slice_seconds: float, time_limit: float) -> bytes | None:
    """The slice's outcome; None if this worker has not been sent the solve's `setup`, its problem and options."""
    setup = _remembered(solve_id, setup)
    if setup is None:
        return None
    # A runner that raised is in no known state, so it goes back on the shelf only after a success.
    warm_id, runner = vars(_warm).pop("runner", (None, None))
    if warm_id != solve_id:
        runner = _core.SliceRunner(*pickle.loads(setup))
    outcome: bytes = runner.run(task, slice_seconds, time_limit)
    _warm.runner = solve_id, runner
    return outcome
