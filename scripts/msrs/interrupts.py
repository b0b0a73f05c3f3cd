"""Ctrl-C stops a command until it commits. After that it would only leave the user unsure what happened."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass
class CtrlC:
    # DuckDB turns the exception into errors of its own, so only this says for certain what stopped a query.
    was_pressed: bool = False
    is_too_late: bool = False

    def __call__(self, *_: object) -> None:
        if not self.is_too_late:
            self.was_pressed = True
            raise KeyboardInterrupt


@contextmanager
def interruptible() -> Iterator[CtrlC]:
    """A piece of work that Ctrl-C may stop, up to its commit."""
    handler, previous = CtrlC(), signal.getsignal(signal.SIGINT)
    if previous in (None, signal.SIG_IGN) or threading.current_thread() is not threading.main_thread():
        yield handler
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield handler
    finally:
        signal.signal(signal.SIGINT, previous)
        if isinstance(previous, CtrlC):
            previous.was_pressed |= handler.was_pressed


def pass_point_of_no_return() -> None:
    handler = signal.getsignal(signal.SIGINT)
    # A write of `msrs open` must leave the server stoppable.
    if isinstance(handler, CtrlC) and threading.current_thread() is threading.main_thread():
        if handler.was_pressed:
            raise KeyboardInterrupt
        handler.is_too_late = True
