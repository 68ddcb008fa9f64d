"""The README's chart: the time to build a cut tree against the graph's size, as SVG."""

import math
from collections.abc import Mapping, Sequence

Points = Sequence[tuple[int, float]]  # Vertices and seconds.

WIDTH, HEIGHT = 760, 400
LEFT, RIGHT, TOP, BOTTOM = 72, 670, 78, 348
COLOURS = ["#0b62c4", "#2a8a5b", "#c2600a", "#8a4fbf"]
INK, FAINT = "#24292f", "#57606a"


class LogAxis:
    """Whole powers of ten that cover some values, laid between two coordinates."""

    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        least = math.floor(math.log10(min(values)))
        self.powers = range(least, max(math.ceil(math.log10(max(values))), least + 1) + 1)
        self.start = start
        self.step = (end - start) / (len(self.powers) - 1)

    def __call__(self, value: float) -> float:
        return round(self.start + (math.log10(value) - self.powers[0]) * self.step, 1)


def round_duration(seconds: float) -> str:
    unit, size = ("s", 1) if seconds >= 1 else ("ms", 1e-3) if seconds >= 1e-3 else ("µs", 1e-6)
    return f"{float(f'{seconds / size:.2g}'):g} {unit}"


def text(x: float, y: float, words: str, anchor: str = "start", colour: str = FAINT,
         style: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{colour}" {style}>{words}</text>'


def grid(x: LogAxis, y: LogAxis) -> list[str]:
    parts = [text((LEFT + RIGHT) / 2, BOTTOM + 40, "vertices", "middle")]
    parts += [text(x(10**power), BOTTOM + 20, f"{10**power:,}", "middle") for power in x.powers]
    for seconds in (10.0**power for power in y.powers):
        parts.append(f'<path d="M{LEFT} {y(seconds)}H{RIGHT}" stroke="#e4e7eb"/>')
        parts.append(text(LEFT - 10, y(seconds) + 4, round_duration(seconds), "end"))
    return parts


def curve(points: Points, x: LogAxis, y: LogAxis, colour: str, label_shift: int) -> list[str]:
    path = " ".join(f"{x(vertices)},{y(seconds)}" for vertices, seconds in points)
    parts = [f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2.5"/>']
    parts += [f'<circle cx="{x(vertices)}" cy="{y(seconds)}" r="3.5" fill="{colour}"/>'
              for vertices, seconds in points]
    vertices, seconds = points[-1]
    label = text(x(vertices) + 8, y(seconds) + label_shift, round_duration(seconds), colour=colour)
    return [*parts, label]


def chart(title: str, subtitle: str, series: Mapping[str, Points]) -> str:
    """The texts are the benchmark's own and need no escaping."""
    every = [point for points in series.values() for point in points]
    x = LogAxis([vertices for vertices, _ in every], LEFT, RIGHT)
    y = LogAxis([seconds for _, seconds in every], BOTTOM, TOP)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
             f'width="{WIDTH}" font-family="Helvetica, Arial, sans-serif" font-size="13">',
             f"<title>{title}</title>",
             f'<rect width="{WIDTH}" height="{HEIGHT}" rx="6" fill="#fff"/>',
             text(20, 30, title, colour=INK, style='font-size="17" font-weight="bold"'),
             text(20, 51, subtitle), *grid(x, y)]
    for place, ((name, points), colour) in enumerate(zip(series.items(), COLOURS)):
        if points:
            parts += curve(points, x, y, colour, label_shift=12 if place == 0 else -2)
            parts.append(text(RIGHT, BOTTOM - 12 - 18 * place, name, "end", colour,
                              'font-weight="bold"'))
    return "\n".join([*parts, "</svg>\n"])
