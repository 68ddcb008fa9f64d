"""Loading, describing, exporting and dropping graphs; usage; output."""

import gzip
import os
import re
from decimal import Decimal

import pytest

from programs import BACKBONE, Cutctl, daemon


def test_a_graph_from_load_to_drop(cutctl):
    loaded = cutctl.json("load", BACKBONE)
    assert (loaded["name"], loaded["vertex_count"], loaded["edge_count"]) == ("backbone", 19, 29)
    assert (loaded["directed"], loaded["total_capacity"]) == (False, Decimal("2972.5"))
    assert loaded["notices"] and cutctl.json("info", "backbone") == loaded
    assert "backbone" in cutctl.error("load", BACKBONE, "--keep-existing")
    assert [graph["name"] for graph in cutctl.json("list")["graphs"]] == ["backbone"]
    assert "backbone        19     29" in cutctl.text("list")
    assert "cutctl load" in cutctl.error("info", "backbone", "--weight", "none")
    assert cutctl.json("drop", "backbone") == {"name": "backbone"}
    assert "neither a file nor a graph" in cutctl.error("info", "backbone")


def test_a_file_leaves_nothing_in_the_server(cutctl):
    out, err = cutctl.run("info", BACKBONE)
    assert "19 vertices, 29 edges, undirected" in out and err.startswith("note: ")
    assert cutctl.run("info", BACKBONE, "-q")[1] == ""
    assert cutctl.json("status")["graph_count"] == 0


def test_standard_input_and_compressed_files(cutctl):
    assert cutctl.json("info", "-", input="a b 2\nb c 3\n")["total_capacity"] == 5
    cutctl.write("g.gz", gzip.compress(b"a b 2\n"))
    assert cutctl.json("info", "g.gz")["total_capacity"] == 2


@pytest.mark.parametrize("content, options, key, expected", [
    ("a b 2\nb a 3\n", "--directed", "edge_count", 2),
    ("a b 2\nb a 3\n", "--duplicates max", "total_capacity", 3),
    ("a b 2 7\n", "--weight 4", "total_capacity", 7),
    ("a b 2\n", "--weight none", "total_capacity", 1),
    ("p max 2 2\na 1 2 3\na 2 1 4\n", "--undirected", "total_capacity", 7),
    ("x y 9\na b 2\n", "--skip-lines 1", "total_capacity", 2),
    ("x y\na b\n", "--header", "edge_count", 1),
    ("from to\na b\n", "--no-header", "edge_count", 2),
    ("a b:c d:4\n", "--separator :", "total_capacity", 4),
    ("a;b;1,500\n", "--decimal-mark comma", "total_capacity", Decimal("1.5")),
    ("1 1\n1 2\n", "--bipartite", "vertex_count", 3),
    ("x a b\nx c d\n", "--source-column 2 --target-column 3", "vertex_count", 4),
    ("3 2\n2\n1 3\n2\n", "--format metis", "vertex_count", 3),
])
def test_options_for_reading(cutctl, content, options, key, expected):
    assert cutctl.json("info", "-", *options.split(), input=content)[key] == expected


def test_a_file_on_the_server(tmp_path):
    (tmp_path / "g.txt").write_text("a b 4\n")
    with daemon("--import-dir", tmp_path) as address:
        cutctl = Cutctl(tmp_path.parent, "--server", address)
        assert cutctl.json("load", "g.txt", "--on-server")["total_capacity"] == 4


def test_export(cutctl):
    cutctl.run("export", BACKBONE, "-o", "out.GraphML")
    assert cutctl.read("out.GraphML").startswith("<?xml")
    assert cutctl.json("info", "out.GraphML")["total_capacity"] == Decimal("2972.5")
    assert "\np " in "\n" + cutctl.text("export", BACKBONE, "--to", "dimacs")


def test_the_lists_of_algorithms_and_formats(cutctl):
    assert {"auto", "dinitz-opt"} <= {a["name"] for a in cutctl.json("algorithms")["algorithms"]}
    assert "dinitz-opt" in cutctl.text("algorithms")
    assert "graphml" in {f["name"] for f in cutctl.json("formats")["formats"] if f["writable"]}


@pytest.mark.parametrize("words, cause", [
    ("frobnicate", '"frobnicate" is none of the commands'),
    ("info", "GRAPH is required"),
    ("info a b", 'unexpected argument "b"'),
    ("info a --colour", '"--colour"'),
    ("info a --directed --undirected", "excludes"),
    ("list --threads 0", "less than 1"),
    ("list --threads many", "not a whole number"),
    ("mincut a --side middle", "smallest|largest"),
    ("mincut a --global -s x", "no terminals"),
    ("maxflow a -o - --json", "both want standard output"),
    ("load -", "--name"),
])
def test_wrong_usage(cutctl, words, cause):
    assert cause in cutctl.error(*words.split(), status=2)


def test_every_command_has_help_with_examples_or_further_commands(cutctl):
    listing = cutctl.text("--help").split("Commands:\n")[1].split("\n\n")[0]
    commands = [line.split()[0] for line in listing.splitlines()]
    assert {"load", "maxflow", "pairs"} <= set(commands)
    for command in commands:
        assert re.search("Examples:|Commands:", cutctl.text(command, "--help")), command


def test_bad_files(cutctl):
    assert "No such file" in cutctl.error("load", "absent.txt")
    assert "Is a directory" in cutctl.error("load", ".", "--name", "g")
    cutctl.write("bad", "a b 1\nb c -1\n" + "c d 1\n" * 1_000_000)
    assert "negative" in cutctl.error("load", "bad")
    assert cutctl.json("list")["graphs"] == []


def test_a_failure_leaves_the_output_file_as_it_was(cutctl):
    cutctl.write("out.csv", "precious")
    cutctl.error("maxflow", BACKBONE, "-s", "Oslo", "-t", "Atlantis", "-o", "out.csv")
    assert cutctl.read("out.csv") == "precious" and os.listdir(cutctl.folder) == ["out.csv"]
    assert "cannot write" in cutctl.error("export", BACKBONE, "-o", "absent/out.csv")
    assert "No space left" in cutctl.error("export", BACKBONE, "-o", "/dev/full")


def test_the_output_file_keeps_its_link_and_mode(cutctl):
    cutctl.write("real.csv", "old")
    (cutctl.folder / "real.csv").chmod(0o640)
    (cutctl.folder / "link.csv").symlink_to("real.csv")
    cutctl.run("export", BACKBONE, "-o", "link.csv")
    assert "Lisbon" in cutctl.read("real.csv")
    assert (cutctl.folder / "real.csv").stat().st_mode & 0o777 == 0o640
