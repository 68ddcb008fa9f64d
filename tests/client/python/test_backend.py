"""The NetworkX backend's own decisions. Its functions are those of cutd.networkx."""

import copy
import os
import pickle
import subprocess
import sys
import tomllib

import networkx as nx
import pytest

import cutd.networkx
import cutd_backend_info
from cutd._networkx import backend, uploads
from programs import ROOT

GRID = nx.grid_2d_graph(12, 12)
nx.set_edge_attributes(GRID, 2, "capacity")
ENDS = (0, 0), (5, 5)


@pytest.fixture
def loads(monkeypatch):
    """Grows by one with each upload."""
    calls, upload = [], uploads.upload
    monkeypatch.setattr(uploads, "upload", lambda *a, **k: calls.append(1) or upload(*a, **k))
    return calls


def test_it_announces_what_it_has():
    assert list(cutd_backend_info.get_info()["functions"]) == [
        name for name in dir(cutd.networkx) if not name.startswith("_")]
    assert backend.minimum_cut is cutd.networkx.minimum_cut and not hasattr(backend, "pagerank")


def test_each_form_is_uploaded_once(loads):
    graph = backend.convert_from_nx(GRID)
    for _ in range(2):
        assert backend.maximum_flow_value(graph, *ENDS) == 4
        assert backend.gomory_hu_tree(graph).number_of_edges() == 143
        assert backend.node_connectivity(graph) == backend.edge_connectivity(graph) == 2
    assert len(loads) == 2
    for same in pickle.loads(pickle.dumps(graph)), copy.deepcopy(graph):
        assert backend.minimum_cut_value(same, *ENDS) == 4


def test_functions_and_views_are_read_anew():
    network, scale = GRID.copy(), [1]
    view = backend.convert_from_nx(nx.subgraph_view(network))
    graph = backend.convert_from_nx(GRID)

    def capacity(*_):
        return scale[0]

    assert backend.maximum_flow_value(graph, *ENDS, capacity) == backend.edge_connectivity(view)
    scale[0] = 5
    network.remove_edge((0, 0), (0, 1))
    assert backend.maximum_flow_value(graph, *ENDS, capacity) == 10
    assert backend.edge_connectivity(view) == 1


@pytest.mark.parametrize("name, keywords, runs", [
    ("maximum_flow", {"flow_func": nx.flow.dinitz, "cutoff": 1}, True),
    ("minimum_cut", {"flow_func": nx.flow.dinitz, "cutoff": 1}, False),
    ("minimum_cut", {"flow_func": nx.flow.dinitz, "residual": GRID}, False),
    ("minimum_cut", {"flow_func": print}, False),
    ("local_node_connectivity", {"auxiliary": GRID}, False),
    ("max_flow_min_cost", {"capacity": print}, False),
])
def test_it_declines_what_it_would_not_honour(name, keywords, runs):
    assert (backend.can_run(name, (GRID, *ENDS), keywords) is True) == runs


def test_tiny_graphs_stay_with_networkx():
    assert backend.should_run("k_components", (), {"G": GRID}) is True
    assert backend.should_run("k_components", (nx.petersen_graph(),), {}) is not True


DISPATCH = """
import networkx as nx, sys
assert "cutd" not in sys.modules
grid = nx.grid_2d_graph(12, 12)
nx.set_edge_attributes(grid, 1, "capacity")
assert nx.is_tree(nx.gomory_hu_tree(grid))
[kept] = grid.__networkx_cache__["backends"]["cutd"].values()
assert nx.maximum_flow_value(grid, (0, 0), (5, 5)) == 2 and len(kept._kept) == 1
grid.remove_edge((0, 0), (0, 1))
assert nx.maximum_flow_value(grid, (0, 0), (5, 5)) == 1
assert nx.node_connectivity(nx.petersen_graph(), backend="cutd") == 3
"""


@pytest.mark.skipif(not hasattr(nx, "config"), reason="this NetworkX has no cache for backends")
def test_networkx_dispatches_to_it(tmp_path):
    project = tomllib.loads((ROOT / "client/python/pyproject.toml").read_text())["project"]
    (tmp_path / "cutd-0.dist-info").mkdir()
    (tmp_path / "cutd-0.dist-info/METADATA").write_text("Name: cutd\n")
    (tmp_path / "cutd-0.dist-info/entry_points.txt").write_text("".join(
        f"[{group}]\ncutd = {points['cutd']}\n" for group, points in project["entry-points"].items()
    ))
    settings = os.environ | {"NETWORKX_BACKEND_PRIORITY": "cutd"}
    subprocess.run([sys.executable, "-c", DISPATCH], cwd=tmp_path, env=settings, check=True)
