"""Benchmarks cutd beside LEMON, igraph and Boost, and prints Markdown tables."""

import argparse
import os
import pathlib
import platform
import re
import sys

from bench import algorithms, choice, clusters, costs, structure, suites, weights
from bench.runner import Failure, Input, Runner
from bench.suites import Section

DOCS = pathlib.Path(__file__).resolve().parent.parent / "docs"
PAGES = {"performance.md": suites.SUITES | weights.SUITES | clusters.SUITES,
         "algorithms.md": algorithms.SUITES, "assignment.md": costs.SUITES,
         "solvers.md": choice.SUITES, "weak-points.md": structure.SUITES}
SUITES = {name: suite for page in PAGES.values() for name, suite in page.items()}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench", description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="suites:\n" + "".join(f"  {name:9}{suite.description}\n"
                                     for name, suite in SUITES.items()))
    parser.add_argument("suites", nargs="*", metavar="SUITE",
                        help='those below, or "all"; by default the quicker ones')
    parser.add_argument("--programs", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--graph", action="append", default=[], help="use this file, or a family "
                        "as in grid:rows=50,columns=50, in place of the suites' own; may repeat")
    source.add_argument("--publish", action="store_true",
                        help="put the tables and the chart into docs/")
    parser.add_argument("--direction", choices=["directed", "undirected"], default="",
                        help="read the files so, whatever they say")
    parser.add_argument("--limit", type=float, default=10, metavar="SECONDS",
                        help="for one run (default: 10)")
    parser.add_argument("--threads", type=int, default=len(os.sched_getaffinity(0)), metavar="N",
                        help="for the parallel runs (default: all cores)")
    arguments = parser.parse_args()
    for name in set(arguments.suites) - {"all", *SUITES}:
        parser.error(f"no suite is called {name!r}")
    if not 1e-3 <= arguments.limit <= 1e6 or arguments.threads < 1:
        parser.error("--limit must be from 0.001 to 1000000, and --threads at least 1")
    return arguments


def machine() -> Section:
    processor = re.search(r"model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return Section(f"Measured on {processor[1] if processor else platform.machine()} with "
                   f"{len(os.sched_getaffinity(0))} cores and {memory / 2**30:.0f} GiB, under "
                   f"{platform.freedesktop_os_release()['PRETTY_NAME']}.\n")


def publish(name: str, section: Section) -> None:
    page = DOCS / next((page for page in PAGES if name in PAGES[page]), "performance.md")
    opening, closing = f"<!-- bench {name} -->\n", "<!-- end -->"
    before, found, rest = page.read_text().partition(opening)
    if not found:
        raise Failure(f"{page} has no place for {name}")
    page.write_text(before + opening + section.markdown + rest[rest.index(closing):])
    if section.svg:
        (DOCS / "cut-tree-times.svg").write_text(section.svg)


def run(arguments: argparse.Namespace) -> None:
    def report(name: str, section: Section) -> None:
        print(f"## {name}\n\n{section.markdown}", flush=True)
        if arguments.publish:
            publish(name, section)

    runner = Runner(arguments.programs, arguments.limit, arguments.threads, arguments.direction)
    own = [Input(os.path.basename(source), source) for source in arguments.graph]
    undirected = [graph for graph in own if not runner.measure("", graph).directed]
    report("machine", machine())
    for name, suite in SUITES.items():
        if not ({name, "all"} & set(arguments.suites) if arguments.suites else suite.usual):
            continue
        graphs = {"any": own, "undirected": undirected}.get(suite.takes)
        if graphs or not own:
            report(name, suite.run(runner, graphs or suite.graphs))
        else:
            print(f"The {name} suite takes none of these graphs.", file=sys.stderr)


if __name__ == "__main__":
    try:
        run(parse_arguments())
    except Failure as failure:
        sys.exit(f"bench: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)
