"""edit, changes, derive and --add-edge."""

import pytest

TRIANGLE = "a b 5\nb c 2\nc a 1\n"


def write(cutctl, **files):
    for name, text in files.items():
        cutctl.write(name, text)


def edges_of(cutctl, *command):
    rows = cutctl.text(*command, "-o", "-", "--to", "csv").splitlines()[1:]
    return sorted(row.removesuffix(",Undirected") for row in rows)


@pytest.mark.parametrize("changes", [
    "a b 0.5\n# a remark\nc d inf\nb c remove\nz add\ny add\ny remove\n",
    "weight,source,target\n0.5,a,b\ninf,c,d\nremove,b,c\nadd,z,\n",
    "a;b;0,5\nc;d;inf\nb;c;REMOVE\nz;add\n",
])
def test_edit_reads_rows_as_lists_are_read(cutctl, changes):
    write(cutctl, triangle=TRIANGLE, changes=changes)
    assert cutctl.json("edit", "triangle", "changes")["vertex_count"] == 5
    assert {"a,b,0.5", "a,c,1", "c,d,inf"} <= set(edges_of(cutctl, "edit", "triangle", "changes"))


@pytest.mark.parametrize("row, words", [
    ("a c", "make no change"), ("a q remove", "no vertex"), ("a b wide", "neither"),
    ("a b 1,000", "write a point"),
    ("a b -1", "negative"), ("a b 1 2", "4 fields"), ("q remove", "no vertex"),
])
def test_edit_names_a_bad_line(cutctl, row, words):
    write(cutctl, triangle=TRIANGLE, changes=f"a b 1\n{row}\n")
    error = cutctl.error("edit", "triangle", "changes")
    assert '"changes": line 2' in error and words in error


def test_a_loaded_graph_is_edited_and_watched(cutctl):
    write(cutctl, triangle=TRIANGLE, changes="b c remove\n", closure="c remove\n")
    first = cutctl.json("load", "triangle", "--name", "g")["uid"]
    assert cutctl.json("changes", "g")["previous_uid"] == ""
    assert cutctl.json("edit", "g", "changes", "--name", "plan")["edge_count"] == 2
    assert cutctl.json("edit", "g", "changes", "--if-uid", first)["name"] == "g"
    assert "edited since" in cutctl.error("edit", "g", "closure", "--if-uid", first)
    assert cutctl.json("tree", "g", "--verify")["repaired"]
    changes = cutctl.json("changes", "g")
    assert changes["previous_uid"] == first
    assert (changes["previous_minimum_cut"], changes["minimum_cut"]) == (3, 1)
    assert sorted(edge[2] for edge in changes["new_edges"]) == [1, 5]
    cutctl.text("edit", "g", "closure")
    assert "Global minimum cut: 5, was 1" in cutctl.text("changes", "g")


def test_derive_applies_its_steps_in_order(cutctl):
    write(cutctl, arcs="a b 5\nb a 4\nb c 3\nc b 1\nc d 9\nd c 9\nd e 9\ne d 9\n", some="a b c d")
    steps = "--within", "some", "--min-capacity", "2", "--largest-component", "--undirected"
    assert edges_of(cutctl, "derive", "arcs", "--directed", *steps) == ["a,b,9"]
    cutctl.text("derive", "arcs", "--directed", "--core", "2", "--unweighted", "--name", "kept")
    assert cutctl.json("info", "kept")["total_capacity"] == 8
    assert "derive" in cutctl.error("tree", "kept")


def test_a_graph_with_costs_is_edited_only_without_them(cutctl):
    write(cutctl, costly="p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 2 7\n", changes="1 2 3\n")
    assert "costs" in cutctl.error("edit", "costly", "changes")
    assert not cutctl.json("derive", "costly")["has_costs"]


def test_an_added_edge_counts_as_the_graphs_own(cutctl):
    write(cutctl, paths="s a 1\na t 1\ns b 5\n")
    cutctl.text("load", "paths", "--name", "p")
    cutctl.text("tree", "p")
    query = "p", "-s", "s", "-t", "t", "--add-edge", "b", "t", "2.5"
    assert cutctl.json("maxflow", *query)["value"] == 3.5
    assert cutctl.json("mincut", *query, "--verify", "--capacity", "b", "t", "9")["value"] == 6
    assert cutctl.json("mincut", *query, "--vertex-cut")["value"] == 2
    assert "there already" in cutctl.error("maxflow", *query, "--add-edge", "a", "s", "1")
    assert cutctl.json("maxflow", *query[:5])["value"] == 1
