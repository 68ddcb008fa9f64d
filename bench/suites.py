"""The suites. Each gives a section of docs/performance.md, from its own graphs or the user's."""

import dataclasses
import math
import statistics
from collections.abc import Callable, Sequence

from bench.chart import chart
from bench.runner import Input, Result, Runner
from bench.tables import (GRAPH_HEADER, duration, graph_cells, megabytes, table, three_digits,
                          time_of, times_of)

TREE_BUILDERS = {"tree/cutd": "cutd", "tree/gusfield": "Gusfield over DinitzOPT",
                 "tree/lemon": "LEMON", "tree/igraph": "igraph"}
PEER_NAMES = {"lemon": "LEMON", "igraph": "igraph", "cutd": "cutd",
              "boost-push-relabel": "Boost push-relabel",
              "boost-boykov-kolmogorov": "Boost Boykov-Kolmogorov"}


@dataclasses.dataclass(frozen=True)
class Section:
    markdown: str
    svg: str = ""


@dataclasses.dataclass(frozen=True)
class Suite:
    description: str
    run: Callable[[Runner, Sequence[Input]], Section]
    graphs: Sequence[Input]
    takes: str = "undirected"  # Which of the user's graphs: "undirected", "any" or "none".
    usual: bool = True


def display_name(contestant: str) -> str:
    name = contestant.partition("/")[2]
    return TREE_BUILDERS.get(contestant, PEER_NAMES.get(name, f"`{name}`"))


def side_by_side(job: str, without: str = "") -> Callable[[Runner, Sequence[Input]], Section]:
    def run(runner: Runner, graphs: Sequence[Input]) -> Section:
        contestants = [name for name in runner.contestants(job) if name != without]
        rows = []
        for graph in graphs:
            results = runner.compare(contestants, graph)
            rows.append(graph_cells(graph, results[contestants[0]]) + times_of(results.values()))
        return Section(table(GRAPH_HEADER + [display_name(name) for name in contestants], rows))
    return run


def tree_growth(runner: Runner, graphs: Sequence[Input]) -> Section:
    """A builder drops out once five times its last time would pass the limit."""
    series: dict[str, list[tuple[int, float]]] = {name: [] for name in TREE_BUILDERS}
    running = list(TREE_BUILDERS)
    rows = []
    for graph in graphs:
        results = runner.compare(running, graph)
        cells = dict(zip(results, times_of(results.values())))
        rows.append(graph_cells(graph, results[running[0]])[1:] +
                    [cells.get(name, "") for name in TREE_BUILDERS])
        for name, result in results.items():
            if result.seconds:
                series[name].append((result.vertices, result.seconds))
            if name != running[0] and (result.seconds or math.inf) * 5 > runner.limit:
                running.remove(name)
    svg = chart("Time to build an exact cut tree",
                "Scale-free graphs of mean degree 10, one thread. Lower is better; "
                "both axes are logarithmic.",
                {TREE_BUILDERS[name]: points for name, points in series.items()})
    return Section(table(GRAPH_HEADER[1:] + list(TREE_BUILDERS.values()), rows), svg)


def speedup_cells(one: Result, many: Result, threads: int) -> list[str]:
    """The speedup, and the serial share that would explain it by Amdahl's law."""
    if not one.seconds or not many.seconds or threads == 1:
        return ["", ""]
    speedup = one.seconds / many.seconds
    serial_share = (threads / speedup - 1) / (threads - 1)
    return [f"{speedup:.2f}", f"{min(max(serial_share, 0), 1):.0%}"]


def tree_scaling(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        one, many = runner.on_one_and_all_threads("tree/cutd", graph, limit=60 * runner.limit)
        peaks = [f"{result.peak_bytes / result.graph_bytes:.1f} ×" for result in (one, many)]
        rows.append([*graph_cells(graph, one), time_of(one), time_of(many),
                     *speedup_cells(one, many, runner.threads), megabytes(one.graph_bytes), *peaks])
    threads = f"{runner.threads} threads"
    return Section(table([*GRAPH_HEADER, "1 thread", threads, "Speedup", "Serial share",
                          "Graph's memory", "Peak, 1 thread", f"Peak, {threads}"], rows))


def solvers(pairs: int) -> Callable[[Runner, Sequence[Input]], Section]:
    """One row a solver and one column a graph. With no random pairs, the graph's terminals."""
    def run(runner: Runner, graphs: Sequence[Input]) -> Section:
        contestants = runner.contestants("flow")
        columns = [["Vertices", "Edges", *map(display_name, contestants)]]
        for graph in graphs:
            results = runner.compare(contestants, graph, pairs=pairs, limit=runner.limit / 2)
            columns.append([*graph_cells(graph, results[contestants[0]])[1:],
                            *times_of(results.values(), pairs or 1)])
        return Section(table(["", *(graph.label for graph in graphs)], zip(*columns)))
    return run


def flow_scaling(contestant: str, pairs: int) -> Callable[[Runner, Sequence[Input]], Section]:
    def run(runner: Runner, graphs: Sequence[Input]) -> Section:
        rows = []
        for graph in graphs:
            one, many = runner.on_one_and_all_threads(contestant, graph, pairs=pairs)
            rows.append([*graph_cells(graph, one), time_of(one), time_of(many),
                         speedup_cells(one, many, runner.threads)[0]])
        header = [*GRAPH_HEADER, "1 thread", f"{runner.threads} threads", "Speedup"]
        return Section(table(header, rows))
    return run


def search_space(runner: Runner, graphs: Sequence[Input]) -> Section:
    pairs = 1000
    results = [runner.measure("flow/dinitz-opt", graph, pairs=pairs, least_degree=10,
                              most_degree=20, limit=6 * runner.limit) for graph in graphs]
    rows = [[f"{result.vertices:,}", f"{result.edges:,}", three_digits(result.arcs_scanned / pairs),
             f"{three_digits(50 * result.arcs_scanned / pairs / result.edges)}%",
             time_of(result, pairs)] for result in results]
    markdown = table([*GRAPH_HEADER[1:], "Arcs scanned", "Share of all arcs", "Time"], rows)
    finished = [result for result in results if result.seconds]
    if len(finished) < 2:
        return Section(markdown)
    slope, _ = statistics.linear_regression([math.log(result.vertices) for result in finished],
                                            [math.log(result.arcs_scanned) for result in finished])
    return Section(f"{markdown}\nBy least squares, the arcs scanned grow as n^{slope:.2f}.\n")


def calls(runner: Runner, graphs: Sequence[Input]) -> Section:
    small_calls, batch_pairs = 2000, 10_000_000
    rows = []
    for graph in graphs:
        with runner.daemon() as server:
            empty, unary = (runner.measure(name, graph, server=server, pairs=small_calls,
                                           most_degree=3) for name in ("rpc/empty", "rpc/unary"))
            batch = runner.measure("rpc/batch", graph, server=server, pairs=batch_pairs)
        rate = f"{three_digits(batch_pairs / batch.seconds / 1e6)} million" if batch.seconds else ""
        solving = duration(unary.server_seconds / small_calls) if unary.seconds else ""
        rows.append([*graph_cells(graph, batch), time_of(empty, small_calls),
                     time_of(unary, small_calls), solving, rate])
    return Section(table([*GRAPH_HEADER, "Empty call", "One pair by a flow", "Of that, solving",
                          "Pairs a second from the tree"], rows))


def scale_free(vertices: int, capacity: int = 1) -> Input:
    label = "Scale-free" if capacity == 1 else "Scale-free, weighted"
    return Input(label, f"girg:vertices={vertices},capacity={capacity}")


def undirected_kinds(vertices: int) -> list[Input]:
    side = math.isqrt(vertices)
    return [scale_free(vertices), scale_free(vertices, 1000),
            Input("Erdős-Rényi", f"erdos-renyi:vertices={vertices}"),
            Input("Roads", f"roads:side={math.isqrt(vertices * 100 // 137)}"),
            Input("Grid, weighted", f"grid:rows={side},columns={side}"),
            Input("Ladder", f"ladder:rungs={vertices // 2}")]


FLOW_NETWORKS = [
    Input("GenRmf wide", "rmf:side=64,frames=8"),
    Input("GenRmf long", "rmf:side=16,frames=256"),
    Input("Washington levels", "washington-levels:width=1024,levels=64"),
    Input("Dense acyclic", "dense-acyclic:vertices=1000"),
    Input("Segmentation", "segmentation:side=256"),
]

WIDE_NETWORKS = [
    Input("GenRmf wide", "rmf:side=128,frames=12"),
    Input("Washington levels", "washington-levels:width=8192,levels=48"),
    Input("Segmentation", "segmentation:side=800"),
]

PAIR_GRAPHS = [undirected_kinds(50_000)[kind] for kind in (0, 1, 3)]

SUITES = {
    "growth": Suite("the cut tree beside its peers as the graph grows, and the chart", tree_growth,
                    [scale_free(k * 10**p) for p in (2, 3, 4, 5) for k in (1, 3)] +
                    [scale_free(10**6)], takes="none"),
    "tree": Suite("the cut tree beside its peers", side_by_side("tree"), undirected_kinds(1000)),
    "midsize": Suite("the same on graphs too large for igraph", side_by_side("tree", "tree/igraph"),
                     undirected_kinds(8000), takes="none"),
    "scaling": Suite("the cut tree's threads and memory", tree_scaling, undirected_kinds(500_000)),
    "huge": Suite("the same on 10 million vertices and 50 million edges; needs several GB",
                  tree_scaling, [scale_free(10**7)], takes="none", usual=False),
    "calls": Suite("small calls and batches over gRPC", calls,
                   [scale_free(10**4), scale_free(10**6)]),
    "flow": Suite("one hard flow by each solver", solvers(0), FLOW_NETWORKS, takes="any"),
    "wide": Suite("parallel push-relabel on one thread and on all",
                  flow_scaling("flow/parallel-push-relabel", 0), WIDE_NETWORKS, takes="any"),
    "pairs": Suite("random pairs by each solver", solvers(50), PAIR_GRAPHS, takes="any"),
    "batch": Suite("a batch of pairs on one thread and on all", flow_scaling("flow/auto", 2000),
                   PAIR_GRAPHS, takes="any"),
    "search": Suite("DinitzOPT's search space as the graph grows", search_space,
                    [scale_free(1000 * 4**power) for power in range(6)], takes="none"),
    "global": Suite("the global minimum cut", side_by_side("global"),
                    [Input("Erdős-Rényi", "erdos-renyi:vertices=2000,degree=30"),
                     Input("Erdős-Rényi", "erdos-renyi:vertices=100000,degree=30"),
                     Input("Grid, weighted", "grid:rows=70,columns=70")]),
    "load": Suite("reading an edge list", side_by_side("load"), [scale_free(500_000)]),
}
