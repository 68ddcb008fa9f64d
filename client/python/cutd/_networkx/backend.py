"""The entry point of NetworkX's backend "cutd": the functions, and when they apply."""

import inspect
from typing import Any

import networkx as nx

from cutd_backend_info import FUNCTIONS

from .. import networkx as functions
from .uploads import Uploads

#: With fewer edges, NetworkX is done about as soon as the daemon has the graph.
LEAST_EDGES = 200

_NETWORKX_SOLVERS = (
    None, nx.flow.boykov_kolmogorov, nx.flow.dinitz, nx.flow.edmonds_karp, nx.flow.preflow_push,
    nx.flow.shortest_augmenting_path,
)
_ONLY_FOR_SPEED = {"two_phase", "global_relabel_freq"}
_WITH_COSTS = {"max_flow_min_cost", "min_cost_flow", "min_cost_flow_cost", "network_simplex"}


def __getattr__(name: str) -> Any:
    if name not in FUNCTIONS:
        raise AttributeError(name)
    return getattr(functions, name)


def convert_from_nx(graph: Any, *_: Any, **__: Any) -> Uploads:
    """NetworkX keeps the result in the graph's cache, until the graph changes."""
    return Uploads(graph)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.graph if isinstance(result, Uploads) else result


def _arguments(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
    """By name, with the graph first."""
    return dict(inspect.signature(getattr(functions, name)).bind(*args, **kwargs).arguments)


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """True, or else what would not be honoured."""
    try:
        given = _arguments(name, args, kwargs)
    except TypeError as error:
        return str(error)
    options = {key for key, value in given.get("kwargs", {}).items() if value is not None}
    honoured = _ONLY_FOR_SPEED | ({"cutoff"} if name.startswith("maximum_flow") else set())
    if unused := options - honoured:
        return f"cutd does not use {', '.join(sorted(unused))}"
    if given.get("auxiliary") is not None or given.get("residual") is not None:
        return "cutd uses no auxiliary or residual network"
    if given.get("flow_func") not in _NETWORKX_SOLVERS:
        return "cutd would not call this flow_func"
    if name in _WITH_COSTS:
        return not callable(given.get("capacity")) or "NetworkX would not call this capacity"
    return not Uploads.of(next(iter(given.values()))).graph.is_multigraph() or "it is a multigraph"


def should_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    graph = Uploads.of(next(iter(_arguments(name, args, kwargs).values()))).graph
    large = len(graph) > LEAST_EDGES or graph.number_of_edges() >= LEAST_EDGES
    return large or "the graph is tiny"
