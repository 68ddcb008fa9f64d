"""Capacities and costs among the named attributes of edges."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from .._arrays import missing, object_array
from .._numbers import Array, Number, number_array
from ..errors import InvalidArgumentError
from .columns import Columns
from .options import LoadOptions

_CAPACITY_NAMES = "capacity", "weight", "value"


def _capacity_name(names: Iterable[Any]) -> Any:
    by_word = {str(name).lower(): name for name in names}
    return next((by_word[word] for word in _CAPACITY_NAMES if word in by_word), None)


def read_attributes(
    columns: Columns, names: set[Any], values_of: Callable[[Any], Sequence[Any]],
    options: LoadOptions,
) -> None:
    """None and NaN stand for an attribute that an edge lacks."""

    def read(role: str, name: Any, default: Number) -> Array:
        if name not in names and len(columns.tails):
            raise InvalidArgumentError(f"the edges have no {name!r}, only {sorted(names, key=str)}")
        values = object_array(values_of(name) if len(columns.tails) else [])
        gaps = missing(values)
        values[gaps] = default
        ending = f"; {gaps.sum():,} edges without it get {default}" if gaps.any() else ""
        columns.notices.append(f"{role} are the attribute {name!r}{ending}")
        return number_array(values.tolist())

    weight = _capacity_name(names - {options.cost}) if options.weight is None else options.weight
    if weight not in (None, "none"):
        default = options.default_capacity
        columns.capacities = read("capacities", weight, 1 if default is None else default)
    if options.cost is not None:
        columns.costs = read("costs", options.cost, 0)
        if columns.capacities is None:
            columns.notices.append("capacities are all 1")
