"""Between Python's numbers, NumPy's arrays and the wire's.

A packed field of fixed width is an array's bytes behind a short head, so arrays go in and out of
messages whole, without a Python object for each element.
"""

import dataclasses
import decimal
import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
from google.protobuf.message import Message
from numpy.typing import NDArray

from .errors import InvalidArgumentError
from .v1 import common_pb2

Array = NDArray[Any]
Number = int | float | Decimal

_INFINITE_UNITS = 2**63 - 1
_MOST_DIGITS = 37
_EXACT = decimal.Context(prec=100)
_LENGTH_DELIMITED = 2


def _varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)


def _read_varint(data: bytes, at: int) -> tuple[int, int]:
    number = shift = 0
    while True:
        number |= (data[at] & 127) << shift
        at, shift = at + 1, shift + 7
        if data[at - 1] < 128:
            return number, at


def put_array(message: Message, field: str, values: Array, dtype: str) -> None:
    data = values.astype(dtype, copy=False).tobytes()
    tag = message.DESCRIPTOR.fields_by_name[field].number << 3 | _LENGTH_DELIMITED
    message.MergeFromString(_varint(tag) + _varint(len(data)) + data)


def get_arrays(message: Message, **dtypes: str) -> list[Array]:
    """The named packed fields, read-only."""
    data, at, found = message.SerializeToString(), 0, {}
    while at < len(data):
        tag, at = _read_varint(data, at)
        if tag & 7 in (1, 5):  # A single number of fixed width.
            at += 8 if tag & 7 == 1 else 4
            continue
        number, at = _read_varint(data, at)
        if tag & 7 == _LENGTH_DELIMITED:
            found[tag >> 3] = memoryview(data)[at:at + number]
            at += number
    fields = message.DESCRIPTOR.fields_by_name
    return [np.frombuffer(found.get(fields[f].number, b""), t) for f, t in dtypes.items()]


def to_decimal(number: object) -> Decimal:
    """A float counts as its shortest decimal form."""
    if isinstance(number, (numbers.Integral, np.bool_)):
        return Decimal(int(number))
    try:
        return Decimal(str(float(number) if isinstance(number, numbers.Rational) else number))
    except decimal.InvalidOperation:
        raise InvalidArgumentError(f"{number!r} is not a number") from None


def plain(exact: Decimal) -> int | float:
    """An int if that is exact, and otherwise the nearest float."""
    return int(exact) if exact.is_finite() and exact == exact.to_integral_value() else float(exact)


def amount_message(number: Number) -> common_pb2.Amount:
    exact = to_decimal(number)
    return common_pb2.Amount(exact="inf" if exact == math.inf else str(exact))


def number_array(values: Iterable[Any]) -> Array:
    """An array that loses none of the numbers' digits."""
    if hasattr(values, "__array__"):
        return np.asarray(values)
    listed = list(values)
    array = np.array(listed)
    if array.dtype.kind == "f":
        large = np.flatnonzero(abs(array) >= 2**53)
        if any(isinstance(listed[i], numbers.Integral) for i in large):
            return np.array(listed, dtype=object)
    return array


def put_amounts(message: common_pb2.Amounts, values: Array) -> None:
    """The server refuses those that are negative where they may not be."""
    if values.dtype.kind == "f":
        # Widening a float32 would turn its 0.1 into 0.10000000149.
        put_array(message, "values", values.astype(str) if values.itemsize < 8 else values, "<f8")
    elif values.dtype.kind in "biu" and int(values.max(initial=0)) < _INFINITE_UNITS:
        put_array(message, "units", values, "<i8")
    else:
        _put_decimals(message, [to_decimal(value).normalize(_EXACT) for value in values.tolist()])


def _put_decimals(message: common_pb2.Amounts, amounts: list[Decimal]) -> None:
    for amount in amounts:
        if amount.is_nan() or amount == -math.inf:
            raise InvalidArgumentError(f"the amount {amount} is not a number")
    finite = [amount.copy_abs() for amount in amounts if amount.is_finite() and amount]
    exponent = min((int(amount.as_tuple().exponent) for amount in finite), default=0)
    if finite and max(finite).adjusted() - exponent >= _MOST_DIGITS:
        raise InvalidArgumentError(
            f"amounts from 1e{exponent} to {max(finite)} need more than {_MOST_DIGITS} digits: "
            "give them as floats to have them rounded"
        )
    message.exponent = exponent
    for amount in amounts:
        units = int(amount.scaleb(-exponent, _EXACT)) if amount.is_finite() else 2**127 - 1
        message.high_units.append(units >> 64)
        message.units.append((units + 2**63) % 2**64 - 2**63)


@dataclasses.dataclass(frozen=True)
class Amounts:
    """Many amounts as they arrived."""

    floats: Array
    units: Array
    high_units: Array
    exponent: int

    @staticmethod
    def of(chunks: Iterable[common_pb2.Amounts]) -> "Amounts":
        columns, exponent = [[np.empty(0), np.empty(0, np.int64), np.empty(0, np.int64)]], 0
        for chunk in chunks:
            columns.append(get_arrays(chunk, values="<f8", units="<i8", high_units="<i8"))
            exponent = chunk.exponent or exponent
        floats, units, high_units = (np.concatenate(column) for column in zip(*columns))
        return Amounts(floats, units, high_units, exponent)

    def decimals(self) -> Array:
        units = self.units.tolist()
        infinite = (self.high_units if len(self.high_units) else self.units) == _INFINITE_UNITS
        if len(self.high_units):
            units = [high << 64 | low % 2**64 for high, low in zip(self.high_units.tolist(), units)]
        exact = np.array([Decimal(f"{n}e{self.exponent}") for n in units], dtype=object)
        exact[infinite] = Decimal("inf")
        return exact

    def array(self, exact: bool) -> Array:
        return self.decimals() if exact else self.floats

    def split(self, sizes: Array) -> list["Amounts"]:
        starts = np.cumsum(sizes, dtype=np.int64)[:-1]
        columns = (np.split(c, starts) for c in (self.floats, self.units, self.high_units))
        return [Amounts(floats, low, high, self.exponent) for floats, low, high in zip(*columns)]
