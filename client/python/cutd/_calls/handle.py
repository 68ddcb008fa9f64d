"""One version of a graph: what every question about it needs."""

import dataclasses
import itertools
import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

import numpy as np
from google.protobuf.message import Message

from .._arrays import object_array
from .._groups import LabelOrder, file_name, file_pieces, is_file, only_known, to_groups
from .._numbers import Amounts, Array, get_arrays, put_array
from .._transport.connection import CallOptions
from .._transport.keeper import Lease
from .._transport.session import Session
from .._vertices import Vertices, unknown_vertex
from ..bulk import Edges, Groups
from ..errors import NotFoundError, warn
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

    def converse(
        self, method: str, first: Message, rest: Iterable[Message], kind: type[Response]
    ) -> list[Response]:
        self._address(first)
        sent = (request.SerializeToString() for request in itertools.chain([first], rest))
        return self.session.connection.converse(method, sent, kind, self.options)

    def names(self) -> list[str]:
        """What the server calls the vertices."""
        request, kind = graph_pb2.ListVerticesRequest(), graph_pb2.ListVerticesResponse
        names: list[str] = []
        for chunk in self.stream("GraphService/ListVertices", request, kind):
            names.extend(chunk.names)
        return names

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

    def edge_lists(self, message: common_pb2.EdgeList, sizes: Array) -> list[Edges]:
        tails, heads = (Groups(sizes, self.vertices.get(e)) for e in (message.tails, message.heads))
        return list(map(Edges, tails, heads, Amounts.of([message.amounts]).split(sizes)))

    def groups(self, message: common_pb2.VertexGroups) -> Groups:
        return Groups(get_arrays(message, sizes="<u4")[0], self.vertices.get(message.vertices))

    def read_groups(
        self, source: Any, ignore_unknown: bool, by: LabelOrder = None, disjoint: bool = False
    ) -> Groups:
        """Of any form. A file's own lines show it if its groups must be `disjoint` and are not."""
        if is_file(source):
            return self._read_file(source, ignore_unknown, disjoint)
        groups = to_groups(source, self.vertices.all, by)
        return only_known(groups, self.vertices.has(groups.vertices)) if ignore_unknown else groups

    def put_groups(
        self, message: common_pb2.VertexGroups, source: Any, ignore_unknown: bool,
        disjoint: bool = False,
    ) -> Groups | None:
        """Leaves the message unset if there is no source."""
        if source is None:
            return None
        groups = self.read_groups(source, ignore_unknown, disjoint=disjoint)
        try:
            indices = self.indices(groups.vertices)
            if (indices < 0).any():
                raise unknown_vertex(str(groups.vertices[indices.argmin()]))
        except NotFoundError as error:
            if "has no vertex" not in str(error):
                raise
            raise NotFoundError(f"{error}; ignore_unknown=True leaves such vertices out") from None
        put_array(message, "sizes", groups.sizes, "<u4")
        put_array(message.vertices, "indices", indices, "<u4")
        message.SetInParent()
        return groups

    def _read_file(self, source: Any, ignore_unknown: bool, disjoint: bool) -> Groups:
        Request, whole = graph_pb2.ReadListRequest, graph_pb2.ReadListResponse()
        kind = Request.CLUSTERS if disjoint else Request.SETS
        first = Request(kind=kind, ignore_unknown=ignore_unknown, file_name=file_name(source))
        pieces = (Request(data=data) for data in file_pieces(source))
        for chunk in self.converse("GraphService/ReadList", first, pieces, type(whole)):
            whole.MergeFrom(chunk)
        for notice in whole.notices:
            if notice.startswith("left out"):
                warn(notice)
        ids = object_array(whole.values)
        if all(re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text) for text in ids):
            ids = ids.astype(np.int64)
        return Groups(get_arrays(whole, sizes="<u4")[0], self.vertices.get(whole.vertices), ids)
