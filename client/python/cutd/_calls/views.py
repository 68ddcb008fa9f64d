"""The calls behind the explorer's pictures. Their answers are small whatever the graph's size."""

import urllib.parse
from decimal import Decimal

import numpy as np

from .._numbers import Amounts, Array, Number, amount_message, plain
from .._vertices import Vertex
from ..bulk import Edges
from ..v1 import view_pb2 as pb
from ..views import CutSketch, Hierarchy, Level
from .handle import Handle


class ViewCalls:
    _handle: Handle

    def hierarchy(
        self, focus: tuple[Vertex, Number] | None = None, *, resolution: int = 0
    ) -> Hierarchy:
        """The k-edge-connected components that hold one in `resolution` vertices, by default 1,000:
        of the whole graph, or within the component that a vertex and a k give as `focus`."""
        request = pb.GetHierarchyRequest(resolution=resolution)
        if focus is not None:
            self._handle.vertices.put(request.vertex, [focus[0]])
            request.k.CopyFrom(amount_message(focus[1]))
        found = self._handle.unary("ViewService/GetHierarchy", request, pb.Hierarchy)
        return Hierarchy(
            np.array(found.parents, dtype=np.int64), np.array(found.sizes, dtype=np.int64),
            Amounts.of([found.connectivities]).floats, self._handle.vertices.get(found.hubs),
            [Level(plain(Decimal(at.k.exact)), at.component_count, at.largest_size, at.pair_count)
             for at in found.levels],
        )

    def sketch_cut(self, u: Vertex, v: Vertex, *, max_vertices: int = 0) -> CutSketch:
        """The tree's minimum cut between two vertices, with the side of `u`."""
        request = pb.SketchCutRequest(max_vertices=max_vertices)
        self._handle.vertices.put(request.pair, [u, v])
        return self._sketch(request)

    def sketch_bottleneck(self, rank: int = 1, *, max_vertices: int = 0) -> CutSketch:
        """One of `CutTree.bottlenecks`. The worst has rank 1."""
        return self._sketch(pb.SketchCutRequest(bottleneck=rank, max_vertices=max_vertices))

    def search_vertices(self, text: str, *, limit: int = 10) -> Array:
        """Those whose names on the server hold the text, the best matches first."""
        request = pb.SearchVerticesRequest(text=text, limit=limit)
        found = self._handle.unary("ViewService/SearchVertices", request, pb.SearchVerticesResponse)
        return self._handle.vertices.get(found.vertices)

    def explorer_link(self) -> str:
        """Where a browser shows this graph. The daemon needs --http-listen."""
        url = self._handle.session.connection.unary(
            "ViewService/GetExplorerLink", pb.GetExplorerLinkRequest(), pb.ExplorerLink,
            self._handle.options,
        ).url
        graph = urllib.parse.urlencode({"graph": self._handle.info.name})
        return f"{url}{'&' if '#' in url else '#'}{graph}"

    def _sketch(self, request: pb.SketchCutRequest) -> CutSketch:
        found = self._handle.unary("ViewService/SketchCut", request, pb.CutSketch)
        shown = self._handle.vertices.get(found.vertices)
        tails, heads = (shown[np.array(end, dtype=np.int64)] for end in (found.tails, found.heads))
        return CutSketch(
            plain(Decimal(found.value.exact)), found.side_size, found.other_size,
            found.cut_edge_count, shown, np.array(found.on_side, dtype=bool),
            np.array(found.degrees, dtype=np.int64),
            Edges(tails, heads, Amounts.of([found.capacities])),
        )
