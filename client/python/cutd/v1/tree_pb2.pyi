from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ComputeConnectivityRequest(_message.Message):
    __slots__ = ["graph", "matrix", "omit_doubles", "options", "pairs", "tree"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    OMIT_DOUBLES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    graph: str
    matrix: VertexMatrix
    omit_doubles: bool
    options: _common_pb2.QueryOptions
    pairs: VertexPairs
    tree: CutTreeChoice
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., tree: _Optional[_Union[CutTreeChoice, _Mapping]] = ..., pairs: _Optional[_Union[VertexPairs, _Mapping]] = ..., matrix: _Optional[_Union[VertexMatrix, _Mapping]] = ..., omit_doubles: bool = ...) -> None: ...

class ComputeConnectivityResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: ConnectivityChunk
    progress: _common_pb2.Progress
    summary: ConnectivitySummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ConnectivitySummary, _Mapping]] = ..., chunk: _Optional[_Union[ConnectivityChunk, _Mapping]] = ...) -> None: ...

class ComputeCutTreeRequest(_message.Message):
    __slots__ = ["file", "graph", "include_distribution", "include_edges", "options", "tree", "verify"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_DISTRIBUTION_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_EDGES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    file: TreeFileOptions
    graph: str
    include_distribution: bool
    include_edges: bool
    options: _common_pb2.QueryOptions
    tree: CutTreeChoice
    verify: bool
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., tree: _Optional[_Union[CutTreeChoice, _Mapping]] = ..., include_edges: bool = ..., include_distribution: bool = ..., file: _Optional[_Union[TreeFileOptions, _Mapping]] = ..., verify: bool = ...) -> None: ...

class ComputeCutTreeResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: CutTreeChunk
    progress: _common_pb2.Progress
    summary: CutTreeSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[CutTreeSummary, _Mapping]] = ..., chunk: _Optional[_Union[CutTreeChunk, _Mapping]] = ...) -> None: ...

class ComputeTreeChangesRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class ComputeTreeChangesResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: TreeChangesChunk
    progress: _common_pb2.Progress
    summary: TreeChangesSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[TreeChangesSummary, _Mapping]] = ..., chunk: _Optional[_Union[TreeChangesChunk, _Mapping]] = ...) -> None: ...

class ComputeTreeCutsRequest(_message.Message):
    __slots__ = ["bottleneck_count", "graph", "include_cut_edges", "include_sides", "min_side_size", "options", "pairs", "tree", "weakest_count"]
    BOTTLENECK_COUNT_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SIDES_FIELD_NUMBER: _ClassVar[int]
    MIN_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PAIRS_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    WEAKEST_COUNT_FIELD_NUMBER: _ClassVar[int]
    bottleneck_count: int
    graph: str
    include_cut_edges: bool
    include_sides: bool
    min_side_size: int
    options: _common_pb2.QueryOptions
    pairs: VertexPairs
    tree: CutTreeChoice
    weakest_count: int
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., tree: _Optional[_Union[CutTreeChoice, _Mapping]] = ..., pairs: _Optional[_Union[VertexPairs, _Mapping]] = ..., weakest_count: _Optional[int] = ..., bottleneck_count: _Optional[int] = ..., include_sides: bool = ..., include_cut_edges: bool = ..., min_side_size: _Optional[int] = ...) -> None: ...

class ComputeTreeCutsResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: TreeCutsChunk
    progress: _common_pb2.Progress
    summary: TreeCutsSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[TreeCutsSummary, _Mapping]] = ..., chunk: _Optional[_Union[TreeCutsChunk, _Mapping]] = ...) -> None: ...

class ConnectivityChunk(_message.Message):
    __slots__ = ["columns", "values"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    columns: _common_pb2.VertexList
    values: _common_pb2.Amounts
    def __init__(self, columns: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class ConnectivityDistribution(_message.Message):
    __slots__ = ["edge_counts", "pair_counts", "values"]
    EDGE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    PAIR_COUNTS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    edge_counts: _containers.RepeatedScalarFieldContainer[int]
    pair_counts: _containers.RepeatedScalarFieldContainer[int]
    values: _common_pb2.Amounts
    def __init__(self, values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., pair_counts: _Optional[_Iterable[int]] = ..., edge_counts: _Optional[_Iterable[int]] = ...) -> None: ...

class ConnectivitySummary(_message.Message):
    __slots__ = ["column_count", "row_count", "stats"]
    COLUMN_COUNT_FIELD_NUMBER: _ClassVar[int]
    ROW_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    column_count: int
    row_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, row_count: _Optional[int] = ..., column_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class CutTreeChoice(_message.Message):
    __slots__ = ["algorithm", "terminals"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    TERMINALS_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    terminals: _common_pb2.VertexList
    def __init__(self, terminals: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., algorithm: _Optional[str] = ...) -> None: ...

class CutTreeChunk(_message.Message):
    __slots__ = ["distribution", "edges", "file_data"]
    DISTRIBUTION_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    FILE_DATA_FIELD_NUMBER: _ClassVar[int]
    distribution: ConnectivityDistribution
    edges: _common_pb2.EdgeList
    file_data: bytes
    def __init__(self, edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., distribution: _Optional[_Union[ConnectivityDistribution, _Mapping]] = ..., file_data: _Optional[bytes] = ...) -> None: ...

class CutTreeSummary(_message.Message):
    __slots__ = ["edge_count", "minimum_cut", "repaired", "reused", "stats", "verified", "vertex_count"]
    EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    MINIMUM_CUT_FIELD_NUMBER: _ClassVar[int]
    REPAIRED_FIELD_NUMBER: _ClassVar[int]
    REUSED_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    edge_count: int
    minimum_cut: _common_pb2.Amount
    repaired: bool
    reused: bool
    stats: _common_pb2.SolveStats
    verified: bool
    vertex_count: int
    def __init__(self, vertex_count: _Optional[int] = ..., edge_count: _Optional[int] = ..., minimum_cut: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., verified: bool = ..., reused: bool = ..., repaired: bool = ...) -> None: ...

class StartCutTreeRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class StartCutTreeResponse(_message.Message):
    __slots__ = ["done"]
    DONE_FIELD_NUMBER: _ClassVar[int]
    done: bool
    def __init__(self, done: bool = ...) -> None: ...

class TreeChangesChunk(_message.Message):
    __slots__ = ["new_edges", "old_edges"]
    NEW_EDGES_FIELD_NUMBER: _ClassVar[int]
    OLD_EDGES_FIELD_NUMBER: _ClassVar[int]
    new_edges: _common_pb2.EdgeList
    old_edges: _common_pb2.EdgeList
    def __init__(self, old_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., new_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class TreeChangesSummary(_message.Message):
    __slots__ = ["previous_minimum_cut", "previous_uid", "tree"]
    PREVIOUS_MINIMUM_CUT_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_UID_FIELD_NUMBER: _ClassVar[int]
    TREE_FIELD_NUMBER: _ClassVar[int]
    previous_minimum_cut: _common_pb2.Amount
    previous_uid: str
    tree: CutTreeSummary
    def __init__(self, tree: _Optional[_Union[CutTreeSummary, _Mapping]] = ..., previous_uid: _Optional[str] = ..., previous_minimum_cut: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ...) -> None: ...

class TreeCutsChunk(_message.Message):
    __slots__ = ["cut_edge_counts", "cut_edges", "side_sizes", "sides", "tree_edges"]
    CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    CUT_EDGE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    SIDES_FIELD_NUMBER: _ClassVar[int]
    SIDE_SIZES_FIELD_NUMBER: _ClassVar[int]
    TREE_EDGES_FIELD_NUMBER: _ClassVar[int]
    cut_edge_counts: _containers.RepeatedScalarFieldContainer[int]
    cut_edges: _common_pb2.EdgeList
    side_sizes: _containers.RepeatedScalarFieldContainer[int]
    sides: _common_pb2.VertexList
    tree_edges: _common_pb2.EdgeList
    def __init__(self, tree_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., side_sizes: _Optional[_Iterable[int]] = ..., sides: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., cut_edge_counts: _Optional[_Iterable[int]] = ..., cut_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class TreeCutsSummary(_message.Message):
    __slots__ = ["cut_count", "stats"]
    CUT_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    cut_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, cut_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class TreeFileOptions(_message.Message):
    __slots__ = ["format", "max_drawn_nodes"]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    MAX_DRAWN_NODES_FIELD_NUMBER: _ClassVar[int]
    format: str
    max_drawn_nodes: int
    def __init__(self, format: _Optional[str] = ..., max_drawn_nodes: _Optional[int] = ...) -> None: ...

class VertexMatrix(_message.Message):
    __slots__ = ["columns", "rows"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    columns: _common_pb2.VertexList
    rows: _common_pb2.VertexList
    def __init__(self, rows: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., columns: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class VertexPairs(_message.Message):
    __slots__ = ["sinks", "sources"]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    def __init__(self, sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...
