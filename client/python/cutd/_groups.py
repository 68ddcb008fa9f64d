"""Clusters and other sets of vertices, in all the forms that callers have them."""

import itertools
import numbers
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Literal

import numpy as np

from ._arrays import as_array, missing, object_array
from ._numbers import Array
from ._tables import as_table
from .bulk import Groups
from .errors import InvalidArgumentError, warn

#: Whether label i is that of the vertex named i, or of the vertex at place i.
LabelOrder = Literal["name", "place"] | None

_CHUNK_BYTES = 1 << 18


def is_file(source: object) -> bool:
    return isinstance(source, (str, os.PathLike)) or hasattr(source, "read")


def file_pieces(source: Any) -> Iterator[bytes]:
    """Of a path or an open file."""
    if not hasattr(source, "read"):
        with open(os.path.expanduser(source), "rb") as file:
            yield from file_pieces(file)
        return
    while data := source.read(_CHUNK_BYTES):
        yield data.encode() if isinstance(data, str) else data


def file_name(source: Any) -> str:
    if hasattr(source, "read"):
        return ""
    return os.fsencode(os.path.basename(source)).decode(errors="replace")


def to_groups(source: Any, vertices: Callable[[], Array], by: LabelOrder = None) -> Groups:
    """Of any form but a file. `vertices` gives those to which a list of labels belongs."""
    if by not in (None, "name", "place"):
        raise InvalidArgumentError(f"by is 'name' or 'place', not {by!r}")
    if isinstance(source, Groups):
        return source
    if hasattr(source, "membership") and hasattr(source, "graph"):  # From igraph.
        named = "name" in source.graph.vertex_attributes()
        keys = source.graph.vs["name"] if named else range(len(source.membership))
        return _by_label(object_array(keys), source.membership)
    if (table := as_table(source)) is not None:
        columns = [i for i, name in enumerate(table.names) if name in ("node_id", "cluster_id")]
        if len(table.names) != 2 and len(columns) != 2:
            raise InvalidArgumentError("a table of clusters has two columns: vertex and label")
        if len(columns) == 2 and table.names[columns[0]] == "cluster_id":
            columns.reverse()
        members, labels = map(table.column, columns if len(columns) == 2 else (0, 1))
        return _by_label(members, labels)
    if isinstance(source, Mapping) or hasattr(source, "iloc"):
        return _by_label(object_array(source.keys()), (label for _, label in source.items()))
    listed = list(source)
    if listed and (by or listed[0] is None or isinstance(listed[0], numbers.Number)):
        return _by_label(_labelled_vertices(len(listed), vertices, by), listed)
    arrays = [as_array(group) for group in listed]
    sizes = np.fromiter(map(len, arrays), np.int64)
    if len({array.dtype for array in arrays}) == 1:
        return Groups(sizes, np.concatenate(arrays))
    return Groups(sizes, object_array(itertools.chain.from_iterable(arrays)))


def only_known(groups: Groups, known: Array) -> Groups:
    """Leaves out the other vertices, and the groups that have no others."""
    if known.all():
        return groups
    warn(f"left out {np.sum(~known):,} of {len(known):,} vertices, which the graph lacks")
    sizes = np.bincount(groups.labels[known], minlength=len(groups))
    return Groups(sizes[sizes > 0], groups.vertices[known], groups.ids[sizes > 0])


def _labelled_vertices(count: int, vertices: Callable[[], Array], by: LabelOrder) -> Array:
    if by == "name":
        return np.arange(count)
    in_order = vertices()
    if count != len(in_order):
        raise InvalidArgumentError(f"{count} labels for {len(in_order)} vertices")
    if by is None and _are_shuffled_numbers(in_order):
        warn(
            f"the labels go by the order of graph.vertices, which are 0 to {count - 1} in another "
            "order; say which is meant: graph.read_clusters(labels, by='name') or by='place'"
        )
    return in_order


def _are_shuffled_numbers(vertices: Array) -> bool:
    try:
        numbered = vertices.astype(np.int64)
    except (TypeError, ValueError, OverflowError):
        return False
    places = np.arange(len(vertices))
    return not np.array_equal(numbered, places) and np.array_equal(np.sort(numbered), places)


def _by_label(vertices: Array, labels: Iterable[Any]) -> Groups:
    """Groups come in the order of their labels. A missing label puts a vertex in no group."""
    listed = labels if isinstance(labels, np.ndarray) else object_array(labels)
    if len(listed) and isinstance(listed[0], Iterable) and not isinstance(listed[0], str):
        raise InvalidArgumentError("a mapping goes from each vertex to its cluster's label")
    kept = ~missing(listed)
    ids, numbered, sizes = np.unique(
        np.array(listed[kept].tolist()), return_inverse=True, return_counts=True
    )
    if ids.dtype.kind == "f" and np.all((ids % 1 == 0) & (abs(ids) < 2**53)):
        ids = ids.astype(np.int64)  # A gap makes floats of a column.
    return Groups(sizes, vertices[kept][np.argsort(numbered, kind="stable")], ids)
