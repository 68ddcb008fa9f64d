"""NetworkX's refusals, in its own words."""

from typing import Any

import networkx as nx

from .._vertices import Vertex


def refuse(G: Any, *, directed: bool = False, multigraph: bool = False) -> None:
    if multigraph and G.is_multigraph():
        raise nx.NetworkXNotImplemented("not implemented for multigraph type")
    if directed and G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")


def check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def check_simple(G: Any) -> None:
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")


def check_nodes(G: Any, *nodes: Vertex) -> None:
    for node in nodes:
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")


def check_terminals(G: Any, s: Vertex, t: Vertex) -> None:
    check_nodes(G, s, t)
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
