"""Figures as a reader wants them, and Markdown tables of them."""

from collections.abc import Iterable, Sequence

from bench.runner import Input, Result

GRAPH_HEADER = ["Graph", "Vertices", "Edges"]


def three_digits(number: float) -> str:
    rounded = float(f"{number:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:#.3g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if seconds >= 0.9995 * size:
            return f"{three_digits(seconds / size)} {unit}"
    return f"{three_digits(seconds * 1e6)} µs"


def time_of(result: Result, count: int = 1) -> str:
    """The time for each of `count` things done."""
    if result.seconds is None:
        return f"> {duration(result.limit / count)}"
    return duration(result.seconds / count)


def times_of(results: Iterable[Result], count: int = 1) -> list[str]:
    """The same for rivals, with the best in bold."""
    rivals = list(results)
    best = min((result.seconds for result in rivals if result.seconds), default=0)
    return [f"**{time_of(result, count)}**" if result.seconds == best else time_of(result, count)
            for result in rivals]


def megabytes(size: int) -> str:
    return f"{three_digits(size / 1e6)} MB"


def graph_cells(graph: Input, result: Result) -> list[str]:
    return [graph.label, f"{result.vertices:,}", f"{result.edges:,}"]


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The first column holds names; the others hold figures."""
    rule = ["---"] + ["---:"] * (len(header) - 1)
    lines = [[cell.replace("|", r"\|") for cell in row] for row in (header, rule, *rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)
