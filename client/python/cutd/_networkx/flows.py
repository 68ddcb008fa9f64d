"""NetworkX's maximum flows and minimum cuts."""

import math
from typing import Any

import networkx as nx

from .._vertices import Vertex
from .checks import check_flow_func, check_simple, check_terminals, refuse
from .uploads import Loaded, Uploads, Value


def _checked(value: Value, floats: bool) -> Value:
    if value == math.inf:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return float(value) if floats else value


def _network(
    G: Any, s: Vertex, t: Vertex, capacity: Any, flow_func: Any, kwargs: dict[str, Any]
) -> Loaded:
    if flow_func is None and kwargs:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    check_flow_func(flow_func)
    if flow_func is nx.flow.preflow_push and kwargs.get("cutoff") is not None:
        raise nx.NetworkXError("cutoff should not be specified.")
    uploads = Uploads.of(G)
    check_simple(uploads.graph)
    check_terminals(uploads.graph, s, t)
    return uploads.weighted(capacity, math.inf)


def maximum_flow_value(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> Value:
    """The value of a maximum flow, or `cutoff` if less. An edge without a capacity has no limit."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    value, cutoff = _checked(graph.max_flow_value([_s], [_t]), floats), kwargs.get("cutoff")
    return value if cutoff is None else min(value, max(cutoff, 0))


def minimum_cut_value(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> Value:
    """The value of a minimum cut."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    return _checked(graph.max_flow_value([_s], [_t]), floats)


def maximum_flow(
    flowG: Any, _s: Vertex, _t: Vertex, capacity: Any = "capacity", flow_func: Any = None,
    **kwargs: Any,
) -> tuple[Value, dict[Vertex, dict[Vertex, Value]]]:
    """The value of a maximum flow, or of one of `cutoff` if less, and flow[u][v] for every edge."""
    graph, floats = _network(flowG, _s, _t, capacity, flow_func, kwargs)
    flow = graph.max_flow([_s], [_t])
    value, cutoff = _checked(flow.value, floats), kwargs.get("cutoff")
    if cutoff is not None and cutoff < value:
        value = max(cutoff, 0)
        flow = graph.max_flow([_s], [_t], vertex_capacities={_s: value})
    G = Uploads.of(flowG).graph
    flows: dict[Vertex, dict[Vertex, Value]] = {u: dict.fromkeys(G[u], 0) for u in G}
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
    return _checked(cut.value, floats), (side, set(Uploads.of(flowG).graph) - side)


def gomory_hu_tree(G: Any, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    """The Gomory-Hu tree, whose edges have a "weight"."""
    uploads = Uploads.of(G)
    refuse(uploads.graph, directed=True)
    if len(uploads.graph) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    check_simple(uploads.graph)
    graph, floats = uploads.weighted(capacity, math.inf)
    tree = graph.cut_tree().to_networkx()
    for _, _, data in tree.edges(data=True):
        data["weight"] = _checked(data["weight"], floats)
    return tree


def stoer_wagner(
    G: Any, weight: Any = "weight", heap: Any = None
) -> tuple[Value, tuple[list[Vertex], list[Vertex]]]:
    """The global minimum cut's value and its two sides. An edge without a weight has 1."""
    uploads = Uploads.of(G)
    G = uploads.graph
    refuse(G, directed=True, multigraph=True)
    if len(G) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    if any(u != v and data.get(weight, 1) < 0 for u, v, data in G.edges(data=True)):
        raise nx.NetworkXError("graph has a negative-weighted edge.")
    graph, floats = uploads.weighted(weight, 1)
    cut = graph.global_min_cut()
    if cut.value == 0 and not nx.is_connected(G):
        raise nx.NetworkXError("graph is not connected.")
    side = cut.source_side.tolist()
    inside = set(side)
    return float(cut.value) if floats else cut.value, (side, [v for v in G if v not in inside])
