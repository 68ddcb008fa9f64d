from google.protobuf import empty_pb2 as _empty_pb2
from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CancelJobRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: int
    def __init__(self, id: _Optional[int] = ...) -> None: ...

class GetStatusRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Job(_message.Message):
    __slots__ = ["age_seconds", "client", "graph", "id", "method", "progress", "state", "threads"]
    class State(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    AGE_SECONDS_FIELD_NUMBER: _ClassVar[int]
    CLIENT_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    QUEUED: Job.State
    RUNNING: Job.State
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATE_UNSPECIFIED: Job.State
    THREADS_FIELD_NUMBER: _ClassVar[int]
    WAITING: Job.State
    age_seconds: float
    client: str
    graph: str
    id: int
    method: str
    progress: _common_pb2.Progress
    state: Job.State
    threads: int
    def __init__(self, id: _Optional[int] = ..., method: _Optional[str] = ..., graph: _Optional[str] = ..., client: _Optional[str] = ..., state: _Optional[_Union[Job.State, str]] = ..., threads: _Optional[int] = ..., age_seconds: _Optional[float] = ..., progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ...) -> None: ...

class ServerStatus(_message.Message):
    __slots__ = ["busy_threads", "graph_count", "jobs", "max_request_bytes", "memory_limit_bytes", "memory_reserved_bytes", "memory_resident_bytes", "threads", "uptime_seconds", "version", "warnings"]
    BUSY_THREADS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_COUNT_FIELD_NUMBER: _ClassVar[int]
    JOBS_FIELD_NUMBER: _ClassVar[int]
    MAX_REQUEST_BYTES_FIELD_NUMBER: _ClassVar[int]
    MEMORY_LIMIT_BYTES_FIELD_NUMBER: _ClassVar[int]
    MEMORY_RESERVED_BYTES_FIELD_NUMBER: _ClassVar[int]
    MEMORY_RESIDENT_BYTES_FIELD_NUMBER: _ClassVar[int]
    THREADS_FIELD_NUMBER: _ClassVar[int]
    UPTIME_SECONDS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    busy_threads: int
    graph_count: int
    jobs: _containers.RepeatedCompositeFieldContainer[Job]
    max_request_bytes: int
    memory_limit_bytes: int
    memory_reserved_bytes: int
    memory_resident_bytes: int
    threads: int
    uptime_seconds: float
    version: str
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, version: _Optional[str] = ..., uptime_seconds: _Optional[float] = ..., threads: _Optional[int] = ..., busy_threads: _Optional[int] = ..., memory_limit_bytes: _Optional[int] = ..., memory_reserved_bytes: _Optional[int] = ..., memory_resident_bytes: _Optional[int] = ..., graph_count: _Optional[int] = ..., jobs: _Optional[_Iterable[_Union[Job, _Mapping]]] = ..., warnings: _Optional[_Iterable[str]] = ..., max_request_bytes: _Optional[int] = ...) -> None: ...
