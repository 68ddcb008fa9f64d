"""Minimum-cost flows and matchings, against NetworkX."""

import random

import networkx as nx
import pytest


@pytest.mark.parametrize("seed", range(5))
def test_min_cost_flow(client, tmp_path, seed):
    draw, network = random.Random(seed), nx.gnm_random_graph(30, 200, seed, directed=True)
    rows = [(u, v, draw.randint(1, 9), draw.randint(-3, 20)) for u, v in network.edges]
    network.add_edges_from((u, v, {"capacity": c, "weight": w}) for u, v, c, w in rows)
    (tmp_path / "g").write_text("".join("{} {} {} {}\n".format(*row) for row in rows))
    graph = client.load(tmp_path / "g", cost=4, nodetype=int)
    flow = graph.min_cost_flow(0, 1, verify=True)
    assert flow.value == nx.maximum_flow_value(network, 0, 1)
    assert flow.cost == nx.cost_of_flow(network, nx.max_flow_min_cost(network, 0, 1))
    assert len(flow.potentials) == 30 and len(flow.arcs) == len(flow.edges)


@pytest.mark.parametrize("seed", range(5))
def test_matchings(client, seed):
    draw, network = random.Random(seed), nx.bipartite.random_graph(20, 25, 0.1, seed)
    nx.set_edge_attributes(network, {edge: draw.randint(1, 50) for edge in network.edges}, "weight")
    graph = client.load(network)
    largest = graph.matching(verify=True)
    assert len(largest.edges) == len(nx.max_weight_matching(network, weight=None))
    assert all(u in largest.cover or v in largest.cover for u, v in network.edges)
    best = sum(network.edges[edge]["weight"] for edge in nx.max_weight_matching(network))
    assert graph.matching(weighted=True).value == best
