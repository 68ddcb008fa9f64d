"""Global minimum cuts, and clusterings made of cuts."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
from google.protobuf.message import Message

from .._groups import LabelOrder
from .._numbers import Amounts, Number, amount_message, get_arrays
from .._vertices import Vertex
from ..bulk import Groups
from ..results import Clustering, ClusterReport, Cut, GlobalCuts, ImprovedSet, KCut
from ..v1 import cluster_pb2 as pb
from .handle import Handle
from .messages import to_stats


class ClusterCalls:
    """In all of these, `clusters` and `sets` are whatever `read_clusters` takes. A vertex that the
    graph lacks is an error, unless `ignore_unknown`.

    A `threshold` is what the minimum cut of a cluster of n vertices must exceed: a logarithm
    ("log10", "ln"), a power ("n", "sqrt", "n^0.25"), either with a factor ("0.5n"), or a constant.
    """

    _handle: Handle

    def read_clusters(
        self, source: Any, *, by: LabelOrder = None, ignore_unknown: bool = False
    ) -> Groups:
        """Takes collections of vertices; a mapping, pandas Series or two-column table from vertex
        to label; a file of such rows; a list of labels; an igraph clustering; or an earlier result.

        The labels become the groups' `ids`, in rising order or in a file's own. None and NaN stand
        for no cluster. In a list, label i is that of `vertices[i]`, or with by="name" that of the
        vertex named i.
        """
        return self._handle.read_groups(source, ignore_unknown, by)

    def global_min_cut(
        self,
        within: Iterable[Vertex] | None = None,
        *,
        balanced: bool = False,
        verify: bool = False,
    ) -> Cut:
        """The least cut of the graph, or of the subgraph that `within` induces.

        Its source side is the smaller one, or in a directed graph the one that its edges leave.
        `balanced` picks, of all minimum cuts, one whose smaller side is largest.
        """
        request = pb.ComputeGlobalCutRequest(
            balanced=balanced, include_source_side=True, include_cut_edges=True, verify=verify
        )
        if within is not None:
            self._handle.vertices.put_some(request.within, within)
        kind = pb.ComputeGlobalCutResponse
        head, body = self._handle.gather("ClusterService/ComputeGlobalCut", request, kind)
        side = self._handle.vertices.get(body.chunk.source_side)
        edges = self._handle.edges(body.chunk.cut_edges)
        value, stats = Decimal(head.summary.value.exact), to_stats(head.summary.stats)
        return Cut(value, stats, side, edges, vertices=side[:0], verified=head.summary.verified)

    def global_min_cuts(
        self,
        sets: Any,
        *,
        balanced: bool = False,
        sides: bool = False,
        exact: bool = False,
        ignore_unknown: bool = False,
    ) -> GlobalCuts:
        """The least cut of each set's subgraph; infinite for fewer than two vertices."""
        request = pb.BatchComputeGlobalCutsRequest(balanced=balanced, include_source_sides=sides)
        self._handle.put_groups(request.sets, sets, ignore_unknown)
        kind = pb.BatchComputeGlobalCutsResponse
        _, body = self._handle.gather("ClusterService/BatchComputeGlobalCuts", request, kind)
        values = Amounts.of([body.chunk.values]).array(exact)
        return GlobalCuts(values, self._handle.groups(body.chunk.source_sides))

    def well_connected_clusters(
        self,
        clusters: Any = None,
        *,
        threshold: str | Number = "log10",
        prune: bool = False,
        min_size: int = 0,
        ignore_unknown: bool = False,
    ) -> Clustering:
        """Splits clusters, by default the components, along balanced minimum cuts until each one's
        cut exceeds the threshold. Vertices that end up alone are left out.

        `prune` first drops vertices whose degree in their cluster does not exceed the threshold.
        """
        request = pb.FindWellConnectedClustersRequest(
            threshold=str(threshold), prune=prune, min_size=min_size
        )
        self._handle.put_groups(request.clusters, clusters, ignore_unknown, disjoint=True)
        return self._cluster("FindWellConnectedClusters", request)[1]

    def check_clusters(
        self,
        clusters: Any = None,
        *,
        threshold: str | Number = "log10",
        exact: bool = False,
        ignore_unknown: bool = False,
    ) -> ClusterReport:
        """Each cluster's size and minimum cut, and whether that exceeds the threshold."""
        request = pb.CheckClustersRequest(threshold=str(threshold))
        return self._check(request, clusters, exact, ignore_unknown)[0]

    def k_edge_components(self, k: Number) -> Clustering:
        """Groups the vertices that no cut of the whole graph below k separates."""
        request = pb.FindEdgeConnectedRequest(k=amount_message(k))
        return self._cluster("FindEdgeConnectedComponents", request)[1]

    def k_edge_subgraphs(self, k: Number) -> Clustering:
        """The maximal sets whose own subgraphs have no cut below k."""
        request = pb.FindEdgeConnectedRequest(k=amount_message(k))
        return self._cluster("FindEdgeConnectedSubgraphs", request)[1]

    def cut_clusters(self, alpha: Number) -> Clustering:
        """The cut clustering of Flake, Tarjan and Tsioutsiouliklis."""
        return self.cut_cluster_hierarchy([alpha])[0]

    def cut_cluster_hierarchy(self, alphas: Iterable[Number]) -> list[Clustering]:
        """A cut clustering for each alpha. A larger one's clusters lie inside a smaller one's."""
        request = pb.FindCutClustersRequest(alphas=map(amount_message, alphas))
        summary, whole = self._cluster("FindCutClusters", request)
        ends = np.cumsum([level.cluster_count for level in summary.levels])
        sizes = np.split(whole.sizes, ends[:-1])
        members = np.split(whole.vertices, len(ends))  # Each level holds every vertex.
        return [Clustering(*level, whole.stats) for level in zip(sizes, members)]

    def k_cut(self, k: int) -> KCut:
        """k parts, at no more than 2 - 2/k times the least cost (Saran and Vazirani)."""
        summary, parts = self._cluster("FindKCut", pb.FindKCutRequest(k=k))
        return KCut(Decimal(summary.cut_value.exact), parts.stats, parts)

    def improve_conductance(self, vertices: Iterable[Vertex]) -> ImprovedSet:
        """The subset with the least conductance (MQI, by Lang and Rao)."""
        request = pb.ImproveConductanceRequest()
        self._handle.vertices.put_some(request.set, vertices)
        return self._improved("ImproveConductance", request)

    def _check(
        self, request: pb.CheckClustersRequest, clusters: Any, exact: bool, ignore_unknown: bool
    ) -> tuple[ClusterReport, pb.ClusterCheckSummary, pb.ClusterCheckChunk]:
        request.include_clusters = True
        given = self._handle.put_groups(request.clusters, clusters, ignore_unknown)
        kind = pb.CheckClustersResponse
        head, body = self._handle.gather("ClusterService/CheckClusters", request, kind)
        sizes, verdicts = get_arrays(body.chunk, sizes="<u4", well_connected="?")
        cuts = Amounts.of([body.chunk.cuts]).array(exact)
        groups = self._handle.groups(body.chunk.clusters)
        groups.ids = groups.ids if given is None else given.ids
        report = ClusterReport(groups, sizes.astype(np.int64), cuts, verdicts.copy())
        return report, head.summary, body.chunk

    def _improved(self, method: str, request: Message) -> ImprovedSet:
        summary, found = self._cluster(method, request)
        return ImprovedSet(
            vertices=found.vertices,
            conductance=summary.after.conductance,
            cut=Decimal(summary.after.cut.exact),
            volume=Decimal(summary.after.volume.exact),
            conductance_before=summary.before.conductance,
            tolerance=summary.tolerance,
            stats=found.stats,
        )

    def _cluster(self, method: str, request: Message) -> tuple[pb.ClusteringSummary, Clustering]:
        head, body = self._handle.gather(f"ClusterService/{method}", request, pb.ClusteringResponse)
        groups = self._handle.groups(body.clusters)
        return head.summary, Clustering(groups.sizes, groups.vertices, to_stats(head.summary.stats))
