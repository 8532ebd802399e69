"""What it takes to call the extension module politely: clear errors, Ctrl-C and pickling."""

from __future__ import annotations

import copyreg
import operator
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, Literal, TypeVar

from . import _core
from ._core import InputError

Failures = Literal["node", "link"]
Status = Literal["optimal", "feasible", "infeasible", "unknown"]
T = TypeVar("T")

_LARGEST_INT = 2**31 - 1

InputError.__doc__ = "Bad input or a bad option. The message names the cause, and the file and line if there are any."
_core.InternalError.__doc__ = "A fault in kconnect, caught by one of its checks before it could become a wrong answer."
InputError.__module__ = _core.InternalError.__module__ = "kconnect"


def fill(struct: Callable[[], T], fields: dict[str, Any]) -> T:
    """A struct with the library's defaults wherever `fields` has None or nothing."""
    filled = struct()
    for name, value in fields.items():
        try:
            if value is not None:
                setattr(filled, name, value)
        except TypeError:
            raise InputError(f"{name} cannot be {value!r}") from None
    return filled


def checked_k(k: int) -> int:
    try:
        whole = operator.index(k)
    except TypeError:
        raise InputError(f"k must be an integer, not {k!r}") from None
    if not 1 <= whole <= _LARGEST_INT:
        raise InputError(f"k must be at least 1 and at most {_LARGEST_INT}, not {k}")
    return whole


def checked_failures(failures: str) -> _core.Failures:
    if failures not in ("node", "link"):
        raise InputError(f"failures must be 'node' or 'link', not {failures!r}")
    return _core.Failures[failures]


def in_background(call: Callable[[], T], future: Future[T] | None = None) -> Future[T]:
    """Python handles Ctrl-C only in its main thread, between instructions: so that thread must wait, not compute.

    A caller that brings its own `future` keeps hold of the call even if Ctrl-C comes while the thread starts.
    """
    outcome: Future[T] = future or Future()

    def run() -> None:
        if not outcome.set_running_or_notify_cancel():
            return
        try:
            outcome.set_result(call())
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=run, name="kconnect", daemon=True).start()
    return outcome


def _pickle_by_fields(struct: type) -> None:
    names = [name for name, member in vars(struct).items() if isinstance(member, property)]
    if names:
        copyreg.pickle(struct, lambda value: (fill, (struct, {name: getattr(value, name) for name in names})))


for _member in vars(_core).values():
    if isinstance(_member, type) and _member is not _core.Control:
        _pickle_by_fields(_member)
