"""Marks for the exceptions to the rule by which `cutd.aio` is written: that a method is awaited,
and a property is read once."""

from typing import TypeVar

Function = TypeVar("Function")


def never_waits(method: Function) -> Function:
    """A method that needs no server. It stays a plain call in `cutd.aio`."""
    setattr(method, "waits", False)
    return method


def may_wait(getter: Function) -> Function:
    """A property that may ask the server. It becomes an awaited call in `cutd.aio`."""
    setattr(getter, "waits", True)
    return getter
