"""A NetworkX graph, and what the daemon holds of it."""

import functools
import math
import os
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from .._loading.columns import Columns
from .._loading.objects import networkx_columns
from .._numbers import number_array
from ..client import Client, connect
from ..graph import Graph

Value = int | float
Loaded = tuple[Graph, bool]  #: With whether its values are floats.


@functools.cache
def _client(process: int) -> Client:
    return connect(os.environ.get("CUTD_SERVER") or None)


def upload(columns: Columns, **options: Any) -> Graph:
    return _client(os.getpid()).load(columns, **options)


def capacities_of(G: Any, attributes: list[Any], attribute: Any, default: Value) -> list[Any]:
    """`attribute` may be a function of (u, v, data). A capacity of None hides its edge."""
    if callable(attribute):
        return [attribute(u, v, data) or 0 for u, v, data in G.edges(data=True)]
    return [data.get(attribute, default) or 0 for data in attributes]


def has_floats(numbers: list[Any]) -> bool:
    return any(isinstance(n, (float, np.floating)) and n != math.inf for n in numbers)


class Uploads:
    """Each form of the graph is uploaded when a call first needs it, and kept while this lives."""

    __networkx_backend__ = "cutd"

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self._kept: dict[Hashable, Loaded] = {}

    @staticmethod
    def of(G: Any) -> "Uploads":
        return G if isinstance(G, Uploads) else Uploads(G)

    def __reduce__(self) -> tuple[Any, ...]:
        """A graph is pickled and copied with its cache, but a connection cannot be."""
        return Uploads, (None,), {"graph": self.graph}

    def keep(self, key: tuple[Any, ...], load: Callable[[], Loaded]) -> Loaded:
        """NetworkX cannot tell when a function's results change, or what a view shows."""
        if any(map(callable, key)) or hasattr(self.graph, "_graph"):
            return load()
        key = (os.getpid(), *key)
        if key not in self._kept:
            self._kept[key] = load()
        return self._kept[key]

    def weighted(self, attribute: Any, default: Value) -> Loaded:
        """As in NetworkX, a negative capacity is none."""

        def load() -> Loaded:
            columns, attributes = networkx_columns(self.graph)
            capacities = capacities_of(self.graph, attributes, attribute, default)
            columns.capacities = number_array(max(capacity, 0) for capacity in capacities)
            return upload(columns), has_floats(capacities)

        return self.keep(("weighted", attribute, default), load)

    def unweighted(self) -> Graph:
        """As in NetworkX, parallel edges count as one."""

        def load() -> Loaded:
            return upload(networkx_columns(self.graph)[0], duplicates="max"), False

        return self.keep(("unweighted",), load)[0]
