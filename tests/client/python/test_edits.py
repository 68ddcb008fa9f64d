"""Edits, derived graphs, and edges fetched for other libraries."""

import io
import math
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cutd
from programs import ROOT


def edge_set(edges):
    return {(frozenset((u, v)), amount) for u, v, amount in edges}


@pytest.mark.parametrize("vertex", [int, lambda v: (v, "x"), lambda v: 10 * v + 3, str])
def test_versions_keep_the_callers_vertices(client, vertex):
    a, b, c, d, e = map(vertex, range(5))
    first = client.load([(a, b, 5), (b, c, 2), (c, a, 1), (c, d, 4)])
    first.cut_tree()
    second = first.edit({(d, e): 0.5}, remove_edges=[(b, c)], remove_vertices=[a])
    assert set(second.vertices.tolist()) == {b, c, d, e} and first.edge_count == 4
    assert edge_set(second.edges()) == edge_set([(c, d, 4), (d, e, 0.5)])
    third = second.edit([(b, e, math.inf)])
    assert third.max_flow_value(b, c) == 0.5 and third.cut_tree().repaired
    changes = third.tree_changes()
    assert (changes.previous_uid, changes.min_cut_value) == (first.info.uid, 0.5)
    assert (frozenset((b, e)), math.inf) in edge_set(changes.new_edges)
    assert set(third.derive(min_capacity=1, largest_component=True).vertices.tolist()) in (
        {c, d}, {b, e}
    )


def test_a_named_graph_passes_its_name_on(client):
    old = client.load(io.StringIO("a b 1\nb c 1\n"), "named")
    new = old.edit(pd.DataFrame({"u": ["a"], "v": ["c"], "capacity": [3]}))
    with pytest.raises(cutd.GraphReplacedError):
        old.edit([("a", "d")])
    with pytest.raises(cutd.NotFoundError, match="row 1"):
        new.edit(remove_edges=[("a", "a")])
    assert new.edit(io.StringIO("b remove\n")).vertices.tolist() == ["a", "c"]
    assert client.graph("named").edge_count == 1


def test_a_large_edit_is_streamed(client):
    rows = [(v, v + 1, v % 7) for v in range(40_000)]
    assert list(client.load([(0, 1)]).edit(rows).edges()) == rows


def test_a_new_vertex_cannot_take_anothers_name(client):
    with pytest.raises(cutd.InvalidArgumentError, match="share a name"):
        client.load([(0, 1)]).edit([(0, "1")])


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_other_libraries_get_the_same_graph(client, kind):
    source = kind()
    source.add_nodes_from("zabc")
    source.add_weighted_edges_from([("a", "b", 2), ("c", "b", 0.25)], weight="capacity")
    graph = client.load(source)
    assert nx.utils.graphs_equal(graph.to_networkx(), source)
    assert np.array_equal(graph.to_scipy().toarray(), nx.to_numpy_array(source, weight="capacity"))
    assert graph.to_pandas().columns.tolist() == ["source", "target", "capacity"]
    assert list(client.load(graph.to_igraph()).edges()) == list(graph.edges())
    assert graph.derive(within=[]).to_scipy().shape == (0, 0)


def test_an_added_edge_holds_for_one_call(client):
    graph = client.load([("s", "a", 1), ("a", "t", 1), ("s", "b", 5)])
    assert graph.max_flow_value("s", "t", added_edges={("b", "t"): 3}) == 4
    assert len(graph.disjoint_paths("s", "t", added_edges={("b", "t"): 3})) == 2
    assert graph.max_flow_value("s", "t") == 1


def test_the_manuals_watcher_sees_a_weaker_network(client, capsys):
    [code] = re.findall(r"```python\n(def watch.*?)```", (ROOT / "docs/edits.md").read_text(), re.S)
    scope = {}
    exec(code, scope)
    graph = client.load(ROOT / "examples/backbone.csv", "backbone")
    seen = scope["watch"](client, "")
    graph.edit(ROOT / "examples/monday.csv")
    assert scope["watch"](client, seen) != seen
    assert "weaker" in capsys.readouterr().out
