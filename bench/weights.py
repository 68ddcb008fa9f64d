"""The suites for cut trees on real and uneven weights, and the search for their worst case."""

import math
import statistics
from collections.abc import Sequence

from bench.runner import Input, Result, Runner
from bench.suites import TREE_BUILDERS, Section, Suite
from bench.tables import GRAPH_HEADER, graph_cells, table, three_digits, time_of, times_of

SEEDS = 60
SHOWN = 5


def passes(result: Result) -> float:
    return result.arcs_scanned / (2 * result.edges) if result.seconds else math.inf


def passes_cell(result: Result) -> str:
    return three_digits(passes(result)) if result.seconds else ""


def beside_gusfield(runner: Runner, graphs: Sequence[Input]) -> Section:
    builders = ["tree/cutd", "tree/gusfield"]
    rows = []
    for graph in graphs:
        results = runner.compare(builders, graph, limit=runner.limit / 2)
        ours = results[builders[0]]
        rows.append([*graph_cells(graph, ours), *times_of(results.values()), passes_cell(ours),
                     time_of(runner.measure("global/cutd", graph))])
    return Section(table([*GRAPH_HEADER, *(TREE_BUILDERS[name] for name in builders),
                          "cutd's passes", "Global cut"], rows))


def cliffs(runner: Runner, graphs: Sequence[Input]) -> Section:
    """Ranks the seeds of some families by the work that their trees take."""
    found = []
    for seed in range(SEEDS):
        family = graphs[seed % len(graphs)]
        graph = Input(f"{family.label}, seed {seed}", family.source)
        found.append((graph, runner.measure("tree/cutd", graph, seed=seed, runs=1)))
    found.sort(key=lambda entry: -passes(entry[1]))
    rows = [[*graph_cells(graph, result), time_of(result), passes_cell(result)]
            for graph, result in found[:SHOWN]]
    median = statistics.median(passes(result) for _, result in found)
    return Section(table([*GRAPH_HEADER, "Time", "Passes"], rows) +
                   f"\nThe median of all {SEEDS} is {three_digits(median)} passes.\n")


SUITES = {
    "weights": Suite("the cut tree on real and uneven weights", beside_gusfield, [
        Input("Nearest neighbours", "neighbours:points=100000"),
        Input("The same to 3 places", "neighbours:points=100000,digits=3"),
        Input("With a weak hub", "neighbours:points=20000,hub=1"),
        Input("With a sharp kernel", "neighbours:points=20000,sharpness=4"),
        Input("Cycle", "wheel:rim=100000,hubs=0"),
        Input("Wheel", "wheel:rim=20000"),
        Input("Two groups", "groups"),
        Input("Heavy tree", "heavy-tree"),
        Input("Heavy path", "heavy-tree:inner=800,path=1"),
    ]),
    "cliffs": Suite("a search for the graphs whose trees take the most work", cliffs,
                    [Input(f"{layers} layers", f"mixture:layers={layers}") for layers in (2, 3)],
                    takes="none", usual=False),
}
