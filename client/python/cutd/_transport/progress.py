"""Showing how far a call has come."""

import contextlib
import dataclasses
import sys
import time
from collections.abc import Callable, Iterator


@dataclasses.dataclass(frozen=True)
class Progress:
    stage: str
    done: int
    total: int  #: 0 if it is unknown.


Reporter = Callable[[Progress], object]


class _Bar:
    """One line on standard error, for work that lasts long enough to make one wonder."""

    _WIDTH = 30

    def __init__(self) -> None:
        self._next_drawing = time.monotonic() + 0.3
        self._length = 0

    def show(self, progress: Progress) -> None:
        if time.monotonic() < self._next_drawing:
            return
        self._next_drawing = time.monotonic() + 0.1
        line = "".join(filter(str.isprintable, progress.stage))
        if progress.total:
            share = min(1, progress.done / progress.total)
            line += f" [{'#' * int(share * self._WIDTH):-<{self._WIDTH}}] {share:4.0%}"
        self._length = max(self._length, len(line))
        print("\r" + line.ljust(self._length), end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._length:
            print("\r" + " " * self._length, end="\r", file=sys.stderr, flush=True)


def someone_watches() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextlib.contextmanager
def reporting(choice: bool | Reporter) -> Iterator[Reporter]:
    if not isinstance(choice, bool):
        yield choice
    elif not choice:
        yield lambda progress: None
    else:
        bar = _Bar()
        try:
            yield bar.show
        finally:
            bar.clear()
