"""The data frames of pandas, Polars and Arrow, and NumPy's record arrays, seen alike."""

import dataclasses
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._numbers import Array


def is_instance(source: object, module: str, kind: str) -> bool:
    """Without importing a library that the caller has not."""
    return module in sys.modules and isinstance(source, getattr(sys.modules[module], kind))


@dataclasses.dataclass(frozen=True)
class Table:
    names: list[Any]
    rows: Sequence[Any]  #: What the caller calls each.
    _column: Callable[[int], Any]

    def column(self, number: int, rows: int | None = None) -> Array:
        """Counting from 0. All of it, or its first `rows`."""
        return np.asarray(self._column(number)[:rows])


def as_table(source: Any) -> Table | None:
    if is_instance(source, "polars", "LazyFrame"):
        source = source.collect()
    if is_instance(source, "pandas", "DataFrame"):
        return Table(list(source.columns), source.index, lambda i: source.iloc[:, i].array)
    if is_instance(source, "polars", "DataFrame"):
        return Table(source.columns, range(len(source)), source.to_series)
    if is_instance(source, "pyarrow", "RecordBatch"):
        source = sys.modules["pyarrow"].Table.from_batches([source])
    if is_instance(source, "pyarrow", "Table"):
        return Table(source.column_names, range(len(source)), source.column)
    if isinstance(source, np.ndarray) and (fields := list(source.dtype.names or ())):
        return Table(fields, range(len(source)), lambda i: source[fields[i]])
    if hasattr(source, "columns") or hasattr(source, "__dataframe__"):
        raise TypeError(f"convert the {type(source).__name__} to pandas, Polars or Arrow first")
    return None
