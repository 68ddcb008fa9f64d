"""Lets one thread cancel the calls that another makes, as asyncio's tasks need."""

import contextlib
import contextvars
from collections.abc import Iterator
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
def in_flight(call: Any) -> Iterator[Any]:
    """However the block is left, by Ctrl-C too, the server's work ends with it."""
    try:
        if scope := current_scope.get(None):
            scope.watch(call)
        yield call
    finally:
        call.cancel()
