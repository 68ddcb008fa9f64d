"""Figures, the condensed linkage, and the calls behind the explorer."""

import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from scipy.cluster import hierarchy

import cutd
from programs import BACKBONE

SHAPES = {
    "star": nx.star_graph(1500),
    "social": nx.powerlaw_cluster_graph(1500, 3, 0.5, seed=1),
    "caves": nx.disjoint_union(nx.connected_caveman_graph(40, 6), nx.empty_graph(9)),
    "ramp": nx.Graph((v, v + 1, {"capacity": v + 1}) for v in range(3000)),
    "pair": nx.path_graph(2),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_scipy_draws_the_condensed_linkage(client, shape):
    tree = client.load(SHAPES[shape]).cut_tree()
    heights = set(tree.to_linkage()[:, 2])
    for most in 2, 30, 500:
        linkage, labels = tree.to_linkage(max_leaves=most), tree.linkage_labels(max_leaves=most)
        assert hierarchy.is_valid_linkage(linkage) and hierarchy.is_monotonic(linkage)
        assert len(hierarchy.dendrogram(linkage, labels=labels, no_plot=True)["ivl"]) <= most
        sizes = [int(m[1]) if (m := re.search(r"\((\d+)\)", label)) else 1 for label in labels]
        assert sum(sizes) == len(tree.vertices) and set(linkage[:, 2]) <= heights
    with pytest.raises(cutd.InvalidArgumentError, match="from 2 to 500"):
        tree.to_linkage(max_leaves=0)


@pytest.mark.parametrize("shape", SHAPES)
def test_a_figure_is_small_and_stays_in_its_frame(client, shape, tmp_path):
    tree = client.load(SHAPES[shape]).cut_tree()
    tree.export(tmp_path / "tree.svg")
    text = (tmp_path / "tree.svg").read_text()
    assert len(text) < 100_000 and text in tree._repr_html_()
    blocks = ElementTree.fromstring(text).findall("{http://www.w3.org/2000/svg}rect")
    assert len(blocks) > 2
    for block in blocks:
        for start, size, limit in ("x", "width", 960), ("y", "height", 500):
            assert 0 <= float(block.get(start, 0)) <= limit - float(block.get(size)) < limit


def test_a_figures_names_stay_text(client, tmp_path):
    (tmp_path / "g.csv").write_text(f"from,to\n<script>,a\uffff&\na\uffff&,{'é' * 200}\n")
    graph = client.load(tmp_path / "g.csv")
    tree = graph.cut_tree()
    figure = ElementTree.fromstring("<svg" + tree._repr_html_().partition("<svg")[2])
    assert {"<script>", "a\ufffd&", "é" * 79 + "…"} <= set(figure.itertext())
    graph.drop()
    assert "<svg" not in tree._repr_html_()


def test_views_agree_with_the_tree(client):
    graph = client.load(BACKBONE)
    tree = graph.cut_tree()
    for level in graph.hierarchy().levels:
        sizes = [len(part) for part in graph.k_edge_components(level.k)]
        assert (level.component_count, level.largest_size) == (len(sizes), max(sizes))
    assert graph.hierarchy(("Paris", 42.51)).sizes[0] == (tree.values_from("Paris") > 42.5).sum()
    for rank, cut in enumerate(tree.bottlenecks(5), 1):
        sketch = graph.sketch_bottleneck(rank)
        assert sketch.value == cut.value
        assert set(sketch.vertices[sketch.on_side]) == set(cut.source_side)
    sketch = graph.sketch_cut("Lisbon", "Oslo", max_vertices=4)
    assert (sketch.value, sketch.side_size, sketch.other_size) == (50, 1, 18)
    assert len(sketch.vertices) == 4
    assert graph.search_vertices("LI").tolist() == ["Lisbon", "Dublin"]
    with pytest.raises(cutd.FailedPreconditionError, match="--http-listen"):
        graph.explorer_link()
