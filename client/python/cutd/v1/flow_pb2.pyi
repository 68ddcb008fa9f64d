from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

CUT_SIDE_LARGEST: CutSide
CUT_SIDE_SMALLEST: CutSide
CUT_SIDE_UNSPECIFIED: CutSide
DESCRIPTOR: _descriptor.FileDescriptor

class Algorithm(_message.Message):
    __slots__ = ["bound", "description", "name", "parallel"]
    BOUND_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARALLEL_FIELD_NUMBER: _ClassVar[int]
    bound: str
    description: str
    name: str
    parallel: bool
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., bound: _Optional[str] = ..., parallel: bool = ...) -> None: ...

class BatchComputeFlowValuesRequest(_message.Message):
    __slots__ = ["algorithm", "graph", "omit_doubles", "options", "sinks", "solver_options", "sources", "verify"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OMIT_DOUBLES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOLVER_OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    graph: str
    omit_doubles: bool
    options: _common_pb2.QueryOptions
    sinks: _common_pb2.VertexList
    solver_options: SolverOptions
    sources: _common_pb2.VertexList
    verify: bool
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., algorithm: _Optional[str] = ..., omit_doubles: bool = ..., verify: bool = ..., solver_options: _Optional[_Union[SolverOptions, _Mapping]] = ...) -> None: ...

class BatchComputeFlowValuesResponse(_message.Message):
    __slots__ = ["progress", "summary", "values"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    summary: BatchSummary
    values: _common_pb2.Amounts
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[BatchSummary, _Mapping]] = ..., values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class BatchSummary(_message.Message):
    __slots__ = ["pair_count", "stats"]
    PAIR_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    pair_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, pair_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class ComputeFlowRequest(_message.Message):
    __slots__ = ["algorithm", "fewest_edges", "graph", "include_cut_edges", "include_flows", "include_paths", "include_source_side", "options", "problem", "side", "solver_options", "verify"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    FEWEST_EDGES_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_FLOWS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_PATHS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    SIDE_FIELD_NUMBER: _ClassVar[int]
    SOLVER_OPTIONS_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    fewest_edges: bool
    graph: str
    include_cut_edges: bool
    include_flows: bool
    include_paths: bool
    include_source_side: bool
    options: _common_pb2.QueryOptions
    problem: FlowProblem
    side: CutSide
    solver_options: SolverOptions
    verify: bool
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., problem: _Optional[_Union[FlowProblem, _Mapping]] = ..., algorithm: _Optional[str] = ..., side: _Optional[_Union[CutSide, str]] = ..., include_source_side: bool = ..., include_cut_edges: bool = ..., include_flows: bool = ..., include_paths: bool = ..., verify: bool = ..., fewest_edges: bool = ..., solver_options: _Optional[_Union[SolverOptions, _Mapping]] = ...) -> None: ...

class ComputeFlowResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: FlowChunk
    progress: _common_pb2.Progress
    summary: FlowSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[FlowSummary, _Mapping]] = ..., chunk: _Optional[_Union[FlowChunk, _Mapping]] = ...) -> None: ...

class ComputeFlowValueRequest(_message.Message):
    __slots__ = ["algorithm", "graph", "options", "problem", "solver_options"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    SOLVER_OPTIONS_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    graph: str
    options: _common_pb2.QueryOptions
    problem: FlowProblem
    solver_options: SolverOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., problem: _Optional[_Union[FlowProblem, _Mapping]] = ..., algorithm: _Optional[str] = ..., solver_options: _Optional[_Union[SolverOptions, _Mapping]] = ...) -> None: ...

class ComputeFlowValueResponse(_message.Message):
    __slots__ = ["stats", "value"]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class FlowChunk(_message.Message):
    __slots__ = ["cut_edges", "cut_vertex_capacities", "cut_vertices", "flows", "path_amounts", "paths", "source_side"]
    CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    CUT_VERTEX_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    CUT_VERTICES_FIELD_NUMBER: _ClassVar[int]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    PATH_AMOUNTS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    cut_edges: _common_pb2.EdgeList
    cut_vertex_capacities: _common_pb2.Amounts
    cut_vertices: _common_pb2.VertexList
    flows: _common_pb2.EdgeList
    path_amounts: _common_pb2.Amounts
    paths: _common_pb2.VertexGroups
    source_side: _common_pb2.VertexList
    def __init__(self, source_side: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., cut_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., cut_vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., flows: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., paths: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., path_amounts: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., cut_vertex_capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class FlowProblem(_message.Message):
    __slots__ = ["added_edges", "capacity_overrides", "edge_capacities", "sinks", "sources", "vertex_capacities"]
    class EdgeCapacities(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    ADDED_EDGES_FIELD_NUMBER: _ClassVar[int]
    CAPACITY_OVERRIDES_FIELD_NUMBER: _ClassVar[int]
    EDGE_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    EDGE_CAPACITIES_UNSPECIFIED: FlowProblem.EdgeCapacities
    INFINITE: FlowProblem.EdgeCapacities
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    UNIT: FlowProblem.EdgeCapacities
    VERTEX_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    added_edges: _common_pb2.EdgeList
    capacity_overrides: _common_pb2.EdgeList
    edge_capacities: FlowProblem.EdgeCapacities
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    vertex_capacities: VertexCapacities
    def __init__(self, sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., capacity_overrides: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., vertex_capacities: _Optional[_Union[VertexCapacities, _Mapping]] = ..., edge_capacities: _Optional[_Union[FlowProblem.EdgeCapacities, str]] = ..., added_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class FlowSummary(_message.Message):
    __slots__ = ["cut_edge_count", "cut_vertex_count", "flow_count", "path_count", "source_side_size", "stats", "value", "verified"]
    CUT_EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    CUT_VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    FLOW_COUNT_FIELD_NUMBER: _ClassVar[int]
    PATH_COUNT_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    cut_edge_count: int
    cut_vertex_count: int
    flow_count: int
    path_count: int
    source_side_size: int
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    verified: bool
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., verified: bool = ..., source_side_size: _Optional[int] = ..., cut_edge_count: _Optional[int] = ..., cut_vertex_count: _Optional[int] = ..., flow_count: _Optional[int] = ..., path_count: _Optional[int] = ...) -> None: ...

class ListAlgorithmsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListAlgorithmsResponse(_message.Message):
    __slots__ = ["algorithms"]
    ALGORITHMS_FIELD_NUMBER: _ClassVar[int]
    algorithms: _containers.RepeatedCompositeFieldContainer[Algorithm]
    def __init__(self, algorithms: _Optional[_Iterable[_Union[Algorithm, _Mapping]]] = ...) -> None: ...

class SolverOptions(_message.Message):
    __slots__ = ["global_relabeling"]
    class GlobalRelabeling(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    AFTER_COUNT: SolverOptions.GlobalRelabeling
    AFTER_PASS: SolverOptions.GlobalRelabeling
    GLOBAL_RELABELING_FIELD_NUMBER: _ClassVar[int]
    GLOBAL_RELABELING_UNSPECIFIED: SolverOptions.GlobalRelabeling
    NEVER: SolverOptions.GlobalRelabeling
    ON_CYCLE: SolverOptions.GlobalRelabeling
    global_relabeling: SolverOptions.GlobalRelabeling
    def __init__(self, global_relabeling: _Optional[_Union[SolverOptions.GlobalRelabeling, str]] = ...) -> None: ...

class VertexCapacities(_message.Message):
    __slots__ = ["capacities", "default_capacity", "vertices"]
    CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_CAPACITY_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    capacities: _common_pb2.Amounts
    default_capacity: _common_pb2.Amount
    vertices: _common_pb2.VertexList
    def __init__(self, vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., default_capacity: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ...) -> None: ...

class CutSide(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
