"""What `cutd.aio` is made of: a twin holds a blocking object, and runs its calls on threads."""

import asyncio
import concurrent.futures
import contextvars
import functools
from collections.abc import Callable, Coroutine
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar

from ._transport.scope import CancelScope, current_scope

P = ParamSpec("P")
R = TypeVar("R")
W = TypeVar("W")
Blocking = TypeVar("Blocking")
Self = TypeVar("Self")

_threads = concurrent.futures.ThreadPoolExecutor(64, thread_name_prefix="cutd")


async def _on_thread(work: Callable[[], R]) -> R:
    scope, context = CancelScope(), contextvars.copy_context()
    context.run(current_scope.set, scope)
    try:
        return await asyncio.wrap_future(_threads.submit(lambda: context.run(work)))
    except asyncio.CancelledError:
        scope.cancel()
        raise


class Twin(Generic[Blocking]):
    blocking: Blocking

    def __repr__(self) -> str:
        return repr(self.blocking)


class ContextTwin(Twin[Blocking]):
    """The twin of a context manager."""

    async def __aenter__(self: Self) -> Self:
        return self

    async def __aexit__(self, *_: Any) -> None:
        await _on_thread(getattr(self.blocking, "__exit__"))


def then(function: Callable[P, R], wrap: Callable[[R], W]) -> Callable[P, W]:
    """The function, with its result passed through `wrap`."""

    def call(*args: P.args, **kwargs: P.kwargs) -> W:
        return wrap(function(*args, **kwargs))

    functools.update_wrapper(call, function)
    return call


def awaited(
    method: Callable[Concatenate[Any, P], R]
) -> Callable[Concatenate[Any, P], Coroutine[Any, Any, R]]:
    async def call(self: Any, /, *args: P.args, **kwargs: P.kwargs) -> R:
        return await _on_thread(lambda: method(self.blocking, *args, **kwargs))

    functools.update_wrapper(call, method)
    return call


def immediate(method: Callable[Concatenate[Any, P], R]) -> Callable[Concatenate[Any, P], R]:
    def call(self: Any, /, *args: P.args, **kwargs: P.kwargs) -> R:
        return method(self.blocking, *args, **kwargs)

    functools.update_wrapper(call, method)
    return call


def awaited_function(function: Callable[P, R]) -> Callable[P, Coroutine[Any, Any, R]]:
    async def call(*args: P.args, **kwargs: P.kwargs) -> R:
        return await _on_thread(lambda: function(*args, **kwargs))

    functools.update_wrapper(call, function)
    return call


def awaited_property(
    _: type[Blocking], read: Callable[[Blocking], R]
) -> Callable[[Any], Coroutine[Any, Any, R]]:
    async def call(self: Any) -> R:
        return await _on_thread(lambda: read(self.blocking))

    return call
