"""Minimum-cost flows and bipartite matchings."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from .._numbers import Amounts, get_arrays
from .._vertices import Vertex
from ..results import CheapestFlow, Matching
from ..v1 import assignment_pb2 as pb
from .handle import Handle
from .messages import to_stats


class AssignmentCalls:
    _handle: Handle

    def min_cost_flow(
        self,
        source: Vertex | Iterable[Vertex] | None = None,
        sink: Vertex | Iterable[Vertex] | None = None,
        *,
        algorithm: str = "",
        verify: bool = False,
        exact: bool = False,
    ) -> CheapestFlow:
        """The cheapest maximum flow; without terminals, the cheapest that meets the supplies.

        The graph comes from a DIMACS min file, or was loaded with `cost`.
        """
        request = pb.ComputeMinCostFlowRequest(
            algorithm=algorithm, verify=verify, include_flows=True, include_potentials=True
        )
        vertices = self._handle.vertices
        for terminals, given in (request.sources, source), (request.sinks, sink):
            if given is not None:
                vertices.put_some(terminals, vertices.one_or_many(given))
        method, kind = "AssignmentService/ComputeMinCostFlow", pb.ComputeMinCostFlowResponse
        head, body = self._handle.gather(method, request, kind)
        return CheapestFlow(
            exact=Decimal(head.summary.value.exact),
            stats=to_stats(head.summary.stats),
            exact_cost=Decimal(head.summary.cost.exact),
            edges=self._handle.edges(body.chunk.flows),
            arcs=get_arrays(body.chunk, arcs="<u4")[0].astype(np.int64),
            potentials=Amounts.of([body.chunk.potentials]).array(exact),
            verified=head.summary.verified,
        )

    def matching(
        self, *, weighted: bool = False, verify: bool = False, exact: bool = False
    ) -> Matching:
        """A matching of a bipartite graph with the most edges, or if `weighted` the most weight."""
        request = pb.ComputeMatchingRequest(
            weighted=weighted, verify=verify, include_edges=True, include_cover=True
        )
        method, kind = "AssignmentService/ComputeMatching", pb.ComputeMatchingResponse
        head, body = self._handle.gather(method, request, kind)
        return Matching(
            exact=Decimal(head.summary.weight.exact),
            stats=to_stats(head.summary.stats),
            edges=self._handle.edges(body.chunk.edges),
            cover=self._handle.vertices.get(body.chunk.cover),
            shares=Amounts.of([body.chunk.shares]).array(exact),
            verified=head.summary.verified,
        )
