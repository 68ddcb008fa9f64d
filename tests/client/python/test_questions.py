"""Every question reaches the server whole, and its answer comes back in the caller's terms."""

import itertools
import math
from decimal import Decimal

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

import cutd
from programs import BACKBONE

LEFT, RIGHT = list("abcde"), list("vwxyz")


@pytest.fixture(scope="module")
def backbone(client):
    return client.load(BACKBONE)


@pytest.fixture(scope="module")
def barbell(client):
    """Two cliques of five, joined by e - v."""
    return client.load(nx.relabel_nodes(nx.barbell_graph(5, 0), dict(enumerate(LEFT + RIGHT))))


def test_flows(backbone):
    flow = backbone.max_flow("Lisbon", "Oslo", paths=True, verify=True, algorithm="dinitz-opt")
    assert (flow.value, flow.verified, flow.stats.algorithm) == (50, True, "dinitz-opt")
    table = flow.edges.to_pandas("flow")
    assert table[table.target == "Oslo"].flow.sum() == flow.path_amounts.sum() == 50
    assert {(path[0], path[-1]) for path in flow.paths} == {("Lisbon", "Oslo")}
    assert backbone.max_flow_value({"Lisbon", "Reykjavík"}, "Paris") == 62.5
    assert backbone.max_flow_values([]).tolist() == []


def test_what_if_vertex_cuts_and_disjoint_paths(backbone, barbell):
    ends = "Lisbon", "Oslo"
    assert backbone.max_flow_value(*ends, capacities={("Lisbon", "Madrid"): 0.25}) == 10.25
    assert backbone.max_flow_value(*ends, vertex_capacities=3) == 6
    cut = backbone.min_cut(*ends, vertex_capacities={"Madrid": Decimal("1.5")})
    assert (cut.value, cut.vertices.tolist()) == (11.5, ["Madrid"])
    assert barbell.min_vertex_cut("a", "z", vertex_capacities={"e": 2}).vertices.tolist() == ["v"]
    assert len(barbell.disjoint_paths("a", "b")) == 4
    assert len(backbone.disjoint_paths("Paris", "Vienna", sharing_no="vertex")) == 3


def test_the_tree_agrees_with_flows(backbone):
    tree = backbone.cut_tree(verify=True)
    assert (tree.verified, tree.min_cut_value, len(tree.edges)) == (True, 12.5, 18)
    pairs = list(itertools.combinations(tree.vertices, 2))
    flows = backbone.max_flow_values(pairs, algorithm="dinitz-opt")
    assert np.array_equal(tree.values(pairs), flows)
    assert np.array_equal(squareform(tree.matrix(), checks=False), flows)
    assert tree.values_from("Lisbon").tolist() == [math.inf, *flows[:18]]
    assert tree.matrix(["Oslo"], ["Lisbon", "Athens"]).tolist() == [[50, 20]]
    values, counts = np.unique(flows, return_counts=True)
    assert np.array_equal(tree.distribution.values, values)
    assert np.array_equal(tree.distribution.pair_counts, counts)

    linkage = tree.to_linkage()
    assert hierarchy.is_valid_linkage(linkage) and hierarchy.is_monotonic(linkage)
    assert np.array_equal(hierarchy.cophenet(linkage), flows.max() - flows)
    network = tree.to_networkx()
    path = nx.shortest_path(network, "Lisbon", "Oslo")
    assert min(network[u][v]["weight"] for u, v in zip(path, path[1:])) == 50
    assert tree.value("Lisbon", "Oslo") == 50 and backbone.start_cut_tree()


def test_cuts_of_the_tree(backbone, tmp_path):
    tree = backbone.cut_tree()
    weakest = tree.weakest_cuts(2)
    assert [cut.source_side.tolist() for cut in weakest] == [["Reykjavík"], ["Athens"]]
    assert [cut.edges.amounts.sum() for cut in weakest] == [cut.value for cut in weakest]
    assert tree.cut("Athens", "Oslo").source_side.tolist() == ["Athens"]
    tree.export(tmp_path / "tree.csv")
    assert len(pd.read_csv(tmp_path / "tree.csv")) == 18


def test_trees_of_few_vertices(client, backbone):
    tree = backbone.cut_tree(["Oslo", "Athens", "Lisbon"], algorithm="dinitz-opt")
    assert tree.vertices.tolist() == ["Lisbon", "Athens", "Oslo"]
    assert hierarchy.cophenet(tree.to_linkage()).tolist() == [30, 0, 30]
    single = client.load(nx.empty_graph(1)).cut_tree()
    assert (single.min_cut_value, list(single.to_networkx())) == (None, [0])


def test_global_cuts(client, barbell):
    assert [set(edge) for edge in barbell.global_min_cut().edges] == [{"e", "v", 1}]
    cut = barbell.global_min_cut(within=LEFT, verify=True)
    assert (cut.value, cut.verified) == (4, True)
    assert len(client.load(nx.cycle_graph(8)).global_min_cut(balanced=True).source_side) == 4
    cuts = barbell.global_min_cuts([LEFT, {"a"}, ("a", "b", "z")], sides=True)
    assert cuts.values.tolist() == [4, math.inf, 0] and cuts.source_sides[2].tolist() == ["z"]


def test_clusterings(barbell):
    halves = [set(LEFT), set(RIGHT)]
    assert barbell.well_connected_clusters().to_sets() == halves
    assert len(barbell.well_connected_clusters(threshold=0.5)) == 1
    assert len(barbell.well_connected_clusters(prune=True, min_size=6)) == 0
    assert barbell.k_edge_components(2).to_sets() == barbell.k_edge_subgraphs(4).to_sets() == halves
    assert barbell.cut_clusters(0.5).to_pandas().cluster_id.tolist() == [0] * 5 + [1] * 5
    assert list(map(len, barbell.cut_cluster_hierarchy([0.01, 0.5, 9]))) == [1, 2, 10]
    assert (barbell.k_cut(2).value, barbell.k_cut(2).parts.to_sets()) == (1, halves)
    improved = barbell.improve_conductance(["a", "b", "z"])
    assert improved.vertices.tolist() == ["a", "b"] and improved.conductance == 6 / 8


def test_clusters_in_every_form(barbell):
    labels = [7] * 6 + [3] * 4
    named = igraph.Graph(10, vertex_attrs={"name": RIGHT[::-1] + LEFT})
    for clusters in (
        [RIGHT[1:], LEFT + ["v"]],
        labels,
        np.array(labels),
        dict(zip(LEFT + RIGHT, labels)),
        pd.Series(labels, LEFT + RIGHT),
        igraph.VertexClustering(named, [0] * 4 + [1] * 6),
        barbell.check_clusters(labels).clusters,
        barbell.check_clusters(labels).clusters.to_pandas(),
    ):
        report = barbell.check_clusters(clusters, threshold="sqrt").to_pandas()
        assert report.values.tolist() == [[4, 3, True], [6, 1, False]]


def test_a_vertex_without_a_label_is_in_no_cluster(barbell):
    labels = {"a": 1, "b": 1, "c": None, "d": math.nan}
    assert barbell.check_clusters(labels).clusters.to_sets() == [{"a", "b"}]
    with pytest.raises(cutd.InvalidArgumentError, match="from each vertex"):
        barbell.check_clusters({0: ["a"], 1: ["b", "c"]})


def test_errors_have_types(client, backbone):
    with pytest.raises(cutd.NotFoundError, match="Atlantis"):
        backbone.min_cut("Oslo", "Atlantis")
    with pytest.raises(cutd.InvalidArgumentError, match="Oslo"):
        backbone.min_cut("Oslo", "Oslo")
    with pytest.raises(cutd.InvalidArgumentError, match="empty"):
        backbone.cut_tree([])
    with pytest.raises(cutd.FailedPreconditionError):
        client.load([(0, 1)], directed=True).cut_tree()
    old = client.load([(0, 1)], name="g")
    with pytest.raises(cutd.AlreadyExistsError):
        client.load([(0, 1)], name="g", keep_existing=True)
    client.load([(1, 0)], name="g")
    with pytest.raises(cutd.GraphReplacedError):
        old.max_flow(0, 1)


def test_results_show_themselves_briefly_and_as_text(client):
    graph = client.load(nx.path_graph(["<b>", *range(1000)]))
    cut = graph.min_cut("<b>", 999, side="largest")
    assert "source side: ['<b>', 0, 1, 2, 3, 4, and 994 more]" in repr(cut)
    assert "&lt;b&gt;" in cut._repr_html_()
    tree = graph.cut_tree()
    for shown in (
        graph, cut, cut.edges, tree, tree.distribution, graph.max_flow(0, 9, paths=True),
        graph.k_cut(9), graph.k_edge_subgraphs(2), graph.check_clusters(),
        graph.global_min_cuts([[0, 1]]), graph.improve_conductance([0, 1]),
    ):
        assert len(repr(shown)) < 200 and "<b>" not in shown._repr_html_()
