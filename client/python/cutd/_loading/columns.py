"""A graph as columns of numbers: the form that every Python object is turned into."""

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._arrays import distinct, missing, object_array
from .._numbers import Array, Number, number_array
from .._vertices import Numbered, Vertices, labelled
from ..errors import InvalidArgumentError

_LONGEST_NAME = 1 << 14  # Characters, of up to four bytes.


@dataclasses.dataclass
class Columns:
    vertices: Vertices
    tails: Array  #: Indices.
    heads: Array
    capacities: Array | None  #: None for 1 each.
    directed: bool
    notices: list[str] = dataclasses.field(default_factory=list)
    costs: Array | None = None
    supplies: Array | None = None  #: By vertex.

    @staticmethod
    def of_ends(
        tails: Array, heads: Array, capacities: Array | None, costs: Array | None, count: int | None
    ) -> "Columns":
        """The vertices are those that the edges name, or else 0 to count - 1."""
        lengths = [len(column) for column in (tails, heads, capacities, costs)
                   if column is not None]
        if len(set(lengths)) > 1:
            raise InvalidArgumentError(f"the columns differ in length: {lengths}")
        same_kind = tails.dtype.kind == heads.dtype.kind
        ends = np.concatenate([tails, heads], dtype=None if same_kind else object)
        if (gaps := missing(ends)).any():
            raise InvalidArgumentError(f"row {gaps.argmax() % len(tails)} lacks a vertex")
        if ends.dtype.kind == "f" and np.all((ends % 1 == 0) & (abs(ends) < 2**53)):
            ends = ends.astype(np.int64)
        if count is not None:
            vertices: Vertices = Numbered(count)
        else:
            vertices = labelled(distinct(ends))
        indices = vertices.encode(ends)
        tails, heads = indices[:len(tails)], indices[len(tails):]
        return Columns(vertices, tails, heads, capacities, False, costs=costs)

    def add_reverses(self, rows: Array | slice) -> None:
        tails, heads = self.tails, self.heads
        self.tails, self.heads = np.r_[tails, heads[rows]], np.r_[heads, tails[rows]]
        if self.capacities is not None:
            self.capacities = np.r_[self.capacities, self.capacities[rows]]
        if self.costs is not None:
            self.costs = np.r_[self.costs, self.costs[rows]]

    def redirect(self, directed: bool | None) -> None:
        """An undirected edge becomes an arc each way."""
        if directed and not self.directed:
            self.add_reverses(slice(None))
        if directed is not None:
            self.directed = directed

    def set_supplies(self, supplies: Mapping[Any, Number]) -> None:
        amounts = number_array(supplies.values())
        self.supplies = np.zeros(len(self.vertices.all()), dtype=amounts.dtype)
        self.supplies[self.vertices.encode(object_array(supplies))] = amounts

    def is_mirrored(self) -> bool:
        """Whether every edge is also listed the other way round, with the same capacity."""
        if self.tails.sum() != self.heads.sum() or np.array_equal(self.tails, self.heads):
            return False
        weights = [] if self.capacities is None else [self.capacities]
        forth, back = [*weights, self.heads, self.tails], [*weights, self.tails, self.heads]
        forth_order, back_order = np.lexsort(forth), np.lexsort(back)
        return all(np.array_equal(f[forth_order], b[back_order]) for f, b in zip(forth, back))

    def keep_one_way(self) -> None:
        kept = self.tails <= self.heads
        self.tails, self.heads = self.tails[kept], self.heads[kept]
        if self.capacities is not None:
            self.capacities = self.capacities[kept]
        self.notices.append("every edge is listed both ways, and is read once, undirected")

    def names(self) -> list[str]:
        """What the server, its messages and other clients call the vertices; none for numbers."""
        if isinstance(self.vertices, Numbered):
            return []
        labels = self.vertices.all().tolist()
        for spell in "{}".format, "{!a}".format:
            names = list(map(spell, labels))
            if len(set(names)) == len(names) and _fit_the_server(names):
                return names
        self.notices.append("the vertices do not print distinctly, so the server numbers them")
        return []


def _fit_the_server(names: list[str]) -> bool:
    longest = max(map(len, names), default=0)
    return all(names) and longest <= _LONGEST_NAME and all(map(str.isprintable, names))
