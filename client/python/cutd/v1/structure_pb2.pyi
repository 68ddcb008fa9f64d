from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BatchComputeVertexCutsRequest(_message.Message):
    __slots__ = ["count_paths", "graph", "options", "sinks", "sources"]
    COUNT_PATHS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    count_paths: bool
    graph: str
    options: _common_pb2.QueryOptions
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., count_paths: bool = ...) -> None: ...

class BatchComputeVertexCutsResponse(_message.Message):
    __slots__ = ["progress", "summary", "values"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    summary: VertexCutsSummary
    values: _common_pb2.Amounts
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[VertexCutsSummary, _Mapping]] = ..., values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class BlocksChunk(_message.Message):
    __slots__ = ["blocks", "cut_off_counts", "cut_vertices"]
    BLOCKS_FIELD_NUMBER: _ClassVar[int]
    CUT_OFF_COUNTS_FIELD_NUMBER: _ClassVar[int]
    CUT_VERTICES_FIELD_NUMBER: _ClassVar[int]
    blocks: _common_pb2.VertexGroups
    cut_off_counts: _containers.RepeatedScalarFieldContainer[int]
    cut_vertices: _common_pb2.VertexList
    def __init__(self, blocks: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., cut_vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., cut_off_counts: _Optional[_Iterable[int]] = ...) -> None: ...

class BlocksSummary(_message.Message):
    __slots__ = ["block_count", "cut_vertex_count", "stats"]
    BLOCK_COUNT_FIELD_NUMBER: _ClassVar[int]
    CUT_VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    block_count: int
    cut_vertex_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, block_count: _Optional[int] = ..., cut_vertex_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class Cactus(_message.Message):
    __slots__ = ["cycles", "heads", "nodes", "tails"]
    CYCLES_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    NODES_FIELD_NUMBER: _ClassVar[int]
    TAILS_FIELD_NUMBER: _ClassVar[int]
    cycles: _containers.RepeatedScalarFieldContainer[int]
    heads: _containers.RepeatedScalarFieldContainer[int]
    nodes: _common_pb2.VertexGroups
    tails: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, nodes: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., tails: _Optional[_Iterable[int]] = ..., heads: _Optional[_Iterable[int]] = ..., cycles: _Optional[_Iterable[int]] = ...) -> None: ...

class CohesiveBlocksChunk(_message.Message):
    __slots__ = ["blocks", "cohesions", "parents"]
    BLOCKS_FIELD_NUMBER: _ClassVar[int]
    COHESIONS_FIELD_NUMBER: _ClassVar[int]
    PARENTS_FIELD_NUMBER: _ClassVar[int]
    blocks: _common_pb2.VertexGroups
    cohesions: _containers.RepeatedScalarFieldContainer[int]
    parents: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, blocks: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., cohesions: _Optional[_Iterable[int]] = ..., parents: _Optional[_Iterable[int]] = ...) -> None: ...

class CohesiveBlocksSummary(_message.Message):
    __slots__ = ["block_count", "stats"]
    BLOCK_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    block_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, block_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class ComputeVertexCutRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class ComputeVertexCutResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: VertexCutChunk
    progress: _common_pb2.Progress
    summary: VertexCutSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[VertexCutSummary, _Mapping]] = ..., chunk: _Optional[_Union[VertexCutChunk, _Mapping]] = ...) -> None: ...

class FindBlocksRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class FindBlocksResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: BlocksChunk
    progress: _common_pb2.Progress
    summary: BlocksSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[BlocksSummary, _Mapping]] = ..., chunk: _Optional[_Union[BlocksChunk, _Mapping]] = ...) -> None: ...

class FindCohesiveBlocksRequest(_message.Message):
    __slots__ = ["graph", "k", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: int
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., k: _Optional[int] = ...) -> None: ...

class FindCohesiveBlocksResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: CohesiveBlocksChunk
    progress: _common_pb2.Progress
    summary: CohesiveBlocksSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[CohesiveBlocksSummary, _Mapping]] = ..., chunk: _Optional[_Union[CohesiveBlocksChunk, _Mapping]] = ...) -> None: ...

class FindMinimumCutsRequest(_message.Message):
    __slots__ = ["graph", "include_cactus", "include_cut_edges", "include_sides", "limit", "options", "sinks", "sources"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CACTUS_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SIDES_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    graph: str
    include_cactus: bool
    include_cut_edges: bool
    include_sides: bool
    limit: int
    options: _common_pb2.QueryOptions
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., limit: _Optional[int] = ..., include_sides: bool = ..., include_cut_edges: bool = ..., include_cactus: bool = ...) -> None: ...

class FindMinimumCutsResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: MinimumCutsChunk
    progress: _common_pb2.Progress
    summary: MinimumCutsSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[MinimumCutsSummary, _Mapping]] = ..., chunk: _Optional[_Union[MinimumCutsChunk, _Mapping]] = ...) -> None: ...

class FindSeparatorsRequest(_message.Message):
    __slots__ = ["graph", "limit", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    limit: int
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., limit: _Optional[int] = ...) -> None: ...

class FindSeparatorsResponse(_message.Message):
    __slots__ = ["progress", "separators", "summary"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SEPARATORS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    progress: _common_pb2.Progress
    separators: _common_pb2.VertexGroups
    summary: SeparatorsSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[SeparatorsSummary, _Mapping]] = ..., separators: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class MinimumCutsChunk(_message.Message):
    __slots__ = ["cactus", "cut_edge_counts", "cut_edges", "in_every", "in_some", "sides"]
    CACTUS_FIELD_NUMBER: _ClassVar[int]
    CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    CUT_EDGE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    IN_EVERY_FIELD_NUMBER: _ClassVar[int]
    IN_SOME_FIELD_NUMBER: _ClassVar[int]
    SIDES_FIELD_NUMBER: _ClassVar[int]
    cactus: Cactus
    cut_edge_counts: _containers.RepeatedScalarFieldContainer[int]
    cut_edges: _common_pb2.EdgeList
    in_every: _common_pb2.EdgeList
    in_some: _common_pb2.EdgeList
    sides: _common_pb2.VertexGroups
    def __init__(self, in_every: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., in_some: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., sides: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., cut_edge_counts: _Optional[_Iterable[int]] = ..., cut_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., cactus: _Optional[_Union[Cactus, _Mapping]] = ...) -> None: ...

class MinimumCutsSummary(_message.Message):
    __slots__ = ["count", "count_is_exact", "limit_reached", "stats", "value"]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    COUNT_IS_EXACT_FIELD_NUMBER: _ClassVar[int]
    LIMIT_REACHED_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    count: int
    count_is_exact: bool
    limit_reached: bool
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., count: _Optional[int] = ..., count_is_exact: bool = ..., limit_reached: bool = ...) -> None: ...

class SeparatorsSummary(_message.Message):
    __slots__ = ["limit_reached", "separator_count", "stats", "value"]
    LIMIT_REACHED_FIELD_NUMBER: _ClassVar[int]
    SEPARATOR_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    limit_reached: bool
    separator_count: int
    stats: _common_pb2.SolveStats
    value: int
    def __init__(self, value: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., separator_count: _Optional[int] = ..., limit_reached: bool = ...) -> None: ...

class VertexCutChunk(_message.Message):
    __slots__ = ["cut_vertices", "source_side"]
    CUT_VERTICES_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    cut_vertices: _common_pb2.VertexList
    source_side: _common_pb2.VertexList
    def __init__(self, cut_vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., source_side: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class VertexCutSummary(_message.Message):
    __slots__ = ["stats", "value"]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    stats: _common_pb2.SolveStats
    value: int
    def __init__(self, value: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class VertexCutsSummary(_message.Message):
    __slots__ = ["pair_count", "stats"]
    PAIR_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    pair_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, pair_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...
