"""The suites behind the clustering figures of docs/performance.md."""

from collections.abc import Sequence

from bench.runner import Input, Runner
from bench.suites import Section, Suite, scale_free, undirected_kinds
from bench.tables import GRAPH_HEADER, graph_cells, megabytes, table, time_of

METHODS = {"tree/cutd": "Cut tree", "cluster/leiden": "Leiden", "cluster/modifier": "Modifier",
           "cluster/well-connected": "Well-connected", "cluster/densest": "Densest subgraph",
           "cluster/layers": "Dense layers"}
LOCAL_SEEDS = 100


def methods(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        results = [runner.measure(name, graph) for name in METHODS]
        local = runner.measure("cluster/local", graph, pairs=LOCAL_SEEDS)
        rows.append([*graph_cells(graph, local), *map(time_of, results),
                     time_of(local, LOCAL_SEEDS)])
    return Section(table([*GRAPH_HEADER, *METHODS.values(), "Local community"], rows))


def modifier(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        result = runner.measure("cluster/modifier", graph, threads=runner.threads,
                                limit=60 * runner.limit)
        rows.append([*graph_cells(graph, result), time_of(result), megabytes(result.graph_bytes),
                     megabytes(result.peak_bytes)])
    return Section(table([*GRAPH_HEADER, f"{runner.threads} threads", "Graph's memory", "Peak"],
                         rows))


SUITES = {
    "clusters": Suite("each clustering method beside the cut tree", methods,
                      [undirected_kinds(200_000)[kind] for kind in (0, 3)]),
    "modifier": Suite("the Connectivity Modifier on 10 million vertices; needs several GB",
                      modifier, [scale_free(10**7)], usual=False),
}
