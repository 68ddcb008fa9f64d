"""Spreads pairs, clusters and collections of graphs over a Dask cluster.

Each worker starts a private daemon, so `cutd` must be on its PATH; no file system is shared. A
daemon loads a graph once, and knows it again by its content. The scheduler holds all input, so the
work of a worker that dies is simply done again elsewhere.

    graph = cutd.dask.Graph(dask_client, "roads.csv")
    values = graph.max_flow_values(pairs)
"""

import dataclasses
import functools
import io
import math
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from . import _worker, graph
from ._arrays import pair_columns
from ._calls.pipeline import Modification, Objective, combined, leiden_options
from ._groups import file_pieces, is_file, only_known, to_groups
from ._loading.options import LoadOptions
from ._loading.upload import prepare
from ._numbers import Array, Number
from ._vertices import Named, Vertices
from .bulk import Groups
from .errors import InvalidArgumentError
from .pipeline import ModifiedClustering
from .results import Clustering, ClusterReport, GlobalCuts, Stats
from .v1.cluster_pb2 import ModifyClustersRequest
from .v1.graph_pb2 import ChooseColumnsRequest, ChooseColumnsResponse

R = TypeVar("R")

_TASKS_PER_THREAD = 4


def map_graphs(
    client: Any, function: Callable[[graph.Graph], R], sources: Iterable[Any], **options: Any
) -> list[R]:
    """Calls function(graph) on some worker for each source, which is loaded with `options`.

    A path is opened by the worker. What `function` returns must not need the daemon: give a tree's
    `edges`, not the tree.
    """
    task = functools.partial(_worker.apply_to_source, function, options)
    # Dask would take a source for a task, or search all through it for the keys of tasks.
    boxed = [functools.partial(_worker.same, source) for source in sources]
    return list(client.gather(client.map(task, boxed, pure=False)))


class Graph:
    """A graph for the workers of a `distributed.Client`, from whatever `cutd.Client.load` takes,
    with its options except `nodetype`.

    The calls give what those of `cutd.Graph` do. `tasks` is how many pieces the work is cut into;
    by default four for each thread of the cluster.
    """

    def __init__(self, client: Any, source: Any, **options: Any) -> None:
        self._client = client
        upload = prepare(source, LoadOptions.from_keywords(options), self._choose_columns)
        content = _worker.Content(upload)
        with warnings.catch_warnings():
            # Scattering it, as Dask advises, would lose it with the workers that hold it.
            warnings.filterwarnings("ignore", "Large object|Sending large graph")
            self._content = client.submit(_worker.same, content, key=content.key)
        self._own_vertices = upload.vertices
        self._vertices: Vertices = upload.vertices or Named(self._fetch_names)

    def max_flow_values(
        self, pairs: Iterable[Any], *, algorithm: str = "", exact: bool = False, tasks: int = 0
    ) -> Array:
        ends = np.column_stack([self._vertices.encode(column) for column in pair_columns(pairs)])
        pieces = np.array_split(ends, self._task_count(tasks, len(ends)))
        call = graph.Graph.max_flow_values
        return np.concatenate(self._run(call, pieces, algorithm=algorithm, exact=exact))

    def global_min_cuts(
        self,
        sets: Any,
        *,
        balanced: bool = False,
        sides: bool = False,
        exact: bool = False,
        ignore_unknown: bool = False,
        tasks: int = 0,
    ) -> GlobalCuts:
        call = graph.Graph.global_min_cuts
        pieces = self._split(self._read(sets, ignore_unknown), tasks)
        parts = self._run(call, pieces, balanced=balanced, sides=sides, exact=exact)
        values = np.concatenate([part.values for part in parts])
        return GlobalCuts(values, self._join([part.source_sides for part in parts]))

    def check_clusters(
        self,
        clusters: Any,
        *,
        threshold: str | Number = "log10",
        exact: bool = False,
        ignore_unknown: bool = False,
        tasks: int = 0,
    ) -> ClusterReport:
        pieces = self._split(given := self._read(clusters, ignore_unknown), tasks)
        parts = self._run(graph.Graph.check_clusters, pieces, threshold=threshold, exact=exact)
        columns = zip(*((part.sizes, part.cuts, part.well_connected) for part in parts))
        checked = self._join([part.clusters for part in parts])
        checked.ids = given.ids
        return ClusterReport(checked, *map(np.concatenate, columns))

    def well_connected_clusters(
        self,
        clusters: Any,
        *,
        threshold: str | Number = "log10",
        prune: bool = False,
        min_size: int = 0,
        ignore_unknown: bool = False,
        tasks: int = 0,
    ) -> Clustering:
        pieces = self._split(self._read(clusters, ignore_unknown), tasks, disjoint=True)
        parts = self._run(_refine, pieces, threshold=threshold, prune=prune, min_size=min_size)
        found = self._join([part for part, _ in parts])
        # The order that one daemon gives, however the work was cut.
        found = found.select(np.argsort(np.concatenate([firsts for _, firsts in parts])))
        return Clustering(found.sizes, found.vertices, Stats.joined([p.stats for p, _ in parts]))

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
        ignore_unknown: bool = False,
        tasks: int = 0,
    ) -> ModifiedClustering:
        """Without `clusters`, one worker runs Leiden first."""
        request = ModifyClustersRequest(
            leiden=leiden_options(objective, resolution, seed, iterations),
            threshold=str(threshold), min_size=min_size, skip_pruning=not prune,
        )
        if clusters is None:
            options = {"resolution": resolution, "seed": seed, "iterations": iterations}
            clusters = self._join(self._run(graph.Graph.leiden, [objective], **options))
        pieces = self._split(first := self._read(clusters, ignore_unknown), tasks, disjoint=True)
        parts = []
        for part in self._run(_modify, pieces, request=request.SerializeToString()):
            members = self._join([part.found]).vertices
            found = Clustering(part.found.sizes, members, part.found.stats)
            parts.append(dataclasses.replace(part, found=found))
        return combined(first, parts, [np.full(len(piece), -1) for piece in pieces])

    def _choose_columns(self, request: ChooseColumnsRequest) -> ChooseColumnsResponse:
        task = self._client.submit(_worker.choose_columns, request.SerializeToString())
        chosen: ChooseColumnsResponse = ChooseColumnsResponse.FromString(task.result())
        return chosen

    def _read(self, source: Any, ignore_unknown: bool) -> Groups:
        if is_file(source):
            file = io.BytesIO(b"".join(file_pieces(source)))
            [read] = self._run(graph.Graph.read_clusters, [file], ignore_unknown=ignore_unknown)
            return Groups(read.sizes, self._join([read]).vertices, read.ids)
        groups = to_groups(source, self._vertices.all)
        return only_known(groups, self._vertices.has(groups.vertices)) if ignore_unknown else groups

    def _run(self, call: Callable[..., R], pieces: list[Any], **options: Any) -> list[R]:
        task = functools.partial(_worker.answer, functools.partial(call, **options))
        futures = self._client.map(task, pieces, content=self._content, pure=False)
        return list(self._client.gather(futures))

    def _task_count(self, asked: int, items: int) -> int:
        tasks = asked or _TASKS_PER_THREAD * sum(self._client.nthreads().values())
        return max(1, min(tasks, items))

    def _split(self, groups: Groups, tasks: int, disjoint: bool = False) -> list[Groups]:
        """Runs of groups with about as many vertices each."""
        sizes, members = groups.sizes, groups.vertices
        whole = Groups(sizes, self._vertices.encode(members))
        if disjoint:
            _check_disjoint(whole)
        starts = np.cumsum(sizes) - sizes
        share = max(1, math.ceil(len(members) / self._task_count(tasks, len(sizes))))
        firsts = np.flatnonzero(np.diff(starts // share)) + 1
        return list(map(Groups, np.split(sizes, firsts), np.split(whole.vertices, starts[firsts])))

    def _join(self, parts: Sequence[Groups]) -> Groups:
        """With the caller's own vertices in the place of the workers' indices."""
        whole, own = Groups.joined(parts), self._own_vertices
        return whole if own is None else Groups(whole.sizes, own.at(whole.vertices))

    def _fetch_names(self) -> list[str]:
        return list(self._run(_all_vertices, [None])[0])


def _all_vertices(loaded: graph.Graph, _: None) -> Array:
    return loaded.vertices


def _refine(loaded: graph.Graph, clusters: Groups, **options: Any) -> tuple[Clustering, Array]:
    """Also gives the index of each cluster's first vertex."""
    found = loaded.well_connected_clusters(clusters, **options)
    firsts = found.vertices[np.cumsum(found.sizes) - found.sizes]
    return found, loaded._handle.indices(firsts)


def _modify(loaded: graph.Graph, clusters: Groups, request: bytes) -> Modification:
    return loaded._modify(ModifyClustersRequest.FromString(request), clusters)[1]


def _check_disjoint(groups: Groups) -> None:
    """No one worker sees enough to tell."""
    vertices = groups.vertices.tolist()
    if len(set(zip(vertices, groups.labels.tolist()))) != len(set(vertices)):
        raise InvalidArgumentError("a vertex is in more than one cluster")
