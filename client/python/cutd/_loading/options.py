"""What the caller says about a graph, as `Client.load` documents it."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from .._calls.messages import choice
from .._numbers import Number
from ..errors import InvalidArgumentError
from ..v1.graph_pb2 import LoadHeader, ReadOptions

_FILE_OPTIONS = {
    "format", "vertex_names", "member", "encoding", "skip_lines", "header", "separator",
    "decimal_mark", "bipartite", "ignore_counts",
}


@dataclasses.dataclass(frozen=True)
class LoadOptions:
    name: str = ""
    directed: bool | None = None
    weight: str | int | None = None
    duplicates: str | None = None
    source_column: str | int | None = None
    target_column: str | int | None = None
    vertex_count: int | None = None
    keep_existing: bool = False
    on_server: bool = False
    cost: str | int | None = None
    supplies: Mapping[Any, Number] | None = None
    file_options: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    default_capacity: Number | None = None

    @staticmethod
    def from_keywords(keywords: Mapping[str, Any]) -> "LoadOptions":
        for_files = {key: value for key, value in keywords.items() if key in _FILE_OPTIONS}
        others = {key: value for key, value in keywords.items() if key not in _FILE_OPTIONS}
        return LoadOptions(**others, file_options=for_files)

    def __post_init__(self) -> None:
        if unknown := self.file_options.keys() - _FILE_OPTIONS:
            raise TypeError(f"load() got an unexpected keyword argument {min(unknown)!r}")

    def header(self, directed: bool | None) -> LoadHeader:
        merges = {"sum": ReadOptions.SUM, "max": ReadOptions.MAX}
        read = ReadOptions(duplicates=choice("duplicates", self.duplicates, merges))
        if directed is not None:
            read.direction = ReadOptions.DIRECTED if directed else ReadOptions.UNDIRECTED
        return LoadHeader(name=self.name, keep_existing=self.keep_existing, options=read)

    def file_header(self) -> LoadHeader:
        if self.supplies is not None:
            raise InvalidArgumentError("supplies does not apply to a file: DIMACS min has its own")
        others = dict(self.file_options)
        namings = {"id": ReadOptions.ID, "label": ReadOptions.LABEL}
        others["naming"] = choice("vertex_names", others.pop("vertex_names", None), namings)
        for column in "weight", "cost", "source_column", "target_column", "default_capacity":
            if (given := getattr(self, column)) is not None:
                others[column] = str(given)
        header = self.header(self.directed)
        header.options.MergeFrom(ReadOptions(**others))
        return header
