from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
VERTEX_FORM_BOTH: VertexForm
VERTEX_FORM_INDICES: VertexForm
VERTEX_FORM_NAMES: VertexForm
VERTEX_FORM_UNSPECIFIED: VertexForm

class Amount(_message.Message):
    __slots__ = ["exact", "value"]
    EXACT_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    exact: str
    value: float
    def __init__(self, value: _Optional[float] = ..., exact: _Optional[str] = ...) -> None: ...

class Amounts(_message.Message):
    __slots__ = ["exponent", "high_units", "units", "values"]
    EXPONENT_FIELD_NUMBER: _ClassVar[int]
    HIGH_UNITS_FIELD_NUMBER: _ClassVar[int]
    UNITS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    exponent: int
    high_units: _containers.RepeatedScalarFieldContainer[int]
    units: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, values: _Optional[_Iterable[float]] = ..., units: _Optional[_Iterable[int]] = ..., high_units: _Optional[_Iterable[int]] = ..., exponent: _Optional[int] = ...) -> None: ...

class Counters(_message.Message):
    __slots__ = ["arcs_scanned", "augmentations", "cycle_steps", "flows", "global_relabels", "phases", "pushes", "relabels", "rounding_steps", "spanning_trees"]
    ARCS_SCANNED_FIELD_NUMBER: _ClassVar[int]
    AUGMENTATIONS_FIELD_NUMBER: _ClassVar[int]
    CYCLE_STEPS_FIELD_NUMBER: _ClassVar[int]
    FLOWS_FIELD_NUMBER: _ClassVar[int]
    GLOBAL_RELABELS_FIELD_NUMBER: _ClassVar[int]
    PHASES_FIELD_NUMBER: _ClassVar[int]
    PUSHES_FIELD_NUMBER: _ClassVar[int]
    RELABELS_FIELD_NUMBER: _ClassVar[int]
    ROUNDING_STEPS_FIELD_NUMBER: _ClassVar[int]
    SPANNING_TREES_FIELD_NUMBER: _ClassVar[int]
    arcs_scanned: int
    augmentations: int
    cycle_steps: int
    flows: int
    global_relabels: int
    phases: int
    pushes: int
    relabels: int
    rounding_steps: int
    spanning_trees: int
    def __init__(self, flows: _Optional[int] = ..., phases: _Optional[int] = ..., augmentations: _Optional[int] = ..., pushes: _Optional[int] = ..., relabels: _Optional[int] = ..., global_relabels: _Optional[int] = ..., arcs_scanned: _Optional[int] = ..., cycle_steps: _Optional[int] = ..., spanning_trees: _Optional[int] = ..., rounding_steps: _Optional[int] = ...) -> None: ...

class EdgeList(_message.Message):
    __slots__ = ["amounts", "heads", "tails"]
    AMOUNTS_FIELD_NUMBER: _ClassVar[int]
    HEADS_FIELD_NUMBER: _ClassVar[int]
    TAILS_FIELD_NUMBER: _ClassVar[int]
    amounts: Amounts
    heads: VertexList
    tails: VertexList
    def __init__(self, tails: _Optional[_Union[VertexList, _Mapping]] = ..., heads: _Optional[_Union[VertexList, _Mapping]] = ..., amounts: _Optional[_Union[Amounts, _Mapping]] = ...) -> None: ...

class Progress(_message.Message):
    __slots__ = ["done", "stage", "total"]
    DONE_FIELD_NUMBER: _ClassVar[int]
    STAGE_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    done: int
    stage: str
    total: int
    def __init__(self, stage: _Optional[str] = ..., done: _Optional[int] = ..., total: _Optional[int] = ...) -> None: ...

class QueryOptions(_message.Message):
    __slots__ = ["graph_uid", "threads", "vertex_form"]
    GRAPH_UID_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    VERTEX_FORM_FIELD_NUMBER: _ClassVar[int]
    graph_uid: str
    threads: int
    vertex_form: VertexForm
    def __init__(self, threads: _Optional[int] = ..., vertex_form: _Optional[_Union[VertexForm, str]] = ..., graph_uid: _Optional[str] = ...) -> None: ...

class SolveStats(_message.Message):
    __slots__ = ["algorithm", "counters", "queue_seconds", "solve_seconds", "threads"]
    ALGORITHM_FIELD_NUMBER: _ClassVar[int]
    COUNTERS_FIELD_NUMBER: _ClassVar[int]
    QUEUE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    SOLVE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    algorithm: str
    counters: Counters
    queue_seconds: float
    solve_seconds: float
    threads: int
    def __init__(self, algorithm: _Optional[str] = ..., solve_seconds: _Optional[float] = ..., counters: _Optional[_Union[Counters, _Mapping]] = ..., threads: _Optional[int] = ..., queue_seconds: _Optional[float] = ...) -> None: ...

class VertexGroups(_message.Message):
    __slots__ = ["sizes", "vertices"]
    SIZES_FIELD_NUMBER: _ClassVar[int]
    VERTICES_FIELD_NUMBER: _ClassVar[int]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    vertices: VertexList
    def __init__(self, sizes: _Optional[_Iterable[int]] = ..., vertices: _Optional[_Union[VertexList, _Mapping]] = ...) -> None: ...

class VertexList(_message.Message):
    __slots__ = ["indices", "names"]
    INDICES_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    indices: _containers.RepeatedScalarFieldContainer[int]
    names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, names: _Optional[_Iterable[str]] = ..., indices: _Optional[_Iterable[int]] = ...) -> None: ...

class VertexForm(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
