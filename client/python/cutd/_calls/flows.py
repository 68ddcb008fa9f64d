"""The questions between sources and sinks."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, Literal

import numpy as np

from .._arrays import pair_columns
from .._numbers import Amounts, Array, Number, amount_message, number_array, plain, put_amounts
from .._vertices import Vertex
from ..bulk import Groups
from ..results import Cut, Flow
from ..v1 import flow_pb2
from .handle import Handle
from .messages import choice, to_stats

#: One vertex or several. None stands for those that the graph's file names, as DIMACS files do.
Terminals = Vertex | Iterable[Vertex] | None
EdgeCapacities = Mapping[tuple[Any, Any], Number] | None
VertexCapacities = Mapping[Any, Number] | Number | None
GlobalRelabeling = Literal["never", "on-cycle", "after-pass", "after-count"] | None

_SIDES = {"smallest": flow_pb2.CUT_SIDE_SMALLEST, "largest": flow_pb2.CUT_SIDE_LARGEST}
_RELABELINGS = {
    "never": flow_pb2.SolverOptions.NEVER,
    "on-cycle": flow_pb2.SolverOptions.ON_CYCLE,
    "after-pass": flow_pb2.SolverOptions.AFTER_PASS,
    "after-count": flow_pb2.SolverOptions.AFTER_COUNT,
}


def _solver(algorithm: str, global_relabeling: GlobalRelabeling) -> dict[str, Any]:
    """The fields of a request that say which solver runs, and how."""
    trigger = choice("global_relabeling", global_relabeling, _RELABELINGS)
    options = None if trigger is None else flow_pb2.SolverOptions(global_relabeling=trigger)
    return {"algorithm": algorithm, "solver_options": options}


def pair_batches(pairs: Iterable[Any]) -> Iterator[tuple[Array, Array]]:
    """At least one, and each small enough for one request."""
    sources, sinks = pair_columns(pairs)
    size = 1 << 18
    for start in range(0, max(1, len(sources)), size):
        yield sources[start:start + size], sinks[start:start + size]


class FlowCalls:
    """In all of these, `capacities` maps edges (u, v) to other capacities, and `added_edges` does
    the same for edges that the graph lacks. `vertex_capacities` maps vertices to limits, or is one
    limit for all but the terminals. They hold for that call only.

    `algorithm` is one of `Client.algorithms()`; by default the server chooses.
    `global_relabeling` says when the classic push-relabel solvers compute all labels afresh.
    """

    _handle: Handle

    def max_flow_value(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        capacities: EdgeCapacities = None,
        vertex_capacities: VertexCapacities = None,
        added_edges: EdgeCapacities = None,
    ) -> int | float:
        """The value of a maximum flow, which is that of a minimum cut, in one round trip."""
        problem = self._problem(source, sink, capacities, vertex_capacities, added_edges)
        request = flow_pb2.ComputeFlowValueRequest(
            problem=problem, **_solver(algorithm, global_relabeling)
        )
        kind = flow_pb2.ComputeFlowValueResponse
        response = self._handle.unary("FlowService/ComputeFlowValue", request, kind)
        return plain(Decimal(response.value.exact))

    def max_flow_values(
        self,
        pairs: Iterable[Any],
        *,
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        exact: bool = False,
        verify: bool = False,
    ) -> Array:
        """The value for each (source, sink), as floats or, if `exact`, as Decimals."""
        values, solver = [], _solver(algorithm, global_relabeling)
        for sources, sinks in pair_batches(pairs):
            request = flow_pb2.BatchComputeFlowValuesRequest(verify=verify, **solver)
            self._handle.vertices.put(request.sources, sources)
            self._handle.vertices.put(request.sinks, sinks)
            kind = flow_pb2.BatchComputeFlowValuesResponse
            responses = self._handle.stream("FlowService/BatchComputeFlowValues", request, kind)
            values.append(Amounts.of(response.values for response in responses).array(exact))
        return np.concatenate(values)

    def max_flow(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        edges: bool = True,
        paths: bool = False,
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        capacities: EdgeCapacities = None,
        vertex_capacities: VertexCapacities = None,
        added_edges: EdgeCapacities = None,
        verify: bool = False,
    ) -> Flow:
        """A maximum flow: on each edge, and as paths if asked."""
        request = flow_pb2.ComputeFlowRequest(
            problem=self._problem(source, sink, capacities, vertex_capacities, added_edges),
            include_flows=edges,
            include_paths=paths,
            verify=verify,
            **_solver(algorithm, global_relabeling),
        )
        summary, chunk = self._solve(request)
        return Flow(
            exact=Decimal(summary.value.exact),
            stats=to_stats(summary.stats),
            edges=self._handle.edges(chunk.flows),
            paths=self._handle.groups(chunk.paths),
            path_amounts=Amounts.of([chunk.path_amounts]).floats,
            verified=summary.verified,
        )

    def min_cut(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        side: Literal["smallest", "largest"] = "smallest",
        fewest_edges: bool = False,
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        capacities: EdgeCapacities = None,
        vertex_capacities: VertexCapacities = None,
        added_edges: EdgeCapacities = None,
        verify: bool = False,
    ) -> Cut:
        """A minimum cut. Where several tie, the one with the smallest or largest source side."""
        request = flow_pb2.ComputeFlowRequest(
            problem=self._problem(source, sink, capacities, vertex_capacities, added_edges),
            side=choice("side", side, _SIDES),
            fewest_edges=fewest_edges,
            verify=verify,
            **_solver(algorithm, global_relabeling),
        )
        return self._cut(request)

    def min_vertex_cut(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        vertex_capacities: Mapping[Any, Number] | None = None,
        added_edges: EdgeCapacities = None,
        verify: bool = False,
    ) -> Cut:
        """The cheapest vertices that separate the terminals; each costs 1 unless given."""
        problem = self._problem(source, sink, None, vertex_capacities, added_edges)
        problem.edge_capacities = flow_pb2.FlowProblem.INFINITE
        problem.vertex_capacities.default_capacity.exact = "1"
        solver = _solver(algorithm, global_relabeling)
        return self._cut(flow_pb2.ComputeFlowRequest(problem=problem, verify=verify, **solver))

    def disjoint_paths(
        self,
        source: Terminals = None,
        sink: Terminals = None,
        *,
        sharing_no: Literal["edge", "vertex"] = "edge",
        algorithm: str = "",
        global_relabeling: GlobalRelabeling = None,
        added_edges: EdgeCapacities = None,
        verify: bool = False,
    ) -> Groups:
        """As many paths as can share no edge, or no vertex but their ends."""
        limit = choice("sharing_no", sharing_no, {"edge": None, "vertex": 1})
        problem = self._problem(source, sink, None, limit, added_edges)
        problem.edge_capacities = flow_pb2.FlowProblem.UNIT
        request = flow_pb2.ComputeFlowRequest(
            problem=problem, include_paths=True, verify=verify,
            **_solver(algorithm, global_relabeling),
        )
        _, chunk = self._solve(request)
        return self._handle.groups(chunk.paths)

    def _problem(
        self, source: Terminals, sink: Terminals, edges: EdgeCapacities, limits: VertexCapacities,
        added: EdgeCapacities = None,
    ) -> flow_pb2.FlowProblem:
        problem, vertices = flow_pb2.FlowProblem(), self._handle.vertices
        for message, given in (problem.sources, source), (problem.sinks, sink):
            if given is not None:
                vertices.put_some(message, vertices.one_or_many(given))
        for listed, amounts in (problem.capacity_overrides, edges), (problem.added_edges, added):
            if amounts:
                tails, heads = pair_columns(amounts.keys())
                vertices.put(listed.tails, tails)
                vertices.put(listed.heads, heads)
                put_amounts(listed.amounts, number_array(amounts.values()))
        if isinstance(limits, Mapping):
            vertices.put(problem.vertex_capacities.vertices, limits.keys())
            put_amounts(problem.vertex_capacities.capacities, number_array(limits.values()))
        elif limits is not None:
            problem.vertex_capacities.default_capacity.CopyFrom(amount_message(limits))
        return problem

    def _solve(
        self, request: flow_pb2.ComputeFlowRequest
    ) -> tuple[flow_pb2.FlowSummary, flow_pb2.FlowChunk]:
        kind = flow_pb2.ComputeFlowResponse
        head, body = self._handle.gather("FlowService/ComputeFlow", request, kind)
        return head.summary, body.chunk

    def _cut(self, request: flow_pb2.ComputeFlowRequest) -> Cut:
        request.include_source_side = request.include_cut_edges = True
        summary, chunk = self._solve(request)
        return Cut(
            exact=Decimal(summary.value.exact),
            stats=to_stats(summary.stats),
            source_side=self._handle.vertices.get(chunk.source_side),
            edges=self._handle.edges(chunk.cut_edges),
            vertices=self._handle.vertices.get(chunk.cut_vertices),
            verified=summary.verified,
        )
