"""The suites behind docs/algorithms.md: every solver on every family, and what their parts buy."""

import math
from collections.abc import Sequence

from bench.runner import Input, Runner, require_agreement
from bench.suites import PEER_NAMES, Section, Suite, display_name, scale_free
from bench.tables import table, three_digits, time_of, times_of

# Small enough for most of the classic solvers to finish in a tenth of the limit.
FAMILIES = [
    Input("GenRmf wide", "rmf:side=32,frames=4"),
    Input("GenRmf long", "rmf:side=8,frames=64"),
    Input("Wash. levels", "washington-levels"),
    Input("Wash. mesh", "washington-mesh"),
    Input("Wash. line", "washington-line"),
    Input("Wash. matching", "washington-matching"),
    Input("AK", "ak"),
    Input("Dense acyclic", "dense-acyclic"),
    Input("CRE", "cre"),
    Input("CRH", "crh"),
    Input("CD", "cd"),
    Input("Segmentation", "segmentation:side=64"),
    Input("Scale-free", "girg"),
    Input("Erdős-Rényi", "erdos-renyi"),
    Input("Grid", "grid"),
    Input("Roads", "roads"),
    Input("Ladder", "ladder:rungs=1000"),
]

# The last solver. It gets the whole limit, and rows for its counters.
INTERIOR = "classic/interior-point"
INTERIOR_COUNTERS = ["cycle_steps", "spanning_trees", "rounding_steps", "augmentations"]

TRIGGERS = {"never": "Never", "default": "After n relabels", "cycle": "On a cycle",
            "pass": "After a pass", "count": "After a count"}

STEPS = {"": "All steps", "bidirectional": "Without the bidirectional search",
         "lazy_reset": "Without the lazy reset", "stamps": "Without stamps",
         "skip_next_layer": "Without skipping the next layer",
         "twin_residuals": "Without twin residuals",
         "stop_when_full": "Without stopping at a full terminal"}


def all_solvers(runner: Runner, graphs: Sequence[Input]) -> Section:
    contestants = [name for name in runner.contestants("flow") + runner.contestants("classic")
                   if name.partition("/")[2] not in PEER_NAMES]
    columns = [["Vertices", "Edges", *map(display_name, contestants),
                *(f"Its `{counter}`" for counter in INTERIOR_COUNTERS)]]
    for graph in graphs:
        results = {name: runner.measure(name, graph,
                                        limit=runner.limit / (1 if name == INTERIOR else 10))
                   for name in contestants}
        require_agreement(graph, results)
        first, interior = results[contestants[0]], results[INTERIOR]
        columns.append([f"{first.vertices:,}", f"{first.edges:,}", *times_of(results.values()),
                        *(f"{getattr(interior, counter):,}" if interior.seconds else ""
                          for counter in INTERIOR_COUNTERS)])
    return Section(table(["", *(graph.label for graph in graphs)], zip(*columns)))


def triggers(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        results = {name: runner.measure("classic/fifo", graph, relabeling=name,
                                        limit=runner.limit / 10) for name in TRIGGERS}
        require_agreement(graph, results)
        rows.append([graph.label, *times_of(results.values())])
    return Section(table(["Graph", *TRIGGERS.values()], rows))


def steps(runner: Runner, graphs: Sequence[Input]) -> Section:
    pairs = 100
    header, columns = [""], [list(STEPS.values())]
    for graph in graphs:
        # Some steps buy less than a machine's speed drifts, so all take three turns.
        turns = [{step: runner.measure("flow/dinitz-opt", graph, without=step, pairs=pairs,
                                       least_degree=10, most_degree=20) for step in STEPS}
                 for _ in range(3)]
        results = {step: min((turn[step] for turn in turns), key=lambda r: r.seconds or math.inf)
                   for step in STEPS}
        require_agreement(graph, results)
        header += [f"{graph.label}: time", "Arcs scanned"]
        columns += [[time_of(result, pairs) for result in results.values()],
                    [three_digits(result.arcs_scanned / pairs) if result.seconds else ""
                     for result in results.values()]]
    return Section(table(header, zip(*columns)))


SUITES = {
    "solvers": Suite("every solver, the classic ones too, on every family", all_solvers, FAMILIES,
                     takes="any", usual=False),
    "triggers": Suite("the triggers for global relabelling", triggers, FAMILIES[:12], takes="any",
                      usual=False),
    "steps": Suite("DinitzOPT without each of its steps", steps, [scale_free(200_000)],
                   takes="none", usual=False),
}
