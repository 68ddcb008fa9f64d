import os
import signal

import pytest

from programs import PROGRAMS, ROOT, Cutctl, daemon, make_certificates

for variable in [name for name in os.environ if name.startswith("CUTD_")]:
    del os.environ[variable]
os.environ["CUTD_PROGRAM"] = str(PROGRAMS / "cutd")
os.environ["PYTHONPATH"] = os.pathsep.join(
    [f"{ROOT}/client/python", f"{ROOT}/tests/client", *filter(None, [os.environ.get("PYTHONPATH")])]
)

# Programs inherit the signals that their parent ignores or blocks, and a background job starts with
# SIGINT ignored. The tests interrupt their programs as a user at a terminal would.
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.pthread_sigmask(signal.SIG_SETMASK, [])


@pytest.fixture(scope="module")
def server():
    """The address of a daemon that a file's tests share."""
    with daemon() as address:
        yield address


@pytest.fixture
def cutctl(tmp_path, server):
    return Cutctl(tmp_path, "--server", server)


@pytest.fixture(scope="module")
def client(server):
    import cutd

    with cutd.connect(server) as connected:
        yield connected


@pytest.fixture(scope="module")
def guarded_server(tmp_path_factory):
    """The address of a daemon that wants mutual TLS and a token, and the folder with the keys."""
    keys = tmp_path_factory.mktemp("keys")
    make_certificates(keys)
    (keys / "tokens").write_text("read reader-0123456789abcdef\nwrite writer-0123456789abcdef\n")
    (keys / "tokens").chmod(0o600)
    with daemon(
        "--tls-cert", keys / "server.pem", "--tls-key", keys / "server.key",
        "--tls-client-ca", keys / "client.pem", "--token-file", keys / "tokens", tcp=True,
    ) as address:
        yield address, keys
