"""NetworkX's minimum-cost flows."""

import math
from collections.abc import Mapping
from typing import Any

import networkx as nx

from .._loading.objects import networkx_columns
from .._numbers import number_array, to_decimal
from .._vertices import Vertex
from ..errors import FailedPreconditionError
from ..graph import Graph
from .checks import check_simple, check_terminals
from .flows import maximum_flow_value
from .uploads import Uploads, Value, capacities_of, upload

FlowDict = dict[Vertex, dict[Vertex, Any]]


def _load(G: Any, capacity: Any, weight: Any, demands: Mapping[Vertex, Value]) -> Graph:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    columns, attributes = networkx_columns(G)
    capacities = capacities_of(G, attributes, capacity, math.inf)
    costs = [data.get(weight, 0) for data in attributes]
    for node, amount in demands.items():
        if abs(amount) == math.inf:
            raise nx.NetworkXError(f"node {node!r} has infinite demand")
    for edge, cost in zip(G.edges, costs):
        if abs(cost) == math.inf:
            raise nx.NetworkXError(f"edge {edge!r} has infinite weight")
    if sum(to_decimal(amount) for amount in demands.values() if amount) != 0:
        raise nx.NetworkXUnfeasible("total node demand is not zero")
    for edge, amount in zip(G.edges, capacities):
        if amount < 0:
            raise nx.NetworkXUnfeasible(f"edge {edge!r} has negative capacity")
    columns.capacities, columns.costs = number_array(capacities), number_array(costs)
    columns.supplies = number_array(-amount for amount in demands.values())
    return upload(columns)


def _cheapest(G: Any, graph: Graph, *terminals: list[Vertex]) -> tuple[Value, FlowDict]:
    try:
        flow = graph.min_cost_flow(*terminals)
    except FailedPreconditionError as error:
        if "negative cost" in str(error):
            raise nx.NetworkXUnbounded("negative cycle with infinite capacity found") from None
        if "infinite" in str(error):
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.") from None
        raise nx.NetworkXUnfeasible(f"no flow satisfies all node demands: {error}") from None
    amounts = {arc: amount for arc, (_, _, amount) in zip(flow.arcs.tolist(), flow.edges)}
    flows: FlowDict = {u: {} for u in G}
    for arc, (u, v, *key) in enumerate(G.edges):
        if key:
            flows[u].setdefault(v, {})[key[0]] = amounts.get(arc, 0)
        else:
            flows[u][v] = amounts.get(arc, 0)
    return flow.cost, flows


def network_simplex(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> tuple[Value, FlowDict]:
    """The least cost of meeting the demands, and flow[u][v], or flow[u][v][key] in a multigraph."""
    uploads = Uploads.of(G)
    G = uploads.graph
    graph, _ = uploads.keep(
        ("demands", demand, capacity, weight),
        lambda: (_load(G, capacity, weight, dict(G.nodes(demand, default=0))), False),
    )
    return _cheapest(G, graph)


def min_cost_flow(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> FlowDict:
    """The cheapest flow that meets the demands."""
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Any, demand: Any = "demand", capacity: Any = "capacity", weight: Any = "weight"
) -> Value:
    """The least cost of meeting the demands."""
    return network_simplex(G, demand, capacity, weight)[0]


def max_flow_min_cost(
    G: Any, s: Vertex, t: Vertex, capacity: Any = "capacity", weight: Any = "weight"
) -> FlowDict:
    """The cheapest maximum flow that also meets the "demand" of each other node."""
    uploads = Uploads.of(G)
    G = uploads.graph
    check_simple(G)
    check_terminals(G, s, t)
    G = G if G.is_directed() else G.to_directed(as_view=True)
    demands = dict(G.nodes("demand", default=0)) | {s: 0, t: 0}
    if any(demands.values()):
        value = maximum_flow_value(uploads, s, t, capacity)
        return _cheapest(G, _load(G, capacity, weight, demands | {s: -value, t: value}))[1]
    graph, _ = uploads.keep(
        ("costs", capacity, weight), lambda: (_load(G, capacity, weight, {}), False)
    )
    return _cheapest(G, graph, [s], [t])[1]
