"""The private daemon, interruptions, the terminal, and getting in."""

import contextlib
import os
import pty
import shutil
import signal
import subprocess

import pytest

from programs import (
    BACKBONE, PROGRAMS, Cutctl, children_of, is_alive, lines_of, slow_work, wait_for,
)

SLOW = "pairs", "g", "p", "--algorithm", "dinitz-opt"


@pytest.fixture
def alone(tmp_path, monkeypatch):
    """cutctl without a server. Private daemons make their folders in its own."""
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path))
    return Cutctl(tmp_path)


@contextlib.contextmanager
def slow_command(cutctl, *words, **popen):
    edges, pairs = slow_work()
    cutctl.write("g", lines_of(edges))
    cutctl.write("p", lines_of(pairs))
    with cutctl.start(*SLOW, "-o", "out.csv", *words, **popen) as process:
        try:
            yield process
        finally:
            process.kill()


def running_batches(cutctl):
    jobs = cutctl.json("status")["jobs"]
    return [job for job in jobs if "Batch" in job["method"] and job["state"] == "running"]


def test_a_file_needs_no_server(alone):
    assert alone.json("maxflow", BACKBONE, "-s", "Lisbon", "-t", "Helsinki")["value"] == 50
    assert os.listdir(alone.folder) == []


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_the_private_daemon_ends_with_cutctl(alone, how):
    with alone.start("info", "-") as process:
        [socket] = wait_for(lambda: list(alone.folder.glob("*/*.sock")), "the socket")
        [daemon] = children_of(process.pid)
        assert socket.parent.stat().st_mode & 0o777 == 0o700
        process.send_signal(how)
        assert process.wait(60) == -how
    wait_for(lambda: not is_alive(daemon), "the daemon's end")
    assert os.listdir(alone.folder) == []


def test_a_background_job_outlives_ctrl_c(alone):
    def ignore_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_IGN)

    with alone.start("info", "-", preexec_fn=ignore_ctrl_c) as process:
        wait_for(lambda: list(alone.folder.glob("*/*.sock")), "the socket")
        process.send_signal(signal.SIGINT)
        assert "2 vertices" in process.communicate("a b\n", timeout=60)[0]


def test_the_daemon_is_also_found_on_the_path(tmp_path):
    def run(path):
        command = [shutil.copy(PROGRAMS / "cutctl", tmp_path), "info", BACKBONE]
        return subprocess.run(command, env={"PATH": str(path)}, capture_output=True, text=True)

    assert "19 vertices" in run(PROGRAMS).stdout
    assert "put cutd on the PATH" in run(tmp_path).stderr


def test_the_address_comes_from_the_option_and_then_the_environment(alone, server, monkeypatch):
    monkeypatch.setenv("CUTD_SERVER", f"unix:{alone.folder}/none")
    assert f"cannot reach cutd at unix:{alone.folder}/none" in alone.error("info", BACKBONE)
    assert alone.json("list", "--server", server) == {"graphs": []}
    monkeypatch.delenv("CUTD_SERVER")
    assert "it is empty" in alone.error("info", BACKBONE, "--server", "", status=2)


def test_ctrl_c_stops_the_work_and_leaves_nothing(cutctl):
    with slow_command(cutctl) as process:
        wait_for(lambda: running_batches(cutctl), "the job")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
    wait_for(lambda: not running_batches(cutctl), "the job's end")
    assert cutctl.json("status")["graph_count"] == 0
    assert sorted(os.listdir(cutctl.folder)) == ["g", "p"]


def test_status_and_cancel(cutctl):
    with slow_command(cutctl) as process:
        [job] = wait_for(lambda: running_batches(cutctl), "the job")
        assert "BatchComputeFlowValues" in cutctl.text("status")
        assert cutctl.json("cancel", job["id"]) == {"id": job["id"]}
        assert process.wait(60) == 1 and "cancel" in process.stderr.read()


def test_timeout(cutctl):
    with slow_command(cutctl, "--timeout", "0.3") as process:
        assert process.wait(60) == 1 and "no answer within 0.3 s" in process.stderr.read()


def test_a_terminal_shows_progress(cutctl, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    screen, terminal = pty.openpty()
    with slow_command(cutctl, "--threads", "1", stderr=terminal):
        os.close(terminal)
        shown = b""
        while b"%" not in shown:
            shown += os.read(screen, 1024)
    os.close(screen)
    assert b"\r\x1b[K" in shown and b"---]" in shown


def test_tls_and_tokens(guarded_server, monkeypatch):
    address, keys = guarded_server
    tls = "--server", address, "--tls-ca", "server.pem"
    cutctl = Cutctl(keys, *tls, "--tls-cert", "client.pem", "--tls-key", "client.key")
    assert "token" in cutctl.error("list")
    monkeypatch.setenv("CUTD_TOKEN", "reader-0123456789abcdef")
    assert cutctl.json("list", "--tls-server-name", "server.test") == {"graphs": []}
    assert "read" in cutctl.error("load", BACKBONE)
    cutctl.write("mine", "writer-0123456789abcdef\r\n")
    assert cutctl.json("load", BACKBONE, "--token-file", "mine")["vertex_count"] == 19

    assert "one token" in cutctl.error("list", "--token-file", "tokens")
    assert "TLS" in Cutctl(keys, *tls).error("list")
    assert "TLS" in Cutctl(keys, "--server", address).error("list")
    assert "TLS" in Cutctl(keys, "--server", address, "--tls-ca", "stranger.pem").error("list")
