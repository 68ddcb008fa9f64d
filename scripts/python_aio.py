#!/usr/bin/python3
"""Writes the Python package's aio.py from its blocking classes.

Every class with a twin is found by following return types from `connect`: it is one that holds a
session or a graph's handle. cutd/_waiting.py has the rule for its members. The twins are written
out, rather than made at import, so that type checkers and editors know them.
"""

import argparse
import ast
import functools
import importlib
import inspect
import pathlib
import sys
import types
import typing
from collections.abc import Iterator
from typing import Any

PACKAGE = pathlib.Path(__file__).resolve().parent.parent / "client/python/cutd"

HEAD = '''\
# Written by scripts/python_aio.py from the blocking client. Do not edit.
"""The same client for asyncio. Cancelling a task stops the server's work.

    async with await cutd.aio.connect() as client:
        graph = await client.load("roads.csv")
        cuts = await asyncio.gather(*(graph.min_cut("Leeds", town) for town in towns))

Each call runs the blocking one on a thread, so converting a large graph or answer does not hold
up the event loop either. Up to 64 run at once, and more wait their turn.
"""
'''


@functools.cache
def fields(kind: type) -> list[str]:
    """The attributes that a class declares or sets on `self`."""
    names: list[str] = []
    for base in kind.__mro__:
        if base.__module__.startswith("cutd."):
            names += inspect.get_annotations(base)
            for node in ast.walk(ast.parse(inspect.getsource(base))):
                if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                    names += [node.attr] if ast.unparse(node.value) == "self" else []
    return sorted(set(names))


def has_twin(kind: object) -> bool:
    return isinstance(kind, type) and not {"_handle", "_session"}.isdisjoint(fields(kind))


def holds_twin(hint: object) -> bool:
    return has_twin(hint) or any(map(holds_twin, typing.get_args(hint)))


class Writer:
    def __init__(self) -> None:
        self.kinds: list[type] = []  # Grows as return types are followed.

    def wrapped(self, function: Any, code: str) -> str:
        """The code for a function, changed to return a twin if its result has one."""
        result = typing.get_type_hints(function)["return"]
        if has_twin(result):
            self.kinds += [] if result in self.kinds else [result]
            return f"_twins.then({code}, lambda made: {result.__name__}(made))"
        if holds_twin(result) or typing.get_origin(result) is Iterator:
            sys.exit(f"{function.__qualname__} returns {result}, which would block the event loop")
        return code

    def twin(self, kind: type) -> str:
        name = kind.__name__
        attributes = [field for field in fields(kind) if not field.startswith("_")]
        calls, remarks = [], ""
        for member in (member for member in dir(kind) if not member.startswith("_")):
            value = inspect.getattr_static(kind, member)
            if inspect.isfunction(value):
                maker = "awaited" if getattr(value, "waits", True) else "immediate"
                calls.append(assignment(member, maker, self.wrapped(value, f"_{name}.{member}")))
            elif isinstance(value, property) and getattr(value.fget, "waits", False):
                read = self.wrapped(value.fget, f"lambda it: it.{member}")
                calls.append(assignment(member, "awaited_property", f"_{name}, {read}"))
                remarks += f" `{member}` is a call."
            else:
                attributes.append(member)
        base = "ContextTwin" if hasattr(kind, "__exit__") else "Twin"
        return "\n".join([
            f"class {name}(_twins.{base}[_{name}]):",
            f'    """As `cutd.{name}`.{remarks}"""\n',
            f"    def __init__(self, blocking: _{name}) -> None:",
            "        self.blocking = blocking",
            *(f"        self.{field} = blocking.{field}" for field in sorted(set(attributes))),
            "",
            *calls,
        ])

    def module(self, connect: Any) -> str:
        start = f"connect = _twins.awaited_function({self.wrapped(connect, '_connect')})\n"
        classes = [self.twin(kind) for kind in self.kinds]
        imports = sorted(
            f"from {it.__module__.removeprefix('cutd')} import {it.__name__} as _{it.__name__}"
            for it in (connect, *self.kinds)
        )
        return "\n\n\n".join(["\n".join([HEAD, "from . import _twins", *imports]), *classes, start])


def assignment(member: str, maker: str, inside: str) -> str:
    start = f"    {member} = _twins.{maker}("
    return f"{start}{inside})" if len(start + inside) < 100 else f"{start}\n        {inside}\n    )"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if it is stale")
    check = parser.parse_args().check
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(PACKAGE.parent))
    sys.modules["cutd.aio"] = types.ModuleType("cutd.aio")  # A stale one may not import.
    text, file = Writer().module(importlib.import_module("cutd").connect), PACKAGE / "aio.py"
    if not check:
        file.write_text(text)
    elif file.read_text() != text:
        sys.exit(f"{file} is stale: run scripts/{parser.prog}")


if __name__ == "__main__":
    main()
