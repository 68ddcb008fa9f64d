"""How near `auto` comes to the best of cutd's solvers, on one hard flow of each kind."""

import math
from collections.abc import Sequence

from bench.runner import Input, Runner, require_agreement
from bench.suites import Section, Suite, display_name
from bench.tables import GRAPH_HEADER, duration, graph_cells, table

AUTO = "flow/auto"
RIVALS = [f"flow/{name}" for name in ("dinitz-opt", "search-trees", "pseudoflow", "highest-label",
                                      "boykov-kolmogorov", "parallel-push-relabel")]
ROUNDS = 4


def best_times(runner: Runner, graph: Input) -> dict[str, float]:
    """The solvers take turns, so a slow spell hits all. One that is far behind drops out."""
    best: dict[str, float] = {}
    running = [AUTO, *RIVALS]
    for _ in range(ROUNDS):
        results = {}
        for name in running:
            limit = min(runner.limit, 5 * best.get(AUTO, math.inf) + 0.02)
            results[name] = runner.measure(name, graph, limit=limit)
            best[name] = min(best.get(name, math.inf), results[name].seconds or math.inf)
        require_agreement(graph, results)
        running = [name for name in running if name == AUTO or best[name] < 2 * min(best.values())]
    return best


def choice(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        best = best_times(runner, graph)
        rival = min(RIVALS, key=best.__getitem__)
        ours, theirs = best[AUTO], best[rival]
        cells = [duration(ours) if math.isfinite(ours) else "", "", "", ""]
        if math.isfinite(ours + theirs):
            cells[1:] = display_name(rival), duration(theirs), f"{ours / theirs:.2f}"
        rows.append(graph_cells(graph, runner.measure("", graph)) + cells)
    return Section(table([*GRAPH_HEADER, "`auto`", "Best other", "Its time", "Ratio"], rows))


NETWORKS = [
    Input("GenRmf wide", "rmf:side=90,frames=6,capacity=5000"),
    Input("GenRmf cubic", "rmf:side=40,frames=40,capacity=300"),
    Input("GenRmf long", "rmf:side=11,frames=900"),
    Input("Washington levels, wide", "washington-levels:width=5000,levels=20"),
    Input("Washington levels, long", "washington-levels:width=50,levels=2000"),
    Input("Washington mesh", "washington-mesh:width=300,levels=300"),
    Input("Washington line", "washington-line:width=6,levels=5000,degree=20"),
    Input("Matching", "washington-matching:width=70000,degree=5,capacity=1"),
    Input("Transportation", "washington-matching:width=40000,degree=7,capacity=500"),
    Input("AK", "ak:size=1500"),
    Input("Dense acyclic", "dense-acyclic:vertices=1300"),
    Input("CRE", "cre:vertices=700"),
    Input("CRH", "crh:vertices=700"),
    Input("CD", "cd:scale=9"),
    Input("Segmentation", "segmentation:side=450"),
    Input("Grid, corner to corner", "grid:rows=350,columns=420,capacity=200"),
]

SUITES = {"choice": Suite("auto beside the best other solver", choice, NETWORKS, takes="any")}
