"""Cancelling calls: by Ctrl-C, or from another thread, as asyncio's tasks need."""

import contextlib
import contextvars
import signal
import threading
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any


class CancelScope:
    def __init__(self) -> None:
        self._cancelled = False
        self._call: Any = None

    # Each of these two writes before it reads, so at least one sees the other's write.
    def cancel(self) -> None:
        self._cancelled = True
        if (call := self._call) is not None:
            call.cancel()

    def watch(self, call: Any) -> None:
        self._call = call
        if self._cancelled:
            call.cancel()


current_scope: contextvars.ContextVar[CancelScope] = contextvars.ContextVar("cutd_scope")


@contextlib.contextmanager
def _ctrl_c_put_off() -> Iterator[None]:
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    presses: list[FrameType | None] = []
    signal.signal(signal.SIGINT, lambda _, frame: presses.append(frame))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if presses:
            handler(signal.SIGINT, presses[0])


@contextlib.contextmanager
def in_flight(start: Callable[..., Any], *arguments: Any) -> Iterator[Any]:
    """Starts a call. However the block is left, by Ctrl-C too, the server's work ends with it."""
    call = None
    try:
        with _ctrl_c_put_off():  # gRPC sends the request before it returns a way to cancel it.
            call = start(*arguments)
        if scope := current_scope.get(None):
            scope.watch(call)
        yield call
    finally:
        if call is not None:
            call.cancel()
