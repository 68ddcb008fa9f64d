"""Results that grow with the graph, held in NumPy arrays of the caller's own vertices."""

import functools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ._arrays import object_array
from ._display import Displayed, counted, first_few
from ._numbers import Amounts, Array, plain
from ._vertices import Vertex


class Edges(Displayed):
    """Three columns, which iterate as (tail, head, amount)."""

    def __init__(self, tails: Array, heads: Array, amounts: Amounts) -> None:
        self.tails = tails
        self.heads = heads
        self.amounts = amounts.floats  #: The nearest floats.
        self._exact = amounts

    @functools.cached_property
    def exact_amounts(self) -> Array:
        """As `decimal.Decimal` objects."""
        return self._exact.decimals()

    def __len__(self) -> int:
        return len(self.tails)

    def __iter__(self) -> Iterator[tuple[Vertex, Vertex, int | float]]:
        if self._exact.exponent == 0 and self.amounts.max(initial=0) < 2**53:
            amounts = self._exact.units.tolist()
        else:
            amounts = map(plain, self.exact_amounts)
        return zip(self.tails.tolist(), self.heads.tolist(), amounts)

    def to_pandas(self, amount: str = "weight") -> Any:
        import pandas

        return pandas.DataFrame({"source": self.tails, "target": self.heads, amount: self.amounts})

    def _facts(self) -> dict[str, object]:
        columns = (column[:7].tolist() for column in (self.tails, self.heads, self.amounts))
        return {"count": f"{len(self):,}", "first": first_few(object_array(zip(*columns))[:6])}


class Groups(Displayed):
    """A sequence of arrays of vertices, such as paths or clusters."""

    def __init__(self, sizes: Array, vertices: Array, ids: Array | None = None) -> None:
        self.sizes = sizes.astype(np.int64)
        #: The caller's own label for each group, or else its number.
        self.ids = np.arange(len(sizes)) if ids is None else ids
        self.vertices = vertices  #: The first group's, then the second's, and so on.
        self._ends = np.cumsum(self.sizes)

    @staticmethod
    def joined(parts: Sequence["Groups"]) -> "Groups":
        """One after the other, numbered anew."""
        filled = [part.vertices for part in parts if len(part.vertices)] or [parts[0].vertices]
        kind = None if len({array.dtype.kind for array in filled}) == 1 else object
        sizes = np.concatenate([part.sizes for part in parts])
        return Groups(sizes, np.concatenate(filled, dtype=kind))

    def select(self, numbers: Array) -> "Groups":
        """Those groups, in that order."""
        sizes = self.sizes[numbers]
        shifts = np.repeat(self._ends[numbers] - np.cumsum(sizes), sizes)
        return Groups(sizes, self.vertices[np.arange(len(shifts)) + shifts], self.ids[numbers])

    @property
    def labels(self) -> Array:
        """The number of the group that each of `vertices` is in."""
        return np.repeat(np.arange(len(self)), self.sizes)

    def __len__(self) -> int:
        return len(self.sizes)

    def __getitem__(self, number: int) -> Array:
        end = self._ends[number]
        return self.vertices[end - self.sizes[number]:end]

    def __iter__(self) -> Iterator[Array]:
        return map(self.__getitem__, range(len(self)))

    def to_sets(self) -> list[set[Vertex]]:
        return [set(group.tolist()) for group in self]

    def to_dict(self) -> dict[Vertex, int]:
        """The number of each vertex's group."""
        return dict(zip(self.vertices.tolist(), self.labels.tolist()))

    def to_pandas(self) -> Any:
        import pandas

        return pandas.DataFrame({"node_id": self.vertices, "cluster_id": self.ids[self.labels]})

    def _facts(self) -> dict[str, object]:
        return {
            "count": f"{len(self):,}",
            "holding": counted(self.vertices, "vertex", "vertices"),
            "sizes": first_few(np.sort(self.sizes)[::-1]),
        }
