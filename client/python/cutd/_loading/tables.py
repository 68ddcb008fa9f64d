"""A table of edges. The server says which column holds what, by its rules for files."""

import ast
import os
from collections.abc import Callable
from typing import Any

import numpy as np

from .._arrays import missing
from .._hints import respelled
from .._numbers import Array
from .._tables import Table
from ..errors import InvalidArgumentError
from ..v1.graph_pb2 import ChooseColumnsRequest, ChooseColumnsResponse
from .attributes import read_attributes
from .columns import Columns
from .options import LoadOptions

ColumnChooser = Callable[[ChooseColumnsRequest], ChooseColumnsResponse]

_SAMPLED_ROWS = 1000
_SAMPLED_CELLS = 40_000
_LONGEST_CELL = 100  # Characters.
_DIRECTED_WORDS = ["directed", "true", "yes", "1"]
_UNDIRECTED_WORDS = ["undirected", "mutual", "false", "no", "0"]


def read_arrow_file(path: Any) -> Any:
    """A Parquet or Feather file's table. None for another file, or without pyarrow."""
    path = os.path.expanduser(path)
    if not os.path.isfile(path):
        return None
    with open(path, "rb") as file:
        head = file.read(7)
    if not head.startswith((b"PAR1\x15", b"ARROW1\0")):
        return None
    try:
        import pyarrow.feather
        import pyarrow.parquet
    except ImportError:
        return None  # The server's refusal says what to do.
    try:
        return (pyarrow.parquet if head.startswith(b"PAR1") else pyarrow.feather).read_table(path)
    except pyarrow.ArrowException as error:
        raise InvalidArgumentError(f"{os.fspath(path)!r}: {error}") from None


def from_table(table: Table, options: LoadOptions, choose: ColumnChooser) -> Columns:
    chosen = choose(_sample(table, options))
    if not table.names:
        raise InvalidArgumentError("the table has no columns")

    def filled(number: int, lack: str, default: Any = None) -> Array:
        values = table.column(number - 1)
        if not (gaps := missing(values)).any():
            return values
        if default is None:
            name, row = table.names[number - 1], table.rows[int(gaps.argmax())]
            raise InvalidArgumentError(f"row {row!r} lacks {lack.format(repr(name))}")
        return np.where(gaps, default, values)

    tails, heads = (filled(end, "a vertex in column {}") for end in (chosen.source, chosen.target))
    lack = "a number in column {}; default_capacity= fills such cells"
    capacities = filled(chosen.weight, lack, options.default_capacity) if chosen.weight else None
    costs = filled(chosen.cost, "a cost in column {}") if chosen.cost else None
    columns = Columns.of_ends(tails, heads, capacities, costs, options.vertex_count)
    columns.directed = bool(options.directed)

    tail, head = (table.names[end - 1] for end in (chosen.source, chosen.target))
    origin = f"; capacities are column {table.names[chosen.weight - 1]!r}" if chosen.weight else ""
    columns.notices.append(f"edges run from column {tail!r} to {head!r}{origin}")
    columns.notices.extend(map(respelled, chosen.notices))
    if chosen.attributes and not chosen.weight:
        dicts = list(map(_as_dict, table.column(chosen.attributes - 1)))
        names: set[Any] = set().union(*dicts)
        read_attributes(columns, names, lambda name: [data.get(name) for data in dicts], options)
    if chosen.direction and options.directed is not False:
        _read_directions(columns, table, chosen.direction - 1)
    return columns


def _text(value: object) -> str:
    text = str(value)
    if len(text) > _LONGEST_CELL:  # Long names often differ only at their ends.
        text = text[:_LONGEST_CELL // 2] + text[-_LONGEST_CELL // 2:]
    return text.encode(errors="replace").decode()


def _sample(table: Table, options: LoadOptions) -> ChooseColumnsRequest:
    request, width = ChooseColumnsRequest(), len(table.names)
    if table.names != list(range(width)):
        request.names.extend(map(_text, table.names))
    rows = max(1, min(_SAMPLED_ROWS, _SAMPLED_CELLS // max(width, 1)))
    texts = []
    for column in (table.column(number, rows) for number in range(width)):
        values = column if column.dtype.kind in "mM" else column.tolist()
        texts.append(["" if gap else _text(value) for value, gap in zip(values, missing(column))])
    for cells in zip(*texts):
        request.rows.add(cells=cells)
    for role in "source_column", "target_column", "weight", "cost":
        if (given := getattr(options, role)) is not None:
            named = not isinstance(given, int) and given in table.names
            named = named and (role, given) != ("weight", "none")
            setattr(request.options, role, str(table.names.index(given) + 1 if named else given))
    return request


def _as_dict(cell: Any) -> dict[Any, Any]:
    try:
        data = ast.literal_eval(cell) if isinstance(cell, str) else cell
    except (SyntaxError, ValueError):
        raise InvalidArgumentError(f"{cell!r} is not a dict of attributes") from None
    return data if isinstance(data, dict) else {}


def _read_directions(columns: Columns, table: Table, number: int) -> None:
    words = np.char.lower(table.column(number).astype(str))
    two_way = np.isin(words, _UNDIRECTED_WORDS)
    if not (known := two_way | np.isin(words, _DIRECTED_WORDS) | columns.directed).all():
        raise InvalidArgumentError(
            f"row {table.rows[int(known.argmin())]!r} has no direction in column "
            f"{table.names[number]!r}; directed= overrides it"
        )
    if not two_way.all():
        columns.add_reverses(two_way)
        columns.directed = True
        columns.notices.append(f"directed, as column {table.names[number]!r} declares")
