"""mincost and matching."""

from decimal import Decimal

import pytest

from programs import Cutctl, daemon

ROUTES = "from,to,cost,capacity\ns,a,1,2\ns,a,4,2\na,t,-0.5,3\ns,t,10,1.5\nt,t,-1,1\n"
SUPPLIES = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 4 1\na 2 3 0 4 1\na 1 3 1 4 5\n"


@pytest.mark.parametrize("algorithm", ["network-simplex", "cost-scaling"])
def test_cheapest_maximum_flow_keeps_parallel_arcs_and_loops(cutctl, algorithm):
    cutctl.write("g", ROUTES)
    command = "mincost", "g", "-s", "s", "-t", "t", "--algorithm", algorithm
    answer = cutctl.json(*command, "--verify", "--flows", "-o", "f.csv")
    assert (answer["value"], answer["cost"]) == (Decimal("4.5"), Decimal("18.5"))
    assert (answer["algorithm"], answer["arcs"]) == (algorithm, [0, 1, 2, 3, 4])
    assert cutctl.read("f.csv").split()[:4] == [
        "source,target,flow,cost,arc", "s,a,2,1,0", "s,a,1,4,1", "a,t,3,-0.5,2",
    ]


@pytest.mark.parametrize("table, column", [
    ("s t 2 -1.5\n", "4"),
    ("s t -1.5 2\n", "3"),
    ("\ufeffFrom;To;Capacity;Price\r\ns;t;2;-1,5\r\n", "price"),
])
def test_cost_columns(cutctl, table, column):
    cutctl.write("g", table)
    assert cutctl.json("mincost", "g", "-s", "s", "-t", "t", "--cost", column)["cost"] == -3


def test_supplies_and_lower_bounds(cutctl):
    cutctl.write("g", SUPPLIES)
    answer = cutctl.json("mincost", "g", "--potentials", "--verify")
    assert (answer["cost"], answer["potentials"]) == (11, {"1": 0, "2": 1, "3": 2})
    assert cutctl.text("mincost", "g").startswith("Minimum cost of a flow of 4: 11\n")


def test_costs_outlive_the_daemon(cutctl, tmp_path):
    cutctl.write("g", SUPPLIES)
    with daemon("--data-dir", tmp_path / "data") as address:
        Cutctl(tmp_path, "--server", address).run("load", "g", "--name", "kept")
    with daemon("--data-dir", tmp_path / "data") as address:
        assert Cutctl(tmp_path, "--server", address).json("mincost", "kept")["cost"] == 11


@pytest.mark.parametrize("text, words", [
    (SUPPLIES.replace("n 1 4\nn 3 -4", "n 1 9\nn 3 -9"), "fall short by 1"),
    (SUPPLIES.replace("n 3 -4", "n 3 -3"), "demands to 3"),
    (SUPPLIES.replace("a 1 3 1", "a 1 3 7"), "line 6: the lower bound 7"),
    ("p max 2 1\na 1 2 3\n", "--cost"),
])
def test_networks_without_an_answer(cutctl, text, words):
    cutctl.write("g", text)
    assert words in cutctl.error("mincost", "g")


def test_bad_cost_tables(cutctl):
    command = "mincost", "g", "-s", "s", "-t", "t"
    cutctl.write("g", ROUTES + "a,t,dear,1\n")
    assert "line 7" in cutctl.error(*command)
    cutctl.write("g", ROUTES)
    assert "--cost" in cutctl.error(*command, "--cost", "toll")
    assert "both ways" in cutctl.error(*command, "--undirected")
    assert "-s" in cutctl.error("mincost", "g", status=2)


def test_matchings(cutctl):
    cutctl.write("g", "ann cook 1\nann drive 5\nbob drive 1\ncat drive 0.5\n")
    largest = cutctl.json("matching", "g", "--verify")
    assert (largest["size"], largest["cover"]) == (2, ["ann", "drive"])
    heaviest = cutctl.json("matching", "g", "--weighted", "--verify", "-o", "m.csv")
    assert heaviest["weight"] == sum(heaviest["shares"]) == 5
    assert cutctl.read("m.csv") == "source,target,weight\nann,drive,5\n"
    cutctl.write("triangle", "1 2\n2 3\n3 1\n")
    assert "--bipartite" in cutctl.error("matching", "triangle")
    assert cutctl.json("matching", "triangle", "--bipartite")["size"] == 3
