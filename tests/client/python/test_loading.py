"""Every kind of input means what it does in its own library."""

import io
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import cutd
from programs import BACKBONE, daemon

ROWS = [(0, 1, 5), (1, 2, 2), (2, 3, 4), (0, 3, 1)]
TAILS, HEADS, CAPACITIES = map(np.array, zip(*ROWS))
UPPER = scipy.sparse.coo_matrix((CAPACITIES, (TAILS, HEADS)), shape=(4, 4))


@pytest.mark.parametrize("source", [
    ROWS,
    tuple(ROWS),
    np.array(ROWS),
    np.array(ROWS, dtype=float),
    np.array(ROWS, dtype=np.uint8),
    (TAILS, HEADS, CAPACITIES),
    ROWS + [(v, u, c) for u, v, c in ROWS],
    (UPPER + UPPER.T).tocsr(),
    (UPPER + UPPER.T).toarray(),
    pd.DataFrame({"time": 9, "Weight": CAPACITIES, "Target": HEADS, "Source": TAILS}),
    nx.Graph((u, v, {"capacity": c, "weight": 9}) for u, v, c in ROWS),
    nx.MultiGraph((u, v, {"weight": c / 2}) for u, v, c in ROWS * 2),
    igraph.Graph([row[:2] for row in ROWS], edge_attrs={"weight": CAPACITIES.tolist()}),
], ids=lambda source: type(source).__name__)
def test_one_graph_in_every_form(client, source):
    graph = client.load(source)
    assert (graph.vertex_count, graph.edge_count, graph.directed) == (4, 4, False)
    cut = graph.min_cut(0, 3)
    assert (cut.value, cut.source_side.tolist()) == (3, [0, 1])
    assert sorted(cut.edges) == [(0, 3, 1), (1, 2, 2)]


def test_direction(client):
    for source in UPPER, nx.DiGraph(row[:2] for row in ROWS):
        assert client.load(source).max_flow_value(3, 0) == 0
        assert client.load(source, directed=False).max_flow_value(3, 0) > 0
    assert client.load(ROWS, directed=True).max_flow_value(3, 0) == 0
    both_ways = client.load(nx.path_graph(2), directed=True)
    assert (both_ways.directed, both_ways.edge_count) == (True, 2)


def test_parallel_edges(client):
    mirrored = [("a", "b", 2), ("b", "a", 2)]
    assert client.load(mirrored, duplicates="sum").max_flow_value("a", "b") == 4
    assert client.load(mirrored + [("a", "b", 3)], duplicates="max").max_flow_value("a", "b") == 3


def test_results_hold_the_callers_own_objects(client):
    nodes = [(0, 1), object(), 1, "1", frozenset({2}), "", "\udcff"]
    graph = client.load(nx.path_graph(nodes))
    side = graph.min_cut(nodes[0], nodes[-1], side="largest").source_side
    assert len(side) == 6 and all(ours is theirs for ours, theirs in zip(side, nodes))
    assert graph.max_flow_value([(0, 1), frozenset({2})], (1, "1")) == 2
    assert (0, 1) in graph and 2 not in graph


def test_integer_vertices_stay_in_integer_arrays(client):
    graph = client.load(np.array([[10**12, -7, 3], [-7, 5, 2]]))
    assert graph.min_cut(10**12, 5).source_side.dtype == np.int64
    assert graph.max_flow_values(np.array([[5, -7], [-7, 10**12]])).tolist() == [2, 3]
    with pytest.raises(cutd.NotFoundError, match="no vertex 6"):
        graph.max_flow_values(np.array([[5, 6]]))
    small = client.load(np.array([[1, 3], [3, 4], [4, 6], [6, 7]]))
    assert [vertex for vertex in range(-2, 10) if vertex in small] == [1, 3, 4, 6, 7]
    with pytest.raises(cutd.NotFoundError, match="no vertex 8"):
        small.max_flow_values(np.array([[1, 8]]))
    numbered = client.load([(0, 2)], vertex_count=4)
    assert numbered.vertices.tolist() == [0, 1, 2, 3]
    assert not any(vertex in numbered for vertex in (4, -1, 1.5, "1", None, 2**70))


def test_other_clients_see_the_names(client, server):
    client.load(igraph.Graph.Formula("x-y-z"), name="shared")
    with cutd.connect(server) as other:
        assert other.graph("shared").vertices.tolist() == ["x", "y", "z"]
        assert [info.name for info in other.graphs()] == ["shared"]
        other.drop("shared")


@pytest.mark.parametrize("capacities, total", [
    ([0.1, 0.2], "0.3"),
    (np.array([0.1, 0.2], dtype=np.float32), "0.3"),
    ([2**63 - 1, 2**70], str(2**63 - 1 + 2**70)),
    ([2**60 + 1, 0.5], f"{2**60 + 1}.5"),
    ([Decimal("0.1000000000000000000001"), Fraction(1, 4)], "0.3500000000000000000001"),
    ([Decimal(1), float("inf")], "inf"),
    ([True, True], "2"),
])
def test_capacities_are_exact(client, capacities, total):
    graph = client.load((["s", "s"], ["t", "t"], capacities))
    assert graph.max_flow("s", "t").exact == Decimal(total)
    assert graph.max_flow_values([("s", "t")], exact=True)[0] == Decimal(total)
    assert graph.min_cut("s", "t").edges.exact_amounts.tolist() == [Decimal(total)]


def test_attributes_and_columns(client):
    network = nx.Graph([(0, 1, {"km": 7}), (1, 2)])
    assert client.load(network).info.total_capacity == 2
    graph = client.load(network, weight="km")
    assert graph.info.total_capacity == 8 and "get 1" in graph.notices[0]
    table = pd.DataFrame({"km": [7], "a": ["x"], "b": ["y"]})
    graph = client.load(table, source_column="a", target_column=3, weight="km")
    assert graph.max_flow_value("x", "y") == 7


def test_files(client, tmp_path):
    assert client.load(BACKBONE).max_flow_value("Lisbon", "Helsinki") == 50
    assert client.load(str(BACKBONE), weight="none").info.total_capacity == 29
    graph = client.load(io.BytesIO(b"title\n7 8 3\n"), skip_lines=1, nodetype=int)
    assert graph.min_cut(7, 8).source_side.tolist() == [7]
    assert client.load(io.StringIO("p max 2 1\nn 1 s\nn 2 t\na 1 2 6\n")).max_flow_value() == 6
    graph.export(tmp_path / "g.graphml")
    assert nx.read_graphml(tmp_path / "g.graphml").number_of_edges() == 1
    with daemon("--import-dir", tmp_path) as address, cutd.connect(address) as other:
        assert other.load("g.graphml", on_server=True).info.total_capacity == 3


def test_a_large_graph_in_many_chunks(client):
    count = 300_000
    graph = client.load((np.arange(count) * 2, np.arange(1, count + 1) * 2, np.arange(count) + 5))
    edges = graph.max_flow(0, 2 * count).edges
    assert np.array_equal(np.sort(edges.tails), np.arange(count) * 2)
    assert np.array_equal(edges.heads, edges.tails + 2) and set(edges.amounts) == {5}


@pytest.mark.parametrize("source, options, cause", [
    ([(0, 1, -2)], {}, "negative"),
    ([(0, 1, float("nan"))], {}, "(?i)nan|not a number"),
    ([(0, 1, "much")], {}, "not a number"),
    ([(0, 1), (1, 2, 3)], {}, "all"),
    ([("a", None)], {}, "row 0 lacks"),
    (([0, 1], [1]), {}, "differ in length"),
    (np.array([[0, 1], [1, 0]]), {}, "edges or be a matrix"),
    (scipy.sparse.eye(2, 3), {}, "square"),
    (nx.path_graph(2), {"weight": "km"}, "no 'km'"),
    (pd.DataFrame({"u": [0], "v": [1], "km": [9], "lanes": [2]}), {}, "pass weight=3"),
    (pd.DataFrame({"u": [0, None], "v": [1, 2]}), {}, "row 1 lacks"),
    (ROWS, {"separator": ","}, "only to a file"),
    (io.BytesIO(b"7 007\n"), {"nodetype": int}, "007"),
    (io.BytesIO(b"a b 1\nb c -1\n"), {}, "line 2"),
])
def test_bad_input(client, source, options, cause):
    with pytest.raises(cutd.InvalidArgumentError, match=cause):
        client.load(source, **options)


def test_a_file_that_fails_midway_loads_nothing(client, tmp_path):
    class Failing:
        pieces = [b"a b 1\n"]

        def read(self, size):
            if not self.pieces:
                raise OSError("the disk broke")
            return self.pieces.pop()

    with pytest.raises(OSError, match="the disk broke"):
        client.load(Failing(), name="half")
    with pytest.raises(FileNotFoundError):
        client.load(tmp_path / "absent", name="half")
    assert client.graphs() == []
