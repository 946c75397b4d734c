"""Runs a function of the library, with progress, Ctrl-C, warnings and exceptions."""
from __future__ import annotations

import inspect
import threading
import warnings
import weakref
from ctypes import c_void_p
from queue import Empty, SimpleQueue
from typing import Callable, Optional

from ._errors import Error, WorldWarning
from ._library import ERRORS, ProgressFunction, decode, lib, listed

Progress = Optional[Callable[[float], object]]
# A signal that the system gives to another thread does not end a wait.
SIGNAL_CHECK_SECONDS = 0.1


class Handle:
    """A pointer that is freed with the last reference to it, so never while a call is using it."""

    def __init__(self, destroy: Callable[[c_void_p], object], address: int | None = None) -> None:
        self._as_parameter_ = self.pointer = c_void_p(address)
        # Not at exit, when a daemon thread may still be in a call.
        weakref.finalize(self, destroy, self.pointer).atexit = False


def _supervise(work: Callable[[], int], context: Handle, progress: Progress) -> int:
    """Runs `work` on another thread, and `progress` on this one.

    Python handles Ctrl-C only while its main thread runs Python code, and ctypes discards an
    exception that is raised in a callback. So this thread stays out of C, and cancels the work if
    anything is raised.
    """
    reports: SimpleQueue[float | None] = SimpleQueue()
    replies: SimpleQueue[bool] = SimpleQueue()  # whether anyone still listens
    outcome: list[int | BaseException] = []

    def report(_user: object, fraction: float) -> None:
        reports.put(fraction)
        if not replies.get():
            replies.put(False)

    def run() -> None:
        try:
            callback = ProgressFunction(report)
            if progress is not None:
                lib.orogen_context_set_progress(context, callback, None)
            outcome.append(work())
        except BaseException as error:
            outcome.append(error)
        reports.put(None)

    worker = threading.Thread(target=run, name="orogen")
    try:
        worker.start()
        while True:
            try:
                fraction = reports.get(timeout=SIGNAL_CHECK_SECONDS)
            except Empty:
                continue
            if fraction is None or progress is None:
                break
            progress(fraction)
            replies.put(True)
    finally:
        lib.orogen_context_cancel(context)
        replies.put(False)
        if worker.is_alive():
            worker.join()
    if isinstance(outcome[0], BaseException):
        raise outcome[0]
    return outcome[0]


def _warn(message: str) -> None:
    """Blames the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, WorldWarning, stacklevel=level)


def call(function: Callable[..., int], *arguments: object, threads: int = 0,
         progress: Progress = None, brief: bool = False) -> None:
    """Gives `function` a context of its own. A `brief` call is not worth interrupting."""
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, not {type(progress).__name__}")
    context = Handle(lib.orogen_context_destroy, lib.orogen_context_create())
    if not context.pointer:
        raise MemoryError()

    def work() -> int:
        return lib.orogen_context_set_threads(context, threads) or function(context, *arguments)

    gets_signals = threading.current_thread() is threading.main_thread()
    if progress is not None or (gets_signals and not brief):
        status = _supervise(work, context, progress)
    else:
        status = work()
    if status != 0:
        raise ERRORS.get(status, Error)(decode(lib.orogen_context_error(context)))
    for warning in listed(lib.orogen_context_warning, context):
        _warn(decode(warning))
