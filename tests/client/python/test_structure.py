"""Bottlenecks, all minimum cuts and vertex connectivity."""

import math

import networkx as nx
import pytest

import cutd


def test_bottlenecks_are_within_their_component(client):
    network = nx.disjoint_union(nx.barbell_graph(10, 3), nx.complete_graph(40))
    tree = client.load(network).cut_tree()
    first, second = tree.bottlenecks(2)
    assert (first.value, len(first.source_side), len(first.edges)) == (1, 11, 1)
    assert second.value == 9, "the other three bridges are near-copies"
    assert tree.bottlenecks(min_side=12) == []
    assert all(len(cut.source_side) >= 5 for cut in tree.weakest_cuts(99, min_side=5))


def test_all_cuts_and_the_cactus(client):
    graph = client.load(nx.relabel_nodes(nx.cycle_graph(6), lambda v: ("v", v)))
    whole = graph.all_min_cuts(limit=4, edges=True)
    assert (whole.value, whole.count, whole.limit_reached) == (2, 15, True)
    assert len(whole.sides) == 4 and [len(cut) for cut in whole.cuts] == [2] * 4
    assert (len(whole.in_every), len(whole.in_some)) == (0, 6)
    pair = graph.all_min_cuts(("v", 0), ("v", 1), sides=False)
    assert (pair.count, len(pair.sides), pair.cuts) == (5, 0, [])
    assert list(pair.in_every) == [(("v", 0), ("v", 1), 1)] and "count: 5" in repr(pair)
    cactus = graph.cactus().to_networkx()
    assert nx.is_isomorphic(cactus, nx.cycle_graph(6)) and cactus.size("weight") == 6


def test_vertex_connectivity(client):
    karate = nx.karate_club_graph()
    graph = client.load(karate)
    cut, blocks = graph.global_vertex_cut(), graph.blocks()
    assert (cut.value, cut.vertices.tolist()) == (1, [0])
    assert (blocks.cut_vertices.tolist(), blocks.cut_off.tolist()) == ([0], [6])
    assert blocks.blocks.sizes.tolist() == [28, 6, 2]
    assert graph.min_separators().sets.to_sets() == [{0}]
    assert graph.vertex_cut_values([(0, 33), (0, 1)]).tolist() == [6, math.inf]
    whole = graph.cohesive_blocks()
    for k, expected in nx.k_components(karate).items():
        for found in whole.level(k), graph.k_vertex_components(k):
            assert set(map(frozenset, found.to_sets())) == set(map(frozenset, expected))
    assert whole.to_pandas().groupby("cluster_id").cohesion.first().tolist() == [*whole.cohesions]


def test_refusals(client):
    graph = client.load([(0, 1), (2, 3)])
    with pytest.raises(cutd.FailedPreconditionError, match="2 components"):
        graph.cactus()
    with pytest.raises(cutd.InvalidArgumentError, match="limit"):
        graph.min_separators(limit=0)
    with pytest.raises(cutd.InvalidArgumentError, match="sink"):
        graph.all_min_cuts(0)
    with pytest.raises(cutd.InvalidArgumentError, match="pair 2"):
        graph.vertex_cut_values([(0, 1), (1, 1)])
