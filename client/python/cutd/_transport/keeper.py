"""Keeps graphs without a name for just as long as Python refers to them.

The server lets such a graph expire when it goes unused, so that a killed client leaks nothing. A
thread touches the live ones now and then, and drops the others: a finaliser cannot, since it may
run inside gRPC's own locks.
"""

import contextlib
import queue
import threading
import time
import weakref

from google.protobuf.empty_pb2 import Empty

from ..errors import CutdError, NotFoundError
from ..v1 import graph_pb2
from .connection import CallOptions, Connection

TOUCH_SECONDS = 60.0
_BRIEF = CallOptions(timeout=2)


class Lease:
    """The graph stays while this object does."""


class Keeper:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._names: set[str] = set()
        self._released: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._thread = threading.Thread(target=self._run, name="cutd-keeper", daemon=True)
        self._thread.start()

    def keep(self, name: str) -> Lease:
        lease = Lease()
        self._names.add(name)
        weakref.finalize(lease, self._released.put, name).atexit = False
        return lease

    def close(self, drop: bool) -> None:
        self._released.put(None)
        with contextlib.suppress(CutdError):  # Then the server is gone, or lets them expire.
            for name in list(self._names) if drop else ():
                self._drop(name)

    def _run(self) -> None:
        next_touch = time.monotonic() + TOUCH_SECONDS
        while True:
            with contextlib.suppress(CutdError, ValueError):  # The latter: a closed channel.
                try:
                    name = self._released.get(timeout=max(0, next_touch - time.monotonic()))
                except queue.Empty:
                    next_touch = time.monotonic() + TOUCH_SECONDS
                    self._touch_all()
                    continue
                if name is None:
                    return
                self._drop(name)

    def _drop(self, name: str) -> None:
        request = graph_pb2.DropGraphRequest(name=name)
        try:
            with contextlib.suppress(NotFoundError):
                self._connection.unary("GraphService/DropGraph", request, Empty, _BRIEF)
        finally:
            self._names.discard(name)

    def _touch_all(self) -> None:
        for name in list(self._names):
            request = graph_pb2.GetGraphRequest(name=name)
            with contextlib.suppress(NotFoundError):
                self._connection.unary("GraphService/GetGraph", request, graph_pb2.Graph, _BRIEF)
