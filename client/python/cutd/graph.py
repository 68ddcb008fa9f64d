"""A loaded graph, and every question that can be asked of it."""

import contextlib
import dataclasses
import html
from collections.abc import Iterable, Iterator
from typing import Any

from google.protobuf.empty_pb2 import Empty

from ._arrays import object_array
from ._calls import edits
from ._calls.assignment import AssignmentCalls
from ._calls.edges import EdgeCalls
from ._calls.files import ending, write_whole
from ._calls.flows import FlowCalls
from ._calls.handle import Handle
from ._calls.pipeline import PipelineCalls
from ._calls.structure import StructureCalls
from ._calls.tree import CutTree
from ._calls.views import ViewCalls
from ._display import Displayed
from ._hints import respelled
from ._numbers import Array, Number, amount_message, plain
from ._transport.credentials import FilePath
from ._transport.progress import Reporter
from ._vertices import Vertex
from ._waiting import may_wait, never_waits
from .errors import NotFoundError
from .info import GraphInfo
from .v1 import graph_pb2, tree_pb2


class Graph(FlowCalls, PipelineCalls, AssignmentCalls, StructureCalls, EdgeCalls, ViewCalls,
            Displayed):
    """One version of a graph in the server. Any number of threads may use it at once."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @property
    def info(self) -> GraphInfo:
        """As it was when this object was made."""
        return self._handle.info

    @property
    def name(self) -> str:
        return self.info.name

    @property
    def vertex_count(self) -> int:
        return self.info.vertex_count

    @property
    def edge_count(self) -> int:
        return self.info.edge_count

    @property
    def directed(self) -> bool:
        return self.info.directed

    @property
    def notices(self) -> list[str]:
        """How the input was understood, and what was merged, dropped or rounded."""
        return self.info.notices

    @property
    @may_wait
    def vertices(self) -> Array:
        return self._handle.vertices.all()

    def has_vertex(self, vertex: Vertex) -> bool:
        try:
            return bool(self._handle.indices(object_array([vertex]))[0] >= 0)
        except NotFoundError:
            return False

    __contains__ = has_vertex

    @never_waits
    def with_options(
        self,
        *,
        threads: int | None = None,
        timeout: float | None = None,
        progress: bool | Reporter | None = None,
    ) -> "Graph":
        """The same graph, with those options of `connect` changed."""
        options = self._handle.options.changed(threads, timeout, progress)
        return Graph(dataclasses.replace(self._handle, options=options))

    def cut_tree(
        self,
        terminals: Iterable[Vertex] | None = None,
        *,
        algorithm: str = "",
        verify: bool = False,
    ) -> CutTree:
        """The Gomory-Hu tree of an undirected graph: of all vertices, or of `terminals`.

        With an `algorithm`, Gusfield's method runs over that solver.
        """
        return CutTree(self._handle, terminals, algorithm, verify)

    def start_cut_tree(self) -> bool:
        """Has the server build the tree with no one waiting. Returns whether it is built."""
        request, kind = tree_pb2.StartCutTreeRequest(), tree_pb2.StartCutTreeResponse
        return self._handle.unary("CutTreeService/StartCutTree", request, kind).done

    def edit(
        self,
        edges: Any = (),
        *,
        remove_edges: Iterable[Any] = (),
        add_vertices: Iterable[Vertex] = (),
        remove_vertices: Iterable[Vertex] = (),
        name: str = "",
    ) -> "Graph":
        """The next version, in which the removals come first. It is made whole or not at all.

        edges: those to set or add, as rows or a table of (u, v[, capacity]) or a mapping from
            (u, v) to capacities. Or else a file of all the changes, as `cutctl edit` reads it.
        name: by default a graph that has a name passes it on, and this object is of no more use.
            If another client's edit came first, the call raises `GraphReplacedError`.
        """
        changes = edges, remove_edges, add_vertices, remove_vertices
        return Graph(edits.edit(self._handle, *changes, name))

    def tree_changes(self) -> edits.TreeChanges:
        """How the cut tree differs from that of the latest earlier version that had one."""
        return edits.tree_changes(self._handle)

    def derive(
        self,
        name: str = "",
        *,
        within: Iterable[Vertex] | None = None,
        min_capacity: Number = 0,
        core: int = 0,
        largest_component: bool = False,
        undirected: bool = False,
        unweighted: bool = False,
    ) -> "Graph":
        """A new graph of a part of this one. The steps apply in the order of the arguments.

        within: the vertices to keep.
        min_capacity: lighter edges go, and their vertices stay.
        core: keeps the k-core, with edges in and out counted together.
        largest_component: a strong one, if the graph is directed.
        """
        request = graph_pb2.DeriveGraphRequest(
            name=name, min_capacity=amount_message(min_capacity), core=core,
            largest_component=largest_component, undirected=undirected, unweighted=unweighted,
        )
        if within is not None:
            self._handle.vertices.put(request.within, within)
        return Graph(edits.derive(self._handle, request))

    def export(self, path: FilePath, format: str = "") -> list[str]:
        """Writes edgelist, csv, json, dimacs, metis or graphml; by default as the path ends.

        Returns notices of what the format could not keep.
        """
        request = graph_pb2.ExportGraphRequest(format=format or ending(path))
        notices: list[str] = []

        def pieces() -> Iterator[bytes]:
            kind = graph_pb2.ExportGraphResponse
            for response in self._handle.stream("GraphService/ExportGraph", request, kind):
                notices.extend(map(respelled, response.notices))
                yield response.data

        write_whole(path, pieces())
        return notices

    def drop(self) -> None:
        """Has the server forget the graph. One without a name is dropped when it is unused."""
        request = graph_pb2.DropGraphRequest(name=self.name, uid=self.info.uid)
        connection = self._handle.session.connection
        connection.unary("GraphService/DropGraph", request, Empty, self._handle.options)

    def __enter__(self) -> "Graph":
        return self

    def __exit__(self, *_: Any) -> None:
        """Drops the graph, unless it has a name."""
        if self._handle.lease:
            with contextlib.suppress(NotFoundError):
                self.drop()

    def _facts(self) -> dict[str, object]:
        name: dict[str, object] = {} if self.info.temporary else {"name": repr(self.name)}
        return name | {
            "vertices": f"{self.vertex_count:,}",
            "edges": f"{self.edge_count:,} {'directed' if self.directed else 'undirected'}",
            "total capacity": plain(self.info.total_capacity),
        }

    def _repr_html_(self) -> str:
        notices = "".join(f"<li>{html.escape(notice)}</li>" for notice in self.notices)
        return f"{super()._repr_html_()}<ul>{notices}</ul>"
