"""The Gomory-Hu cut tree, and what can be read from it."""

import io
import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

import numpy as np

from .._arrays import as_array
from .._display import Displayed
from .._numbers import Amounts, Array, get_arrays, plain
from .._transport.credentials import FilePath
from .._vertices import Vertex
from .._waiting import never_waits
from ..bulk import Groups
from ..errors import CutdError
from ..results import Cut, Distribution
from ..v1 import tree_pb2 as pb
from .files import ending, write_whole
from .flows import pair_batches
from .handle import Handle
from .messages import to_stats


class CutTree(Displayed):
    """The lightest edge on the path between two vertices weighs as much as their minimum cut, and
    removing it gives the sides of such a cut. Components are joined by edges of weight 0.

    The server keeps the default tree, so its queries are lookups. A tree of chosen terminals, or
    by a named algorithm, is built again for each.
    """

    def __init__(
        self, handle: Handle, terminals: Iterable[Vertex] | None, algorithm: str, verify: bool
    ) -> None:
        self._handle = handle
        self._choice = pb.CutTreeChoice(algorithm=algorithm)
        if terminals is not None:
            terminals = as_array(terminals)
            handle.vertices.put_some(self._choice.terminals, terminals)
        summary, chunk = self._compute(include_edges=True, include_distribution=True, verify=verify)

        self.edges = handle.edges(chunk.edges)
        ends = (get_arrays(end, indices="<u4")[0] for end in (chunk.edges.tails, chunk.edges.heads))
        #: In the order of `Graph.vertices`.
        self.vertices: Array = handle.vertices.all() if terminals is None else terminals[:1]
        if terminals is not None and len(self.edges):
            self.vertices = handle.vertices.at(np.union1d(*ends))
        #: The lightest edge's weight, or None if there is no edge.
        self.min_cut_value = plain(Decimal(summary.minimum_cut.exact)) if len(self.edges) else None
        self.distribution = Distribution(
            Amounts.of([chunk.distribution.values]).floats,
            np.array(chunk.distribution.pair_counts, dtype=np.int64),
            np.array(chunk.distribution.edge_counts, dtype=np.int64),
        )
        self.stats = to_stats(summary.stats)
        self.verified = summary.verified
        #: Whether it came from the tree of an earlier version, and was not built anew.
        self.repaired = summary.repaired

    def value(self, u: Vertex, v: Vertex) -> int | float:
        """The minimum cut between two vertices."""
        return plain(self.values([(u, v)], exact=True)[0])

    def values(self, pairs: Iterable[Any], *, exact: bool = False) -> Array:
        """The minimum cut of each pair, as floats or, if `exact`, as Decimals."""
        values = []
        for sources, sinks in pair_batches(pairs):
            request = pb.ComputeConnectivityRequest(tree=self._choice)
            self._handle.vertices.put(request.pairs.sources, sources)
            self._handle.vertices.put(request.pairs.sinks, sinks)
            values.append(self._look_up(request, exact))
        return np.concatenate(values)

    def values_from(self, vertex: Vertex, *, exact: bool = False) -> Array:
        """The minimum cut between one vertex and each of `vertices`; infinite for itself."""
        request = pb.ComputeConnectivityRequest(tree=self._choice)
        self._handle.vertices.put(request.matrix.rows, [vertex])
        return self._look_up(request, exact)

    def matrix(
        self,
        rows: Iterable[Vertex] | None = None,
        columns: Iterable[Vertex] | None = None,
        *,
        exact: bool = False,
    ) -> Array:
        """The minimum cuts of `rows`, by default all, against `columns`, by default the rows."""
        rows = self.vertices if rows is None else as_array(rows)
        request = pb.ComputeConnectivityRequest(tree=self._choice)
        self._handle.vertices.put_some(request.matrix.rows, rows)
        self._handle.vertices.put_some(request.matrix.columns, rows if columns is None else columns)
        return self._look_up(request, exact).reshape(len(rows), -1)

    def cut(self, u: Vertex, v: Vertex) -> Cut:
        """The tree's minimum cut between two vertices, with the side of `u`."""
        request = pb.ComputeTreeCutsRequest()
        self._handle.vertices.put(request.pairs.sources, [u])
        self._handle.vertices.put(request.pairs.sinks, [v])
        return self._cuts(request)[0]

    def weakest_cuts(self, count: int, *, min_side: int = 0) -> list[Cut]:
        """The cuts of the lightest edges, each with its smaller side of `min_side` or more."""
        return self._cuts(pb.ComputeTreeCutsRequest(weakest_count=count, min_side_size=min_side))

    def bottlenecks(self, count: int = 10, *, min_side: int = 0) -> list[Cut]:
        """The cuts of least value over the vertices that they cut off, which are their side.

        That is the smaller one within its component, and has `min_side` vertices or more. Cuts of
        value 0, and near-copies of an earlier cut, are left out.
        """
        return self._cuts(pb.ComputeTreeCutsRequest(bottleneck_count=count, min_side_size=min_side))

    def export(self, path: FilePath, format: str = "", *, max_drawn_nodes: int = 0) -> None:
        """Writes svg, html, csv, json, graphml, dot, newick, linkage or condensed; by default as
        the path ends."""
        write_whole(path, self._file(format or ending(path), max_drawn_nodes))

    @never_waits
    def to_networkx(self) -> Any:
        """A `networkx.Graph` whose edges have a "weight"."""
        import networkx

        tree = networkx.Graph()
        tree.add_nodes_from(self.vertices.tolist())
        tree.add_weighted_edges_from(self.edges)
        return tree

    def to_linkage(self, *, max_leaves: int | None = None) -> Array:
        """SciPy's linkage matrix, whose leaves are `vertices`.

        Clusters merge along the heaviest edge first, at the height of the heaviest finite weight
        less their own. With `max_leaves`, from 2 to 500, a larger tree is condensed so that SciPy
        can draw it: its leaves are then groups of vertices, which `linkage_labels` names.
        """
        if not len(self.edges):
            return np.empty((0, 4))
        linkage: Array = np.loadtxt(self._linkage(max_leaves), ndmin=2, encoding="latin-1")
        return linkage

    def linkage_labels(self, *, max_leaves: int | None = None) -> list[str]:
        """The leaves of `to_linkage`. "Paris (12)" is a component of 12 vertices round Paris, and
        "(40)" stands for 40 vertices that fall away from a component where the leaf joins it."""
        if max_leaves is None or len(self.vertices) <= max_leaves:
            return list(map(str, self.vertices.tolist()))
        labels: list[str] = json.loads(self._linkage(max_leaves).readline().partition(b":")[2])
        return labels

    def _linkage(self, max_leaves: int | None) -> io.BytesIO:
        if max_leaves is None:
            return io.BytesIO(b"".join(self._file("linkage", 0)))
        return io.BytesIO(b"".join(self._file("condensed", max(max_leaves, 1))))

    def _repr_html_(self) -> str:
        # Only the default tree is kept, and to show another would build it again.
        if self._choice.HasField("terminals") or self._choice.algorithm not in ("", "auto"):
            return super()._repr_html_()
        try:
            figure = b"".join(self._file("svg", 0)).decode()
        except CutdError:  # The graph or its daemon is gone.
            figure = ""
        return super()._repr_html_() + figure

    def _compute(self, **wanted: Any) -> tuple[pb.CutTreeSummary, pb.CutTreeChunk]:
        request = pb.ComputeCutTreeRequest(tree=self._choice, **wanted)
        kind = pb.ComputeCutTreeResponse
        head, body = self._handle.gather("CutTreeService/ComputeCutTree", request, kind)
        return head.summary, body.chunk

    def _file(self, format: str, max_drawn_nodes: int) -> Iterator[bytes]:
        file = pb.TreeFileOptions(format=format, max_drawn_nodes=max_drawn_nodes)
        request = pb.ComputeCutTreeRequest(tree=self._choice, file=file)
        kind = pb.ComputeCutTreeResponse
        for response in self._handle.stream("CutTreeService/ComputeCutTree", request, kind):
            yield response.chunk.file_data

    def _look_up(self, request: pb.ComputeConnectivityRequest, exact: bool) -> Array:
        kind = pb.ComputeConnectivityResponse
        responses = self._handle.stream("CutTreeService/ComputeConnectivity", request, kind)
        return Amounts.of(response.chunk.values for response in responses).array(exact)

    def _cuts(self, request: pb.ComputeTreeCutsRequest) -> list[Cut]:
        request.tree.CopyFrom(self._choice)
        request.include_sides = request.include_cut_edges = True
        kind = pb.ComputeTreeCutsResponse
        head, body = self._handle.gather("CutTreeService/ComputeTreeCuts", request, kind)
        chunk, stats, get = body.chunk, to_stats(head.summary.stats), self._handle.vertices.get
        side_sizes, edge_counts = get_arrays(chunk, side_sizes="<u4", cut_edge_counts="<u4")
        edge_lists = self._handle.edge_lists(chunk.cut_edges, edge_counts)
        values = Amounts.of([chunk.tree_edges.amounts]).decimals()
        sides = Groups(side_sizes, get(chunk.sides))
        return [
            Cut(value, stats, side, edges, vertices=side[:0])
            for value, side, edges in zip(values, sides, edge_lists)
        ]

    def _facts(self) -> dict[str, object]:
        facts: dict[str, object] = {"vertices": f"{len(self.vertices):,}"}
        if len(self.edges):
            strongest = plain(Decimal(str(self.distribution.values[-1])))
            facts["minimum cuts"] = f"from {self.min_cut_value} to {strongest}"
        return facts | {"built by": self.stats}
