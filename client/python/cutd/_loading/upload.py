"""The messages of a load, made as they are sent."""

import dataclasses
import os
import stat
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from .._groups import file_name, file_pieces, is_file
from .._numbers import put_amounts, put_array
from .._transport.progress import Progress, Reporter
from .._vertices import Vertices
from ..errors import InvalidArgumentError
from ..v1.graph_pb2 import LoadGraphRequest, LoadHeader
from .columns import Columns
from .objects import to_columns
from .options import LoadOptions
from .tables import ColumnChooser, read_arrow_file

_CHUNK_BYTES = 1 << 18
_CHUNK_ROWS = 1 << 14


@dataclasses.dataclass(frozen=True)
class Upload:
    requests: Iterable[bytes]
    vertices: Vertices | None = None  #: None if they are a file's names.
    notices: list[str] = dataclasses.field(default_factory=list)


def prepare(
    source: Any, options: LoadOptions, choose: ColumnChooser, report: Reporter = lambda _: None
) -> Upload:
    if options.on_server:
        header = options.file_header()
        header.import_path = os.fspath(source)
        return Upload([LoadGraphRequest(header=header).SerializeToString()])
    if isinstance(source, (str, os.PathLike)) and (table := read_arrow_file(source)) is not None:
        source = table
    if is_file(source):
        if options.vertex_count is not None:
            raise InvalidArgumentError("vertex_count does not apply to a file")
        return Upload(_file_requests(source, options.file_header(), report))
    if options.file_options:
        raise InvalidArgumentError(f"{min(options.file_options)} applies only to a file")
    columns = to_columns(source, options, choose)
    header = options.header(columns.directed)
    requests = _packed_requests(columns, columns.names(), header, report)
    return Upload(requests, columns.vertices, columns.notices)


def _file_requests(source: Any, header: LoadHeader, report: Reporter) -> Iterator[bytes]:
    if not hasattr(source, "read"):
        facts = os.stat(os.path.expanduser(source))
        header.file.size_bytes = facts.st_size if stat.S_ISREG(facts.st_mode) else 0
        header.file.name = file_name(source)
    yield LoadGraphRequest(header=header).SerializeToString()
    done = 0
    for data in file_pieces(source):
        yield LoadGraphRequest(data=data).SerializeToString()
        done += len(data)
        report(Progress("loading", done, header.file.size_bytes))


def _packed_requests(
    columns: Columns, names: list[str], header: LoadHeader, report: Reporter
) -> Iterator[bytes]:
    header.packed.vertex_count = len(columns.vertices.all())
    header.packed.has_costs = columns.costs is not None
    yield LoadGraphRequest(header=header).SerializeToString()
    names_at_once = _CHUNK_BYTES // max(map(len, names), default=1)
    for start in range(0, len(names), names_at_once):
        yield LoadGraphRequest(vertex_names=names[start:start + names_at_once]).SerializeToString()
    supplies = np.empty(0) if columns.supplies is None else columns.supplies
    for start in range(0, len(supplies), _CHUNK_ROWS):
        request = LoadGraphRequest()
        put_amounts(request.supplies, supplies[start:start + _CHUNK_ROWS])
        yield request.SerializeToString()
    for start in range(0, len(columns.tails), _CHUNK_ROWS):
        rows, request = slice(start, start + _CHUNK_ROWS), LoadGraphRequest()
        put_array(request.edges, "tails", columns.tails[rows], "<u4")
        put_array(request.edges, "heads", columns.heads[rows], "<u4")
        if columns.capacities is not None:
            put_amounts(request.edges.capacities, columns.capacities[rows])
        if columns.costs is not None:
            put_amounts(request.edges.costs, columns.costs[rows])
        yield request.SerializeToString()
        report(Progress("loading", start, len(columns.tails)))
