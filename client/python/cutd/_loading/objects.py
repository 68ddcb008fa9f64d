"""Reads other libraries' graphs, without importing a library that the caller has not."""

import dataclasses
import operator
import sys
from collections.abc import Callable, Iterable, Sequence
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
    options = _with_costs_checked(options)
    if _is(source, "networkx", "Graph"):
        columns = _from_networkx(source, options)
    elif _is(source, "igraph", "Graph"):
        columns = _from_igraph(source, options)
    elif hasattr(source, "tocoo") or (options.cost is None and _is_dense_matrix(source)):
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
    if options.supplies:
        columns.set_supplies(options.supplies)
    return columns


def _with_costs_checked(options: LoadOptions) -> LoadOptions:
    if options.cost is None:
        if options.supplies is not None:
            raise InvalidArgumentError("supplies need a cost")
        return options
    if options.directed is False:
        raise InvalidArgumentError("edges with costs are directed")
    return dataclasses.replace(options, directed=True)


def _capacity_name(names: Iterable[Any]) -> Any:
    by_word = {str(name).lower(): name for name in names}
    return next((by_word[word] for word in _CAPACITY_NAMES if word in by_word), None)


def _read_attributes(
    columns: Columns, names: set[Any], values_of: Callable[[Any], Sequence[Any]],
    options: LoadOptions,
) -> None:
    def read(role: str, name: Any, default: int) -> Array:
        if name not in names and len(columns.tails):
            raise InvalidArgumentError(f"the edges have no {name!r}, only {sorted(names, key=str)}")
        values = values_of(name) if len(columns.tails) else []
        lacking = sum(value is None for value in values)
        ending = f"; {lacking:,} edges without it get {default}" if lacking else ""
        columns.notices.append(f"{role} are the attribute {name!r}{ending}")
        return number_array([default if value is None else value for value in values])

    weight = _capacity_name(names - {options.cost}) if options.weight is None else options.weight
    if weight not in (None, "none"):
        columns.capacities = read("capacities", weight, 1)
    if options.cost is not None:
        columns.costs = read("costs", options.cost, 0)
        if columns.capacities is None:
            columns.notices.append("capacities are all 1")


def networkx_columns(graph: Any) -> tuple[Columns, list[dict[Any, Any]]]:
    """Columns without capacities, and each edge's attributes."""
    vertices, edges = labelled(graph), list(graph.edges(data=True))
    tails, heads, attributes = (map(operator.itemgetter(i), edges) for i in range(3))
    ends = vertices.encode(object_array(tails)), vertices.encode(object_array(heads))
    return Columns(vertices, *ends, None, graph.is_directed()), list(attributes)


def _from_networkx(graph: Any, options: LoadOptions) -> Columns:
    columns, attributes = networkx_columns(graph)
    names = set().union(*attributes)
    _read_attributes(columns, names, lambda name: [data.get(name) for data in attributes], options)
    return columns


def _from_igraph(graph: Any, options: LoadOptions) -> Columns:
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else range(graph.vcount())
    if len(set(names)) != len(names):
        raise InvalidArgumentError("the graph's vertex names repeat: delete or mend vs['name']")
    ends = np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
    columns = Columns(labelled(names), ends[:, 0], ends[:, 1], None, graph.is_directed())
    _read_attributes(columns, set(graph.edge_attributes()), graph.es.__getitem__, options)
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
    if options.cost is not None:
        raise InvalidArgumentError("a matrix has no costs: give rows (u, v, capacity, cost)")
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
    amounts = {i + 1: number_array(given[i]) for i in range(2, len(given))}
    if options.cost is not None and options.cost not in amounts:
        raise InvalidArgumentError(f"the edges have no column {options.cost!r} for costs")
    costs = amounts.pop(options.cost) if isinstance(options.cost, int) else None
    if len(given) < 2 or len(amounts) > 1:
        raise InvalidArgumentError(
            "edges are all (u, v) or all (u, v, capacity), with one more column if cost names it"
        )
    ends, capacities = map(as_array, given[:2]), next(iter(amounts.values()), None)
    return Columns.of_ends(next(ends), next(ends), capacities, costs, options.vertex_count)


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
    cost = None if options.cost is None else _table_column(table, options.cost)
    taken = [tail, head] if cost is None else [tail, head, cost]
    weight = _table_weight(table, table.drop(columns=taken), options.weight)
    used = table[taken if weight is None else [*taken, weight]]
    if (gaps := used.isna().any(axis=1)).any():
        raise InvalidArgumentError(f"row {gaps.idxmax()!r} lacks a vertex or a number")

    capacities, costs = (None if c is None else table[c].to_numpy() for c in (weight, cost))
    ends = table[tail].to_numpy(), table[head].to_numpy()
    columns = Columns.of_ends(*ends, capacities, costs, options.vertex_count)
    source = "are all 1" if weight is None else f"are column {weight!r}"
    columns.notices.append(f"edges run from column {tail!r} to {head!r}; capacities {source}")
    return columns


def _table_weight(table: Any, others: Any, weight: str | int | None) -> Any:
    if weight is not None:
        return None if weight == "none" else _table_column(table, weight)
    if (name := _capacity_name(others.columns)) is not None:
        return name
    if numeric := list(others.select_dtypes("number").columns):
        raise InvalidArgumentError(
            f"no column is named like a capacity: set weight to one of {numeric}, or to 'none'"
        )
    return None
