"""The global mincut and the cluster commands."""

from decimal import Decimal

import pytest

TRIANGLES = "a b 3\na c 3\nb c 3\nx y 3\nx z 3\ny z 3\nc x 0.5\n"
BOTH = [list("abc"), list("xyz")]


@pytest.fixture(autouse=True)
def triangles(cutctl):
    cutctl.write("g", TRIANGLES)


def test_global_cut(cutctl):
    answer = cutctl.json("mincut", "g", "--verify")
    assert (answer["source_side"], answer["verified"]) == (list("abc"), True)
    assert answer["cut_edges"] == [["c", "x", Decimal("0.5")]]
    assert cutctl.text("mincut", "g").startswith(
        "Global minimum cut: 0.5\nThe smaller side has 3 of 6 vertices: a, b, c\n"
    )
    cutctl.write("set", "c\nx\ny\n")
    assert cutctl.text("mincut", "g", "--within", "set", "-o", "-").split() == [
        "part,source,target,capacity", "cut_edge,c,x,0.5", "source_side,c,,",
    ]


def test_balanced_and_directed_global_cuts(cutctl):
    cutctl.write("ring", "".join(f"{v} {(v + 1) % 8}\n" for v in range(8)))
    assert len(cutctl.json("mincut", "ring", "--balanced")["source_side"]) == 4
    assert cutctl.json("mincut", "ring", "--directed")["value"] == 1
    assert "--undirected" in cutctl.error("mincut", "ring", "--directed", "--balanced")


def test_cuts_of_overlapping_sets(cutctl):
    cutctl.write("sets", "node,set\na,left\nc,mid\nb,left\nx,mid\nc,left\nc,left\nz,=1\n")
    answer = cutctl.json("mincut", "g", "--sets", "sets", "-o", "cuts.csv")
    assert answer["sets"] == ["left", "mid", "=1"]
    assert answer["values"] == [6, Decimal("0.5"), "inf"]
    assert cutctl.read("cuts.csv").split()[1:3] == ["left,3,6,1", "mid,2,0.5,1"]


@pytest.mark.parametrize("rows", [
    "a\t7\nb\t7\nc\t7\nx\t7\ny\t2\nz\t2\n",
    "\ufeffnode_id,cluster_id\r\na,7\r\nb,7\r\nc,7\r\nx,7\r\ny,2\r\nz,2\r\n",
    "community;name\n7;a\n2;y\n7;b\n2;z\n7;c\n7;x\n",
])
def test_well_connected_clusters_from_a_file(cutctl, rows):
    cutctl.write("leiden", rows)
    command = "cluster", "well-connected", "g", "--clusters", "leiden"
    assert cutctl.json(*command, "-o", "out.csv")["clusters"] == [list("abc"), list("yz")]
    assert cutctl.read("out.csv") == "node_id,cluster_id\na,0\nb,0\nc,0\ny,1\nz,1\n"
    assert cutctl.text(*command, "--report", "-o", "-").split() == [
        "cluster_id,size,cut,well_connected", "7,4,0.5,false", "2,2,3,true",
    ]


def test_well_connected_options(cutctl):
    command = "cluster", "well-connected", "g"
    assert cutctl.json(*command, "--threshold", "0.4")["clusters"] == [list("abcxyz")]
    assert cutctl.json(*command, "--threshold", "6", "--prune")["clusters"] == []
    assert cutctl.json(*command, "--min-size", 4)["clusters"] == []
    assert cutctl.json(*command, "--report")["report"] == [
        {"cluster_id": "0", "size": 6, "cut": Decimal("0.5"), "well_connected": False}
    ]


@pytest.mark.parametrize("words", [
    ("components", "-k", "0.6"), ("subgraphs", "-k", 6),
    ("k-cut", "-k", 2), ("alpha", "--alpha", 1),
])
def test_partitions(cutctl, words):
    assert cutctl.json("cluster", *words, "g")["clusters"] == BOTH
    assert cutctl.text("cluster", *words, "g").startswith("2 clusters with 6 of 6 vertices:")


def test_hierarchy(cutctl):
    answer = cutctl.json("cluster", "alpha", "g", "--alpha", 1, "--alpha", "1e-9", "-o", "h.csv")
    assert [level["clusters"] for level in answer["levels"]] == [BOTH, [list("abcxyz")]]
    assert cutctl.read("h.csv").split()[:2] == ["node_id,cluster_id,alpha", "a,0,1"]


def test_improve(cutctl):
    cutctl.write("set", "a\nb\nc\ny\n")
    answer = cutctl.json("cluster", "improve", "g", "--set", "set")
    assert (answer["clusters"], answer["volume"]) == ([list("abc")], Decimal("18.5"))


def test_bad_input(cutctl):
    command = "cluster", "well-connected", "g"
    cutctl.write("twice", "a,1\nb,1\na,2\n")
    assert "line 3" in cutctl.error(*command, "--clusters", "twice")
    cutctl.write("stranger", "a,1\nq,1\n")
    assert "line 2" in cutctl.error(*command, "--clusters", "stranger")
    assert "0.5n" in cutctl.error(*command, "--threshold", "half")
    assert "--alpha" in cutctl.error("cluster", "alpha", "g", "--alpha", "much", status=2)
    assert "-k" in cutctl.error("cluster", "subgraphs", "g", "-k", 0, status=2)
    assert "6 vertices" in cutctl.error("cluster", "k-cut", "g", "-k", 7)
