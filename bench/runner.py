"""Runs measurements, each in a process of its own, and holds contestants to the same answer."""

import contextlib
import dataclasses
import json
import math
import pathlib
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence


class Failure(Exception):
    """A measurement failed, or contestants disagree."""


@dataclasses.dataclass(frozen=True)
class Input:
    """A graph under the name that tables show; `source` is a file or a family with settings."""

    label: str
    source: str


@dataclasses.dataclass(frozen=True)
class Result:
    """What cutd_measure reports. Without `seconds`, the first run passed the limit."""

    limit: float
    vertices: int
    edges: int
    directed: bool
    graph_bytes: int
    seconds: float | None = None
    server_seconds: float = 0
    peak_bytes: int = 0
    arcs_scanned: int = 0
    cycle_steps: int = 0
    spanning_trees: int = 0
    rounding_steps: int = 0
    augmentations: int = 0
    digest: int | None = None


@dataclasses.dataclass(frozen=True)
class Runner:
    programs: pathlib.Path
    limit: float
    threads: int
    direction: str

    def contestants(self, job: str) -> list[str]:
        names = subprocess.check_output([self.programs / "cutd_measure"], text=True).split()
        return [name for name in names if name.startswith(f"{job}/")]

    def measure(self, contestant: str, graph: Input, **flags: object) -> Result:
        """With no contestant, only describes the graph."""
        flags = {"contestant": contestant, "graph": graph.source, "direction": self.direction,
                 "limit": self.limit, **flags}
        command = [str(self.programs / "cutd_measure")]
        command += [f"--{name}={value}" for name, value in flags.items()]
        print(f"{graph.label}: {contestant or 'reading'}", file=sys.stderr)
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode not in (0, -signal.SIGALRM):
            cause = done.stderr.strip() or f"exit status {done.returncode}"
            raise Failure(f"{graph.label}, {contestant or 'reading'}: {cause}")
        fields = {"limit": flags["limit"]}
        for line in done.stdout.splitlines():
            fields.update(json.loads(line))
        return Result(**fields)  # type: ignore[arg-type]

    def compare(self, contestants: Sequence[str], graph: Input,
                **flags: object) -> dict[str, Result]:
        results = {name: self.measure(name, graph, **flags) for name in contestants}
        require_agreement(graph, results)
        return results

    def on_one_and_all_threads(self, contestant: str, graph: Input,
                               **flags: object) -> tuple[Result, Result]:
        """The best of each. They take turns, so that a slow spell hits both."""
        ones: list[Result] = []
        alls: list[Result] = []
        while len(ones) < 4 and sum(result.seconds or math.inf for result in ones) < 30:
            ones.append(self.measure(contestant, graph, threads=1, **flags))
            alls.append(self.measure(contestant, graph, threads=self.threads, **flags))
            require_agreement(graph, {"one thread": ones[-1], "all threads": alls[-1]})
        one, many = (min(results, key=lambda result: result.seconds or math.inf)
                     for results in (ones, alls))
        return one, many

    @contextlib.contextmanager
    def daemon(self) -> Iterator[str]:
        """Starts cutd on a free loopback port, and yields its address."""
        command = [str(self.programs / "cutd"), "--listen", "127.0.0.1:0"]
        with subprocess.Popen([*command, "--threads", str(self.threads)], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            try:
                address = process.stdout.readline().strip() if process.stdout else ""
                if not address:
                    raise Failure("cutd did not start")
                yield address
            finally:
                process.terminate()


def require_agreement(graph: Input, results: Mapping[str, Result]) -> None:
    camps: dict[int, list[str]] = {}
    for name, result in results.items():
        if result.digest is not None:
            camps.setdefault(result.digest, []).append(name)
    if len(camps) > 1:
        sides = " against ".join(", ".join(names) for names in camps.values())
        raise Failure(f"{graph.label}: the answers differ: {sides}")
