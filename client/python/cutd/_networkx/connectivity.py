"""NetworkX's edge and node connectivity. All of these ignore capacities."""

import functools
import itertools
from collections.abc import Iterable, Iterator
from typing import Any, Literal

import networkx as nx

from .._vertices import Vertex
from ..graph import Graph
from .checks import check_flow_func, check_nodes, check_terminals, refuse
from .uploads import Uploads

Edge = tuple[Vertex, Vertex]


def _between(G: Any, s: Vertex, t: Vertex, flow_func: Any) -> Graph:
    uploads = Uploads.of(G)
    check_flow_func(flow_func)
    check_terminals(uploads.graph, s, t)
    return uploads.unweighted()


def _whole(G: Any, flow_func: Any) -> Graph | None:
    """None for a single node, which has no cut."""
    uploads = Uploads.of(G)
    check_flow_func(flow_func)
    if len(uploads.graph) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return uploads.unweighted() if len(uploads.graph) > 1 else None


def _is_local(s: Vertex, t: Vertex) -> bool:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    return s is not None


def _check_auxiliary(auxiliary: Any) -> None:
    if auxiliary is not None and "mapping" not in auxiliary.graph:
        raise nx.NetworkXError("Invalid auxiliary digraph.")


def _check_connected(G: Any) -> None:
    G = Uploads.of(G).graph
    if not (nx.is_weakly_connected if G.is_directed() else nx.is_connected)(G):
        raise nx.NetworkXError("Input graph is not connected")


def _at_most(value: int | float, cutoff: int | None) -> int:
    return int(value) if cutoff is None else min(int(value), cutoff)


def _local_value(value: int | float, flow_func: Any, cutoff: int | None) -> int:
    """NetworkX drops the cutoff for the one solver that takes none."""
    return _at_most(value, None if flow_func is nx.flow.preflow_push else cutoff)


def local_edge_connectivity(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, auxiliary: Any = None,
    residual: Any = None, cutoff: int | None = None,
) -> int:
    """The most paths from s to t that share no edge."""
    return _local_value(_between(G, s, t, flow_func).max_flow_value([s], [t]), flow_func, cutoff)


def local_node_connectivity(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, auxiliary: Any = None,
    residual: Any = None, cutoff: int | None = None,
) -> int:
    """The most paths from s to t that share no other node."""
    _check_auxiliary(auxiliary)
    graph = _between(G, s, t, flow_func)
    return _local_value(graph.max_flow_value([s], [t], vertex_capacities=1), flow_func, cutoff)


def edge_connectivity(
    G: Any, s: Vertex = None, t: Vertex = None, flow_func: Any = None, cutoff: int | None = None
) -> int:
    """The fewest edges that part s from t, or else any two nodes."""
    if _is_local(s, t):
        return local_edge_connectivity(G, s, t, flow_func, cutoff=cutoff)
    graph = _whole(G, flow_func)
    return _at_most(graph.global_min_cut().value, cutoff) if graph else 0


def node_connectivity(G: Any, s: Vertex = None, t: Vertex = None, flow_func: Any = None) -> int:
    """That of s and t, or else the fewest nodes that disconnect the graph or leave only one."""
    if _is_local(s, t):
        return local_node_connectivity(G, s, t, flow_func)
    graph = _whole(G, flow_func)
    return len(graph.global_vertex_cut().vertices) if graph else 0


def _all_pairs(G: Any, nodes: list[Vertex], flow_func: Any) -> Iterator[tuple[Edge, int]]:
    """Each pair once, or in a directed graph once each way."""
    uploads = Uploads.of(G)
    check_flow_func(flow_func)
    check_nodes(uploads.graph, *nodes)
    directed = uploads.graph.is_directed()
    pairs = itertools.permutations(nodes, 2) if directed else itertools.combinations(nodes, 2)
    graph = uploads.unweighted() if len(nodes) > 1 else None
    while graph and (batch := list(itertools.islice(pairs, 1 << 18))):
        values = graph.vertex_cut_values(batch, count_paths=True).astype(int).tolist()
        yield from zip(batch, values)


def all_pairs_node_connectivity(
    G: Any, nbunch: Iterable[Vertex] | None = None, flow_func: Any = None
) -> dict[Vertex, dict[Vertex, int]]:
    """The node connectivity [u][v] of all pairs of `nbunch`, by default of all nodes."""
    graph = Uploads.of(G).graph
    rows: dict[Vertex, dict[Vertex, int]] = {u: {} for u in (graph if nbunch is None else nbunch)}
    directed = graph.is_directed()
    for (u, v), value in _all_pairs(G, list(rows), flow_func):
        rows[u][v] = value
        if not directed:
            rows[v][u] = value
    return rows


def average_node_connectivity(G: Any, flow_func: Any = None) -> float:
    """The mean over all pairs."""
    graph = Uploads.of(G).graph
    pairs = len(graph) * (len(graph) - 1) // (1 if graph.is_directed() else 2)
    return sum(value for _, value in _all_pairs(G, list(graph), flow_func)) / pairs if pairs else 0


def minimum_st_edge_cut(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, auxiliary: Any = None, residual: Any = None
) -> set[Edge]:
    """The fewest edges that part s from t, as near to t as can be."""
    cut = _between(G, s, t, flow_func).min_cut([s], [t], side="largest")
    return {(u, v) for u, v, _ in cut.edges}


def minimum_st_node_cut(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, auxiliary: Any = None, residual: Any = None
) -> set[Vertex]:
    """The fewest nodes that part s from t, as near to t as can be; none if an edge joins them."""
    _check_auxiliary(auxiliary)
    if Uploads.of(G).graph.has_edge(s, t):
        return set()
    cut = _between(G, s, t, flow_func).min_cut([s], [t], side="largest", vertex_capacities=1)
    return {*cut.vertices.tolist(), *cut.edges.tails.tolist()}  # Such edges all end at t.


def minimum_edge_cut(
    G: Any, s: Vertex = None, t: Vertex = None, flow_func: Any = None
) -> set[Edge]:
    """The fewest edges that part s from t, or else any two nodes."""
    if _is_local(s, t):
        return minimum_st_edge_cut(G, s, t, flow_func)
    graph = _whole(G, flow_func)
    cut = {(u, v) for u, v, _ in graph.global_min_cut().edges} if graph else set()
    if not cut:
        _check_connected(G)
    return cut


def minimum_node_cut(
    G: Any, s: Vertex = None, t: Vertex = None, flow_func: Any = None
) -> set[Vertex]:
    """The fewest nodes that part s from t, or else that disconnect the graph or leave only one."""
    if _is_local(s, t):
        return minimum_st_node_cut(G, s, t, flow_func)
    graph = _whole(G, flow_func)
    cut = set(graph.global_vertex_cut().vertices.tolist()) if graph else set()
    if not cut:
        _check_connected(G)
    return cut


def _disjoint_paths(
    graph: Graph, s: Vertex, t: Vertex, sharing_no: Literal["edge", "vertex"], cutoff: int | None
) -> Iterator[list[Vertex]]:
    paths = graph.disjoint_paths([s], [t], sharing_no=sharing_no)
    if not len(paths):
        raise nx.NetworkXNoPath
    return (paths[i].tolist() for i in range(_at_most(len(paths), cutoff)))


def edge_disjoint_paths(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, cutoff: int | None = None,
    auxiliary: Any = None, residual: Any = None,
) -> Iterator[list[Vertex]]:
    """As many paths from s to t as can share no edge."""
    yield from _disjoint_paths(_between(G, s, t, flow_func), s, t, "edge", cutoff)


def node_disjoint_paths(
    G: Any, s: Vertex, t: Vertex, flow_func: Any = None, cutoff: int | None = None,
    auxiliary: Any = None, residual: Any = None,
) -> Iterator[list[Vertex]]:
    """As many paths from s to t as can share no other node."""
    _check_auxiliary(auxiliary)
    yield from _disjoint_paths(_between(G, s, t, flow_func), s, t, "vertex", cutoff)


def all_node_cuts(G: Any, k: int | None = None, flow_func: Any = None) -> Iterator[set[Vertex]]:
    """Each smallest set of nodes that disconnects the graph. More are found as they are used."""
    refuse(Uploads.of(G).graph, directed=True)
    graph = _whole(G, flow_func)
    given: set[frozenset[Vertex]] = set()
    while graph:
        found = graph.min_separators(limit=max(1000, 8 * len(given)))
        if found.value == 0:
            raise nx.NetworkXError("Input graph is disconnected.")
        for separator in found.sets.to_sets():
            if (key := frozenset(separator)) not in given:
                given.add(key)
                yield separator
        if not found.limit_reached:
            return


def k_components(G: Any, flow_func: Any = None) -> dict[int, list[set[Vertex]]]:
    """By k, the maximal sets of more than k nodes that stay connected without any k - 1."""
    uploads = Uploads.of(G)
    refuse(uploads.graph, directed=True)
    if len(uploads.graph) == 0:
        return {}
    found = uploads.unweighted().cohesive_blocks()
    return {k: found.level(k).to_sets() for k in range(found.cohesions.max(initial=0), 0, -1)}


def _for_level(uploads: Uploads, k: int) -> Graph | None:
    refuse(uploads.graph, multigraph=True)
    if k < 1:
        raise ValueError("k cannot be less than 1")
    return uploads.unweighted() if len(uploads.graph) else None


def k_edge_components(G: Any, k: int) -> Iterator[set[Vertex]]:
    """The maximal sets whose pairs are all joined by k edge-disjoint paths of the whole graph."""
    uploads = Uploads.of(G)
    if (graph := _for_level(uploads, k)) is None:
        return iter(())
    if not graph.directed:
        return iter(graph.k_edge_components(k).to_sets())
    components = nx.strongly_connected_components(uploads.graph)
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
    uploads = Uploads.of(G)
    if (graph := _for_level(uploads, k)) is None:
        return iter(())
    if not graph.directed:
        return iter(graph.k_edge_subgraphs(k).to_sets())
    found, undecided = [], list(nx.strongly_connected_components(uploads.graph))
    while undecided:
        cuts = graph.global_min_cuts(undecided, sides=True)
        rows, undecided = zip(undecided, cuts.values, cuts.source_sides.to_sets()), []
        for vertices, value, side in rows:
            if value >= k:
                found.append(vertices)
            else:
                undecided += [side, vertices - side]
    return iter(found)
