"""NetworkX's flow and cut functions, with its signatures, conventions and exceptions.

    from cutd.networkx import minimum_cut  # was: from networkx import minimum_cut

Each call uploads its graph: to the daemon in CUTD_SERVER, or else to a private one. For many
questions about one graph, `cutd.connect().load(G)` is quicker. `flow_func`, `heap` and the options
of flow functions are accepted, and cutd still chooses its own method.
"""

import functools
import itertools
import math
import os
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from ._loading.objects import networkx_columns
from ._numbers import number_array
from ._vertices import Vertex
from .client import Client, connect
from .errors import FailedPreconditionError
from .graph import Graph

__all__ = [
    "gomory_hu_tree", "k_edge_components", "k_edge_subgraphs", "max_flow_min_cost",
    "maximum_flow", "maximum_flow_value", "min_cost_flow", "min_cost_flow_cost", "minimum_cut",
    "minimum_cut_value", "network_simplex", "stoer_wagner",
]

Value = int | float
FlowDict = dict[Vertex, dict[Vertex, Any]]


@functools.cache
def _client(process: int) -> Client:
    return connect(os.environ.get("CUTD_SERVER") or None)


def _capacities(G: Any, attributes: list[Any], attribute: Any, default: Value) -> list[Any]:
    """`attribute` may be a function of (u, v, data), which hides an edge by returning None."""
    if callable(attribute):
        return [attribute(u, v, data) or 0 for u, v, data in G.edges(data=True)]
    return [data.get(attribute, default) for data in attributes]


def _load(G: Any, attribute: Any, default: Value) -> tuple[Graph, bool]:
    """The graph, and whether its values are floats. As in NetworkX, a negative capacity is none."""
    columns, attributes = networkx_columns(G)
    capacities = _capacities(G, attributes, attribute, default)
    floats = any(isinstance(c, (float, np.floating)) and c != math.inf for c in capacities)
    columns.capacities = number_array(max(capacity, 0) for capacity in capacities)
    return _client(os.getpid()).load(columns), floats


def _checked(value: Value, floats: bool) -> Value:
    if value == math.inf:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return float(value) if floats else value


def _refuse(G: Any, directed: bool) -> None:
    if G.is_multigraph():
        raise nx.NetworkXNotImplemented("not implemented for multigraph type")
    if directed and G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")


def _check_terminals(G: Any, s: Vertex, t: Vertex) -> None:
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    for node in s, t:
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def _network(
    G: Any, s: Vertex, t: Vertex, capacity: Any, flow_func: Any, kwargs: dict[str, Any]
) -> tuple[Graph, bool]:
    if flow_func is None and kwargs:
        raise nx.NetworkXError("parameters in kwargs need an explicit flow_func")
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")
    _check_terminals(G, s, t)
    return _load(G, capacity, math.inf)


def maximum_flow_value(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> Value:
    """The value of a maximum flow. An edge without a capacity has no limit."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    return _checked(graph.max_flow_value([_s], [_t]), floats)


def minimum_cut_value(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> Value:
    """The value of a minimum cut."""
    return maximum_flow_value(flowG, _s, _t, capacity, flow_func, **kwargs)


def maximum_flow(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Value, dict[Vertex, dict[Vertex, Value]]]:
    """The value of a maximum flow, and flow[u][v] for every edge."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    flow = graph.max_flow([_s], [_t])
    value = _checked(flow.value, floats)
    flows: dict[Vertex, dict[Vertex, Value]] = {u: dict.fromkeys(flowG[u], 0) for u in flowG}
    for tail, head, amount in flow.edges:
        flows[tail][head] = _checked(amount, floats)
    return value, flows


def minimum_cut(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Value, tuple[set[Vertex], set[Vertex]]]:
    """The value of a minimum cut and its two sides, of which the source's is as large as can be."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    cut = graph.min_cut([_s], [_t], side="largest")
    side = set(cut.source_side.tolist())
    return _checked(cut.value, floats), (side, set(flowG) - side)


def _cheapest(
    G: Any, capacity: Any, weight: Any, supplies: list[Value], *terminals: list[Vertex]
) -> tuple[Value, FlowDict]:
    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    columns, attributes = networkx_columns(G)
    capacities = _capacities(G, attributes, capacity, math.inf)
    costs = [data.get(weight, 0) for data in attributes]
    if any(abs(number) == math.inf for number in itertools.chain(costs, supplies)):
        raise nx.NetworkXError("a weight or a demand is infinite")
    if min(capacities, default=0) < 0:
        raise nx.NetworkXUnfeasible("an edge has a negative capacity")
    columns.capacities, columns.costs = number_array(capacities), number_array(costs)
    columns.supplies = number_array(supplies)
    try:
        flow = _client(os.getpid()).load(columns).min_cost_flow(*terminals)
    except FailedPreconditionError as error:
        kind = nx.NetworkXUnbounded if "infinite" in str(error) else nx.NetworkXUnfeasible
        raise kind(str(error)) from None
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
    return _cheapest(G, capacity, weight, [-amount for _, amount in G.nodes(demand, default=0)])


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
    """The cheapest maximum flow."""
    _check_terminals(G, s, t)
    directed = G if G.is_directed() else G.to_directed(as_view=True)
    return _cheapest(directed, capacity, weight, [], [s], [t])[1]


def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    """The Gomory-Hu tree, whose edges have a "weight"."""
    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    if len(G) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    graph, floats = _load(G, capacity, math.inf)
    tree = graph.cut_tree().to_networkx()
    for _, _, data in tree.edges(data=True):
        data["weight"] = _checked(data["weight"], floats)
    return tree


def stoer_wagner(
    G: Any, weight: Any = "weight", heap: Any = None
) -> tuple[Value, tuple[list[Vertex], list[Vertex]]]:
    """The global minimum cut's value and its two sides. An edge without a weight has 1."""
    _refuse(G, directed=True)
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if any(u != v and data.get(weight, 1) < 0 for u, v, data in G.edges(data=True)):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    graph, floats = _load(G, weight, 1)
    cut = graph.global_min_cut()
    if cut.value == 0 and not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    side = cut.source_side.tolist()
    inside = set(side)
    return float(cut.value) if floats else cut.value, (side, [v for v in G if v not in inside])


def _unweighted(G: Any, k: int) -> Graph | None:
    _refuse(G, directed=False)
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return _load(G, object(), 1)[0] if len(G) else None


def k_edge_components(G: Any, k: int) -> Iterator[set[Vertex]]:
    """The maximal sets whose pairs are all joined by k edge-disjoint paths of the whole graph."""
    if (graph := _unweighted(G, k)) is None:
        return iter(())
    if not G.is_directed():
        return iter(graph.k_edge_components(k).to_sets())
    components = nx.strongly_connected_components(G)
    return itertools.chain.from_iterable(map(functools.partial(_split, graph, k), components))


def _split(graph: Graph, k: int, vertices: set[Vertex]) -> Iterator[set[Vertex]]:
    """Each vertex joins its group's leader, or a cut below k parts the group between the two."""
    first, *others = vertices
    groups = [({first}, set(others))]
    while groups:
        joined, undecided = groups.pop()
        leader = next(iter(joined))
        while undecided:
            other = undecided.pop()
            cuts = (graph.min_cut([s], [t]) for s, t in ((leader, other), (other, leader)))
            weak = next((cut for cut in cuts if cut.value < k), None) if k > 1 else None
            if weak is None:
                joined.add(other)
                continue
            side = set(weak.source_side.tolist())
            apart = undecided & side if other in side else undecided - side
            undecided -= apart
            groups.append(({other}, apart))
        yield joined


def k_edge_subgraphs(G: Any, k: int) -> Iterator[set[Vertex]]:
    """The maximal sets whose own subgraphs are k-edge-connected."""
    if (graph := _unweighted(G, k)) is None:
        return iter(())
    if not G.is_directed():
        return iter(graph.k_edge_subgraphs(k).to_sets())
    found, undecided = [], list(nx.strongly_connected_components(G))
    while undecided:
        cuts = graph.global_min_cuts(undecided, sides=True)
        rows, undecided = zip(undecided, cuts.values, cuts.source_sides.to_sets()), []
        for vertices, value, side in rows:
            if value >= k:
                found.append(vertices)
            else:
                undecided += [side, vertices - side]
    return iter(found)
