"""Where a graph breaks: all of its minimum cuts, and its vertex connectivity."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from .._numbers import Amounts, Array, get_arrays
from ..errors import InvalidArgumentError
from ..results import Clustering, Cut
from ..structure import AllCuts, Blocks, Cactus, CohesiveBlocks, Separators
from ..v1 import common_pb2
from ..v1 import structure_pb2 as pb
from .flows import Terminals, pair_batches
from .handle import Handle
from .messages import to_stats


def _positive(option: str, number: int) -> int:
    if number < 1:
        raise InvalidArgumentError(f"{option} must be at least 1, not {number}")
    return min(number, 2**63 - 1)


class StructureCalls:
    """The calls about vertices ignore capacities: every edge joins its ends."""

    _handle: Handle

    def all_min_cuts(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        limit: int = 1000,
        sides: bool = True,
        edges: bool = False,
    ) -> AllCuts:
        """All minimum cuts between the terminals or, without any, of a whole undirected graph.

        Up to `limit` of them are listed, with their `sides` and `edges` if wanted. Between
        terminals, counting stops there too.
        """
        request = pb.FindMinimumCutsRequest(
            limit=_positive("limit", limit), include_sides=sides, include_cut_edges=edges
        )
        handle = self._handle
        for message, given in (request.sources, source), (request.sinks, sink):
            if given is not None:
                handle.vertices.put_some(message, handle.vertices.one_or_many(given))
        summary, chunk = self._find_cuts(request)
        return AllCuts(
            exact=Decimal(summary.value.exact),
            stats=to_stats(summary.stats),
            count=summary.count,
            count_is_exact=summary.count_is_exact,
            limit_reached=summary.limit_reached,
            in_every=handle.edges(chunk.in_every),
            in_some=handle.edges(chunk.in_some),
            sides=handle.groups(chunk.sides),
            cuts=handle.edge_lists(chunk.cut_edges, get_arrays(chunk, cut_edge_counts="<u4")[0]),
        )

    def cactus(self) -> Cactus:
        """All global minimum cuts of a connected undirected graph, in linear size."""
        summary, chunk = self._find_cuts(pb.FindMinimumCutsRequest(include_cactus=True))
        columns = get_arrays(chunk.cactus, tails="<u4", heads="<u4", cycles="<u4")
        return Cactus(
            Decimal(summary.value.exact), to_stats(summary.stats),
            self._handle.groups(chunk.cactus.nodes), *(c.astype(np.int64) for c in columns),
        )

    def blocks(self) -> Blocks:
        """The cut vertices and blocks of an undirected graph."""
        request, kind = pb.FindBlocksRequest(), pb.FindBlocksResponse
        head, body = self._handle.gather("StructureService/FindBlocks", request, kind)
        return Blocks(
            self._found_sets(body.chunk.blocks, head.summary.stats),
            self._handle.vertices.get(body.chunk.cut_vertices),
            get_arrays(body.chunk, cut_off_counts="<u4")[0].astype(np.int64),
        )

    def global_vertex_cut(self) -> Cut:
        """The fewest vertices without which the graph is not connected, or not strongly connected.

        Of a complete graph, they are all but one.
        """
        request, kind = pb.ComputeVertexCutRequest(), pb.ComputeVertexCutResponse
        head, body = self._handle.gather("StructureService/ComputeVertexCut", request, kind)
        get, no_edges = self._handle.vertices.get, self._handle.edges(common_pb2.EdgeList())
        return Cut(Decimal(head.summary.value), to_stats(head.summary.stats),
                   get(body.chunk.source_side), no_edges, get(body.chunk.cut_vertices))

    def vertex_cut_values(self, pairs: Iterable[Any], *, count_paths: bool = False) -> Array:
        """For each (source, sink), the fewest other vertices that separate it, as floats.

        The ends of an edge have an infinite value, unless `count_paths` has it count as one path.
        """
        values = []
        for sources, sinks in pair_batches(pairs):
            request = pb.BatchComputeVertexCutsRequest(count_paths=count_paths)
            self._handle.vertices.put(request.sources, sources)
            self._handle.vertices.put(request.sinks, sinks)
            method, kind = "BatchComputeVertexCuts", pb.BatchComputeVertexCutsResponse
            responses = self._handle.stream(f"StructureService/{method}", request, kind)
            values.append(Amounts.of(response.values for response in responses).floats)
        return np.concatenate(values)

    def min_separators(self, *, limit: int = 1000) -> Separators:
        """All smallest sets of vertices that disconnect an undirected graph, up to `limit`."""
        request = pb.FindSeparatorsRequest(limit=_positive("limit", limit))
        kind = pb.FindSeparatorsResponse
        head, body = self._handle.gather("StructureService/FindSeparators", request, kind)
        return Separators(head.summary.value, self._handle.groups(body.separators),
                          head.summary.limit_reached, to_stats(head.summary.stats))

    def k_vertex_components(self, k: int) -> Clustering:
        """The maximal sets of more than k vertices that stay connected without any k - 1."""
        return self._find_cohesive(_positive("k", k)).blocks

    def cohesive_blocks(self) -> CohesiveBlocks:
        """Those components for every k, as Moody and White's hierarchy."""
        return self._find_cohesive(0)

    def _find_cuts(
        self, request: pb.FindMinimumCutsRequest
    ) -> tuple[pb.MinimumCutsSummary, pb.MinimumCutsChunk]:
        kind = pb.FindMinimumCutsResponse
        head, body = self._handle.gather("StructureService/FindMinimumCuts", request, kind)
        return head.summary, body.chunk

    def _find_cohesive(self, k: int) -> CohesiveBlocks:
        request, kind = pb.FindCohesiveBlocksRequest(k=k), pb.FindCohesiveBlocksResponse
        head, body = self._handle.gather("StructureService/FindCohesiveBlocks", request, kind)
        cohesions, parents = get_arrays(body.chunk, cohesions="<u4", parents="<i8")
        blocks = self._found_sets(body.chunk.blocks, head.summary.stats)
        return CohesiveBlocks(blocks, cohesions.astype(np.int64), parents)

    def _found_sets(
        self, sets: common_pb2.VertexGroups, stats: common_pb2.SolveStats
    ) -> Clustering:
        groups = self._handle.groups(sets)
        return Clustering(groups.sizes, groups.vertices, to_stats(stats))
