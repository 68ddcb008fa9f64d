"""cutd.dask on a real cluster of processes, on loopback."""

import concurrent.futures
import contextlib
import os
import signal

import distributed
import networkx as nx
import numpy as np
import pytest

import cutd
import cutd.dask
from programs import BACKBONE, children_of, is_alive, state_of, wait_for


@pytest.fixture(scope="module")
def workers(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0,
        dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",  # Else workers serve HTTP on every interface.
        local_directory=tmp_path_factory.mktemp("dask"),
    ) as cluster, distributed.Client(cluster) as dask_client:
        yield dask_client


def graph_counts():
    """Runs on a worker."""
    from cutd._worker import _daemon

    return _daemon._client and _daemon._client.status().graph_count


def test_a_worker_loads_equal_content_once(workers, client):
    pairs = [("Lisbon", town) for town in ("Oslo", "Athens", "Paris", "Dublin")] * 5
    expected = client.load(BACKBONE).max_flow_values(pairs)
    for _ in range(2):
        assert np.array_equal(cutd.dask.Graph(workers, BACKBONE).max_flow_values(pairs), expected)
    assert set(workers.run(graph_counts).values()) - {None} == {1}


@pytest.mark.parametrize("kind", ["objects", "file"])
def test_clusters_come_out_as_from_one_daemon(workers, client, tmp_path, kind):
    source = nx.relabel_nodes(nx.ring_of_cliques(12, 6), lambda v: (v,) if kind == "objects" else v)
    if kind == "file":
        nx.write_edgelist(source, source := tmp_path / "edges", data=False)
    one, many = client.load(source), cutd.dask.Graph(workers, source)
    labels = -np.arange(72) // 12
    labels = one.read_clusters(labels, by="place")
    found, expected = many.well_connected_clusters(labels), one.well_connected_clusters(labels)
    assert len(found) > 6 and found.to_dict() == expected.to_dict()
    found, expected = many.check_clusters(labels), one.check_clusters(labels)
    assert found.to_pandas().equals(expected.to_pandas())
    found, expected = (graph.global_min_cuts(labels, sides=True) for graph in (many, one))
    assert found.values.tolist() == expected.values.tolist()
    assert found.source_sides.to_sets() == expected.source_sides.to_sets()
    with pytest.raises(cutd.InvalidArgumentError, match="more than one cluster"):
        many.well_connected_clusters([one.vertices[:9], one.vertices[8:]])


def test_the_modifier_comes_out_as_from_one_daemon(workers, client, tmp_path):
    table = nx.to_pandas_edgelist(nx.ring_of_cliques(9, 12)) + 100
    one, many = client.load(table), cutd.dask.Graph(workers, table)
    (tmp_path / "first").write_text("".join(f"{v + 100} c{v // 36}\n" for v in range(108)))
    for first in None, tmp_path / "first":
        found, expected = (g.connectivity_modifier(first, resolution=1e-3) for g in (many, one))
        assert len(found) == 9 and found.to_pandas().equals(expected.to_pandas())
        assert found.splits.to_pandas().equals(expected.splits.to_pandas())


def test_a_collection_of_graphs(workers):
    sources = [nx.complete_graph(4), BACKBONE, [("a", "b", 7), ("b", "c", 2), ("b", "c", 1)]]
    cuts = cutd.dask.map_graphs(workers, cutd.Graph.global_min_cut, sources)
    assert [cut.value for cut in cuts] == [3, 12.5, 3] and cuts[2].source_side.tolist() == ["c"]
    with pytest.raises(cutd.InvalidArgumentError, match="negative"):
        cutd.dask.map_graphs(workers, repr, [[(0, 1, -1)]])


def test_a_graph_that_a_collection_loaded_serves_pairs_too(workers):
    edges = [(10, 0, 7), (0, 1, 2)]
    cutd.dask.map_graphs(workers, repr, [edges] * 8)
    assert cutd.dask.Graph(workers, edges).max_flow_values([(10, 0)]).tolist() == [7]


def daemons_holding(workers, graph):
    """Has every worker load the graph. Gives each one's process and its daemon's, by address."""
    workers.wait_for_workers(2)
    found = {}
    for address, worker in workers.run(os.getpid).items():
        task = cutd._worker.answer, cutd.Graph.has_vertex, 0, graph._content
        assert workers.submit(*task, workers=[address], pure=False).result()
        [daemon] = filter(is_alive, children_of(worker))
        found[address] = {"worker": worker, "daemon": daemon}
    return found


@pytest.mark.parametrize("victim", ["daemon", "worker"])
@pytest.mark.parametrize("call", ["upload", "max_flow_values"])
def test_nothing_is_lost_with_one_that_is_killed_midway(workers, client, victim, call):
    edges = [(v, (v + step) % 50, v % 7 + step) for v in range(50) for step in (1, 3)]
    edges.append((0, f"new to the daemons: {victim} {call}", 1))
    pairs = [(v, 49 - v) for v in range(24)]
    graph = cutd.dask.Graph(workers, edges)
    held = cutd.dask.Graph(workers, [(0, 1)]) if call == "upload" else graph
    processes = daemons_holding(workers, held)
    daemons = [pids["daemon"] for pids in processes.values()]

    def in_the_call():
        stacks = workers.call_stack().items()
        return [address for address, stack in stacks if f", in {call}" in str(stack)]

    # A stopped daemon holds its worker in the call. All are stopped, since any may get the tasks.
    with concurrent.futures.ThreadPoolExecutor() as pool:
        try:
            for daemon in daemons:
                os.kill(daemon, signal.SIGSTOP)
            wait_for(lambda: all(state_of(daemon) == "T" for daemon in daemons), "the stops")
            work = pool.submit(graph.max_flow_values, pairs, tasks=12)
            struck = processes[wait_for(in_the_call, "a task")[0]]
            os.kill(struck[victim], signal.SIGKILL)
        finally:
            for daemon in daemons:
                with contextlib.suppress(ProcessLookupError):  # It may be gone already.
                    os.kill(daemon, signal.SIGCONT)
        assert np.array_equal(work.result(), client.load(edges).max_flow_values(pairs))
    wait_for(lambda: not is_alive(struck["daemon"]), "the daemon's end")
