"""Runs the real programs. Every daemon listens on a socket of its own, or on loopback."""

import contextlib
import decimal
import json
import os
import pathlib
import random
import re
import subprocess
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAMS = pathlib.Path(os.environ.get("CUTD_PROGRAMS", ROOT / "build/bin"))
BACKBONE = ROOT / "examples/backbone.csv"


def wait_for(condition, what):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def state_of(pid):
    """A letter of proc(5): "T" for stopped, "Z" for ended."""
    with contextlib.suppress(FileNotFoundError, ProcessLookupError):
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0]
    return "Z"


def is_alive(pid):
    return state_of(pid) != "Z"


def children_of(pid):
    """Those that run cutd."""
    found = []
    for stat in pathlib.Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            head, _, rest = stat.read_text().rpartition(") ")
            if head.endswith("(cutd") and int(rest.split()[1]) == pid:
                found.append(int(stat.parent.name))
    return found


@contextlib.contextmanager
def daemon(*arguments, tcp=False, stderr=None):
    """Gives the address."""
    with tempfile.TemporaryDirectory() as folder:
        place = "127.0.0.1:0" if tcp else f"unix:{folder}/socket"
        command = [PROGRAMS / "cutd", "--listen", place, "--threads", "2", *map(str, arguments)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, text=True) as process:
            try:
                address = process.stdout.readline().strip()
                assert address, "the daemon ended"
                yield address
            finally:
                process.kill()


@contextlib.contextmanager
def web_daemon(*arguments):
    """Gives the gRPC address, and the URL without its last slash."""
    with tempfile.TemporaryFile("w+") as log:
        with daemon("--http-listen", "127.0.0.1:0", *arguments, stderr=log) as address:
            said = os.pread(log.fileno(), 1 << 16, 0).decode()
            yield address, re.search(r"https?://[0-9.:]+", said)[0]


class Cutctl:
    """Runs cutctl in a folder, with `options` before each command."""

    def __init__(self, folder, *options):
        self.folder = folder
        self.options = options

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def read(self, name):
        return (self.folder / name).read_text()

    def start(self, *words, **popen):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [PROGRAMS / "cutctl", *map(str, (*self.options, *words))]
        return subprocess.Popen(command, cwd=self.folder, text=True, **pipes | popen)

    def run(self, *words, input="", status=0):
        """Gives standard output and standard error."""
        with self.start(*words) as process:
            out, err = process.communicate(input, timeout=120)
        assert process.returncode == status, err
        return out, err

    def text(self, *words, input=""):
        return self.run(*words, input=input)[0]

    def json(self, *words, input=""):
        return json.loads(self.text(*words, "--json", input=input), parse_float=decimal.Decimal)

    def error(self, *words, status=1):
        """Gives the one line that a failure prints."""
        out, err = self.run("--quiet", *words, status=status)
        assert out == "" and err.startswith("cutctl: ") and err.count("\n") == 1, err
        return err


def slow_work():
    """An edge list, and pairs that take minutes on it with a named algorithm."""
    side, draw = 120, random.Random(1)
    edges = [(v, v + step, draw.randint(50, 99)) for v in range(side**2) for step in (1, side)]
    half = side**2 // 2
    return edges, [(draw.randrange(half), half + draw.randrange(half)) for _ in range(100_000)]


def lines_of(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def make_certificates(folder):
    """Self-signed NAME.pem and NAME.key for "server", "client" and "stranger"."""
    for name in "server", "client", "stranger":
        subprocess.run(
            ["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
             "-nodes", "-days", "2", "-subj", f"/CN={name}", "-keyout", f"{name}.key",
             "-out", f"{name}.pem", "-addext", f"subjectAltName=IP:127.0.0.1,DNS:{name}.test"],
            cwd=folder, check=True, capture_output=True,
        )
