"""mincost and matching."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from programs import Cutctl, daemon

ROUTES = "from,to,cost,capacity\ns,a,1,2\ns,a,4,2\na,t,-0.5,3\ns,t,10,1.5\nt,t,-1,1\n"
SUPPLIES = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 4 1\na 2 3 0 4 1\na 1 3 1 4 5\n"


@pytest.mark.parametrize("algorithm", ["network-simplex", "cost-scaling", "interior-point"])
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


@pytest.mark.parametrize("algorithm", ["auto", "cost-scaling", "interior-point"])
def test_doubles_give_an_exact_cost_of_many_digits(cutctl, algorithm):
    draw = random.Random(1)
    arcs = [(draw.randrange(30), draw.randrange(30), repr(draw.random() ** 3),
             repr(draw.gauss(1, 1) ** 3)) for _ in range(200)]
    cutctl.write("g", "from,to,capacity,cost\n" + "".join("%d,%d,%s,%s\n" % arc for arc in arcs))
    how = "--algorithm", algorithm, "--flows", "--verify"
    answer = cutctl.json("mincost", "g", "-s", "0", "-t", "1", *how)
    assert len(answer["cost"].as_tuple().digits) > 39
    assert Fraction(answer["cost"]) == sum(
        Fraction(flow[2]) * Fraction(arcs[a][3]) for flow, a in zip(answer["flows"], answer["arcs"])
    )
    if algorithm == "interior-point":
        assert "cycle_steps" in answer["counters"] and "augmentations" not in answer["counters"]


def test_numbers_too_far_apart_are_rounded_with_a_bound(cutctl):
    cutctl.write("g", "from,to,capacity,cost\ns,a,2,1e-300\na,t,2,3\ns,t,1e-300,1\n")
    assert cutctl.json("mincost", "g", "-s", "s", "-t", "t", "--verify")["cost"] == 6
    notices = " ".join(cutctl.json("info", "g", "--cost", "cost")["notices"])
    assert f"no path's cost is off by more than {Decimal('5e-37'):f}" in notices
    assert f"together they are off by no more than {Decimal('5e-37'):f}" in notices


def test_rounded_supplies_still_meet_the_demands(cutctl):
    supplies = "n 1 1e30\nn 2 -1e30\nn 3 4e-7\nn 4 4e-7\nn 5 -8e-7\n"
    arcs = "".join(f"a {v} {v % 5 + 1} 0 2e30 1\n" for v in range(1, 6))
    cutctl.write("g", "p min 5 5\n" + supplies + arcs)
    assert abs(Fraction(cutctl.json("mincost", "g", "--verify")["cost"]) - 10**30) < 1e-4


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
