from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ComputeMatchingRequest(_message.Message):
    __slots__ = ["graph", "include_cover", "include_edges", "options", "verify", "weighted"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_COVER_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_EDGES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    graph: str
    include_cover: bool
    include_edges: bool
    options: _common_pb2.QueryOptions
    verify: bool
    weighted: bool
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., weighted: bool = ..., include_edges: bool = ..., include_cover: bool = ..., verify: bool = ...) -> None: ...

class ComputeMatchingResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: MatchingChunk
    progress: _common_pb2.Progress
    summary: MatchingSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[MatchingSummary, _Mapping]] = ..., chunk: _Optional[_Union[MatchingChunk, _Mapping]] = ...) -> None: ...

class ComputeMinCostFlowRequest(_message.Message):
    __slots__ = ["algorithm", "graph", "include_flows", "include_potentials", "options", "sinks", "sources", "verify"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_FLOWS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_POTENTIALS_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    graph: str
    include_flows: bool
    include_potentials: bool
    options: _common_pb2.QueryOptions
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    verify: bool
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., algorithm: _Optional[str] = ..., include_flows: bool = ..., include_potentials: bool = ..., verify: bool = ...) -> None: ...

class ComputeMinCostFlowResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: MinCostFlowChunk
    progress: _common_pb2.Progress
    summary: MinCostFlowSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[MinCostFlowSummary, _Mapping]] = ..., chunk: _Optional[_Union[MinCostFlowChunk, _Mapping]] = ...) -> None: ...

class MatchingChunk(_message.Message):
    __slots__ = ["cover", "edges", "shares"]
    COVER_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    SHARES_FIELD_NUMBER: _ClassVar[int]
    cover: _common_pb2.VertexList
    edges: _common_pb2.EdgeList
    shares: _common_pb2.Amounts
    def __init__(self, edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., cover: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., shares: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class MatchingSummary(_message.Message):
    __slots__ = ["size", "stats", "verified", "weight"]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    size: int
    stats: _common_pb2.SolveStats
    verified: bool
    weight: _common_pb2.Amount
    def __init__(self, size: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., weight: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., verified: bool = ...) -> None: ...

class MinCostFlowChunk(_message.Message):
    __slots__ = ["arcs", "flows", "potentials", "unit_costs", "vertices"]
    ARCS_FIELD_NUMBER: _ClassVar[int]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    POTENTIALS_FIELD_NUMBER: _ClassVar[int]
    UNIT_COSTS_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    arcs: _containers.RepeatedScalarFieldContainer[int]
    flows: _common_pb2.EdgeList
    potentials: _common_pb2.Amounts
    unit_costs: _common_pb2.Amounts
    vertices: _common_pb2.VertexList
    def __init__(self, flows: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., arcs: _Optional[_Iterable[int]] = ..., unit_costs: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., potentials: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class MinCostFlowSummary(_message.Message):
    __slots__ = ["cost", "flow_count", "stats", "value", "verified"]
    COST_FIELD_NUMBER: _ClassVar[int]
    FLOW_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    cost: _common_pb2.Amount
    flow_count: int
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    verified: bool
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., cost: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., verified: bool = ..., flow_count: _Optional[int] = ...) -> None: ...
