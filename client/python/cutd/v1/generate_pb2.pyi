from cutd.v1 import graph_pb2 as _graph_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class GenerateGraphRequest(_message.Message):
    __slots__ = ["family", "keep_existing", "name", "seed", "settings"]
    class SettingsEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: float
        def __init__(self, key: _Optional[str] = ..., value: _Optional[float] = ...) -> None: ...
    FAMILY_FIELD_NUMBER: _ClassVar[int]
    KEEP_EXISTING_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    family: str
    keep_existing: bool
    name: str
    seed: int
    settings: _containers.ScalarMap[str, float]
    def __init__(self, name: _Optional[str] = ..., keep_existing: bool = ..., family: _Optional[str] = ..., settings: _Optional[_Mapping[str, float]] = ..., seed: _Optional[int] = ...) -> None: ...

class GraphFamily(_message.Message):
    __slots__ = ["description", "flow_network", "name", "parameters"]
    class Parameter(_message.Message):
        __slots__ = ["default_value", "description", "maximum", "minimum", "name", "whole"]
        DEFAULT_VALUE_FIELD_NUMBER: _ClassVar[int]
        DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
        MAXIMUM_FIELD_NUMBER: _ClassVar[int]
        MINIMUM_FIELD_NUMBER: _ClassVar[int]
        NAME_FIELD_NUMBER: _ClassVar[int]
        WHOLE_FIELD_NUMBER: _ClassVar[int]
        default_value: float
        description: str
        maximum: float
        minimum: float
        name: str
        whole: bool
        def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., default_value: _Optional[float] = ..., minimum: _Optional[float] = ..., maximum: _Optional[float] = ..., whole: bool = ...) -> None: ...
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    FLOW_NETWORK_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    description: str
    flow_network: bool
    name: str
    parameters: _containers.RepeatedCompositeFieldContainer[GraphFamily.Parameter]
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., flow_network: bool = ..., parameters: _Optional[_Iterable[_Union[GraphFamily.Parameter, _Mapping]]] = ...) -> None: ...

class ListFamiliesRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListFamiliesResponse(_message.Message):
    __slots__ = ["families"]
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    families: _containers.RepeatedCompositeFieldContainer[GraphFamily]
    def __init__(self, families: _Optional[_Iterable[_Union[GraphFamily, _Mapping]]] = ...) -> None: ...
