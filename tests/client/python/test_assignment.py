"""Minimum-cost flows and matchings, against NetworkX."""

import math
import random
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cutd
import cutd.networkx

ROUTES = [("s", "a", 2, 1.5), ("a", "t", 2, -0.5), ("s", "t", 1, 4), ("s", "t", 1, 3)]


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


def test_costs_of_every_kind_of_object(client):
    network = nx.MultiDiGraph((u, v, {"capacity": c, "weight": w}) for u, v, c, w in ROUTES)
    for source, cost in [
        (ROUTES, 4),
        ([(u, v, Decimal(str(w)), c) for u, v, c, w in ROUTES], 3),
        (pd.DataFrame(ROUTES, columns=["from", "to", "capacity", "price"]), "price"),
        (network, "weight"),
        (igraph.Graph.TupleList(ROUTES, directed=True, edge_attrs=["value", "toll"]), "toll"),
    ]:
        graph = client.load(source, cost=cost, supplies={"s": 2.5, "t": -2.5})
        assert graph.directed and graph.info.has_costs
        assert graph.min_cost_flow("s", "t", verify=True).cost == 9
        assert graph.min_cost_flow(verify=True).cost == 3.5


def test_an_undirected_edge_with_a_cost_is_two_arcs(client):
    graph = client.load(nx.Graph([(1, 2, {"weight": 7})]), cost="weight")
    assert graph.min_cost_flow(1, 2).cost == graph.min_cost_flow(2, 1).cost == 7


def test_costs_and_supplies_span_messages(client):
    path = np.arange(70_000)
    graph = client.load((path, path + 1, path % 3), cost=3, supplies={0: 1, 70_000: -1})
    assert graph.min_cost_flow(verify=True).cost == (path % 3).sum()


@pytest.mark.parametrize("source, options, words", [
    (ROUTES, {}, "one more column"),
    (ROUTES, {"cost": 5}, "no column 5"),
    (ROUTES, {"cost": 4, "directed": False}, "directed"),
    (ROUTES, {"cost": 4, "supplies": {"x": 1}}, "'x'"),
    (ROUTES, {"cost": 4, "supplies": {"s": math.inf}}, "infinite"),
    ([(1, 2)], {"supplies": {1: 1}}, "need a cost"),
    ([(1, 2, math.inf)], {"cost": 3}, "edge 0: the cost is infinite"),
    ([(1, 2, math.nan)], {"cost": 3}, "costs"),
    (nx.DiGraph([(1, 2)]), {"cost": "price"}, "no 'price'"),
])
def test_bad_costs(client, source, options, words):
    with pytest.raises(cutd.CutdError, match=words):
        client.load(source, **options)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_in_place_of_networkx(kind):
    outcomes = set()
    for seed in range(60):
        draw, network = random.Random(seed), kind()
        for _ in range(25):
            limit = {"capacity": draw.randint(0, 5)} if draw.random() < 0.8 else {}
            network.add_edge(*draw.sample(range(7), 2), weight=draw.randint(-4, 6), **limit)
        nx.set_node_attributes(network, {0: -6, 1: 2, 2: 4}, "demand")
        try:
            expected = nx.network_simplex(network)[0]
        except (nx.NetworkXUnfeasible, nx.NetworkXUnbounded) as error:
            outcomes.add(type(error))
            with pytest.raises(type(error)):
                cutd.networkx.min_cost_flow(network)
            continue
        outcomes.add(int)
        cost, flows = cutd.networkx.network_simplex(network)
        amounts = [flows[u][v][key[0]] if key else flows[u][v] for u, v, *key in network.edges]
        weights = [weight for _, _, weight in network.edges(data="weight")]
        assert cost == expected == np.dot(amounts, weights)
    assert len(outcomes) == 3


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph])
def test_max_flow_min_cost(kind):
    network = kind((u, v, {"capacity": c, "weight": abs(w)}) for u, v, c, w in ROUTES[:3])
    flows = cutd.networkx.max_flow_min_cost(network, "s", "t")
    assert flows["s"] == {"a": 2, "t": 1} and flows["a"]["t"] == 2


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
