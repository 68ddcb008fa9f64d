"""What runs on a Dask worker: one private daemon a process, and the graphs that it holds."""

import collections
import dataclasses
import hashlib
import threading
from collections.abc import Callable
from typing import Any, TypeVar

import distributed

from ._loading.options import LoadOptions
from ._loading.upload import Upload, prepare
from ._vertices import Numbered
from .client import Client, connect
from .errors import UnavailableError
from .graph import Graph
from .v1.graph_pb2 import ChooseColumnsRequest, ChooseColumnsResponse

R = TypeVar("R")

_MOST_GRAPHS = 4


class Content:
    """A graph's upload. It is no dataclass, since Dask takes those apart."""

    def __init__(self, upload: Upload) -> None:
        self.requests = list(upload.requests)
        #: None if the vertices go by a file's names. Otherwise workers know only their indices.
        self.vertex_count = None if upload.vertices is None else len(upload.vertices.all())
        digest = hashlib.sha256()
        for request in self.requests:
            digest.update(len(request).to_bytes(8, "little"))
            digest.update(request)
        self.key = f"cutd-graph-{digest.hexdigest()}"

    def __sizeof__(self) -> int:  # Dask weighs moving data by it.
        return sum(map(len, self.requests))


class _Daemon:
    def __init__(self) -> None:
        self._lock = threading.Lock()  # Guards the two below, and makes tasks share one load.
        self._client: Client | None = None
        self._graphs: collections.OrderedDict[str, Graph] = collections.OrderedDict()

    def run(self, content: Content, work: Callable[[Graph], R]) -> R:
        return self._with_client(lambda _: work(self._graph(content)))

    def _with_client(self, work: Callable[[Client], R]) -> R:
        """If the daemon has died, another one gets one more try."""
        with self._lock:
            client = self._started()
        try:
            return work(client)
        except UnavailableError:
            with self._lock:
                if self._client is client:
                    self._client = None
                    self._graphs.clear()
                client = self._started()
            return work(client)

    def choose_columns(self, request: ChooseColumnsRequest) -> ChooseColumnsResponse:
        return self._with_client(lambda client: client._choose_columns(request))

    def _started(self) -> Client:
        if self._client is None:
            budget = ["--threads", str(distributed.get_worker().state.nthreads)]
            self._client = connect(threads=1, progress=False, daemon_arguments=budget)
        return self._client

    def _graph(self, content: Content) -> Graph:
        with self._lock:
            if content.key not in self._graphs:
                count = content.vertex_count
                upload = Upload(content.requests, None if count is None else Numbered(count))
                self._graphs[content.key] = self._started()._send(upload, None)
            self._graphs.move_to_end(content.key)
            if len(self._graphs) > _MOST_GRAPHS:
                self._graphs.popitem(last=False)
            return self._graphs[content.key]


_daemon = _Daemon()


def same(value: R) -> R:
    return value


def choose_columns(request: bytes) -> bytes:
    """Messages go between processes as bytes."""
    chosen = _daemon.choose_columns(ChooseColumnsRequest.FromString(request))
    return bytes(chosen.SerializeToString())


def answer(work: Callable[[Graph, Any], R], piece: Any, content: Content) -> R:
    return _daemon.run(content, lambda graph: work(graph, piece))


def apply_to_source(
    function: Callable[[Graph], R], options: dict[str, Any], source: Callable[[], Any]
) -> R:
    upload = prepare(source(), LoadOptions.from_keywords(options), _daemon.choose_columns)

    def with_own_vertices(graph: Graph) -> R:
        vertices = upload.vertices or graph._handle.vertices
        return function(Graph(dataclasses.replace(graph._handle, vertices=vertices)))

    return _daemon.run(Content(upload), with_own_vertices)
