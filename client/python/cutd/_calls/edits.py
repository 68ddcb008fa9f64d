"""New versions of a graph, and graphs derived from it."""

import dataclasses
import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any

from .._arrays import as_array, object_array, pair_columns
from .._display import Displayed
from .._groups import file_name, file_pieces, is_file
from .._numbers import Amounts, Array, number_array, plain, put_amounts
from .._tables import as_table
from .._vertices import Named, Vertex, Vertices, labelled
from ..bulk import Edges
from ..errors import InvalidArgumentError, NotFoundError
from ..results import Stats
from ..v1 import common_pb2, graph_pb2, tree_pb2
from .handle import Handle
from .messages import to_graph_info, to_stats

_ROWS_AT_ONCE = 1 << 12


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class TreeChanges(Displayed):
    """How a cut tree differs from the one before it. A reweighed edge is in both lists."""

    previous_uid: str  #: Of the version compared with. Empty if the server has no earlier tree.
    repaired: bool  #: Whether the tree was repaired from that one, and not built anew.
    previous_min_cut_value: int | float | None
    min_cut_value: int | float | None
    old_edges: Edges  #: Only in the earlier tree.
    new_edges: Edges
    stats: Stats

    def _facts(self) -> dict[str, object]:
        return {
            "minimum cut": f"{self.min_cut_value}, was {self.previous_min_cut_value}",
            "edges": f"{len(self.old_edges):,} old, {len(self.new_edges):,} new",
            "tree": "repaired" if self.repaired else "built anew",
        }


class _Spelling:
    """Between the caller's objects and the server's names, which alone outlast a version."""

    def __init__(self, handle: Handle) -> None:
        self._labels = handle.vertices.all()
        self._names: dict[Vertex, str] = dict(zip(self._labels.tolist(), handle.names()))
        self._objects = {name: vertex for vertex, name in self._names.items()}

    def name(self, vertex: Vertex) -> str:
        if vertex not in self._names:
            if (name := str(vertex)) in self._objects:
                raise InvalidArgumentError(
                    f"the new vertex {vertex!r} and {self._objects[name]!r} would share a name"
                )
            self._names[vertex], self._objects[name] = name, vertex
        return self._names[vertex]

    def objects(self, names: Iterable[str]) -> Array:
        """A name from elsewhere stays text, unless it and all the graph's vertices are numbers."""
        numbers = self._labels.dtype.kind in "iu"

        def made(name: str) -> Vertex:
            plain_number = name.isascii() and name.isdigit() and str(int(name)) == name
            return int(name) if numbers and plain_number and int(name) not in self._names else name

        return object_array(self._objects[n] if n in self._objects else made(n) for n in names)


def _spelling(handle: Handle) -> _Spelling | None:
    return None if isinstance(handle.vertices, Named) else _Spelling(handle)


def _successor(old: Handle, made: graph_pb2.Graph, spelling: _Spelling | None) -> Handle:
    """Without a `spelling`, it has the same objects as its vertices, or else has names."""
    info = to_graph_info(made)
    lease = old.session.keeper.keep(info.name) if info.temporary else None
    new = dataclasses.replace(old, info=info, lease=lease)
    vertices: Vertices = old.vertices
    if isinstance(vertices, Named):
        vertices = Named(new.names)
    elif spelling:
        vertices = labelled(spelling.objects(new.names()))
    return dataclasses.replace(new, vertices=vertices)


def edge_columns(edges: Any) -> tuple[Array, Array, Array | None]:
    """Of a mapping from (u, v) to capacities, or of a table or rows of (u, v[, capacity])."""
    if isinstance(edges, Mapping):
        return *pair_columns(edges.keys()), number_array(edges.values())
    columns: list[Any]
    if (table := as_table(edges)) is not None:
        columns = [table.column(i) for i in range(len(table.names))]
    else:
        rows = list(edges)
        columns = (list(zip(*rows)) or [(), ()]) if len(set(map(len, rows))) < 2 else []
    if len(columns) not in (2, 3):
        raise InvalidArgumentError("edges are all (u, v) or all (u, v, capacity)")
    capacities = number_array(columns[2]) if len(columns) == 3 else None
    return as_array(columns[0]), as_array(columns[1]), capacities


def _has_all(handle: Handle, *columns: Array) -> bool:
    try:
        for column in columns:
            handle.vertices.encode(column)
    except NotFoundError:
        return False
    return True


def _row_messages(
    kind: str,
    put: Callable[[common_pb2.VertexList, Array], None],
    tails: Array,
    heads: Array | None = None,
    capacities: Array | None = None,
) -> Iterator[graph_pb2.EditGraphRequest]:
    for start in range(0, len(tails), _ROWS_AT_ONCE):
        rows, request = slice(start, start + _ROWS_AT_ONCE), graph_pb2.EditGraphRequest()
        message = getattr(request.rows.add(), kind)
        put(message if heads is None else message.tails, tails[rows])
        if heads is not None:
            put(message.heads, heads[rows])
        if capacities is not None:
            put_amounts(message.amounts, capacities[rows])
        yield request


def edit(
    handle: Handle,
    edges: Any,
    remove_edges: Iterable[Any],
    add_vertices: Iterable[Vertex],
    remove_vertices: Iterable[Vertex],
    name: str,
) -> Handle:
    Request = graph_pb2.EditGraphRequest
    from_file = is_file(edges)
    tails, heads, capacities = edge_columns(() if from_file else edges)
    added, removed = as_array(add_vertices), as_array(remove_vertices)
    # Indices do, and spare fetching the names, unless the vertices change.
    same_vertices = not (from_file or len(added) or len(removed)) and _has_all(handle, tails, heads)
    spelling = None if same_vertices else _spelling(handle)

    def put(message: common_pb2.VertexList, vertices: Array) -> None:
        if spelling:
            message.names.extend(map(spelling.name, vertices.tolist()))
        else:
            handle.vertices.put(message, vertices)

    first = Request(name=name, file_name=file_name(edges) if from_file else "")
    requests = itertools.chain(
        (Request(data=data) for data in (file_pieces(edges) if from_file else ())),
        _row_messages("remove_edges", put, *pair_columns(remove_edges)),
        _row_messages("remove_vertices", put, removed),
        _row_messages("add_vertices", put, added),
        _row_messages("set_edges", put, tails, heads, capacities),
    )
    method, kind = "GraphService/EditGraph", graph_pb2.EditGraphResponse
    [response] = handle.converse(method, first, requests, kind)
    return _successor(handle, response.graph, spelling)


def derive(handle: Handle, request: graph_pb2.DeriveGraphRequest) -> Handle:
    # The names come first, since the result may take this graph's place.
    filters = request.HasField("within") or request.core or request.largest_component
    spelling = _spelling(handle) if filters else None
    response = handle.unary("GraphService/DeriveGraph", request, graph_pb2.DeriveGraphResponse)
    return _successor(handle, response.graph, spelling)


def tree_changes(handle: Handle) -> TreeChanges:
    request, kind = tree_pb2.ComputeTreeChangesRequest(), tree_pb2.ComputeTreeChangesResponse
    head, body = handle.gather("CutTreeService/ComputeTreeChanges", request, kind)
    summary, spelling = head.summary, _spelling(handle)

    def edges(message: common_pb2.EdgeList) -> Edges:
        objects = spelling.objects if spelling else object_array
        ends = (objects(end.names) for end in (message.tails, message.heads))
        return Edges(next(ends), next(ends), Amounts.of([message.amounts]))

    def value(amount: common_pb2.Amount) -> int | float | None:
        return plain(Decimal(amount.exact)) if amount.exact else None

    return TreeChanges(
        summary.previous_uid, summary.tree.repaired, value(summary.previous_minimum_cut),
        value(summary.tree.minimum_cut), edges(body.chunk.old_edges), edges(body.chunk.new_edges),
        to_stats(summary.tree.stats),
    )
