"""One load of a graph: what every question about it needs."""

import dataclasses
from collections.abc import Iterator
from typing import Any, TypeVar

import numpy as np
from google.protobuf.message import Message

from .._numbers import Amounts, Array, get_arrays
from .._transport.connection import CallOptions
from .._transport.keeper import Lease
from .._transport.session import Session
from .._vertices import Vertices
from ..bulk import Edges, Groups
from ..info import GraphInfo
from ..v1 import common_pb2, graph_pb2

Response = TypeVar("Response", bound=Message)

_NAMES_AT_ONCE = 1 << 16


@dataclasses.dataclass(frozen=True)
class Handle:
    session: Session
    options: CallOptions
    info: GraphInfo
    vertices: Vertices
    lease: Lease | None

    def _address(self, request: Any) -> None:
        request.graph = self.info.name
        request.options.graph_uid = self.info.uid
        request.options.threads = self.options.threads
        request.options.vertex_form = common_pb2.VERTEX_FORM_INDICES

    def unary(self, method: str, request: Message, kind: type[Response]) -> Response:
        self._address(request)
        return self.session.connection.unary(method, request, kind, self.options)

    def stream(self, method: str, request: Message, kind: type[Response]) -> Iterator[Response]:
        self._address(request)
        return self.session.connection.stream(method, request, kind, self.options)

    def gather(
        self, method: str, request: Message, kind: type[Response]
    ) -> tuple[Response, Response]:
        """The message with the summary, and all chunks merged into one."""
        head, body = kind(), kind()
        for response in self.stream(method, request, kind):
            (head if response.WhichOneof("part") == "summary" else body).MergeFrom(response)
        return head, body

    def indices(self, vertices: Array) -> Array:
        """-1 for a name that is no vertex."""
        encoded = self.vertices.encode(vertices)
        if encoded.dtype != object:
            return encoded
        method, kind = "GraphService/FindVertices", graph_pb2.FindVerticesResponse
        pieces = np.array_split(encoded, len(encoded) // _NAMES_AT_ONCE + 1)
        requests = (graph_pb2.FindVerticesRequest(names=piece.tolist()) for piece in pieces)
        found = (self.unary(method, request, kind) for request in requests)
        return np.concatenate([get_arrays(response, indices="<i4")[0] for response in found])

    def edges(self, message: common_pb2.EdgeList) -> Edges:
        get = self.vertices.get
        return Edges(get(message.tails), get(message.heads), Amounts.of([message.amounts]))

    def groups(self, message: common_pb2.VertexGroups) -> Groups:
        return Groups(get_arrays(message, sizes="<u4")[0], self.vertices.get(message.vertices))
