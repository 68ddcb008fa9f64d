"""Short accounts of results, as text and as a notebook's HTML."""

import html
import reprlib
from collections.abc import Sized

from ._numbers import Array


def counted(items: Sized | int, one: str, many: str = "") -> str:
    count = items if isinstance(items, int) else len(items)
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def first_few(items: Array, most: int = 6) -> str:
    shown = ", ".join(map(reprlib.repr, items[:most].tolist()))
    return f"[{shown}, and {len(items) - most:,} more]" if len(items) > most else f"[{shown}]"


class Displayed:
    def _facts(self) -> dict[str, object]:
        raise NotImplementedError

    def __repr__(self) -> str:
        facts = ", ".join(f"{key}: {value}" for key, value in self._facts().items())
        return f"<{type(self).__name__} {facts}>"

    def _repr_html_(self) -> str:
        cell = '<{0} style="text-align: left">{1}</{0}>'.format
        rows = "".join(
            f"<tr>{cell('th', key)}{cell('td', html.escape(str(value)))}</tr>"
            for key, value in self._facts().items()
        )
        return f"<table><caption>{type(self).__name__}</caption>{rows}</table>"
