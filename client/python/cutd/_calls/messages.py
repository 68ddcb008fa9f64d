"""From the server's messages to the package's plain records."""

import dataclasses
from decimal import Decimal
from typing import Any, TypeVar

from .._hints import respelled
from .._transport.progress import Progress
from ..errors import InvalidArgumentError
from ..info import FileFormat, GraphInfo, Job, ServerStatus
from ..results import Stats
from ..v1 import admin_pb2, common_pb2, graph_pb2

Record = TypeVar("Record")


def record(kind: type[Record], message: object, **converted: object) -> Record:
    """Copies the fields of the same names, except those that are given."""
    fields: Any = dataclasses.fields(kind)
    return kind(**{field.name: getattr(message, field.name) for field in fields} | converted)


def choice(option: str, given: str | None, values: dict[str, Any]) -> Any:
    """The enum value that a word stands for."""
    if given is not None and given not in values:
        raise InvalidArgumentError(f"{option} is one of {list(values)}, not {given!r}")
    return None if given is None else values[given]


def to_stats(stats: common_pb2.SolveStats) -> Stats:
    counters = {field.name: count for field, count in stats.counters.ListFields()}
    return Stats(stats.algorithm, stats.solve_seconds, stats.threads, counters)


def to_graph_info(graph: graph_pb2.Graph) -> GraphInfo:
    return record(
        GraphInfo,
        graph,
        total_capacity=Decimal(graph.total_capacity.exact),
        rounding_bound=Decimal(graph.rounding_bound.exact or 0),
        notices=list(map(respelled, graph.notices)),
    )


def to_format(message: graph_pb2.FileFormat) -> FileFormat:
    return record(FileFormat, message, extensions=list(message.extensions))


def to_status(status: admin_pb2.ServerStatus) -> ServerStatus:
    states = admin_pb2.Job.DESCRIPTOR.enum_types_by_name["State"].values_by_number
    jobs = [
        record(Job, j, state=states[j.state].name.lower(), progress=record(Progress, j.progress))
        for j in status.jobs
    ]
    return record(ServerStatus, status, jobs=jobs, warnings=list(status.warnings))
