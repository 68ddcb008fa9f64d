from google.protobuf import empty_pb2 as _empty_pb2
from google.protobuf import timestamp_pb2 as _timestamp_pb2
from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ChooseColumnsRequest(_message.Message):
    __slots__ = ["names", "options", "rows"]
    class Row(_message.Message):
        __slots__ = ["cells"]
        CELLS_FIELD_NUMBER: _ClassVar[int]
        cells: _containers.RepeatedScalarFieldContainer[str]
        def __init__(self, cells: _Optional[_Iterable[str]] = ...) -> None: ...
    NAMES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    names: _containers.RepeatedScalarFieldContainer[str]
    options: ReadOptions
    rows: _containers.RepeatedCompositeFieldContainer[ChooseColumnsRequest.Row]
    def __init__(self, names: _Optional[_Iterable[str]] = ..., rows: _Optional[_Iterable[_Union[ChooseColumnsRequest.Row, _Mapping]]] = ..., options: _Optional[_Union[ReadOptions, _Mapping]] = ...) -> None: ...

class ChooseColumnsResponse(_message.Message):
    __slots__ = ["attributes", "cost", "direction", "notices", "source", "target", "weight"]
    ATTRIBUTES_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    attributes: int
    cost: int
    direction: int
    notices: _containers.RepeatedScalarFieldContainer[str]
    source: int
    target: int
    weight: int
    def __init__(self, source: _Optional[int] = ..., target: _Optional[int] = ..., weight: _Optional[int] = ..., cost: _Optional[int] = ..., direction: _Optional[int] = ..., attributes: _Optional[int] = ..., notices: _Optional[_Iterable[str]] = ...) -> None: ...

class DeriveGraphRequest(_message.Message):
    __slots__ = ["core", "graph", "largest_component", "min_capacity", "name", "options", "undirected", "unweighted", "within"]
    CORE_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    LARGEST_COMPONENT_FIELD_NUMBER: _ClassVar[int]
    MIN_CAPACITY_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    UNDIRECTED_FIELD_NUMBER: _ClassVar[int]
    UNWEIGHTED_FIELD_NUMBER: _ClassVar[int]
    WITHIN_FIELD_NUMBER: _ClassVar[int]
    core: int
    graph: str
    largest_component: bool
    min_capacity: _common_pb2.Amount
    name: str
    options: _common_pb2.QueryOptions
    undirected: bool
    unweighted: bool
    within: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., name: _Optional[str] = ..., within: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., min_capacity: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., core: _Optional[int] = ..., largest_component: bool = ..., undirected: bool = ..., unweighted: bool = ...) -> None: ...

class DeriveGraphResponse(_message.Message):
    __slots__ = ["graph", "stats"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    graph: Graph
    stats: _common_pb2.SolveStats
    def __init__(self, graph: _Optional[_Union[Graph, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class DropGraphRequest(_message.Message):
    __slots__ = ["name", "uid"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    UID_FIELD_NUMBER: _ClassVar[int]
    name: str
    uid: str
    def __init__(self, name: _Optional[str] = ..., uid: _Optional[str] = ...) -> None: ...

class EditGraphRequest(_message.Message):
    __slots__ = ["data", "file_name", "graph", "name", "options", "rows"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    FILE_NAME_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    file_name: str
    graph: str
    name: str
    options: _common_pb2.QueryOptions
    rows: _containers.RepeatedCompositeFieldContainer[EditRows]
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., name: _Optional[str] = ..., rows: _Optional[_Iterable[_Union[EditRows, _Mapping]]] = ..., file_name: _Optional[str] = ..., data: _Optional[bytes] = ...) -> None: ...

class EditGraphResponse(_message.Message):
    __slots__ = ["graph", "previous_uid", "stats"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_UID_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    graph: Graph
    previous_uid: str
    stats: _common_pb2.SolveStats
    def __init__(self, graph: _Optional[_Union[Graph, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., previous_uid: _Optional[str] = ...) -> None: ...

class EditRows(_message.Message):
    __slots__ = ["add_vertices", "remove_edges", "remove_vertices", "set_edges"]
    ADD_VERTICES_FIELD_NUMBER: _ClassVar[int]
    REMOVE_EDGES_FIELD_NUMBER: _ClassVar[int]
    REMOVE_VERTICES_FIELD_NUMBER: _ClassVar[int]
    SET_EDGES_FIELD_NUMBER: _ClassVar[int]
    add_vertices: _common_pb2.VertexList
    remove_edges: _common_pb2.EdgeList
    remove_vertices: _common_pb2.VertexList
    set_edges: _common_pb2.EdgeList
    def __init__(self, set_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., remove_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ..., add_vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., remove_vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class ExportGraphRequest(_message.Message):
    __slots__ = ["format", "graph", "options"]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    format: str
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., format: _Optional[str] = ...) -> None: ...

class ExportGraphResponse(_message.Message):
    __slots__ = ["data", "notices"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    notices: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, data: _Optional[bytes] = ..., notices: _Optional[_Iterable[str]] = ...) -> None: ...

class FileFormat(_message.Message):
    __slots__ = ["description", "extensions", "name", "writable"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    EXTENSIONS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    WRITABLE_FIELD_NUMBER: _ClassVar[int]
    description: str
    extensions: _containers.RepeatedScalarFieldContainer[str]
    name: str
    writable: bool
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., extensions: _Optional[_Iterable[str]] = ..., writable: bool = ...) -> None: ...

class FindVerticesRequest(_message.Message):
    __slots__ = ["graph", "names", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    names: _containers.RepeatedScalarFieldContainer[str]
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., names: _Optional[_Iterable[str]] = ...) -> None: ...

class FindVerticesResponse(_message.Message):
    __slots__ = ["indices"]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    indices: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, indices: _Optional[_Iterable[int]] = ...) -> None: ...

class GetGraphRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class Graph(_message.Message):
    __slots__ = ["create_time", "directed", "edge_count", "format", "has_costs", "has_cut_tree", "memory_bytes", "name", "notices", "rounding_bound", "sinks", "sources", "stored", "temporary", "total_capacity", "uid", "vertex_count"]
    CREATE_TIME_FIELD_NUMBER: _ClassVar[int]
    DIRECTED_FIELD_NUMBER: _ClassVar[int]
    EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    HAS_COSTS_FIELD_NUMBER: _ClassVar[int]
    HAS_CUT_TREE_FIELD_NUMBER: _ClassVar[int]
    MEMORY_BYTES_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    ROUNDING_BOUND_FIELD_NUMBER: _ClassVar[int]
    SINKS_FIELD_NUMBER: _ClassVar[int]
    SOURCES_FIELD_NUMBER: _ClassVar[int]
    STORED_FIELD_NUMBER: _ClassVar[int]
    TEMPORARY_FIELD_NUMBER: _ClassVar[int]
    TOTAL_CAPACITY_FIELD_NUMBER: _ClassVar[int]
    UID_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    create_time: _timestamp_pb2.Timestamp
    directed: bool
    edge_count: int
    format: str
    has_costs: bool
    has_cut_tree: bool
    memory_bytes: int
    name: str
    notices: _containers.RepeatedScalarFieldContainer[str]
    rounding_bound: _common_pb2.Amount
    sinks: _common_pb2.VertexList
    sources: _common_pb2.VertexList
    stored: bool
    temporary: bool
    total_capacity: _common_pb2.Amount
    uid: str
    vertex_count: int
    def __init__(self, name: _Optional[str] = ..., uid: _Optional[str] = ..., vertex_count: _Optional[int] = ..., edge_count: _Optional[int] = ..., directed: bool = ..., total_capacity: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., notices: _Optional[_Iterable[str]] = ..., sources: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., sinks: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., format: _Optional[str] = ..., memory_bytes: _Optional[int] = ..., has_cut_tree: bool = ..., temporary: bool = ..., stored: bool = ..., create_time: _Optional[_Union[_timestamp_pb2.Timestamp, _Mapping]] = ..., rounding_bound: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., has_costs: bool = ...) -> None: ...

class ListEdgesRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class ListEdgesResponse(_message.Message):
    __slots__ = ["edges"]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    edges: _common_pb2.EdgeList
    def __init__(self, edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class ListFormatsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListFormatsResponse(_message.Message):
    __slots__ = ["formats"]
    FORMATS_FIELD_NUMBER: _ClassVar[int]
    formats: _containers.RepeatedCompositeFieldContainer[FileFormat]
    def __init__(self, formats: _Optional[_Iterable[_Union[FileFormat, _Mapping]]] = ...) -> None: ...

class ListGraphsRequest(_message.Message):
    __slots__ = ["page_size", "page_token", "show_temporary"]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    SHOW_TEMPORARY_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    show_temporary: bool
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., show_temporary: bool = ...) -> None: ...

class ListGraphsResponse(_message.Message):
    __slots__ = ["graphs", "next_page_token"]
    GRAPHS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    graphs: _containers.RepeatedCompositeFieldContainer[Graph]
    next_page_token: str
    def __init__(self, graphs: _Optional[_Iterable[_Union[Graph, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ListVerticesRequest(_message.Message):
    __slots__ = ["graph", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ...) -> None: ...

class ListVerticesResponse(_message.Message):
    __slots__ = ["names"]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, names: _Optional[_Iterable[str]] = ...) -> None: ...

class LoadGraphRequest(_message.Message):
    __slots__ = ["data", "edges", "header", "supplies", "vertex_names"]
    DATA_FIELD_NUMBER: _ClassVar[int]
    EDGES_FIELD_NUMBER: _ClassVar[int]
    HEADER_FIELD_NUMBER: _ClassVar[int]
    SUPPLIES_FIELD_NUMBER: _ClassVar[int]
    VERTEX_NAMES_FIELD_NUMBER: _ClassVar[int]
    data: bytes
    edges: PackedEdges
    header: LoadHeader
    supplies: _common_pb2.Amounts
    vertex_names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, header: _Optional[_Union[LoadHeader, _Mapping]] = ..., data: _Optional[bytes] = ..., edges: _Optional[_Union[PackedEdges, _Mapping]] = ..., vertex_names: _Optional[_Iterable[str]] = ..., supplies: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class LoadHeader(_message.Message):
    __slots__ = ["file", "import_path", "keep_existing", "name", "options", "packed"]
    FILE_FIELD_NUMBER: _ClassVar[int]
    IMPORT_PATH_FIELD_NUMBER: _ClassVar[int]
    KEEP_EXISTING_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PACKED_FIELD_NUMBER: _ClassVar[int]
    file: UploadedFile
    import_path: str
    keep_existing: bool
    name: str
    options: ReadOptions
    packed: PackedGraph
    def __init__(self, name: _Optional[str] = ..., options: _Optional[_Union[ReadOptions, _Mapping]] = ..., file: _Optional[_Union[UploadedFile, _Mapping]] = ..., packed: _Optional[_Union[PackedGraph, _Mapping]] = ..., import_path: _Optional[str] = ..., keep_existing: bool = ...) -> None: ...

class PackedEdges(_message.Message):
    __slots__ = ["capacities", "costs", "heads", "tails"]
    CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    COSTS_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    TAILS_FIELD_NUMBER: _ClassVar[int]
    capacities: _common_pb2.Amounts
    costs: _common_pb2.Amounts
    heads: _containers.RepeatedScalarFieldContainer[int]
    tails: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, tails: _Optional[_Iterable[int]] = ..., heads: _Optional[_Iterable[int]] = ..., capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., costs: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class PackedGraph(_message.Message):
    __slots__ = ["has_costs", "vertex_count"]
    HAS_COSTS_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    has_costs: bool
    vertex_count: int
    def __init__(self, vertex_count: _Optional[int] = ..., has_costs: bool = ...) -> None: ...

class ReadListRequest(_message.Message):
    __slots__ = ["data", "file_name", "graph", "ignore_unknown", "kind", "options"]
    class Kind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CLUSTERS: ReadListRequest.Kind
    DATA_FIELD_NUMBER: _ClassVar[int]
    FILE_NAME_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    IGNORE_UNKNOWN_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    KIND_UNSPECIFIED: ReadListRequest.Kind
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PAIRS: ReadListRequest.Kind
    SETS: ReadListRequest.Kind
    VALUES: ReadListRequest.Kind
    VERTICES: ReadListRequest.Kind
    data: bytes
    file_name: str
    graph: str
    ignore_unknown: bool
    kind: ReadListRequest.Kind
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., kind: _Optional[_Union[ReadListRequest.Kind, str]] = ..., ignore_unknown: bool = ..., file_name: _Optional[str] = ..., data: _Optional[bytes] = ...) -> None: ...

class ReadListResponse(_message.Message):
    __slots__ = ["lines", "notices", "partners", "sizes", "values", "vertices"]
    LINES_FIELD_NUMBER: _ClassVar[int]
    NOTICES_FIELD_NUMBER: _ClassVar[int]
    PARTNERS_FIELD_NUMBER: _ClassVar[int]
    SIZES_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    lines: _containers.RepeatedScalarFieldContainer[int]
    notices: _containers.RepeatedScalarFieldContainer[str]
    partners: _common_pb2.VertexList
    sizes: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[str]
    vertices: _common_pb2.VertexList
    def __init__(self, vertices: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., partners: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., values: _Optional[_Iterable[str]] = ..., sizes: _Optional[_Iterable[int]] = ..., lines: _Optional[_Iterable[int]] = ..., notices: _Optional[_Iterable[str]] = ...) -> None: ...

class ReadOptions(_message.Message):
    __slots__ = ["bipartite", "cost", "decimal_mark", "default_capacity", "direction", "duplicates", "encoding", "format", "header", "ignore_counts", "member", "naming", "separator", "skip_lines", "source_column", "target_column", "weight"]
    class Direction(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Duplicates(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    class Naming(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    BIPARTITE_FIELD_NUMBER: _ClassVar[int]
    COST_FIELD_NUMBER: _ClassVar[int]
    DECIMAL_MARK_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_CAPACITY_FIELD_NUMBER: _ClassVar[int]
    DIRECTED: ReadOptions.Direction
    DIRECTION_FIELD_NUMBER: _ClassVar[int]
    DIRECTION_UNSPECIFIED: ReadOptions.Direction
    DUPLICATES_FIELD_NUMBER: _ClassVar[int]
    DUPLICATES_UNSPECIFIED: ReadOptions.Duplicates
    ENCODING_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    HEADER_FIELD_NUMBER: _ClassVar[int]
    ID: ReadOptions.Naming
    IGNORE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    LABEL: ReadOptions.Naming
    MAX: ReadOptions.Duplicates
    MEMBER_FIELD_NUMBER: _ClassVar[int]
    NAMING_FIELD_NUMBER: _ClassVar[int]
    NAMING_UNSPECIFIED: ReadOptions.Naming
    SEPARATOR_FIELD_NUMBER: _ClassVar[int]
    SKIP_LINES_FIELD_NUMBER: _ClassVar[int]
    SOURCE_COLUMN_FIELD_NUMBER: _ClassVar[int]
    SUM: ReadOptions.Duplicates
    TARGET_COLUMN_FIELD_NUMBER: _ClassVar[int]
    UNDIRECTED: ReadOptions.Direction
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    bipartite: bool
    cost: str
    decimal_mark: str
    default_capacity: str
    direction: ReadOptions.Direction
    duplicates: ReadOptions.Duplicates
    encoding: str
    format: str
    header: bool
    ignore_counts: bool
    member: str
    naming: ReadOptions.Naming
    separator: str
    skip_lines: int
    source_column: str
    target_column: str
    weight: str
    def __init__(self, format: _Optional[str] = ..., direction: _Optional[_Union[ReadOptions.Direction, str]] = ..., weight: _Optional[str] = ..., duplicates: _Optional[_Union[ReadOptions.Duplicates, str]] = ..., naming: _Optional[_Union[ReadOptions.Naming, str]] = ..., member: _Optional[str] = ..., encoding: _Optional[str] = ..., skip_lines: _Optional[int] = ..., header: bool = ..., separator: _Optional[str] = ..., decimal_mark: _Optional[str] = ..., source_column: _Optional[str] = ..., target_column: _Optional[str] = ..., bipartite: bool = ..., ignore_counts: bool = ..., cost: _Optional[str] = ..., default_capacity: _Optional[str] = ...) -> None: ...

class UploadedFile(_message.Message):
    __slots__ = ["name", "size_bytes"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIZE_BYTES_FIELD_NUMBER: _ClassVar[int]
    name: str
    size_bytes: int
    def __init__(self, name: _Optional[str] = ..., size_bytes: _Optional[int] = ...) -> None: ...
