"""Reads other libraries' graphs, without importing a library that the caller has not."""

import dataclasses
import operator
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._arrays import as_array, missing, object_array
from .._numbers import number_array
from .._tables import as_table, is_instance
from .._vertices import Numbered, labelled
from ..errors import InvalidArgumentError
from .attributes import read_attributes
from .columns import Columns
from .options import LoadOptions
from .tables import ColumnChooser, from_table


def to_columns(source: Any, options: LoadOptions, choose: ColumnChooser) -> Columns:
    if isinstance(source, Columns):
        return source
    options = _with_costs_checked(options)
    if is_instance(source, "networkx", "Graph"):
        columns = _from_networkx(source, options)
    elif is_instance(source, "igraph", "Graph"):
        columns = _from_igraph(source, options)
    elif (table := as_table(source)) is not None:
        columns = from_table(table, options, choose)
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
    if columns.capacities is None and options.default_capacity is not None:
        columns.capacities = number_array([options.default_capacity]).repeat(len(columns.tails))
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


def networkx_columns(graph: Any) -> tuple[Columns, list[dict[Any, Any]]]:
    """Columns without capacities, and each edge's attributes."""
    vertices, edges = labelled(graph), list(graph.edges(data=True))
    tails, heads, attributes = (map(operator.itemgetter(i), edges) for i in range(3))
    ends = vertices.encode(object_array(tails)), vertices.encode(object_array(heads))
    return Columns(vertices, *ends, None, graph.is_directed()), list(attributes)


def _from_networkx(graph: Any, options: LoadOptions) -> Columns:
    columns, attributes = networkx_columns(graph)
    names = set().union(*attributes)
    read_attributes(columns, names, lambda name: [data.get(name) for data in attributes], options)
    return columns


def _from_igraph(graph: Any, options: LoadOptions) -> Columns:
    names = graph.vs["name"] if "name" in graph.vertex_attributes() else range(graph.vcount())
    if len(set(names)) != len(names):
        raise InvalidArgumentError("the graph's vertex names repeat: delete or mend vs['name']")
    ends = np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
    columns = Columns(labelled(names), ends[:, 0], ends[:, 1], None, graph.is_directed())
    read_attributes(columns, set(graph.edge_attributes()), graph.es.__getitem__, options)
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
    if capacities is not None and options.default_capacity is not None:
        capacities = np.where(missing(capacities), np.array(options.default_capacity), capacities)
    return Columns.of_ends(next(ends), next(ends), capacities, costs, options.vertex_count)
