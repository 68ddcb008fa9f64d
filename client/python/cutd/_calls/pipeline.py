"""Leiden, the Connectivity Modifier, statistics, and dense and local clusters."""

import dataclasses
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal

import numpy as np

from .._groups import to_groups
from .._numbers import Amounts, Array, Number, get_arrays
from .._vertices import Vertex
from ..bulk import Groups
from ..errors import InvalidArgumentError
from ..pipeline import ClusterStatistics, DenseLayers, LeidenClustering, ModifiedClustering, Splits
from ..results import Clustering, ImprovedSet, Stats
from ..v1 import cluster_pb2 as pb
from .clusters import ClusterCalls
from .messages import choice, to_stats

Objective = Literal["cpm", "modularity"]
Recluster = Callable[[Array], Any]

_OUTCOMES = np.array(["", "kept", "cut", "too small", "tree", "side"])


def leiden_options(
    objective: Objective, resolution: float | None, seed: int, iterations: int
) -> pb.LeidenOptions:
    known = {"cpm": pb.LeidenOptions.CPM, "modularity": pb.LeidenOptions.MODULARITY}
    chosen = choice("objective", objective.lower(), known)
    if seed < 0 or iterations < 1:
        raise InvalidArgumentError("the seed is at least 0, and the iterations at least 1")
    return pb.LeidenOptions(
        objective=chosen, resolution=resolution, seed=seed, iterations=iterations
    )


@dataclasses.dataclass(frozen=True)
class Modification:
    """What one call of the server made of some first clusters."""

    found: Clustering
    first_vertices: Array  #: The index of each found cluster's first vertex.
    rows: Array  #: Of `splits`, for each found cluster.
    splits: Splits


def combined(
    first: Groups, parts: Sequence[Modification], above: Sequence[Array]
) -> ModifiedClustering:
    """As one call would have given it. The first rows of parts[i] hang from the rows above[i] of
    all parts together, or from -1.
    """
    starts = np.cumsum([0, *(len(part.splits.parents) for part in parts)])
    splits = Splits.joined([part.splits for part in parts])
    for start, end, parents in zip(starts, starts[1:], above):
        splits.parents[start + len(parents):end] += start
        splits.parents[start:start + len(parents)] = parents
    rows = np.concatenate([part.rows + start for part, start in zip(parts, starts)])
    kept = np.flatnonzero(splits.outcomes[rows] == "kept")
    kept = kept[np.argsort(np.concatenate([part.first_vertices for part in parts])[kept])]
    order = np.argsort(splits.ancestry()[1], kind="stable")
    splits, places = splits.select(order[splits.outcomes[order] != "side"])
    found = Groups.joined([part.found for part in parts]).select(kept)
    stats = Stats.joined([part.found.stats for part in parts])
    clusters = Clustering(found.sizes, found.vertices, stats)
    return ModifiedClustering(clusters, first, splits, places[rows[kept]])


class PipelineCalls(ClusterCalls):
    """Leiden's `objective` is the constant Potts model, by default at a `resolution` of 0.01, or
    modularity, by default at 1. Its clusters follow from the `seed` and the order of the vertices.
    """

    def leiden(
        self,
        objective: Objective = "cpm",
        resolution: float | None = None,
        *,
        seed: int = 0,
        iterations: int = 2,
        within: Iterable[Vertex] | None = None,
    ) -> LeidenClustering:
        """Clusters the graph, or the subgraph that `within` induces, by the method of Traag,
        Waltman and van Eck.
        """
        options = leiden_options(objective, resolution, seed, iterations)
        request = pb.FindLeidenClustersRequest(leiden=options)
        if within is not None:
            self._handle.vertices.put_some(request.within, within)
        summary, found = self._cluster("FindLeidenClusters", request)
        return LeidenClustering(found, summary.quality)

    def connectivity_modifier(
        self,
        clusters: Any = None,
        *,
        objective: Objective = "cpm",
        resolution: float | None = None,
        seed: int = 0,
        iterations: int = 2,
        threshold: str | Number = "log10",
        min_size: int = 11,
        prune: bool = True,
        recluster: Recluster | None = None,
        ignore_unknown: bool = False,
    ) -> ModifiedClustering:
        """Cuts each weak cluster, clusters its sides anew, and goes on until all are well
        connected (Park, Tabatabaee and others). Without `clusters`, Leiden gives the first ones.

        recluster: takes Leiden's place. It is given an array of vertices, and returns their
            clusters in any form but a file; a list of labels goes by that array's order.
        """
        request = pb.ModifyClustersRequest(
            leiden=leiden_options(objective, resolution, seed, iterations),
            threshold=str(threshold), min_size=min_size, skip_pruning=not prune,
            stop_at_sides=recluster is not None,
        )
        if clusters is None and recluster is not None:
            clusters = self._reclustered(recluster, self._handle.vertices.all(), 0)
        first, part = self._modify(request, clusters, ignore_unknown)
        parts, above, done = [part], [np.full(len(first), -1)], 0
        request.keep_trees = True
        while recluster is not None:
            sides = np.flatnonzero(part.splits.outcomes[part.rows] == "side")
            found = [self._reclustered(recluster, part.found[i], max(min_size, 2)) for i in sides]
            if not sum(map(len, found)):
                break
            cut_rows = part.splits.parents[part.rows[sides]] + done
            above.append(np.repeat(cut_rows, list(map(len, found))))
            done += len(part.splits.parents)
            parts.append(part := self._modify(request, Groups.joined(found))[1])
        return combined(first, parts, above)

    def cluster_statistics(
        self,
        clusters: Any,
        *,
        threshold: str | Number = "log10",
        cpm_resolution: float = 0.01,
        modularity_resolution: float = 1,
        exact: bool = False,
        ignore_unknown: bool = False,
    ) -> ClusterStatistics:
        """Each cluster's size, edges, minimum cut, conductance, modularity and CPM score."""
        wanted = pb.ClusterStatisticsOptions(
            cpm_resolution=cpm_resolution, modularity_resolution=modularity_resolution
        )
        request = pb.CheckClustersRequest(threshold=str(threshold), statistics=wanted)
        report, summary, chunk = self._check(request, clusters, exact, ignore_unknown)
        counts, *ratios = get_arrays(
            chunk, edge_counts="<i8", thresholds="<f8", conductances="<f8", modularities="<f8",
            cpm_scores="<f8",
        )
        inner = Amounts.of([chunk.inner_capacities]).array(exact)
        boundary = Amounts.of([chunk.boundary_capacities]).array(exact)
        thresholds, conductances, modularities, scores = (ratio.copy() for ratio in ratios)
        return ClusterStatistics(
            report.clusters, report.sizes, report.cuts, report.well_connected, counts.copy(), inner,
            boundary, thresholds, conductances, modularities, scores,
            summary.covered_vertex_count / self._handle.info.vertex_count, summary.modularity,
            summary.cpm,
        )

    def densest_subgraph(self, *, all_layers: bool = False, exact: bool = False) -> DenseLayers:
        """The largest set with the most capacity per vertex. With `all_layers`, the whole dense
        decomposition follows it.
        """
        request = pb.FindDensestSubgraphRequest(all_layers=all_layers)
        method = "ClusterService/FindDensestSubgraph"
        head, body = self._handle.gather(method, request, pb.ClusteringResponse)
        layers, stats = self._handle.groups(body.clusters), to_stats(head.summary.stats)
        capacities = Amounts.of([body.layer_capacities]).array(exact)
        return DenseLayers(layers.sizes, layers.vertices, stats, capacities, head.summary.tolerance)

    def local_community(self, around: Vertex | Iterable[Vertex]) -> ImprovedSet:
        """A set of low conductance that holds those vertices, at a cost that follows its size."""
        request, vertices = pb.FindLocalCommunityRequest(), self._handle.vertices
        vertices.put_some(request.seeds, vertices.one_or_many(around))
        return self._improved("FindLocalCommunity", request)

    def _modify(
        self, request: pb.ModifyClustersRequest, clusters: Any, ignore_unknown: bool = False
    ) -> tuple[Groups, Modification]:
        request.ClearField("clusters")
        request.include_first_clusters = clusters is None
        first = self._handle.put_groups(request.clusters, clusters, ignore_unknown, disjoint=True)
        method, kind = "ClusterService/ModifyClusters", pb.ModifyClustersResponse
        head, body = self._handle.gather(method, request, kind)
        found, steps = self._handle.groups(body.chunk.clusters), body.chunk.steps
        indices = get_arrays(body.chunk.clusters.vertices, indices="<u4")[0]
        *numbers, outcomes = get_arrays(
            steps, parents="<i4", sizes="<u4", pruned="<u4", outcomes="u1"
        )
        parents, sizes, pruned = (column.astype(np.int64) for column in numbers)
        if first is None:
            first = self._handle.groups(body.chunk.first_clusters)
        return first, Modification(
            Clustering(found.sizes, found.vertices, to_stats(head.summary.stats)),
            indices[np.cumsum(found.sizes) - found.sizes],
            get_arrays(body.chunk, last_steps="<u4")[0].astype(np.int64),
            Splits(parents, sizes, pruned, Amounts.of([steps.cuts]).floats, _OUTCOMES[outcomes]),
        )

    def _reclustered(self, recluster: Recluster, vertices: Array, min_size: int) -> Groups:
        given = recluster(vertices)
        given = list(given) if iter(given) is given else given
        labels = isinstance(given, (list, np.ndarray)) and len(given) and np.isscalar(given[0])
        found = to_groups(given, lambda: vertices, "place" if labels else None)
        indices = self._handle.indices
        if not np.isin(indices(found.vertices), indices(vertices)).all():
            raise InvalidArgumentError("recluster returned a vertex that it was not given")
        return found.select(np.flatnonzero(found.sizes >= min_size))
