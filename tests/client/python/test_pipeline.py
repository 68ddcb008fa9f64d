"""Clusters in all their forms, and the pipeline's calls."""

import collections
import io
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cutd

RING = nx.ring_of_cliques(6, 12)
HALVES = {v: "early" if v < 24 else "late" for v in RING}


def as_sets(groups):
    return sorted(map(sorted, groups.to_sets()))


@pytest.mark.parametrize("objective, resolution", [("modularity", 1), ("cpm", 0.02)])
def test_leiden_is_as_good_as_igraphs(client, objective, resolution):
    random.seed(1)
    network = igraph.Graph.Forest_Fire(3000, 0.3, 0.5).simplify()

    def quality(labels):
        if objective == "modularity":
            return network.modularity(labels)
        pairs = sum(n * (n - 1) / 2 for n in collections.Counter(labels).values())
        return sum(labels[u] == labels[v] for u, v in network.get_edgelist()) - resolution * pairs

    ours = client.load(network).leiden(objective, resolution)
    labels = [label for _, label in sorted(ours.to_dict().items())]
    theirs = network.community_leiden(objective, None, resolution, n_iterations=2)
    assert ours.quality == pytest.approx(quality(labels))
    assert ours.quality >= 0.985 * quality(theirs.membership)


def test_the_modifier_traces_each_cluster(client):
    found = client.load(RING).connectivity_modifier(HALVES)
    assert as_sets(found) == [list(range(v, v + 12)) for v in range(0, 72, 12)]
    assert found.origins.tolist() == ["early"] * 2 + ["late"] * 4
    assert found.fates == {"early": "split", "late": "split"}
    assert list(found.splits.outcomes[found.split_rows]) == ["kept"] * 6
    assert found.splits.to_pandas()["cut"][0] == 1 and "2 split" in repr(found)
    assert set(found.to_pandas()["origin"]) == {"early", "late"}


def test_the_callers_function_takes_leidens_place(client):
    graph = client.load(nx.relabel_nodes(RING, lambda v: f"v{v}"))
    first = {f"v{v}": label for v, label in HALVES.items()}
    usual = graph.connectivity_modifier(first, resolution=1e-6)

    def leiden(vertices):
        return graph.leiden(resolution=1e-6, within=vertices)

    for recluster in leiden, lambda vertices: [0] * len(vertices), lambda vertices: [vertices]:
        own = graph.connectivity_modifier(first, recluster=recluster)
        assert own.to_pandas().equals(usual.to_pandas()) and own.fates == usual.fates
        assert own.splits.to_pandas().equals(usual.splits.to_pandas())
    assert len(graph.connectivity_modifier(recluster=leiden, threshold=2)) == 6
    with pytest.raises(cutd.InvalidArgumentError, match="not given"):
        graph.connectivity_modifier(first, recluster=lambda _: [graph.vertices])


def test_statistics_match_networkx(client):
    network = nx.les_miserables_graph()
    graph = client.load(network)
    found = graph.leiden("modularity")
    measured = graph.cluster_statistics({v: 10 * c for v, c in found.to_dict().items()})
    table = measured.to_pandas()
    assert measured.modularity == pytest.approx(nx.community.modularity(network, found.to_sets()))
    assert table.index.tolist() == list(range(0, 10 * len(found), 10))
    for row, members in zip(table.itertuples(), found.to_sets()):
        assert row.edges == network.subgraph(members).number_of_edges()
        assert row.cut == nx.stoer_wagner(network.subgraph(members))[0]
        assert row.conductance == pytest.approx(nx.conductance(network, members, weight="weight"))


def test_dense_and_local_clusters(client):
    graph = client.load(nx.lollipop_graph(5, 3))
    layers = graph.densest_subgraph(all_layers=True)
    assert [list(layer) for layer in layers] == [[0, 1, 2, 3, 4], [5, 6, 7]]
    assert layers.densities.tolist() == [2, 1] and len(graph.densest_subgraph()) == 1
    assert client.load(RING).local_community(30).vertices.tolist() == list(range(24, 36))


def test_a_list_of_labels_says_how_it_is_meant(client):
    graph = client.load([(0, 3), (3, 4), (4, 0), (1, 2), (2, 5), (5, 1), (0, 1)])
    labels = [0, 1, 1, 0, 0, 1]
    with pytest.warns(cutd.CutdWarning, match="by='name'") as said:
        unsaid = graph.read_clusters(labels)
    assert said[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert as_sets(graph.read_clusters(labels, by="place")) == as_sets(unsaid)
        assert as_sets(graph.read_clusters(labels, by="name")) == [[0, 3, 4], [1, 2, 5]]
        client.load(nx.path_graph(6)).read_clusters(labels)


@pytest.mark.parametrize("clusters", [
    {"a": 70, "b": 70, "c": 80, "lone": 9},
    pd.Series([70, 70, 80, 9, None], index=["a", "b", "c", "lone", "d"], dtype="Int64"),
    pd.DataFrame({"cluster_id": [70, 70, 80, 9, np.nan], "node_id": [*"abc", "lone", "d"], "x": 0}),
    "a\t70\nb\t70\nc\t80\nlone\t9\n",
], ids=lambda clusters: type(clusters).__name__)
@pytest.mark.parametrize("source", [[("a", "b"), ("b", "c"), ("c", "d")], b"a b\nb c\nc d\n"])
def test_ids_are_kept_and_unknown_vertices_counted(client, tmp_path, source, clusters):
    graph = client.load(io.BytesIO(source) if isinstance(source, bytes) else source)
    if isinstance(clusters, str):
        (tmp_path / "clusters.tsv").write_text(clusters)
        clusters = tmp_path / "clusters.tsv"
    with pytest.raises(cutd.NotFoundError, match="lone.*ignore_unknown=True"):
        graph.check_clusters(clusters)
    with pytest.warns(cutd.CutdWarning, match="left out 1 of 4"):
        report = graph.check_clusters(clusters, ignore_unknown=True).to_pandas()
    assert report["size"].to_dict() == {70: 2, 80: 1}
