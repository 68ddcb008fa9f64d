"""The suites behind the figures of docs/weak-points.md."""

from collections.abc import Sequence

from bench.runner import Input, Result, Runner
from bench.suites import Section, Suite
from bench.tables import GRAPH_HEADER, graph_cells, table, three_digits, time_of

PAIRS = 1000
QUESTIONS = {"vertex-cut": "global cut", "vertex-pairs": f"{PAIRS:,} pairs",
             "separators": "all separators", "cohesive": "hierarchy"}


def ratio(slow: Result, fast: Result) -> str:
    if fast.seconds is None:
        return ""
    times = three_digits((slow.seconds or slow.limit) / fast.seconds)
    return times if slow.seconds else f"> {times}"


def all_cuts(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        cells = []
        for contestants in ("global/cutd", "cuts/global"), ("cuts/one", "cuts/all"):
            one, every = runner.compare(contestants, graph).values()
            cells += [time_of(one), time_of(every), ratio(every, one)]
        rows.append(graph_cells(graph, one) + cells)
    header = ["One global cut", "All", "Ratio", "One cut of a pair", "All", "Ratio"]
    return Section(table(GRAPH_HEADER + header, rows))


def cohesion(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        for job, question in QUESTIONS.items():
            limit = runner.limit * (10 if job == "vertex-pairs" else 1)
            results = runner.compare(runner.contestants(job), graph, pairs=PAIRS, limit=limit)
            ours, igraph = results.values()
            rows.append([f"{graph.label}: {question}", *graph_cells(graph, ours)[1:],
                         time_of(ours), time_of(igraph), ratio(igraph, ours)])
    return Section(table([*GRAPH_HEADER, "cutd", "igraph", "Ratio"], rows))


SUITES = {
    "all-cuts": Suite("all minimum cuts beside one", all_cuts, [
        Input("Cycle", "wheel:rim=1000000,hubs=0,capacity=1"),
        Input("Grid", "grid:rows=500,columns=500,capacity=1"),
        Input("Roads", "roads:side=500"),
        Input("Random", "erdos-renyi:vertices=100000,degree=30,capacity=1"),
    ]),
    "cohesion": Suite("vertex connectivity beside igraph", cohesion, [
        Input("Grid", "grid:rows=40,columns=40"),
        Input("Random", "erdos-renyi:vertices=500,degree=20"),
        Input("Nearest neighbours", "neighbours:points=5000,neighbours=10,digits=3"),
    ], usual=False),
}
