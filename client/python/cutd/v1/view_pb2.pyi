from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CutSketch(_message.Message):
    __slots__ = ["capacities", "cut_edge_count", "degrees", "heads", "on_side", "other_size", "side_size", "tails", "value", "vertices"]
    CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    CUT_EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    DEGREES_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    ON_SIDE_FIELD_NUMBER: _ClassVar[int]
    OTHER_SIZE_FIELD_NUMBER: _ClassVar[int]
    SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    TAILS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    capacities: _common_pb2.Amounts
    cut_edge_count: int
    degrees: _containers.RepeatedScalarFieldContainer[int]
    heads: _containers.RepeatedScalarFieldContainer[int]
    on_side: _containers.RepeatedScalarFieldContainer[bool]
    other_size: int
    side_size: int
    tails: _containers.RepeatedScalarFieldContainer[int]
    value: _common_pb2.Amount
    vertices: _common_pb2.VertexList
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., side_size: _Optional[int] = ..., other_size: _Optional[int] = ..., cut_edge_count: _Optional[int] = ..., vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., on_side: _Optional[_Iterable[bool]] = ..., degrees: _Optional[_Iterable[int]] = ..., tails: _Optional[_Iterable[int]] = ..., heads: _Optional[_Iterable[int]] = ..., capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class ExplorerLink(_message.Message):
    __slots__ = ["url"]
    URL_FIELD_NUMBER: _ClassVar[int]
    url: str
    def __init__(self, url: _Optional[str] = ...) -> None: ...

class GetExplorerLinkRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetHierarchyRequest(_message.Message):
    __slots__ = ["graph", "k", "options", "resolution", "vertex"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    RESOLUTION_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: _common_pb2.Amount
    options: _common_pb2.QueryOptions
    resolution: int
    vertex: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., vertex: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., k: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., resolution: _Optional[int] = ...) -> None: ...

class Hierarchy(_message.Message):
    __slots__ = ["connectivities", "hubs", "levels", "median", "outer_connectivity", "parents", "sizes"]
    CONNECTIVITIES_FIELD_NUMBER: _ClassVar[int]
    HUBS_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    MEDIAN_FIELD_NUMBER: _ClassVar[int]
    OUTER_CONNECTIVITY_FIELD_NUMBER: _ClassVar[int]
    PARENTS_FIELD_NUMBER: _ClassVar[int]
    SIZES_FIELD_NUMBER: _ClassVar[int]
    connectivities: _common_pb2.Amounts
    hubs: _common_pb2.VertexList
    levels: _containers.RepeatedCompositeFieldContainer[HierarchyLevel]
    median: _common_pb2.Amount
    outer_connectivity: _common_pb2.Amount
    parents: _containers.RepeatedScalarFieldContainer[int]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, parents: _Optional[_Iterable[int]] = ..., sizes: _Optional[_Iterable[int]] = ..., connectivities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., hubs: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., levels: _Optional[_Iterable[_Union[HierarchyLevel, _Mapping]]] = ..., outer_connectivity: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., median: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ...) -> None: ...

class HierarchyLevel(_message.Message):
    __slots__ = ["component_count", "k", "largest_size", "pair_count"]
    COMPONENT_COUNT_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    LARGEST_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAIR_COUNT_FIELD_NUMBER: _ClassVar[int]
    component_count: int
    k: _common_pb2.Amount
    largest_size: int
    pair_count: int
    def __init__(self, k: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., component_count: _Optional[int] = ..., largest_size: _Optional[int] = ..., pair_count: _Optional[int] = ...) -> None: ...

class SearchVerticesRequest(_message.Message):
    __slots__ = ["graph", "limit", "options", "text"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    LIMIT_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    graph: str
    limit: int
    options: _common_pb2.QueryOptions
    text: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., text: _Optional[str] = ..., limit: _Optional[int] = ...) -> None: ...

class SearchVerticesResponse(_message.Message):
    __slots__ = ["vertices"]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    vertices: _common_pb2.VertexList
    def __init__(self, vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class SketchCutRequest(_message.Message):
    __slots__ = ["bottleneck", "graph", "max_vertices", "options", "pair"]
    BOTTLENECK_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    MAX_VERTICES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PAIR_FIELD_NUMBER: _ClassVar[int]
    bottleneck: int
    graph: str
    max_vertices: int
    options: _common_pb2.QueryOptions
    pair: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., pair: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., bottleneck: _Optional[int] = ..., max_vertices: _Optional[int] = ...) -> None: ...
