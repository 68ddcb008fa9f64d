"""Between the caller's own vertex objects and the server's indices and names."""

import abc
import functools
import itertools
import numbers
from collections.abc import Callable, Collection, Hashable, Iterable
from typing import Any

import numpy as np

from ._arrays import as_array, is_dense, object_array
from ._numbers import Array, get_arrays, put_array
from .errors import InvalidArgumentError, NotFoundError
from .v1 import common_pb2

Vertex = Hashable


def unknown_vertex(vertex: object) -> NotFoundError:
    shown = vertex.item() if isinstance(vertex, np.generic) else vertex
    return NotFoundError(f"the graph has no vertex {shown!r}")


class Vertices(abc.ABC):
    """Requests carry indices or names, as is cheaper. Answers always carry indices."""

    @abc.abstractmethod
    def all(self) -> Array:
        """In the order of their indices."""

    @abc.abstractmethod
    def encode(self, vertices: Array) -> Array:
        """Indices, or names as objects."""

    def _is_vertex(self, candidate: Vertex) -> bool:
        return False

    def at(self, indices: Array) -> Array:
        found: Array = self.all()[indices] if len(indices) else np.empty(0, dtype=object)
        return found

    def get(self, message: common_pb2.VertexList) -> Array:
        return self.at(get_arrays(message, indices="<u4")[0])

    def put(self, message: common_pb2.VertexList, vertices: Iterable[Vertex]) -> None:
        message.SetInParent()
        encoded = self.encode(as_array(vertices))
        if encoded.dtype == object:
            message.names.extend(encoded.tolist())
        else:
            put_array(message, "indices", encoded, "<u4")

    def put_some(self, message: common_pb2.VertexList, vertices: Iterable[Vertex]) -> None:
        """For a list that the server would take to mean something else if it were empty."""
        self.put(message, vertices)
        if not message.names and not message.indices:
            raise InvalidArgumentError("an empty set of vertices was given")

    def one_or_many(self, given: Any) -> Array:
        """A tuple or frozenset that is itself a vertex counts as that vertex."""
        if isinstance(given, (str, bytes)) or not isinstance(given, Iterable):
            return object_array([given])
        if isinstance(given, Hashable) and self._is_vertex(given):
            return object_array([given])
        return as_array(given)

    def has(self, vertices: Array) -> Array:
        known = set(self.all().tolist())
        return np.fromiter(map(known.__contains__, vertices.tolist()), bool, len(vertices))


class Numbered(Vertices):
    """The vertices are 0 to count - 1."""

    def __init__(self, count: int) -> None:
        self.count = count

    def all(self) -> Array:
        return np.arange(self.count)

    def at(self, indices: Array) -> Array:
        return indices.astype(np.int64)

    def encode(self, vertices: Array) -> Array:
        if vertices.dtype.kind not in "iu":
            vertices = _whole_numbers(vertices)
        outside = (vertices < 0) | (vertices >= self.count)
        if outside.any():
            raise unknown_vertex(vertices[outside][0])
        return vertices


def _fit_int64(items: list[Any]) -> bool:
    if set(map(type, items)) - {int}:
        return False
    return bool(-(2**63) <= min(items, default=0) and max(items, default=0) < 2**63)


def _whole_numbers(vertices: Array) -> Array:
    listed = vertices.tolist()
    if not _fit_int64(listed):
        for vertex in listed:
            if not isinstance(vertex, numbers.Real) or vertex % 1 or abs(float(vertex)) > 2**32:
                raise unknown_vertex(vertex)
    return vertices.astype(np.int64)


class Labelled(Vertices):
    """The vertices are the caller's objects."""

    def __init__(self, labels: Array) -> None:
        self._labels = labels.view()
        self._labels.flags.writeable = False

    def all(self) -> Array:
        return self._labels

    @functools.cached_property
    def _index(self) -> dict[Vertex, int]:
        return dict(zip(self._labels.tolist(), itertools.count()))

    @functools.cached_property
    def _order(self) -> Array:
        return np.argsort(self._labels)

    @functools.cached_property
    def _table(self) -> Array | None:
        """Each whole number's index, if the labels are small enough. It spares a search."""
        if not is_dense(self._labels):
            return None
        table = np.zeros(int(self._labels.max()) + 1, np.int64)
        table[self._labels] = np.arange(len(self._labels))
        return table

    def _guess(self, numbers: Array) -> Array:
        """The indices of those that are vertices, and any index for the others."""
        if self._table is not None:
            return self._table.take(numbers, mode="clip")
        places = np.searchsorted(self._labels, numbers, sorter=self._order)
        return self._order.take(places, mode="clip")

    def _is_vertex(self, candidate: Vertex) -> bool:
        return candidate in self._index

    def encode(self, vertices: Array) -> Array:
        if vertices.dtype.kind == self._labels.dtype.kind == "i" and len(self._labels):
            indices = self._guess(vertices)
            if np.array_equal(self._labels[indices], vertices):
                return indices
        try:
            return np.fromiter(map(self._index.__getitem__, vertices.tolist()), np.int64)
        except KeyError as error:
            raise unknown_vertex(error.args[0]) from None


def labelled(labels: Collection[Vertex] | Array) -> Vertices:
    array = labels if isinstance(labels, np.ndarray) else object_array(labels)
    if array.dtype == object and _fit_int64(array.tolist()):
        array = array.astype(np.int64)
    if array.dtype.kind in "iu" and np.array_equal(array, np.arange(len(array))):
        return Numbered(len(array))
    return Labelled(array)


class Named(Vertices):
    """The vertices are the server's names, which are fetched when an answer first needs them."""

    def __init__(self, fetch: Callable[[], list[str]]) -> None:
        self._fetch = fetch
        self._names: Array | None = None

    def all(self) -> Array:
        if self._names is None:
            self._names = Labelled(object_array(self._fetch())).all()
        return self._names

    def encode(self, vertices: Array) -> Array:
        return object_array(map(str, vertices.tolist()))

    def has(self, vertices: Array) -> Array:
        return super().has(self.encode(vertices))


def converted(names: list[str], nodetype: Callable[[str], Vertex]) -> Vertices:
    try:
        labels = list(map(nodetype, names))
    except (TypeError, ValueError) as error:
        raise InvalidArgumentError(f"nodetype does not fit a vertex's name: {error}") from None
    if len(set(labels)) != len(labels):
        raise InvalidArgumentError("nodetype makes one vertex of two names, such as '7' and '007'")
    return labelled(labels)
