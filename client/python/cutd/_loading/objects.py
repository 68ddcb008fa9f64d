"""Reads other libraries' graphs, without importing a library that the caller has not."""

import operator
import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._arrays import as_array, object_array
from .._numbers import Array, number_array
from .._vertices import Numbered, labelled
from ..errors import InvalidArgumentError
from .columns import Columns
from .options import LoadOptions

_CAPACITY_NAMES = "capacity", "weight", "value"
_END_NAMES = ("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head"), ("u", "v")


def _is(source: object, module: str, kind: str) -> bool:
    return module in sys.modules and isinstance(source, getattr(sys.modules[module], kind))


def to_columns(source: Any, options: LoadOptions) -> Columns:
    if isinstance(source, Columns):
        return source
    if _is(source, "networkx", "Graph"):
        columns = _from_networkx(source, options)
    elif _is(source, "igraph", "Graph"):
        columns = _from_igraph(source, options)
    elif hasattr(source, "tocoo") or _is_dense_matrix(source):
        columns = _from_matrix(source, options)
    else:
        columns = _from_edges(source, options)
        columns.directed = bool(options.directed)

    # As in a file. A graph that says it is undirected means its parallel edges.
    declared = getattr(source, "is_directed", lambda: True)
    if options.directed is False or (options.directed is None and not columns.directed):
        if options.duplicates is None and declared() and columns.is_mirrored():
            columns.keep_one_way()
    columns.redirect(options.directed)
    if options.weight == "none":
        columns.capacities = None
    return columns


def _capacity_name(names: Iterable[Any], weight: str | int | None) -> Any:
    present = list(names)
    if weight is None:
        by_word = {str(name).lower(): name for name in present}
        return next((by_word[word] for word in _CAPACITY_NAMES if word in by_word), None)
    if weight != "none" and weight not in present:
        raise InvalidArgumentError(f"the edges have no {weight!r}, only {sorted(present, key=str)}")
    return None if weight == "none" else weight


def _set_capacities(columns: Columns, name: Any, values: Sequence[Any]) -> None:
    lacking = sum(value is None for value in values)
    columns.capacities = number_array([1 if value is None else value for value in values])
    ending = f"; {lacking:,} edges without it get 1" if lacking else ""
    columns.notices.append(f"capacities are the attribute {name!r}{ending}")


def networkx_columns(graph: Any) -> tuple[Columns, list[dict[Any, Any]]]:
    """Columns without capacities, and each edge's attributes."""
    vertices, edges = labelled(graph), list(graph.edges(data=True))
    tails, heads, attributes = (map(operator.itemgetter(i), edges) for i in range(3))
    ends = vertices.encode(object_array(tails)), vertices.encode(object_array(heads))
    return Columns(vertices, *ends, None, graph.is_directed()), list(attributes)


def _from_networkx(graph: Any, options: LoadOptions) -> Columns:
    columns, attributes = networkx_columns(graph)
    name = _capacity_name(set().union(*attributes), options.weight) if attributes else None
    if name is not None:
        _set_capacities(columns, name, [data.get(name) for data in attributes])
    return columns


def _from_igraph(graph: Any, options: LoadOptions) -> Columns:
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else range(graph.vcount())
    if len(set(names)) != len(names):
        raise InvalidArgumentError("the graph's vertex names repeat: delete or mend vs['name']")
    ends = np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
    columns = Columns(labelled(names), ends[:, 0], ends[:, 1], None, graph.is_directed())
    if (name := _capacity_name(graph.edge_attributes(), options.weight)) is not None:
        _set_capacities(columns, name, graph.es[name])
    return columns


def _is_dense_matrix(source: object) -> bool:
    if not isinstance(source, np.ndarray) or source.ndim != 2 or len(source) != source.shape[1]:
        return False
    if len(source) in (2, 3) and source.dtype.kind in "biuf" and not source.diagonal().any():
        raise InvalidArgumentError(
            f"an array of shape {source.shape} may hold edges or be a matrix: pass tuple(array.T) "
            "for edges, or a SciPy sparse matrix"
        )
    return len(source) not in (2, 3)


def _from_matrix(matrix: Any, options: LoadOptions) -> Columns:
    """A symmetric matrix is undirected, and any other directed."""
    if matrix.shape[0] != matrix.shape[1]:
        raise InvalidArgumentError(f"an adjacency matrix is square, not {matrix.shape}")
    if isinstance(matrix, np.ndarray):
        tails, heads = np.nonzero(matrix)
        capacities = np.asarray(matrix)[tails, heads]
    else:
        entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        tails, heads, capacities = entries.row, entries.col, entries.data
    columns = Columns(Numbered(matrix.shape[0]), tails, heads, capacities, True)
    if options.directed is None:
        columns.directed = not (columns.is_mirrored() or np.array_equal(tails, heads))
    if columns.directed and options.directed is None:
        columns.notices.append("directed, since the matrix is not symmetric")
    return columns


def _from_edges(source: Any, options: LoadOptions) -> Columns:
    if _is(source, "pandas", "DataFrame"):
        return _from_table(source, options)
    given: Sequence[Any]
    if isinstance(source, np.ndarray):
        given = list(source.T) if source.ndim == 2 else []
    elif isinstance(source, tuple) and source and not isinstance(source[0], tuple):
        given = source
    elif isinstance(source, Iterable) and not isinstance(source, (bytes, dict)):
        rows = list(source)
        given = (list(zip(*rows)) or [(), ()]) if len(set(map(len, rows))) < 2 else []
    else:
        raise TypeError(f"cannot load a {type(source).__name__}")
    if len(given) not in (2, 3):
        raise InvalidArgumentError("edges are all (u, v) or all (u, v, capacity)")
    capacities = number_array(given[2]) if len(given) == 3 else None
    return Columns.of_ends(as_array(given[0]), as_array(given[1]), capacities, options.vertex_count)


def _table_column(table: Any, given: str | int) -> Any:
    if isinstance(given, int) and 1 <= given <= len(table.columns):
        return table.columns[given - 1]
    if isinstance(given, int) or given not in table.columns:
        raise InvalidArgumentError(f"the table has no column {given!r}, only {list(table.columns)}")
    return given


def _from_table(table: Any, options: LoadOptions) -> Columns:
    by_word = {str(name).lower(): name for name in table.columns}
    named = next((ends for ends in _END_NAMES if by_word.keys() >= set(ends)), None)
    tail, head = (
        _table_column(table, given or i + 1) if given or not named else by_word[named[i]]
        for i, given in enumerate((options.source_column, options.target_column))
    )
    weight = _table_weight(table, table.drop(columns=[tail, head]), options.weight)
    used = table[[tail, head] if weight is None else [tail, head, weight]]
    if (gaps := used.isna().any(axis=1)).any():
        raise InvalidArgumentError(f"row {gaps.idxmax()!r} lacks a vertex or a capacity")

    capacities: Array | None = None if weight is None else table[weight].to_numpy()
    ends = table[tail].to_numpy(), table[head].to_numpy()
    columns = Columns.of_ends(*ends, capacities, options.vertex_count)
    source = "are all 1" if weight is None else f"are column {weight!r}"
    columns.notices.append(f"edges run from column {tail!r} to {head!r}; capacities {source}")
    return columns


def _table_weight(table: Any, others: Any, weight: str | int | None) -> Any:
    if weight is not None:
        return None if weight == "none" else _table_column(table, weight)
    if (name := _capacity_name(others.columns, None)) is not None:
        return name
    if numeric := list(others.select_dtypes("number").columns):
        raise InvalidArgumentError(
            f"no column is named like a capacity: set weight to one of {numeric}, or to 'none'"
        )
    return None
