"""The way to a daemon."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypeVar

from google.protobuf.empty_pb2 import Empty
from google.protobuf.message import Message

from ._calls.handle import Handle
from ._calls.messages import record, to_format, to_graph_info, to_status
from ._loading.options import LoadOptions
from ._loading.upload import Upload, prepare
from ._numbers import Number
from ._transport.connection import CallOptions
from ._transport.credentials import Credentials
from ._transport.progress import Reporter, reporting, someone_watches
from ._transport.session import Session
from ._vertices import Named, Numbered, Vertex, Vertices, converted
from .graph import Graph
from .info import Algorithm, Family, FileFormat, GraphInfo, ServerStatus
from .v1 import admin_pb2, flow_pb2, generate_pb2, graph_pb2

Response = TypeVar("Response", bound=Message)
NodeType = Callable[[str], Vertex] | None


def connect(
    address: str | None = None,
    *,
    credentials: Credentials | None = None,
    threads: int = 0,
    timeout: float | None = None,
    progress: bool | Reporter | None = None,
    daemon_arguments: Sequence[str] = (),
) -> "Client":
    """Reaches the daemon at "HOST:PORT" or "unix:PATH", or starts a private one.

    A private daemon gets `daemon_arguments`, and ends with the client or the program.

    credentials: by default from the environment, as for cutctl.
    threads: the most that one call may use; 0 leaves it to the server.
    timeout: the seconds that one call may take; 0 for no limit.
    progress: whether to draw a bar, by default in terminals and notebooks; or a function that is
        given each `Progress`.
    """
    session = Session(address, credentials or Credentials.from_environment(), daemon_arguments)
    defaults = CallOptions(progress=someone_watches())
    return Client(session, defaults.changed(threads, timeout, progress))


class Client:
    """Made by `connect`. Any number of threads may use it at once."""

    def __init__(self, session: Session, options: CallOptions) -> None:
        self._session = session
        self._options = options

    @property
    def address(self) -> str:
        return self._session.connection.address

    def load(
        self,
        /,
        source: Any,
        name: str = "",
        *,
        directed: bool | None = None,
        weight: str | int | None = None,
        cost: str | int | None = None,
        supplies: Mapping[Any, Number] | None = None,
        duplicates: Literal["sum", "max"] | None = None,
        source_column: str | int | None = None,
        target_column: str | int | None = None,
        vertex_count: int | None = None,
        nodetype: NodeType = None,
        keep_existing: bool = False,
        on_server: bool = False,
        default_capacity: Number | None = None,
        **file_options: str | int | bool,
    ) -> Graph:
        """Loads a path or binary file, a NetworkX or igraph graph, a SciPy or NumPy matrix, a
        pandas, Polars or Arrow table of edges, edges as rows (u, v[, capacity]), or a tuple of two
        or three columns.

        name: lets other clients find the graph, and keeps it until it is dropped. It replaces
            one of that name unless `keep_existing`.
        weight: the attribute or column (counted from 1) with the capacities, or "none" for 1
            each. By default the one named like a capacity.
        default_capacity: that of an edge with a blank cell, or without the attribute.
        cost: the attribute or column with the cost of a unit of flow, for `min_cost_flow`. The
            graph is then directed; an edge of an undirected NetworkX or igraph graph is two arcs.
        supplies: what some vertices put in, with `cost`. A demand is negative.
        vertex_count: says that the vertices are 0 to vertex_count - 1, with or without edges.
        nodetype: turns a file's vertex names into objects, as `int` does.
        on_server: the path is in the server's import directory.
        file_options: cutctl's other options for reading, such as `format` and `skip_lines`.
        """
        options = LoadOptions(
            name, directed, weight, duplicates, source_column, target_column, vertex_count,
            keep_existing, on_server, cost, supplies, file_options, default_capacity,
        )
        with reporting(self._options.progress) as report:
            return self._send(prepare(source, options, self._choose_columns, report), nodetype)

    def generate(
        self, /, family: str, name: str = "", *, seed: int = 0, **settings: float
    ) -> Graph:
        """Has the server make a test network of one of the `families`, on vertices 0 to n - 1."""
        request = generate_pb2.GenerateGraphRequest(
            name=name, family=family, seed=seed, settings=settings
        )
        info = to_graph_info(self._call("GeneratorService/GenerateGraph", request, graph_pb2.Graph))
        return self._open(info, Numbered(info.vertex_count), None, owned=info.temporary)

    def graph(self, name: str, *, nodetype: NodeType = None) -> Graph:
        """A graph that any client loaded. Its vertices are names, or what `nodetype` makes."""
        request = graph_pb2.GetGraphRequest(name=name)
        found = self._call("GraphService/GetGraph", request, graph_pb2.Graph)
        return self._open(to_graph_info(found), None, nodetype, owned=False)

    def graphs(self) -> list[GraphInfo]:
        """Those that have a name."""
        request = graph_pb2.ListGraphsRequest()
        graphs: list[GraphInfo] = []
        while True:
            page = self._call("GraphService/ListGraphs", request, graph_pb2.ListGraphsResponse)
            graphs.extend(map(to_graph_info, page.graphs))
            if not page.next_page_token:
                return graphs
            request.page_token = page.next_page_token

    def drop(self, name: str) -> None:
        """Has the server forget a graph."""
        self._call("GraphService/DropGraph", graph_pb2.DropGraphRequest(name=name), Empty)

    def algorithms(self) -> list[Algorithm]:
        """The maximum-flow algorithms that a call may name."""
        request, kind = flow_pb2.ListAlgorithmsRequest(), flow_pb2.ListAlgorithmsResponse
        listed = self._call("FlowService/ListAlgorithms", request, kind).algorithms
        return [record(Algorithm, algorithm) for algorithm in listed]

    def formats(self) -> list[FileFormat]:
        """The file formats that the server reads."""
        request, kind = graph_pb2.ListFormatsRequest(), graph_pb2.ListFormatsResponse
        return list(map(to_format, self._call("GraphService/ListFormats", request, kind).formats))

    def families(self) -> list[Family]:
        """The families of graphs that `generate` makes."""
        request, kind = generate_pb2.ListFamiliesRequest(), generate_pb2.ListFamiliesResponse
        return [
            record(Family, family, parameters={p.name: p.default_value for p in family.parameters})
            for family in self._call("GeneratorService/ListFamilies", request, kind).families
        ]

    def status(self) -> ServerStatus:
        """The server's threads, memory and work in hand."""
        request = admin_pb2.GetStatusRequest()
        return to_status(self._call("AdminService/GetStatus", request, admin_pb2.ServerStatus))

    def cancel(self, job_id: int) -> None:
        """Stops one of the jobs that `status` lists."""
        self._call("AdminService/CancelJob", admin_pb2.CancelJobRequest(id=job_id), Empty)

    def close(self) -> None:
        """Drops this client's graphs that have no name, and ends its private daemon."""
        self._session.close()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: Any) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Client of {self.address}>"

    def _call(self, method: str, request: Message, kind: type[Response]) -> Response:
        return self._session.connection.unary(method, request, kind, self._options)

    def _choose_columns(
        self, request: graph_pb2.ChooseColumnsRequest
    ) -> graph_pb2.ChooseColumnsResponse:
        return self._call("GraphService/ChooseColumns", request, graph_pb2.ChooseColumnsResponse)

    def _send(self, upload: Upload, nodetype: NodeType) -> Graph:
        connection, kind = self._session.connection, graph_pb2.Graph
        loaded = connection.upload("GraphService/LoadGraph", upload.requests, kind, self._options)
        info = to_graph_info(loaded)
        info.notices[:0] = upload.notices
        return self._open(info, upload.vertices, nodetype, owned=info.temporary)

    def _open(
        self, info: GraphInfo, vertices: Vertices | None, nodetype: NodeType, owned: bool
    ) -> Graph:
        lease = self._session.keeper.keep(info.name) if owned else None
        by_index = Handle(self._session, self._options, info, Numbered(info.vertex_count), lease)
        if vertices is None:
            vertices = converted(by_index.names(), nodetype) if nodetype else Named(by_index.names)
        return Graph(dataclasses.replace(by_index, vertices=vertices))
