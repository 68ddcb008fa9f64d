"""A graph's edges, fetched as arrays and given to other libraries."""

from typing import Any

import numpy as np

from .._numbers import Amounts, Array, get_arrays
from ..bulk import Edges
from ..v1 import graph_pb2
from .handle import Handle


class EdgeCalls:
    """`attribute` is what the other library calls the capacities. `load` reads the default back."""

    _handle: Handle

    def edges(self) -> Edges:
        """All edges with their capacities. An undirected one is given once."""
        tails, heads, amounts = self._edge_indices()
        return Edges(self._handle.vertices.at(tails), self._handle.vertices.at(heads), amounts)

    def to_pandas(self, attribute: str = "capacity") -> Any:
        """A row for each edge: "source", "target" and the capacity as a float."""
        return self.edges().to_pandas(attribute)

    def to_networkx(self, attribute: str = "capacity") -> Any:
        """A `networkx.Graph` or `DiGraph`. Whole capacities are ints."""
        import networkx

        graph = networkx.DiGraph() if self._handle.info.directed else networkx.Graph()
        graph.add_nodes_from(self._handle.vertices.all().tolist())
        graph.add_weighted_edges_from(self.edges(), weight=attribute)
        return graph

    def to_igraph(self, attribute: str = "capacity") -> Any:
        """An `igraph.Graph` whose vertices have their indices, and themselves as their "name"."""
        import igraph

        info, (tails, heads, amounts) = self._handle.info, self._edge_indices()
        graph = igraph.Graph(info.vertex_count, zip(tails.tolist(), heads.tolist()), info.directed)
        graph.vs["name"] = self._handle.vertices.all().tolist()
        graph.es[attribute] = amounts.floats.tolist()
        return graph

    def to_scipy(self) -> Any:
        """A sparse matrix of floats in the order of `vertices`, symmetric unless directed."""
        import scipy.sparse

        info, (tails, heads, amounts) = self._handle.info, self._edge_indices()
        values = amounts.floats
        if not info.directed:
            tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
            values = np.tile(values, 2)
        return scipy.sparse.csr_array((values, (tails, heads)), shape=(info.vertex_count,) * 2)

    def _edge_indices(self) -> tuple[Array, Array, Amounts]:
        request, kind = graph_pb2.ListEdgesRequest(), graph_pb2.ListEdgesResponse
        responses = self._handle.stream("GraphService/ListEdges", request, kind)
        chunks = [response.edges for response in responses] or [kind().edges]
        tails, heads = (
            np.concatenate([get_arrays(getattr(chunk, end), indices="<u4")[0] for chunk in chunks])
            for end in ("tails", "heads")
        )
        return tails, heads, Amounts.of(chunk.amounts for chunk in chunks)
