"""Leiden, the modifier, statistics, and dense and local clusters."""

import csv
import itertools
from decimal import Decimal

import pytest

A, B = ([f"{side}{i}" for i in range(12)] for side in "ab")
CLIQUES = [pair for side in (A, B) for pair in itertools.combinations(side, 2)]


@pytest.fixture(autouse=True)
def two_cliques(cutctl):
    cutctl.write("g", "".join(f"{u} {v}\n" for u, v in [*CLIQUES, ("a0", "b0"), ("a1", "x")]))
    cutctl.write("one", "".join(f"{v}\t@first\n" for v in [*A, *B, "x"]))


def test_leiden(cutctl):
    answer = cutctl.json("cluster", "leiden", "g", "--resolution", "0.5", "-o", "out.tsv")
    assert (answer["clusters"], answer["quality"]) == ([A, B, ["x"]], 66)
    assert cutctl.read("out.tsv").startswith("a0\t0\na1\t0\n")
    cutctl.write("set", "a1 a2 b3 b4")
    within = cutctl.json("cluster", "leiden", "g", "--objective", "modularity", "--within", "set")
    assert (within["clusters"], within["quality"]) == ([["a1", "a2"], ["b3", "b4"]], Decimal("0.5"))


def test_modifier_tells_what_became_of_each_cluster(cutctl):
    answer = cutctl.json("cluster", "modifier", "g", "--clusters", "one", "--splits", "s.csv")
    assert (answer["clusters"], answer["origins"]) == ([A, B], ["@first"] * 2)
    assert answer["fates"] == {"@first": "split"} and answer["split_rows"] == [1, 2]
    assert answer["splits"][0] == dict(parent=None, size=25, pruned=1, cut=1, outcome="cut")
    assert cutctl.read("s.csv").split()[2] == "1,0,\"'@first\",split,12,0,,kept,0"
    summary = " ".join(cutctl.text("cluster", "modifier", "g", "--clusters", "one").split())
    assert "before 1 25 100.0% 25 25 25 after 2 24 96.0% 12 12 12" in summary
    assert "0 extant, 0 reduced, 1 split, 0 degraded" in summary


def test_modifier_from_leiden(cutctl):
    assert cutctl.json("cluster", "modifier", "g")["clusters"] == [A, B]
    assert cutctl.json("cluster", "modifier", "g", "--min-size", 13)["clusters"] == []
    assert cutctl.json("cluster", "modifier", "g", "--threshold", "4*n^0.5")["clusters"] == []


def test_statistics_keep_the_ids(cutctl):
    cutctl.write("c", "".join(f"{v},70\n" for v in B) + "x,5\n")
    answer = cutctl.json("cluster", "stats", "g", "--clusters", "c", "-o", "stats.csv")
    large, lone = answer["report"]
    assert (large["cluster_id"], large["size"], large["edges"], large["cut"]) == ("70", 12, 66, 11)
    assert float(large["conductance"]) == pytest.approx(1 / 133)
    assert float(large["cpm"]) == pytest.approx(65.34) and lone["cut_over_threshold"] is None
    assert answer["coverage"] == Decimal("0.48")
    rows = list(csv.DictReader(cutctl.read("stats.csv").splitlines()))
    assert [list(row) for row in rows] == [list(large)] * 2 and rows[0]["well_connected"] == "true"


def test_densest_and_local(cutctl):
    layers = cutctl.json("cluster", "densest", "g", "--all")
    assert (layers["clusters"], layers["capacities"]) == ([A + B, ["x"]], [133, 1])
    assert float(layers["densities"][0]) == pytest.approx(133 / 24)
    assert cutctl.json("cluster", "local", "g", "--around", "b3")["clusters"] == [B]


def test_vertices_that_the_graph_lacks(cutctl):
    cutctl.write("more", cutctl.read("one") + "lone\t3\n")
    command = "cluster", "modifier", "g", "--clusters", "more"
    assert "line 26" in cutctl.error(*command) and "--ignore-unknown" in cutctl.error(*command)
    assert "left out 1 of 26 rows" in cutctl.run(*command, "--ignore-unknown")[1]


@pytest.mark.parametrize("ending", ["csv", "tsv"])
def test_clusters_of_awkward_names_are_read_back(cutctl, ending):
    names = ["@a", "'@a", "b,c", "d\te", "#f", "g\nh", " i", "-j"]
    quoted = [f'"{name}"' for name in names]
    cutctl.write("odd", "".join(f"{u}\t{v}\n" for u, v in itertools.combinations(quoted, 2)))
    assert cutctl.json("cluster", "leiden", "odd", "-o", f"c.{ending}")["clusters"] == [names]
    again = cutctl.json("cluster", "well-connected", "odd", "--clusters", f"c.{ending}")
    assert again["clusters"] == [names]


@pytest.mark.parametrize("words", [
    "cluster leiden g -o x.svg", "tree g -o x.parquet", "export g -o x.svg",
    "generate grid -o x.parquet",
])
def test_a_file_says_what_it_holds_if_its_ending_does_not(cutctl, words):
    assert "whatever its ending says" in cutctl.run(*words.split())[1]
    assert "ending" not in cutctl.run(*words.split()[:-1], "x.csv")[1]
    assert "," in cutctl.read("x.csv").partition("\n")[0]
