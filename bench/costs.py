"""The suite behind docs/assignment.md: minimum-cost flows beside LEMON's."""

from collections.abc import Sequence

from bench.runner import Input, Runner, require_agreement
from bench.suites import Section, Suite
from bench.tables import graph_cells, table, times_of

LEMON = {"cost/lemon-network-simplex": "LEMON NetworkSimplex",
         "cost/lemon-cost-scaling": "LEMON CostScaling",
         "cost/lemon-capacity-scaling": "LEMON CapacityScaling"}

# A peer is stopped after this many seconds, or this many times as long as cutd took.
PATIENCE = 2

# The label, the task as measure/cost_network.h defines it, the family, and its sizes.
KINDS = [
    ("Sparse random", "supplies", "erdos-renyi:degree=8,capacity=1000,vertices={}", 16000, 125000),
    ("Dense random", "supplies", "erdos-renyi:degree=100,capacity=1000,vertices={}", 2000, 10000),
    ("Grid", "supplies", "grid:rows={0},columns={0}", 180, 500),
    ("Roads", "supplies", "roads:side={}", 180, 500),
    ("Sparse transportation", "supplies", "washington-matching:degree=12,capacity=1000,width={}",
     10000, 80000),
    ("Full transportation", "supplies", "washington-matching:capacity=1000,degree={0},width={0}",
     400, 1000),
    ("Assignment", "supplies", "washington-matching:degree=10,width={}", 12000, 100000),
    ("Sparse random, maximum flow", "maximum", "erdos-renyi:degree=8,capacity=1000,vertices={}",
     16000, 125000),
    ("GenRmf, maximum flow", "maximum", "rmf:frames=24,side={}", 32, 50),
    ("Segmentation, maximum flow", "maximum", "segmentation:side={}", 160, 450),
    ("Circulation, negative costs", "circulation",
     "erdos-renyi:degree=8,capacity=1000,vertices={}", 16000, 125000),
]
TASKS = {label: task for label, task, *_ in KINDS}
NETWORKS = [Input(label, family.format(size))
            for label, _, family, *sizes in KINDS for size in sizes]


def cheapest_flows(runner: Runner, graphs: Sequence[Input]) -> Section:
    rows = []
    for graph in graphs:
        task = TASKS.get(graph.label, "supplies")
        ours = runner.measure("cost/auto", graph, cost_task=task)
        limit = PATIENCE * max(1, ours.seconds) if ours.seconds else runner.limit
        results = {"cutd": ours} | {
            name: runner.measure(name, graph, cost_task=task, limit=limit) for name in LEMON}
        require_agreement(graph, results)
        rows.append(graph_cells(graph, ours) + times_of(results.values()))
    return Section(table(["Network", "Vertices", "Arcs", "cutd", *LEMON.values()], rows))


SUITES = {
    "mincost": Suite("minimum-cost flows, beside LEMON", cheapest_flows, NETWORKS, takes="any",
                     usual=False),
}
