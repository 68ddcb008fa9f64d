"""tree, connectivity and cuts, held to NetworkX and to the readers of the files."""

import csv
import itertools
import json

import networkx
import numpy
import pytest
from scipy.cluster import hierarchy

KARATE = networkx.karate_club_graph()
PIPES = "a m 5\nb m 3\nm n 2.5\nn c 9\n"


def cut_value(u, v):
    return networkx.minimum_cut_value(KARATE, int(u), int(v), capacity="weight")


@pytest.fixture(autouse=True)
def graphs(cutctl):
    cutctl.write("pipes", PIPES)
    cutctl.write("karate", "".join(f"{u} {v} {w}\n" for u, v, w in KARATE.edges(data="weight")))


@pytest.mark.parametrize("algorithm", ["auto", "dinitz-opt"])
def test_each_tree_edge_is_a_minimum_cut(cutctl, algorithm):
    answer = cutctl.json("tree", "karate", "--algorithm", algorithm, "--verify")
    assert answer["verified"] and answer["vertex_count"] == 34
    tree = networkx.Graph((int(u), int(v)) for u, v, _ in answer["edges"])
    assert networkx.is_tree(tree) and len(tree) == 34
    for u, v, weight in answer["edges"]:
        halves = networkx.restricted_view(tree, [], [(int(u), int(v))])
        side = networkx.node_connected_component(halves, int(u))
        assert weight == cut_value(u, v) == networkx.cut_size(KARATE, side, weight="weight")


def test_summary(cutctl):
    lines = [" ".join(line.split()) for line in cutctl.text("tree", "pipes").splitlines()]
    assert lines[0].startswith("Cut tree of a graph of 5 vertices and 4 edges, built in ")
    assert lines[1] == "Global minimum cut: 2.5"
    assert lines[4] in ("m -- n 2.5", "n -- m 2.5")
    assert lines[-4].startswith("2.5 6 60.0% █")
    parts = cutctl.text("tree", "-", input="a b 2\nc d 7\ne f inf\n")
    assert "Global minimum cut: 0 (3 separate parts); within a part, 2" in parts


def test_the_histogram_stays_small_and_holds_every_pair(cutctl):
    path = "".join(f"{v} {v + 1} {v * v}\n" for v in range(1000)) + "x 1000 inf\n"
    rows = cutctl.text("tree", "-", input=path).partition("minimum cut:\n")[2].splitlines()
    assert 5 <= len(rows) <= 15
    assert sum(int(row.split()[-3].replace(",", "")) for row in rows) == 1002 * 1001 // 2
    assert (rows[0].split()[:2], rows[-1].split()[:2]) == (["0", "1,001"], ["inf", "1"])


def test_terminals(cutctl):
    cutctl.write("some", "a\nb\nc\n")
    answer = cutctl.json("tree", "pipes", "--terminals", "some")
    assert sorted(weight for _, _, weight in answer["edges"]) == [2.5, 3]
    error = cutctl.error("connectivity", "pipes", "--terminals", "some", "--from", "m")
    assert "not one of the tree's terminals" in error


def test_files_keep_awkward_names(cutctl):
    names = ["=1+1", 'say "hi"', "<b>&", "Mühle, old", "007"]
    with open(cutctl.folder / "g.csv", "w", newline="") as file:
        rows = [("source", "target", "weight"), *zip(names, names[1:], [1.5, 2, 3, "inf"])]
        csv.writer(file).writerows(rows)
    for ending in ("csv", "json", "GraphML"):
        cutctl.run("tree", "g.csv", "-o", f"tree.{ending}")
    assert json.loads(cutctl.read("tree.json"))["vertices"] == names
    graph = networkx.read_graphml(cutctl.folder / "tree.GraphML")
    assert list(graph) == names
    assert sorted(weight for *_, weight in graph.edges(data="weight")) == [1.5, 2, 3, numpy.inf]
    cells = {cell for row in csv.reader(cutctl.read("tree.csv").splitlines()) for cell in row}
    assert cells >= {"'=1+1", *names[1:]}
    assert cutctl.text("tree", "g.csv", "--to", "newick").endswith("';\n")


def test_scipy_reads_the_linkage(cutctl):
    lines = cutctl.text("tree", "karate", "--to", "linkage").splitlines()
    labels = json.loads(lines[0].removeprefix("# labels: "))
    heaviest = float(lines[1].split()[3])
    matrix = numpy.loadtxt(lines)
    assert hierarchy.is_valid_linkage(matrix) and hierarchy.is_monotonic(matrix)
    pairs = zip(itertools.combinations(labels, 2), hierarchy.cophenet(matrix))
    for (u, v), height in itertools.islice(pairs, 0, None, 11):
        assert heaviest - height == cut_value(u, v)


def test_connectivity(cutctl):
    row = cutctl.json("connectivity", "karate", "--from", "5")
    assert len(row["vertices"]) == 33
    assert row["values"] == [cut_value(5, v) for v in row["vertices"]]
    cutctl.write("set", "c\na\nb\n")
    answer = cutctl.json("connectivity", "pipes", "--matrix", "set", "-o", "matrix.csv")
    assert answer["matrix"] == [["inf", 2.5, 2.5], [2.5, "inf", 3], [2.5, 3, "inf"]]
    assert cutctl.read("matrix.csv") == ",c,a,b\nc,inf,2.5,2.5\na,2.5,inf,3\nb,2.5,3,inf\n"
    pairs = cutctl.json("connectivity", "pipes", "--pairs", "-", input="a b\nn c\n")
    assert pairs["values"] == [3, 9]
    assert cutctl.text("connectivity", "pipes", "-o", "-") == (
        "value,pairs,tree_edges\n2.5,6,1\n3,2,1\n5,1,1\n9,1,1\n")


def test_cuts(cutctl):
    cuts = cutctl.json("cuts", "karate", "-k", "100")["cuts"]
    assert len(cuts) == 33 and cuts == sorted(cuts, key=lambda cut: cut["value"])
    for cut in cuts:
        assert cut["value"] == sum(capacity for *_, capacity in cut["cut_edges"])
        assert cut["value"] == networkx.cut_size(KARATE, {*map(int, cut["side"])}, weight="weight")
    [cut] = cutctl.json("cuts", "pipes", "-s", "c", "-t", "a")["cuts"]
    assert (cut["side"], cut["cut_edges"]) == (["n", "c"], [["n", "m", 2.5]])
    assert "side" not in cutctl.json("cuts", "pipes", "--brief")["cuts"][0]


def test_a_loaded_graph_keeps_its_tree(cutctl):
    cutctl.run("load", "pipes", "--name", "kept")
    assert cutctl.json("tree", "kept", "--background") == {"done": False}
    cutctl.run("tree", "kept")
    assert "built earlier" in cutctl.text("tree", "kept")


@pytest.mark.parametrize("words", [
    ["tree", "--background"], ["tree", "--to", "png"], ["cuts", "-s", "a"], ["cuts", "-k", "0"],
    ["connectivity", "--from", "a", "--from", "b"],
])
def test_wrong_usage(cutctl, words):
    assert cutctl.error(words[0], "pipes", *words[1:], status=2)


def test_a_directed_graph_leaves_no_file(cutctl):
    assert "--undirected" in cutctl.error("tree", "pipes", "--directed", "-o", "tree.csv")
    assert not (cutctl.folder / "tree.csv").exists()
