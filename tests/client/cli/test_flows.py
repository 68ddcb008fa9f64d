"""maxflow, mincut, paths and pairs."""

import collections
import csv
from decimal import Decimal

import pytest

from programs import BACKBONE, lines_of

DIAMOND = "s a 3\ns b 2\na t 2\nb t 3\na b 0.5\n"


@pytest.fixture
def diamond(cutctl):
    cutctl.write("g", DIAMOND)
    return lambda command, *words: cutctl.json(command, "g", "-s", "s", "-t", "t", *words)


def test_maximum_flow(cutctl, diamond):
    answer = diamond("maxflow", "--flows", "--verify", "--algorithm", "dinitz-opt", "-o", "f.csv")
    assert (answer["value"], answer["verified"]) == (Decimal("4.5"), True)
    assert answer["algorithm"] == "dinitz-opt" and answer["solve_seconds"] > 0
    flows = ["a,b,0.5", "a,t,2", "b,t,2.5", "s,a,2.5", "s,b,2"]
    assert sorted(",".join(map(str, edge)) for edge in answer["flows"]) == flows
    assert sorted(cutctl.read("f.csv").split()) == [*flows, "source,target,flow"]
    assert "flows" not in diamond("maxflow")


def test_minimum_cut(cutctl):
    cutctl.write("g", "a b 5\nb c 2\nc d 5\nd e 2\ne f inf\n")
    ends = "mincut", "g", "-s", "a", "-t", "f"
    assert cutctl.json(*ends)["cut_edges"] == [["b", "c", 2]]
    assert cutctl.json(*ends, "--side", "largest")["source_side"] == list("abcd")
    assert cutctl.text(*ends, "-o", "-").split() == [
        "part,source,target,capacity", "cut_edge,b,c,2", "source_side,a,,", "source_side,b,,",
    ]
    assert cutctl.text(*ends).startswith(
        "Minimum cut from a to f: 2\nThe source side has 2 of 6 vertices: a, b\n"
        "It cuts 1 edge:\n  b  --  c  2\nSolved by "
    )
    assert cutctl.json("mincut", "g", "-s", "e", "-t", "f")["value"] == "inf"


def test_numbers_are_exact(cutctl):
    big = 10**30
    answer = cutctl.json("maxflow", "-", "-s", "s", "-t", "t", "--flows",
                         input=f"s t {big}\ns a 0.001\na t 1\n")
    assert str(answer["value"]) == f"{big}.001"
    assert sorted(edge[2] for edge in answer["flows"]) == [Decimal("0.001"), Decimal("0.001"), big]


def test_terminals(cutctl):
    cutctl.write("g", "a m 3\nb m 4\nm x 2\nm -1 9\n")
    cutctl.write("sinks", "x\n-1\n")
    assert cutctl.json("maxflow", "-s", "a", "g", "-s", "b", "-t", "-1")["value"] == 7
    assert cutctl.json("maxflow", "g", "-s", "m", "--sinks", "sinks")["value"] == 11
    assert "-t" in cutctl.error("maxflow", "g", "-s", "a", status=2)
    assert "harbour" in cutctl.error("maxflow", "g", "-s", "a", "-t", "harbour")
    assert "not UTF-8" in cutctl.error("maxflow", "g", "-s", "a", "-t", "\udcff")
    cutctl.write("d", "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 6\n")
    assert cutctl.json("mincut", "d")["source_side"] == ["1"]
    assert cutctl.json("maxflow", "d", "-s", "2")["value"] == 6


def test_what_if(cutctl, diamond):
    assert diamond("maxflow", "--capacity", "a", "b", "0")["value"] == 4
    both = "--capacity", "a", "t", "inf", "--capacity", "s", "b", "0.25"
    assert diamond("maxflow", *both)["value"] == Decimal("3.25")
    assert diamond("maxflow", "--default-vertex-capacity", "1")["value"] == 2
    cut = diamond("mincut", "--vertex-capacity", "a", "1")
    assert (cut["value"], cut["cut_vertices"]) == (3, [["a", 1]])
    cutctl.write("limits", "Node;Capacity\na;0,5\nb;1\n")
    assert diamond("maxflow", "--vertex-capacities", "limits")["value"] == Decimal("1.5")


def test_vertex_cuts_and_paths(cutctl, diamond):
    assert sorted(diamond("mincut", "--vertex-cut")["cut_vertices"]) == [["a", 1], ["b", 1]]
    assert sum(path["amount"] for path in diamond("paths")["paths"]) == Decimal("4.5")
    answer = cutctl.json("paths", BACKBONE, "-s", "Paris", "-t", "Vienna", "--disjoint", "vertices")
    visits = collections.Counter(v for path in answer["paths"] for v in path["vertices"])
    assert visits.pop("Paris") == visits.pop("Vienna") == answer["value"] == 3
    assert set(visits.values()) == {1}


def test_names_stay_text(cutctl):
    names = ["=1+1", "\x1b[2Jx", 'say "a, b"', "Mühle\u202e", "#tag"]
    with open(cutctl.folder / "g", "w") as file:
        rows = [("from", "to", "capacity"), *zip(names, names[1:], (5, 4, 3, 2))]
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    words = "maxflow", "g", "-s", names[0], "-t", names[-1], "--flows"
    assert [edge[0] for edge in cutctl.json(*words)["flows"]] == names[:-1]
    assert all(line.isprintable() for line in cutctl.text(*words, "-o", "f.csv").splitlines())
    assert cutctl.read("f.csv").splitlines()[1].startswith("\"'=1+1\",")
    assert cutctl.json("pairs", "g", "f.csv")["values"] == [5, 4, 3, 2]


def test_answers_of_many_chunks(cutctl):
    count = 150_000
    cutctl.write("g", lines_of((v, v + 1, 2 * count - v) for v in range(count)))
    flows = cutctl.json("maxflow", "g", "-s", 0, "-t", count, "--flows")["flows"]
    assert sorted(int(tail) for tail, _, _ in flows) == list(range(count))
    assert all(int(head) == int(tail) + 1 and flow == count + 1 for tail, head, flow in flows)


def test_more_pairs_than_one_request_holds(cutctl):
    cutctl.write("g", "a b 1\nb c 2\nc d 3\n")
    cutctl.write("p", "a d\nb d\nd c\n" * 140_000)
    assert cutctl.json("pairs", "g", "p")["values"] == [1, 2, 3] * 140_000


TOWNS = 'from,to,capacity\nNorth Works,Mühle,5\nMühle,"Town, old",3\n"Town, old",source,2\n'


@pytest.mark.parametrize("content", [
    'North Works,Mühle\nMühle,"Town, old"',
    '"North Works" Mühle\nMühle   "Town, old"  # the second\n',
    "North Works\tMühle\rMühle\tTown, old\r",
    '\ufeff# trips\r\n\r\n North Works ; Mühle ;\r\n;;\r\nMühle;Town, old;\r\n',
    "Winter trips;\n\nFrom;To\nNorth Works;Mühle\nMühle;Town, old\n".encode("cp1252"),
    "Source\tTarget\nNorth Works\tMühle\nMühle\tTown, old\n".encode("utf-16"),
    ',source,target\n0,North Works,Mühle\n1,Mühle,"Town, old"\n',
    'id,note,node_1,node_2\n7,x,North Works,Mühle\n8,,Mühle,"Town, old"\n',
    'North Works,Mühle,1\nMühle,"Town, old",2.5\n',
])
def test_pairs_as_people_save_them(cutctl, content):
    cutctl.write("g", TOWNS)
    cutctl.write("p", content)
    assert cutctl.json("pairs", "g", "p")["values"] == [5, 3]


@pytest.mark.parametrize("content, value", [
    ("North Works\nTown, old\n", 8),
    ('Name\n"Town, old"\n', 3),
    ("population,node\n9,North Works\n", 5),
    ("North Works;Town, old\n", 8),
    ("source\n", 2),
])
def test_vertices_as_people_save_them(cutctl, content, value):
    cutctl.write("g", TOWNS)
    cutctl.write("v", content)
    assert cutctl.json("maxflow", "g", "--sources", "v", "-t", "Mühle")["value"] == value


def test_whole_numbers_as_pandas_writes_them(cutctl):
    cutctl.write("g", "1 2 5\n2 3 4\n")
    assert cutctl.json("pairs", "g", "-", input="u,v\n1.0,2.0\n3.0,1\n")["values"] == [5, 4]


def test_words_of_a_header_may_be_vertices(cutctl):
    cutctl.write("g", DIAMOND + "s #x 1\n")
    assert cutctl.json("pairs", "g", "-", input="s t\n#x t\n# t\n")["values"] == [Decimal("4.5"), 1]
    assert cutctl.json("pairs", "g", "-", input="# none\n")["values"] == []


@pytest.mark.parametrize("content, cause", [
    ("s t\n\na x\n", 'line 3: the graph has no vertex "x"'),
    ("s v\na b\n", 'line 1: the graph has no vertex "v"'),
    ("s t\na\n", "line 2: expected two vertices"),
    ("s t\na b t\n", "line 2: expected two vertices"),
    ("s t\na a\n", 'line 2: "a" is both'),
    (b"\0\0\0\1\xff", "not plain text"),
])
def test_bad_pairs(cutctl, content, cause):
    cutctl.write("g", DIAMOND)
    cutctl.write("p", content)
    assert cause in cutctl.error("pairs", "g", "p")
