"""Exact maximum flows, minimum cuts, cut trees and clusterings.

    import cutd

    with cutd.connect() as client:
        graph = client.load("roads.csv")
        print(graph.min_cut("Leeds", "York"))
        tree = graph.cut_tree()

`cutd.aio` offers the same for asyncio, `cutd.networkx` stands in for NetworkX's functions, and
`cutd.dask` spreads work over many machines.
"""

from . import aio
from ._calls.edits import TreeChanges
from ._calls.tree import CutTree
from ._transport.credentials import Credentials
from ._transport.progress import Progress
from .bulk import Edges, Groups
from .client import Client, connect
from .errors import (
    AlreadyExistsError,
    CancelledError,
    CutdError,
    CutdWarning,
    DaemonError,
    DeadlineExceededError,
    FailedPreconditionError,
    GraphReplacedError,
    InvalidArgumentError,
    NotFoundError,
    PermissionDeniedError,
    ResourceExhaustedError,
    UnauthenticatedError,
    UnavailableError,
)
from .graph import Graph
from .info import Algorithm, Family, FileFormat, GraphInfo, Job, ServerStatus
from .pipeline import ClusterStatistics, DenseLayers, LeidenClustering, ModifiedClustering, Splits
from .results import (
    CheapestFlow,
    Clustering,
    ClusterReport,
    Cut,
    Distribution,
    Flow,
    GlobalCuts,
    ImprovedSet,
    KCut,
    Matching,
    Stats,
)
from .structure import AllCuts, Blocks, Cactus, CohesiveBlocks, Separators
from .views import CutSketch, Hierarchy, Level

__version__ = "0.1.0"

__all__ = [
    "Algorithm", "AlreadyExistsError", "CancelledError", "CheapestFlow", "Client", "ClusterReport",
    "ClusterStatistics", "Clustering", "Credentials", "Cut", "CutTree", "CutdError", "CutdWarning",
    "DaemonError", "DeadlineExceededError", "DenseLayers", "Distribution", "Edges",
    "FailedPreconditionError", "Family", "FileFormat", "Flow", "GlobalCuts", "Graph", "GraphInfo",
    "GraphReplacedError", "Groups", "ImprovedSet", "InvalidArgumentError", "Job", "KCut",
    "LeidenClustering", "Matching", "ModifiedClustering", "NotFoundError", "PermissionDeniedError",
    "Progress", "ResourceExhaustedError", "ServerStatus", "Splits", "Stats", "UnauthenticatedError",
    "UnavailableError", "aio", "connect",
    "AllCuts", "Blocks", "Cactus", "CohesiveBlocks", "Separators", "TreeChanges",
    "CutSketch", "Hierarchy", "Level",
]
