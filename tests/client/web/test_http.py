"""JSON over HTTP."""

import contextlib
import http.client
import json
import os
import re
import shutil
import socket
import ssl
import subprocess
import urllib.parse

import pytest

from programs import (BACKBONE, PROGRAMS, ROOT, lines_of, make_certificates, slow_work, wait_for,
                      web_daemon)

LIST, LOAD = "GraphService/ListGraphs", "GraphService/LoadGraph"


def connect(url, tls=None):
    place = urllib.parse.urlsplit(url).netloc
    if tls:
        return contextlib.closing(http.client.HTTPSConnection(place, timeout=60, context=tls))
    return contextlib.closing(http.client.HTTPConnection(place, timeout=60))


def post(url, method, body=None, headers={}, tls=None):
    """Gives the status and the lines."""
    with connect(url, tls) as connection:
        body = json.dumps(body) if isinstance(body, dict) else body
        connection.request("POST", f"/cutd.v1.{method}", body, headers)
        reply = connection.getresponse()
        return reply.status, [json.loads(line) for line in reply.read().splitlines()]


def send(url, data):
    """Gives all that comes back for these bytes."""
    place = urllib.parse.urlsplit(url)
    with socket.create_connection((place.hostname, place.port), timeout=60) as connection:
        connection.sendall(data)
        return connection.makefile("rb").read()


def jobs(url):
    return post(url, "AdminService/GetStatus")[1][0]["jobs"]


@pytest.fixture(scope="module")
def served():
    with web_daemon("--http-host", "cuts.test") as (address, url):
        assert post(url, f"{LOAD}?header.name=net", BACKBONE.read_bytes())[0] == 200
        yield address, url


@pytest.fixture
def url(served):
    return served[1]


def test_every_call_is_served(url):
    found = 0
    for proto in (ROOT / "proto/cutd/v1").glob("*.proto"):
        for service, body in re.findall(r"^service (\w+) {(.*?)^}", proto.read_text(), re.M | re.S):
            for method in re.findall(r"rpc (\w+)", body):
                last = post(url, f"{service}/{method}")[1][-1]
                assert last.get("error", {}).get("status") not in ("UNIMPLEMENTED", "INTERNAL")
                found += 1
    assert found > 40


def test_streams_are_lines_and_connections_last(url):
    with connect(url) as connection:
        for _ in range(3):
            connection.request("POST", "/cutd.v1.CutTreeService/ComputeCutTree?include_edges=true",
                               '{"graph": "net"}')
            reply = connection.getresponse()
            assert reply.getheader("Content-Type") == "application/x-ndjson"
            assert not reply.will_close
            lines = [json.loads(line) for line in reply.read().splitlines()]
            assert lines[-2]["summary"]["minimumCut"]["exact"] == "12.5"
            assert len(lines[-1]["chunk"]["edges"]["tails"]["names"]) == 18


def test_uploads_come_whole_in_pieces_or_as_lines(url):
    text = lines_of((v, v + 1, 7) for v in range(150_000)).encode()
    pieces = (text[at:at + 70_001] for at in range(0, len(text), 70_001))
    for body in text, pieces:
        status, [graph] = post(url, f"{LOAD}?header.name=%C3%A9+1&header.options.weight=none", body)
        assert (status, graph["name"], graph["totalCapacity"]["exact"]) == (200, "é 1", "150000")
    lines = '{"header": {"packed": {}}}\n\n' + '{"edges": {"tails": [0], "heads": [1]}}\r\n' * 50
    [graph] = post(url, LOAD, lines, {"Content-Type": "application/x-ndjson"})[1]
    assert graph["temporary"] and graph["totalCapacity"]["exact"] == "50"
    listed = post(url, "GraphService/ReadList?graph=net", b"Paris\nOslo\n")[1]
    assert [name for line in listed for name in line.get("vertices", {}).get("names", [])] == [
        "Paris", "Oslo"]


@pytest.mark.parametrize("method, body, status, words", [
    ("GraphService/GetGraph", {"name": "none"}, 404, "none"),
    ("GraphService/Nothing", {}, 404, "no method"),
    ("GraphService/GetGraph", {"nme": "net"}, 400, "nme"),
    ("GraphService/GetGraph", '{"name": ', 400, "GetGraphRequest in JSON"),
    ("GraphService/GetGraph", b'{"name": "\xff"}', 400, "UTF-8"),
    ("GraphService/GetGraph", "[" * 10_000, 400, "JSON"),
    ("GraphService/GetGraph?name=%FF", None, 400, "UTF-8"),
    ("GraphService/GetGraph?name.first=a", None, 400, "name.first"),
    (f"{LIST}?pageSize=many", None, 400, "many"),
    (f"{LOAD}?header.name=net&header.keepExisting=true", "a b\n", 409, "net"),
    ("AdminService/GetStatus", iter([b" " * 5000]), 413, "at most"),
    ("ViewService/SketchCut", {"graph": "net", "bottleneck": 2**62}, 400, "only"),
    ("ViewService/GetHierarchy", {"graph": "net", "k": {"value": 1}}, 400, "one vertex"),
], ids=lambda value: str(value)[:30] if isinstance(value, (str, int)) else "")
def test_errors_name_their_cause(url, method, body, status, words):
    found, [line] = post(url, method, body)
    assert found == status and words in line["error"]["message"]


def test_foreign_pages_are_refused(url):
    own = urllib.parse.urlsplit(url).netloc
    for headers in ({"Origin": url}, {"Host": "localhost:1"}, {"Host": "[::1]:1"},
                    {"Host": "Cuts.test", "Origin": "https://Cuts.test"}):
        assert post(url, LIST, headers=headers)[0] == 200
    for headers in ({"Origin": "http://other.test"}, {"Origin": "null"}, {"Origin": url + "0"},
                    {"Host": "other.test", "Origin": "http://other.test"},
                    {"Host": "127.0.0.1.other.test"}, {"Host": ""}):
        assert post(url, LIST, headers=headers)[0] == 403
    get = "GET {} HTTP/1.0\r\nHost: {}\r\n\r\n".format
    assert b" 405 " in send(url, get(f"/cutd.v1.{LIST}", own).encode())
    assert b" 403 " in send(url, get("/", "other.test").encode())
    assert b" 404 " in send(url, get("/../CMakeLists.txt", own).encode())
    assert b"default-src 'none'" in send(url, get("/", own).encode())


def test_large_stalled_and_malformed_requests_are_refused():
    head = "POST /cutd.v1.{} HTTP/1.1\r\nHost: localhost\r\n{}\r\n\r\n".format
    with web_daemon("--stall-timeout", "0.2") as (_, url):
        for request, status in [
            (head(LIST, "Content-Length: 99999999999\r\nExpect: 100-continue"), 413),
            (head(LIST, "Content-Length: 9") + "{", 504),
            (head(LOAD, "Content-Length: 99") + "a b\n", 504),
            (head(LIST, "X: 1")[:-3], 408),
            (head(LIST, "X: " + "x" * 20_000), 400),
            (head(LIST, "Transfer-Encoding: chunked") + "zz\r\n", 400),
            ("\x16\x03\x01 no HTTP\r\n\r\n", 400),
        ]:
            assert send(url, request.encode()).startswith(b"HTTP/1.1 %d " % status), request[:90]
        assert send(url, b"") == b""
        assert post(url, LIST)[1] == [{"graphs": [], "nextPageToken": ""}]


def test_an_upload_that_breaks_off_loads_nothing(url):
    with connect(url) as connection:
        connection.request("POST", f"/cutd.v1.{LOAD}?header.name=half", "a b\n",
                           {"Content-Length": "99"})
        wait_for(lambda: jobs(url), "the load")
    wait_for(lambda: not jobs(url), "its end")
    assert post(url, "GraphService/GetGraph?name=half")[0] == 404


@pytest.mark.parametrize("ending", ["close", "cancel"])
def test_long_work_shows_progress_and_stops(url, ending):
    edges, pairs = slow_work()
    post(url, f"{LOAD}?header.name=slow", lines_of(edges))
    sources, sinks = ({"indices": column[:20_000]} for column in zip(*pairs))
    request = {"graph": "slow", "sources": sources, "sinks": sinks, "algorithm": "dinitz"}
    with connect(url) as connection:
        connection.request("POST", "/cutd.v1.FlowService/BatchComputeFlowValues",
                           json.dumps(request))
        with connection.getresponse() as reply:
            assert "progress" in json.loads(reply.readline())
            [job] = jobs(url)
            if ending == "cancel":
                assert post(url, "AdminService/CancelJob", {"id": job["id"]}) == (200, [{}])
                assert json.loads(reply.read().splitlines()[-1])["error"]["status"] == "CANCELLED"
    wait_for(lambda: not jobs(url), "the job's end")


def test_tls_and_tokens_are_those_of_grpc(tmp_path):
    make_certificates(tmp_path)
    (tmp_path / "tokens").write_text("read reader\nwrite writer\n")

    def tls(name):
        context = ssl.create_default_context(cafile=tmp_path / "server.pem")
        context.load_cert_chain(tmp_path / f"{name}.pem", tmp_path / f"{name}.key")
        return context

    with web_daemon(
        "--tls-cert", tmp_path / "server.pem", "--tls-key", tmp_path / "server.key",
        "--tls-client-ca", tmp_path / "client.pem", "--token-file", tmp_path / "tokens",
    ) as (_, url):
        path = lines_of((v, v + 1) for v in range(100_000))
        for token, status in ("wrong", 401), ("reader", 403), ("writer", 200):
            bearer = {"Authorization": f"Bearer {token}"}
            assert post(url, f"{LOAD}?header.name=a", path, bearer, tls("client"))[0] == status
        lines = post(url, "GraphService/ListVertices?graph=a", None, bearer, tls("client"))[1]
        assert sum(len(line["names"]) for line in lines) == 100_001
        for context in tls("stranger"), None:
            with pytest.raises((OSError, http.client.HTTPException)):
                post(url, LIST, None, bearer, context)


def test_metrics_count_it_and_a_signal_ends_it():
    command = [PROGRAMS / "cutd", "--threads", "1"]
    for flag in "--listen", "--http-listen", "--metrics-listen":
        command += [flag, "127.0.0.1:0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            said = b"".join(next(process.stderr) for _ in range(2)).decode()
            url = re.search(r"http://[0-9.:]+", said)[0]
            metrics = re.search(r'metrics="?([0-9.:]+)', said)[1]
            with connect(url) as idle:
                idle.request("POST", f"/cutd.v1.{LIST}")
                idle.getresponse().read()
                page = send(f"http://{metrics}", b"GET /metrics HTTP/1.0\r\n\r\n")
                assert b'cutd_calls_total{code="OK",method="ListGraphs"} 1' in page
                process.terminate()
                assert process.wait(60) == 0
        finally:
            process.kill()


@pytest.mark.parametrize("heading, program, answer", [
    ("curl", "curl", "Reykjavík"), ("R", "Rscript", "50"), ("grpcurl", "grpcurl", "Reykjavík")])
def test_the_manuals_recipes_work(heading, program, answer):
    if program != "curl" and not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    page = (ROOT / "docs/http.md").read_text()
    recipe = re.search(rf"^## {heading}\n.*?```\w+\n(.*?)```", page, re.M | re.S)[1]
    with web_daemon("--listen", "127.0.0.1:0") as (address, url):
        if heading == "grpcurl":
            post(url, f"{LOAD}?header.name=backbone", BACKBONE.read_bytes())
        recipe = recipe.replace("http://127.0.0.1:8080", url).replace("127.0.0.1:50051", address)
        command = ["Rscript", "-"] if heading == "R" else ["bash", "-e"]
        assert answer in subprocess.run(
            command, input=recipe, cwd=ROOT, text=True, stdout=subprocess.PIPE, check=True,
            timeout=120, env=os.environ | {"no_proxy": "127.0.0.1"}).stdout
