from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BatchComputeGlobalCutsRequest(_message.Message):
    __slots__ = ["balanced", "graph", "include_source_sides", "options", "sets"]
    BALANCED_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SOURCE_SIDES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    balanced: bool
    graph: str
    include_source_sides: bool
    options: _common_pb2.QueryOptions
    sets: _common_pb2.VertexGroups
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sets: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., balanced: bool = ..., include_source_sides: bool = ...) -> None: ...

class BatchComputeGlobalCutsResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: GlobalCutsChunk
    progress: _common_pb2.Progress
    summary: GlobalCutsSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[GlobalCutsSummary, _Mapping]] = ..., chunk: _Optional[_Union[GlobalCutsChunk, _Mapping]] = ...) -> None: ...

class CheckClustersRequest(_message.Message):
    __slots__ = ["clusters", "graph", "include_clusters", "options", "threshold"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    graph: str
    include_clusters: bool
    options: _common_pb2.QueryOptions
    threshold: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., threshold: _Optional[str] = ..., include_clusters: bool = ...) -> None: ...

class CheckClustersResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: ClusterCheckChunk
    progress: _common_pb2.Progress
    summary: ClusterCheckSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ClusterCheckSummary, _Mapping]] = ..., chunk: _Optional[_Union[ClusterCheckChunk, _Mapping]] = ...) -> None: ...

class ClusterCheckChunk(_message.Message):
    __slots__ = ["clusters", "cuts", "sizes", "well_connected"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    CUTS_FIELD_NUMBER: _ClassVar[int]
    SIZES_FIELD_NUMBER: _ClassVar[int]
    WELL_CONNECTED_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    cuts: _common_pb2.Amounts
    sizes: _containers.RepeatedScalarFieldContainer[int]
    well_connected: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, sizes: _Optional[_Iterable[int]] = ..., cuts: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., well_connected: _Optional[_Iterable[bool]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class ClusterCheckSummary(_message.Message):
    __slots__ = ["cluster_count", "stats", "well_connected_count"]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    WELL_CONNECTED_COUNT_FIELD_NUMBER: _ClassVar[int]
    cluster_count: int
    stats: _common_pb2.SolveStats
    well_connected_count: int
    def __init__(self, cluster_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., well_connected_count: _Optional[int] = ...) -> None: ...

class ClusteringLevel(_message.Message):
    __slots__ = ["alpha", "cluster_count"]
    ALPHA_FIELD_NUMBER: _ClassVar[int]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    alpha: _common_pb2.Amount
    cluster_count: int
    def __init__(self, alpha: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., cluster_count: _Optional[int] = ...) -> None: ...

class ClusteringResponse(_message.Message):
    __slots__ = ["clusters", "progress", "summary"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    progress: _common_pb2.Progress
    summary: ClusteringSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ClusteringSummary, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class ClusteringSummary(_message.Message):
    __slots__ = ["after", "before", "cluster_count", "cut_value", "levels", "stats", "tolerance", "vertex_count"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    CUT_VALUE_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    after: SetConductance
    before: SetConductance
    cluster_count: int
    cut_value: _common_pb2.Amount
    levels: _containers.RepeatedCompositeFieldContainer[ClusteringLevel]
    stats: _common_pb2.SolveStats
    tolerance: float
    vertex_count: int
    def __init__(self, cluster_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., vertex_count: _Optional[int] = ..., levels: _Optional[_Iterable[_Union[ClusteringLevel, _Mapping]]] = ..., cut_value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., before: _Optional[_Union[SetConductance, _Mapping]] = ..., after: _Optional[_Union[SetConductance, _Mapping]] = ..., tolerance: _Optional[float] = ...) -> None: ...

class ComputeGlobalCutRequest(_message.Message):
    __slots__ = ["balanced", "graph", "include_cut_edges", "include_source_side", "options", "verify", "within"]
    BALANCED_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    WITHIN_FIELD_NUMBER: _ClassVar[int]
    balanced: bool
    graph: str
    include_cut_edges: bool
    include_source_side: bool
    options: _common_pb2.QueryOptions
    verify: bool
    within: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., within: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., balanced: bool = ..., include_source_side: bool = ..., include_cut_edges: bool = ..., verify: bool = ...) -> None: ...

class ComputeGlobalCutResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: GlobalCutChunk
    progress: _common_pb2.Progress
    summary: GlobalCutSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[GlobalCutSummary, _Mapping]] = ..., chunk: _Optional[_Union[GlobalCutChunk, _Mapping]] = ...) -> None: ...

class FindCutClustersRequest(_message.Message):
    __slots__ = ["alphas", "graph", "options"]
    ALPHAS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    alphas: _containers.RepeatedCompositeFieldContainer[_common_pb2.Amount]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., alphas: _Optional[_Iterable[_Union[_common_pb2.Amount, _Mapping]]] = ...) -> None: ...

class FindEdgeConnectedRequest(_message.Message):
    __slots__ = ["graph", "k", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: _common_pb2.Amount
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., k: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ...) -> None: ...

class FindKCutRequest(_message.Message):
    __slots__ = ["graph", "k", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: int
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., k: _Optional[int] = ...) -> None: ...

class FindWellConnectedClustersRequest(_message.Message):
    __slots__ = ["clusters", "graph", "min_size", "options", "prune", "threshold"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    MIN_SIZE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PRUNE_FIELD_NUMBER: _ClassVar[int]
    THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    graph: str
    min_size: int
    options: _common_pb2.QueryOptions
    prune: bool
    threshold: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., threshold: _Optional[str] = ..., prune: bool = ..., min_size: _Optional[int] = ...) -> None: ...

class GlobalCutChunk(_message.Message):
    __slots__ = ["cut_edges", "source_side"]
    CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    cut_edges: _common_pb2.EdgeList
    source_side: _common_pb2.VertexList
    def __init__(self, source_side: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., cut_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class GlobalCutSummary(_message.Message):
    __slots__ = ["cut_edge_count", "other_side_size", "source_side_size", "stats", "value", "verified"]
    CUT_EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    OTHER_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    cut_edge_count: int
    other_side_size: int
    source_side_size: int
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    verified: bool
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., source_side_size: _Optional[int] = ..., other_side_size: _Optional[int] = ..., cut_edge_count: _Optional[int] = ..., verified: bool = ...) -> None: ...

class GlobalCutsChunk(_message.Message):
    __slots__ = ["source_sides", "values"]
    SOURCE_SIDES_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    source_sides: _common_pb2.VertexGroups
    values: _common_pb2.Amounts
    def __init__(self, values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., source_sides: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class GlobalCutsSummary(_message.Message):
    __slots__ = ["set_count", "stats"]
    SET_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    set_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, set_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class ImproveConductanceRequest(_message.Message):
    __slots__ = ["graph", "options", "set"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    set: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., set: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class SetConductance(_message.Message):
    __slots__ = ["conductance", "cut", "volume"]
    CONDUCTANCE_FIELD_NUMBER: _ClassVar[int]
    CUT_FIELD_NUMBER: _ClassVar[int]
    VOLUME_FIELD_NUMBER: _ClassVar[int]
    conductance: float
    cut: _common_pb2.Amount
    volume: _common_pb2.Amount
    def __init__(self, cut: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., volume: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., conductance: _Optional[float] = ...) -> None: ...
