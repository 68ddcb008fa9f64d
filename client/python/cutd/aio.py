"""The same client for asyncio. Cancelling a task stops the server's work.

    async with await cutd.aio.connect() as client:
        graph = await client.load("roads.csv")
        cuts = await asyncio.gather(*(graph.min_cut("Leeds", town) for town in towns))

Each call runs the blocking one on a thread, so converting a large graph or answer does not hold
up the event loop either. Up to 64 run at once, and more wait their turn.
"""

import asyncio
import concurrent.futures
import contextvars
import functools
from collections.abc import Callable, Coroutine
from typing import Any, Concatenate, ParamSpec, TypeVar

from . import client, graph
from ._calls import tree
from ._numbers import Array
from ._transport.progress import Reporter
from ._transport.scope import CancelScope, current_scope

P = ParamSpec("P")
R = TypeVar("R")
W = TypeVar("W")

_threads = concurrent.futures.ThreadPoolExecutor(64, thread_name_prefix="cutd")


async def _on_thread(work: Callable[[], R]) -> R:
    scope, context = CancelScope(), contextvars.copy_context()
    context.run(current_scope.set, scope)
    try:
        return await asyncio.wrap_future(_threads.submit(lambda: context.run(work)))
    except asyncio.CancelledError:
        scope.cancel()
        raise


def _wrapping(
    method: Callable[Concatenate[Any, P], R], wrap: Callable[[R], W]
) -> Callable[Concatenate[Any, P], Coroutine[Any, Any, W]]:
    async def call(self: Any, /, *args: P.args, **kwargs: P.kwargs) -> W:
        return wrap(await _on_thread(lambda: method(self.blocking, *args, **kwargs)))

    functools.update_wrapper(call, method)
    return call


def _awaited(
    method: Callable[Concatenate[Any, P], R]
) -> Callable[Concatenate[Any, P], Coroutine[Any, Any, R]]:
    def same(result: R) -> R:
        return result

    return _wrapping(method, same)


class CutTree:
    """As `cutd.CutTree`."""

    def __init__(self, blocking: tree.CutTree) -> None:
        self.blocking = blocking
        self.edges = blocking.edges
        self.vertices = blocking.vertices
        self.min_cut_value = blocking.min_cut_value
        self.distribution = blocking.distribution
        self.stats = blocking.stats
        self.verified = blocking.verified
        self.to_networkx = blocking.to_networkx

    value = _awaited(tree.CutTree.value)
    values = _awaited(tree.CutTree.values)
    values_from = _awaited(tree.CutTree.values_from)
    matrix = _awaited(tree.CutTree.matrix)
    cut = _awaited(tree.CutTree.cut)
    weakest_cuts = _awaited(tree.CutTree.weakest_cuts)
    export = _awaited(tree.CutTree.export)
    to_linkage = _awaited(tree.CutTree.to_linkage)

    def __repr__(self) -> str:
        return repr(self.blocking)


class Graph:
    """As `cutd.Graph`, except that `vertices` is a call."""

    def __init__(self, blocking: graph.Graph) -> None:
        self.blocking = blocking
        self.info = blocking.info
        self.name = blocking.name
        self.vertex_count = blocking.vertex_count
        self.edge_count = blocking.edge_count
        self.directed = blocking.directed
        self.notices = blocking.notices

    max_flow_value = _awaited(graph.Graph.max_flow_value)
    max_flow_values = _awaited(graph.Graph.max_flow_values)
    max_flow = _awaited(graph.Graph.max_flow)
    min_cut = _awaited(graph.Graph.min_cut)
    min_vertex_cut = _awaited(graph.Graph.min_vertex_cut)
    disjoint_paths = _awaited(graph.Graph.disjoint_paths)
    cut_tree = _wrapping(graph.Graph.cut_tree, CutTree)
    start_cut_tree = _awaited(graph.Graph.start_cut_tree)
    global_min_cut = _awaited(graph.Graph.global_min_cut)
    global_min_cuts = _awaited(graph.Graph.global_min_cuts)
    well_connected_clusters = _awaited(graph.Graph.well_connected_clusters)
    check_clusters = _awaited(graph.Graph.check_clusters)
    k_edge_components = _awaited(graph.Graph.k_edge_components)
    k_edge_subgraphs = _awaited(graph.Graph.k_edge_subgraphs)
    cut_clusters = _awaited(graph.Graph.cut_clusters)
    cut_cluster_hierarchy = _awaited(graph.Graph.cut_cluster_hierarchy)
    k_cut = _awaited(graph.Graph.k_cut)
    improve_conductance = _awaited(graph.Graph.improve_conductance)
    min_cost_flow = _awaited(graph.Graph.min_cost_flow)
    matching = _awaited(graph.Graph.matching)
    has_vertex = _awaited(graph.Graph.has_vertex)
    export = _awaited(graph.Graph.export)
    drop = _awaited(graph.Graph.drop)

    async def vertices(self) -> Array:
        return await _on_thread(lambda: self.blocking.vertices)

    def with_options(
        self,
        *,
        threads: int | None = None,
        timeout: float | None = None,
        progress: bool | Reporter | None = None,
    ) -> "Graph":
        changed = self.blocking.with_options(threads=threads, timeout=timeout, progress=progress)
        return Graph(changed)

    async def __aenter__(self) -> "Graph":
        return self

    async def __aexit__(self, *_: Any) -> None:
        await _on_thread(self.blocking.__exit__)

    def __repr__(self) -> str:
        return repr(self.blocking)


class Client:
    """As `cutd.Client`."""

    def __init__(self, blocking: client.Client) -> None:
        self.blocking = blocking
        self.address = blocking.address

    load = _wrapping(client.Client.load, Graph)
    generate = _wrapping(client.Client.generate, Graph)
    graph = _wrapping(client.Client.graph, Graph)
    graphs = _awaited(client.Client.graphs)
    drop = _awaited(client.Client.drop)
    algorithms = _awaited(client.Client.algorithms)
    formats = _awaited(client.Client.formats)
    families = _awaited(client.Client.families)
    status = _awaited(client.Client.status)
    cancel = _awaited(client.Client.cancel)
    close = _awaited(client.Client.close)

    async def __aenter__(self) -> "Client":
        return self

    async def __aexit__(self, *_: Any) -> None:
        await self.close()

    def __repr__(self) -> str:
        return repr(self.blocking)


def _connecting(start: Callable[P, client.Client]) -> Callable[P, Coroutine[Any, Any, Client]]:
    async def call(*args: P.args, **kwargs: P.kwargs) -> Client:
        return Client(await _on_thread(lambda: start(*args, **kwargs)))

    functools.update_wrapper(call, start)
    return call


connect = _connecting(client.connect)
