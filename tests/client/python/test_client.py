"""The client's life: its daemon, its graphs, interruptions, asyncio, and getting in."""

import asyncio
import contextlib
import dataclasses
import inspect
import os
import re
import signal
import subprocess
import sys
import time

import grpc
import pytest

import cutd
from cutd._transport import credentials, keeper
from programs import BACKBONE, ROOT, children_of, is_alive, slow_work, wait_for

SLOW_SCRIPT = """
import sys, cutd, programs
edges, pairs = programs.slow_work()
graph = cutd.connect(sys.argv[1] or None).load(edges)
try:
    print(flush=True)
    graph.max_flow_values(pairs, algorithm="dinitz-opt")
except KeyboardInterrupt:
    print(graph.max_flow_value(0, 1) > 0, flush=True)
    input()
"""


@contextlib.contextmanager
def slow_script(address):
    command = [sys.executable, "-c", SLOW_SCRIPT, address]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            yield process
        finally:
            process.kill()


def batches(client):
    return [job for job in client.status().jobs if "Batch" in job.method and job.state == "running"]


def test_a_private_daemon_ends_with_its_client():
    with cutd.connect(daemon_arguments=["--threads", "3"]) as client:
        graph = client.load(BACKBONE)
        assert client.status().threads == 3 and client.algorithms()[0].name == "auto"
        assert "csv" in [format.name for format in client.formats()]
    assert not os.path.exists(client.address.removeprefix("unix:"))
    with pytest.raises(cutd.CutdError, match="closed"):
        graph.cut_tree()
    with pytest.raises(cutd.UnavailableError, match="cannot reach cutd at unix:"):
        cutd.connect(client.address).status()


def test_a_private_daemon_ends_with_a_killed_program():
    with slow_script("") as process:
        [daemon] = children_of(process.pid)
    wait_for(lambda: not is_alive(daemon), "the daemon's end")


def test_without_the_program_it_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.delenv("CUTD_PROGRAM")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    with pytest.raises(cutd.DaemonError, match="./dev build"):
        cutd.connect()


def test_a_graph_without_a_name_lasts_while_it_is_referred_to(client, server):
    with cutd.connect(server) as other:
        tree = other.load(BACKBONE).cut_tree()
        kept = other.load(BACKBONE)
        assert tree.value("Oslo", "Athens") == 20
        del tree
        wait_for(lambda: client.status().graph_count == 1, "the drop")
        assert kept.max_flow_value("Oslo", "Athens") == 20
    assert client.status().graph_count == 0


def test_an_idle_graph_is_kept_from_expiring(server, monkeypatch):
    monkeypatch.setattr(keeper, "TOUCH_SECONDS", 0.01)
    with cutd.connect(server) as client:
        graph, calls = client.load(BACKBONE), []
        connection = client._session.connection
        monkeypatch.setattr(connection, "unary", lambda *call: calls.append(call[:2]))
        method, request = wait_for(lambda: calls, "a touch")[0]
        monkeypatch.undo()
        assert (method, request.name) == ("GraphService/GetGraph", graph.name)


def test_ctrl_c_stops_the_work_and_the_program_goes_on(client, server):
    with slow_script(server) as process:
        wait_for(lambda: batches(client), "the job")
        process.send_signal(signal.SIGINT)
        assert process.stdout.readline() == b"True\n"
        wait_for(lambda: not batches(client), "the job's end")
        process.communicate(b"\n")
        assert process.returncode == 0 and client.status().graph_count == 0


def test_ctrl_c_stops_a_call_that_is_only_starting(client, monkeypatch):
    edges, pairs = slow_work()
    make_handle = grpc._channel._MultiThreadedRendezvous

    def interrupted(*arguments):
        monkeypatch.undo()
        wait_for(lambda: batches(client), "the job")
        signal.raise_signal(signal.SIGINT)
        return make_handle(*arguments)

    with client.load(edges) as graph:
        monkeypatch.setattr(grpc._channel, "_MultiThreadedRendezvous", interrupted)
        with pytest.raises(KeyboardInterrupt):
            graph.max_flow_values(pairs, algorithm="dinitz-opt")
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
        wait_for(lambda: not batches(client), "the job's end")


def test_progress_cancel_and_timeout(client, capsys):
    edges, pairs = slow_work()

    def cancel(progress):
        for job in batches(client):
            assert job.threads == 1 and progress.stage
            client.cancel(job.id)
            time.sleep(0.05)

    with client.load(edges) as graph:
        with pytest.raises(cutd.CancelledError):
            graph.with_options(threads=1, progress=cancel).max_flow_values(pairs, verify=True)
        hurried = graph.with_options(timeout=2, threads=1, progress=True)
        with pytest.raises(cutd.DeadlineExceededError):
            hurried.max_flow_values(pairs, verify=True)
    assert re.search(r"\r\w.* \[#*-+\] +\d+%", capsys.readouterr().err)


def test_asyncio(client, server):
    async def main():
        async with await cutd.aio.connect(server) as aio:
            graph = await aio.load(BACKBONE)
            tree = await graph.cut_tree()
            cuts = await asyncio.gather(*(graph.min_cut(v, "Paris") for v in ("Lisbon", "Athens")))
            assert [cut.value for cut in cuts] == [50, await tree.value("Athens", "Paris")]
            with pytest.raises(cutd.NotFoundError):
                await graph.max_flow_value("Oslo", "Atlantis")
            assert len(await graph.vertices()) == len(tree.to_networkx()) == graph.vertex_count
            async with (await aio.load(BACKBONE)).with_options(threads=1) as brief:
                assert await brief.has_vertex("Oslo")
            with pytest.raises(cutd.NotFoundError):
                await brief.min_cut("Oslo", "Athens")

            edges, pairs = slow_work()
            task = asyncio.create_task((await aio.load(edges)).max_flow_values(pairs, verify=True))
            await asyncio.to_thread(wait_for, lambda: batches(client), "the job")
            task.cancel()
            await asyncio.to_thread(wait_for, lambda: not batches(client), "the job's end")
            assert task.cancelled()

    asyncio.run(main())


@pytest.mark.parametrize("kind", ["Client", "Graph", "CutTree"])
def test_asyncio_offers_every_call(kind):
    calls = {name for name, _ in inspect.getmembers(getattr(cutd, kind), inspect.isfunction)}
    lacking = {name for name in calls - set(dir(getattr(cutd.aio, kind))) if name[0] != "_"}
    assert not lacking, "run scripts/python_aio.py"


def test_tls_and_tokens(guarded_server):
    address, keys = guarded_server
    writer = cutd.Credentials(
        token="writer-0123456789abcdef", ca_file=keys / "server.pem",
        cert_file=keys / "client.pem", key_file=keys / "client.key", server_name="server.test",
    )
    assert cutd.connect(address, credentials=writer).load(BACKBONE).vertex_count == 19
    assert "writer-" not in repr(writer)
    for change, error in [
        ({"token": None}, cutd.UnauthenticatedError),
        ({"token": "reader-0123456789abcdef"}, cutd.PermissionDeniedError),
        ({"cert_file": None, "key_file": None}, cutd.UnavailableError),
        ({"ca_file": keys / "stranger.pem"}, cutd.UnavailableError),
    ]:
        other = cutd.connect(address, credentials=dataclasses.replace(writer, **change))
        with pytest.raises(error):
            other.load(BACKBONE, "g")


def test_a_token_stays_on_this_machine_without_tls(monkeypatch, server):
    monkeypatch.setattr(credentials, "is_local", lambda address: False)
    with pytest.raises(cutd.InvalidArgumentError, match="in the clear"):
        cutd.connect(server, credentials=cutd.Credentials(token="secret"))


def test_the_package_calls_every_rpc():
    source = "".join(path.read_text() for path in ROOT.glob("client/python/cutd/**/*.py")
                     if path.parent.name != "v1")
    protos = "".join(path.read_text() for path in ROOT.glob("proto/cutd/v1/*.proto"))
    methods = re.findall(r"rpc (\w+)\(", protos)
    assert methods and [method for method in methods if f'{method}"' not in source] == []
