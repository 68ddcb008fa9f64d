"""Arrays of whatever the caller uses as vertices."""

import itertools
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from ._numbers import Array
from .errors import InvalidArgumentError


def object_array(items: Iterable[Any]) -> Array:
    """One dimension, even if the items are tuples."""
    return np.fromiter(items, dtype=object)


def as_array(vertices: Iterable[Any]) -> Array:
    if isinstance(vertices, str):
        raise InvalidArgumentError(f"expected several vertices, not the one text {vertices!r}")
    if hasattr(vertices, "__array__") and np.ndim(array := np.asarray(vertices)) == 1:
        return array
    return object_array(vertices)


def pair_columns(pairs: Iterable[Any]) -> tuple[Array, Array]:
    """Of an array or table with two columns, or of any pairs."""
    if hasattr(pairs, "__array__") and (table := np.asarray(pairs)).ndim == 2:
        if table.shape[1] != 2:
            raise InvalidArgumentError(f"pairs have the shape (n, 2), not {table.shape}")
        return table[:, 0], table[:, 1]
    listed = list(pairs)
    if set(map(len, listed)) - {2}:
        raise InvalidArgumentError("each pair has a source and a sink, and nothing else")
    flat = object_array(itertools.chain.from_iterable(listed))
    return flat[0::2], flat[1::2]


def missing(values: Array) -> Array:
    """Where they are None, NaN, or pandas' NA."""
    if "pandas" in sys.modules:
        return np.asarray(sys.modules["pandas"].isna(values))
    gaps: Array = values != values
    if values.dtype == object:
        gaps |= np.equal(values, np.array(None))
    return gaps


def is_dense(values: Array) -> bool:
    """Whether they are whole numbers from 0 to no more than a few times their count."""
    if values.dtype.kind != "i" or not len(values):
        return False
    return bool(values.min() >= 0 and values.max() < 8 * len(values))


def distinct(values: Array) -> Array:
    if values.dtype == object:
        return object_array(dict.fromkeys(values))
    return np.flatnonzero(np.bincount(values)) if is_dense(values) else np.unique(values)
