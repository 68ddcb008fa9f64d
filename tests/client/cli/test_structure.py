"""Bottlenecks, all minimum cuts and vertex connectivity."""

import csv
import itertools
import json
from decimal import Decimal

import networkx
import pytest

from programs import BACKBONE

RING = "".join(f"{v} {(v + 1) % 7} 0.5\n" for v in range(7))
#: Cliques of 4 and 5 that share two vertices, and a triangle that hangs from b2.
GROUPS = ["a0 a1 a2 a3", "a0 a1 b0 b1 b2", "b2 c0 c1"]


@pytest.fixture
def groups(cutctl):
    pairs = {pair for group in GROUPS for pair in itertools.combinations(group.split(), 2)}
    cutctl.write("g", "".join(f"{u} {v}\n" for u, v in sorted(pairs)))
    return cutctl


def named(sets):
    return sorted(" ".join(sorted(vertices)) for vertices in sets)


def rows(text):
    return list(csv.DictReader(text.splitlines()))


def test_bottlenecks(cutctl):
    cuts = cutctl.json("cuts", BACKBONE, "--by", "ratio", "--min-side", 2, "-k", 2)["cuts"]
    assert [(cut["value"], cut["side_size"], cut["ratio"]) for cut in cuts] == [
        (90, 4, Decimal("22.5")), (90, 3, 30)]
    assert named(cut["side"] for cut in cuts)[0] == "Barcelona Lisbon Madrid"
    by_value = rows(cutctl.text("cuts", BACKBONE, "--min-side", 2, "--brief", "-o", "-"))
    assert [row["capacity"] for row in by_value[:3]] == ["90", "90", "160"]
    assert all(int(row["side_size"]) >= 2 for row in by_value)
    assert "22.5     90     4  Copenhagen and Frankfurt" in cutctl.text("tree", BACKBONE)


def test_all_cuts_of_a_pair(cutctl):
    cutctl.write("g", "s a 1\na b 1\nb t 5\ns t 2\n")
    answer = cutctl.json("mincut", "g", "--directed", "-s", "s", "-t", "t", "--all", "-o", "c.csv")
    assert (answer["value"], answer["count"], answer["limit_reached"]) == (3, 2, False)
    assert answer["in_every"] == [["s", "t", 2]] and len(answer["in_some"]) == 3
    assert answer["sides"] == [["s"], ["s", "a"]]
    assert answer["cuts"][1] == [["s", "t", 2], ["a", "b", 1]]
    parts = [row["part"] for row in rows(cutctl.read("c.csv"))]
    assert [parts.count(p) for p in ("in_every", "in_some", "cut_edge", "side")] == [1, 3, 4, 3]


def test_limits_are_told(cutctl):
    cutctl.write("g", RING)
    whole = cutctl.json("mincut", "g", "--all", "--limit", 5)
    assert (whole["count"], whole["count_is_exact"], whole["limit_reached"]) == (21, True, True)
    assert len(whole["sides"]) == 5 and len(whole["in_some"]) == 7
    said = cutctl.text("mincut", "g", "-s", 0, "-t", 3, "--all", "--limit", 5)
    assert "more than 5 minimum cuts" in said
    said = cutctl.text("mincut", "g", "--vertex-cut", "--all", "--limit", 3)
    assert "more than 3 minimum separators" in said
    assert cutctl.json("mincut", "g", "--vertex-cut", "--all")["count"] == 14


def test_many_cuts_span_messages(cutctl):
    cutctl.write("g", "".join(f"{v} {v + 1}\n" for v in range(600)))
    answer = cutctl.json("mincut", "g", "-s", 0, "-t", 600, "--all")
    assert [len(side) for side in answer["sides"]] == list(range(1, 601))
    assert answer["cuts"] == [[[str(v), str(v + 1), 1]] for v in range(600)]


def test_the_cactus(cutctl):
    odd = '=<a>&"\\'
    cutctl.write("g.csv", "from,to,capacity\n" + RING.replace(" ", ",") + '0,"=<a>&""\\",1\n')
    for ending in "graphml", "dot", "csv":
        cutctl.text("mincut", "g.csv", "--cactus", f"cactus.{ending}")
    cactus = networkx.read_graphml(cutctl.folder / "cactus.graphml")
    assert sorted(w for *_, w in cactus.edges.data("weight")) == [0.5] * 7 + [1]
    assert [odd] in [json.loads(vertices) for _, vertices in cactus.nodes.data("vertices")]
    assert cutctl.read("cactus.dot").count(" -- ") == 8
    assert "'" + odd in [row["source"] for row in rows(cutctl.read("cactus.csv"))]


def test_vertex_cuts(groups):
    cut = groups.json("mincut", "g", "--vertex-cut")
    assert (cut["value"], cut["cut_vertices"], cut["source_side"]) == (1, ["b2"], ["c0", "c1"])
    assert groups.json("mincut", "g", "--vertex-cut", "--directed")["value"] == 0
    groups.write("p", "a2 b0\na3 c1\na2 a3\n")
    assert groups.json("pairs", "g", "p", "--vertex-cut")["values"] == [2, 1, "inf"]
    assert groups.json("pairs", "g", "p", "--vertex-cut", "--count-paths")["values"] == [2, 1, 3]


def test_blocks_and_cohesion(groups):
    blocks = groups.json("cluster", "blocks", "g")
    assert (blocks["cut_vertices"], blocks["cut_off"]) == (["b2"], [2])
    assert named(groups.json("cluster", "cohesive", "g", "-k", 3)["clusters"]) == GROUPS[:2]
    assert "with 7 of 9 vertices" in groups.text("cluster", "cohesive", "g", "-k", 3)
    whole = groups.json("cluster", "cohesive", "g", "-o", "blocks.csv")
    assert (whole["cohesions"], whole["parents"]) == ([1, 2, 2, 4, 3], [None, 0, 0, 1, 1])
    assert [(level["k"], named(level["clusters"])) for level in whole["levels"][1:]] == [
        (2, named(blocks["clusters"])), (3, GROUPS[:2]), (4, GROUPS[1:2])]
    assert len(rows(groups.read("blocks.csv"))) == sum(map(len, whole["clusters"]))


@pytest.mark.parametrize("words, status, said", [
    ("mincut g --all --directed", 1, "need a source and a sink"),
    ("mincut g --all --balanced", 2, "no option that chooses"),
    ("mincut g --all -s a0 -t c0 --capacity a0 a1 3", 2, "no option that chooses"),
    ("mincut g --all --vertex-cut -s a0 -t c0", 2, "takes no terminals"),
    ("mincut g --cactus c.csv -s a0 -t c0", 2, "takes no terminals"),
    ("mincut g --limit 3", 2, "--all"),
    ("pairs g g --vertex-cut --verify", 2, "goes with none of"),
    ("cluster cohesive g --directed", 1, "--undirected"),
])
def test_refusals(groups, words, status, said):
    assert said in groups.error(*words.split(), status=status)
