"""What a server says of itself and its graphs. The API's .proto files explain each field."""

import dataclasses
from decimal import Decimal

from ._transport.progress import Progress


@dataclasses.dataclass(frozen=True)
class GraphInfo:
    name: str
    uid: str
    vertex_count: int
    edge_count: int  #: After merging, and without self-loops.
    directed: bool
    total_capacity: Decimal
    rounding_bound: Decimal  #: No cut is further than this from its true value.
    notices: list[str]  #: How the input was understood.
    format: str
    memory_bytes: int
    has_costs: bool
    has_cut_tree: bool
    temporary: bool
    stored: bool


@dataclasses.dataclass(frozen=True)
class Algorithm:
    name: str
    description: str
    bound: str
    parallel: bool


@dataclasses.dataclass(frozen=True)
class FileFormat:
    name: str
    description: str
    extensions: list[str]
    writable: bool


@dataclasses.dataclass(frozen=True)
class Family:
    name: str
    description: str
    flow_network: bool
    parameters: dict[str, float]  #: With their defaults.


@dataclasses.dataclass(frozen=True)
class Job:
    id: int
    method: str
    graph: str
    client: str
    state: str  #: "queued", "running" or "waiting"
    threads: int
    age_seconds: float
    progress: Progress


@dataclasses.dataclass(frozen=True)
class ServerStatus:
    version: str
    uptime_seconds: float
    threads: int
    busy_threads: int
    memory_limit_bytes: int
    memory_reserved_bytes: int
    memory_resident_bytes: int
    graph_count: int
    jobs: list[Job]
    warnings: list[str]
