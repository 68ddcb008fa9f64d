"""What the release stored opens whole. `./dev promises` runs this among the release's own tests."""

import math
import pathlib
import shutil
from collections.abc import Iterator

import pytest

import cutd
from programs import ROOT, daemon


@pytest.fixture
def restored(tmp_path: pathlib.Path) -> Iterator[cutd.Client]:
    folder = shutil.copytree(ROOT / "tests/server/backend/version-1", tmp_path / "data")
    with daemon("--data-dir", folder) as address, cutd.connect(address) as client:
        yield client


def test_the_package_is_the_releases() -> None:
    assert pathlib.Path(cutd.__file__).resolve().is_relative_to(ROOT)
    assert not (ROOT / ".git").exists()


def test_every_graph_is_there(restored: cutd.Client) -> None:
    stored = {info.name for info in restored.graphs() if info.stored}
    assert stored == {"towns", "pipes", "freight"}


def test_a_tree_answers_without_being_built_again(restored: cutd.Client) -> None:
    towns = restored.graph("towns")
    assert towns.info.has_cut_tree and towns.edge_count == 4 and towns.notices
    tree = towns.cut_tree(verify=True)
    assert tree.values([("Århus", "Bergen"), ("Cork", "Delft")]).tolist() == [0.3, math.inf]
    assert towns.max_flow_value("Århus", "Bergen", algorithm="dinitz") == 0.3


def test_wide_capacities_and_direction(restored: cutd.Client) -> None:
    pipes = restored.graph("pipes").info
    assert pipes.directed and pipes.total_capacity == 10**23 + 7


def test_costs_and_supplies(restored: cutd.Client) -> None:
    flow = restored.graph("freight").min_cost_flow(verify=True)
    assert (flow.value, flow.cost) == (3, -1.5)
