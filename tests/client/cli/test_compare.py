"""compare, and the choice of solvers."""

import concurrent.futures
import csv

import grpc
import pytest

from cutd.v1 import flow_pb2, graph_pb2
from programs import BACKBONE, Cutctl

ENDS = "-s", "Lisbon", "-t", "Helsinki"


def test_every_solver_runs_by_default(cutctl):
    listed = {row["name"] for row in cutctl.json("algorithms")["algorithms"]}
    answer = cutctl.json("compare", BACKBONE, *ENDS, "--verify", "-o", "times.csv")
    assert (answer["value"], answer["verified"]) == (50, True)
    rows = answer["algorithms"]
    assert {row["name"] for row in rows} == listed - {"auto"}
    assert all(row["algorithm"] == row["name"] and row["counters"]["arcs_scanned"] for row in rows)
    assert rows == sorted(rows, key=lambda row: row["solve_seconds"])
    written = csv.DictReader(cutctl.read("times.csv").splitlines())
    assert [(row["algorithm"], int(row["arcs_scanned"])) for row in written] == [
        (row["name"], row["counters"]["arcs_scanned"]) for row in rows]


def test_the_table(cutctl):
    chosen = "--algorithm", "fifo,dinitz", "--algorithm", "fifo"
    lines = cutctl.text("compare", "-", *chosen, input=cutctl.text("generate", "ak:size=10"))
    first, header, *rows, last = lines.splitlines()
    assert first.endswith(": 23") and header.split()[:2] == ["algorithm", "time"]
    assert sorted(row.split()[0] for row in rows) == ["dinitz", "fifo"] and "agree" in last


def test_a_slow_solver_is_stopped(cutctl):
    cutctl.run("generate", "rmf:side=24,frames=200", "--name", "long")
    slow = "compare", "long", "--global-relabeling", "never", "--algorithm", "fifo"
    rows = cutctl.json(*slow, "--algorithm", "pseudoflow", "--time-limit", 3)["algorithms"]
    assert [(row["name"], row["finished"]) for row in rows] == [
        ("pseudoflow", True), ("fifo", False)]
    assert "no solver finished" in cutctl.error(*slow, "--time-limit", 0.01)


def test_wrong_usage(cutctl):
    assert '"fofi"' in cutctl.error("compare", BACKBONE, *ENDS, "--algorithm", "fofi", status=2)
    assert "-s" in cutctl.error("compare", BACKBONE, status=2)
    assert "limit" in cutctl.error("compare", BACKBONE, *ENDS, "--time-limit", 0, status=2)


def test_disagreement_fails(tmp_path):
    def method(kind, reply):
        return kind(lambda request, _: reply(request), None, lambda sent: sent.SerializeToString())

    def flow(request):
        value = len(flow_pb2.ComputeFlowRequest.FromString(request).algorithm)
        yield flow_pb2.ComputeFlowResponse(summary={"value": {"exact": str(value)}})

    listed = flow_pb2.ListAlgorithmsResponse(algorithms=[{"name": "one"}, {"name": "other"}])
    unary, stream = grpc.unary_unary_rpc_method_handler, grpc.unary_stream_rpc_method_handler
    server = grpc.server(concurrent.futures.ThreadPoolExecutor(1), [
        grpc.method_handlers_generic_handler("cutd.v1.GraphService", {
            "GetGraph": method(unary, lambda _: graph_pb2.Graph(name="g"))}),
        grpc.method_handlers_generic_handler("cutd.v1.FlowService", {
            "ListAlgorithms": method(unary, lambda _: listed),
            "ComputeFlow": method(stream, flow)}),
    ])
    address = f"unix:{tmp_path}/socket"
    server.add_insecure_port(address)
    server.start()
    try:
        error = Cutctl(tmp_path, "--server", address).error("compare", "g", *ENDS)
    finally:
        server.stop(None).wait()
    assert "one finds 3, but other finds 5" in error


def test_each_trigger_reaches_the_solver(cutctl, client):
    graph = client.generate("rmf", "small", side=6, frames=6)
    cutctl.write("pair", "0 215\n")
    found = []
    for trigger in "never", "on-cycle", "after-pass", "after-count":
        how = "--algorithm", "fifo", "--global-relabeling", trigger
        found.append(cutctl.json("maxflow", "small", *how)["counters"])
        assert cutctl.json("pairs", "small", "pair", *how)["counters"] == found[-1]
        flow = graph.max_flow(algorithm="fifo", global_relabeling=trigger, edges=False)
        assert flow.stats.counters == found[-1]
    assert "global_relabels" not in found[0]
    assert len({counters["relabels"] for counters in found}) == 4
    with pytest.raises(ValueError, match="after-pass"):
        graph.max_flow_value(global_relabeling="often")
