"""cutd.networkx against NetworkX itself."""

import inspect
import itertools
import random

import networkx as nx
import pytest

import cutd.networkx as ours

SEEDS = range(25)


def network(seed, directed, attribute="capacity"):
    """Some edges have no capacity. Quarters keep NetworkX's floats exact."""
    draw = random.Random(seed)
    graph = nx.gnp_random_graph(draw.randint(2, 9), draw.uniform(0.2, 0.7), seed, directed)
    graph.add_edge(0, 0)
    for _, _, data in graph.edges(data=True):
        if draw.random() < 0.9:
            data[attribute] = draw.randint(0, 9) / 4 if seed % 2 else draw.randint(0, 9)
    return nx.relabel_nodes(graph, {v: ("node", v) for v in graph if v > 1})


def outcome(function, *arguments, **keywords):
    try:
        return function(*arguments, **keywords)
    except (nx.NetworkXException, ValueError) as error:
        return type(error)


def partition(sets):
    return set(map(frozenset, sets))


@pytest.mark.parametrize("name", [name for name in dir(ours) if not name.startswith("_")])
def test_signatures(name):
    def parameters(module):
        found = inspect.signature(getattr(module, name)).parameters
        return [(p.name, p.kind, None if p.name == "heap" else p.default) for p in found.values()
                if not p.name.startswith("backend")]

    assert parameters(ours) == parameters(nx if hasattr(nx, name) else nx.connectivity)


@pytest.mark.parametrize("seed, directed", itertools.product(SEEDS, [False, True]))
def test_flows_and_cuts(seed, directed):
    graph = network(seed, directed)
    for name in "maximum_flow_value", "minimum_cut_value", "minimum_cut":
        assert outcome(getattr(ours, name), graph, 0, 1) == outcome(getattr(nx, name), graph, 0, 1)
    if (expected := outcome(nx.maximum_flow, graph, 0, 1)) is nx.NetworkXUnbounded:
        assert outcome(ours.maximum_flow, graph, 0, 1) is expected
        return
    value, flow = ours.maximum_flow(graph, 0, 1)
    assert value == expected[0]
    assert {u: set(row) for u, row in flow.items()} == {u: set(r) for u, r in expected[1].items()}
    for u in graph:
        assert all(0 <= flow[u][v] <= graph[u][v].get("capacity", 999) for v in flow[u])
        net = sum(flow[u].values()) - sum(row.get(u, 0) for row in flow.values())
        assert net == {0: value, 1: -value}.get(u, 0)


@pytest.mark.parametrize("seed", SEEDS)
def test_gomory_hu_tree(seed):
    graph = network(seed, False, "size")
    tree, expected = (outcome(module.gomory_hu_tree, graph, "size") for module in (ours, nx))
    if expected is nx.NetworkXUnbounded:
        assert tree is expected
        return
    assert nx.is_tree(tree) and list(tree) == list(expected)
    assert sorted(w for *_, w in tree.edges.data("weight")) == sorted(
        w for *_, w in expected.edges.data("weight")
    )
    for u, v, weight in tree.edges.data("weight"):
        assert weight == nx.minimum_cut_value(graph, u, v, "size")


@pytest.mark.parametrize("seed", SEEDS)
def test_stoer_wagner(seed):
    graph = network(seed, False, "weight")
    found, expected = outcome(ours.stoer_wagner, graph), outcome(nx.stoer_wagner, graph)
    if expected is nx.NetworkXError:
        assert found is expected
        return
    value, (side, rest) = found
    assert value == expected[0] == nx.cut_size(graph, side, rest, "weight")
    assert side and rest and len(side + rest) == len(set(side + rest)) == len(graph)


@pytest.mark.parametrize("seed, directed", itertools.product(SEEDS, [False, True]))
def test_k_edge_connectivity(seed, directed):
    graph = network(seed, directed)
    graph.remove_edge(0, 0)
    for k, name in itertools.product((1, 2, 3), ("k_edge_components", "k_edge_subgraphs")):
        assert partition(getattr(ours, name)(graph, k)) == partition(getattr(nx, name)(graph, k))


def disconnects(graph, nodes=(), edges=()):
    rest = nx.restricted_view(graph, nodes, edges).to_directed()
    return len(rest) == 1 or not nx.is_strongly_connected(rest)


@pytest.mark.parametrize("seed, directed", itertools.product(SEEDS[:12], [False, True]))
def test_connectivity(seed, directed):
    graph = network(seed, directed)
    graph.remove_edge(0, 0)
    for name in "edge_connectivity", "node_connectivity", "minimum_edge_cut":
        assert getattr(ours, name)(graph, 0, 1) == getattr(nx, name)(graph, 0, 1)
    if not graph.has_edge(1, 0):  # Older versions take that edge, too, for the end of all cuts.
        assert ours.minimum_node_cut(graph, 0, 1) == set(nx.minimum_node_cut(graph, 0, 1))
    pairs = nx.all_pairs_node_connectivity(graph)
    assert ours.all_pairs_node_connectivity(graph) == pairs
    assert ours.average_node_connectivity(graph) == nx.average_node_connectivity(graph)
    assert ours.node_connectivity(graph) == min(min(row.values()) for row in pairs.values())
    assert ours.edge_connectivity(graph) == nx.edge_connectivity(graph)
    if not disconnects(graph):
        nodes, edges = ours.minimum_node_cut(graph), ours.minimum_edge_cut(graph)
        assert len(nodes) == ours.node_connectivity(graph) and disconnects(graph, nodes=nodes)
        assert len(edges) == nx.edge_connectivity(graph) and disconnects(graph, edges=edges)
    if pairs[0][1]:
        paths = list(ours.node_disjoint_paths(graph, 0, 1))
        inner = [v for path in paths for v in path[1:-1]]
        assert len(paths) == pairs[0][1] and len(inner) == len(set(inner))
        assert all(nx.is_simple_path(graph, path) for path in paths)
        assert len(list(ours.edge_disjoint_paths(graph, 0, 1))) == nx.edge_connectivity(graph, 0, 1)


def test_all_node_cuts_goes_on_past_any_limit():
    cuts = list(ours.all_node_cuts(nx.cycle_graph(50)))
    assert len(cuts) == len(partition(cuts)) == 50 * 47 // 2


def test_k_components():
    graph = nx.karate_club_graph()
    found, expected = ours.k_components(graph), nx.k_components(graph)
    assert {k: partition(s) for k, s in found.items()} == {
        k: partition(s) for k, s in expected.items()}


def test_a_cutoff_and_capacities_of_none():
    graph = nx.DiGraph([(0, 1, {"capacity": 5}), (1, 2, {}), (0, 2, {"capacity": None})])
    assert ours.maximum_flow_value(graph, 0, 2) == 5
    limited = {"flow_func": nx.flow.dinitz, "cutoff": 3}
    assert ours.maximum_flow_value(graph, 0, 2, **limited) == 3
    assert ours.maximum_flow(graph, 0, 2, **limited) == (3, {0: {1: 3, 2: 0}, 1: {2: 3}, 2: {}})


def test_other_nodes_demands_are_met_too():
    graph = nx.DiGraph([(0, 1, {"capacity": 2, "weight": 1}), (2, 3, {"weight": 4})])
    nx.set_node_attributes(graph, {0: 7, 2: -3, 3: 3}, "demand")
    assert ours.max_flow_min_cost(graph, 0, 1) == nx.max_flow_min_cost(graph, 0, 1)


PATH = nx.Graph([(0, 1, {"capacity": 1, "weight": -1}), (1, 2, {"capacity": -4})])


@pytest.mark.parametrize("name, arguments, keywords", [
    ("maximum_flow", (PATH, 0, 9), {}),
    ("maximum_flow", (PATH, 0, 0), {}),
    ("maximum_flow", (nx.MultiGraph(PATH), 0, 1), {}),
    ("maximum_flow_value", (PATH, 0, 2), {}),
    ("maximum_flow_value", (PATH, 0, 1), {"flow_func": nx.flow.edmonds_karp, "cutoff": 9}),
    ("maximum_flow_value", (PATH, 0, 1), {"flow_func": "fast"}),
    ("minimum_cut", (PATH, 0, 1), {"two_phase": True}),
    ("gomory_hu_tree", (nx.Graph(),), {}),
    ("gomory_hu_tree", (nx.DiGraph(PATH),), {}),
    ("stoer_wagner", (PATH,), {}),
    ("stoer_wagner", (nx.empty_graph(1),), {}),
    ("stoer_wagner", (nx.DiGraph(PATH),), {}),
    ("k_edge_components", (PATH, 0), {}),
    ("node_connectivity", (nx.Graph(),), {}),
    ("node_connectivity", (PATH, 0), {}),
    ("edge_connectivity", (nx.MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2)]), 0, 2), {}),
    ("minimum_node_cut", (nx.empty_graph(2),), {}),
    ("minimum_edge_cut", (PATH, 0, 9), {}),
    ("k_edge_subgraphs", (nx.MultiGraph(PATH), 2), {}),
])
def test_corners(name, arguments, keywords):
    found, expected = (outcome(getattr(m, name), *arguments, **keywords) for m in (ours, nx))
    assert found == expected


def test_an_empty_graph_has_no_components():
    for function in ours.k_edge_components, ours.k_edge_subgraphs:
        assert list(function(nx.Graph(), 2)) == []
