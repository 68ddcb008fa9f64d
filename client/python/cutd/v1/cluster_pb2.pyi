from cutd.v1 import common_pb2 as _common_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BatchComputeGlobalCutsRequest(_message.Message):
    __slots__ = ["balanced", "graph", "include_source_sides", "options", "sets"]
    BALANCED_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SOURCE_SIDES_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SETS_FIELD_NUMBER: _ClassVar[int]
    balanced: bool
    graph: str
    include_source_sides: bool
    options: _common_pb2.QueryOptions
    sets: _common_pb2.VertexGroups
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., sets: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., balanced: bool = ..., include_source_sides: bool = ...) -> None: ...

class BatchComputeGlobalCutsResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: GlobalCutsChunk
    progress: _common_pb2.Progress
    summary: GlobalCutsSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[GlobalCutsSummary, _Mapping]] = ..., chunk: _Optional[_Union[GlobalCutsChunk, _Mapping]] = ...) -> None: ...

class CheckClustersRequest(_message.Message):
    __slots__ = ["clusters", "graph", "include_clusters", "options", "statistics", "threshold"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    STATISTICS_FIELD_NUMBER: _ClassVar[int]
    THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    graph: str
    include_clusters: bool
    options: _common_pb2.QueryOptions
    statistics: ClusterStatisticsOptions
    threshold: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., threshold: _Optional[str] = ..., include_clusters: bool = ..., statistics: _Optional[_Union[ClusterStatisticsOptions, _Mapping]] = ...) -> None: ...

class CheckClustersResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: ClusterCheckChunk
    progress: _common_pb2.Progress
    summary: ClusterCheckSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ClusterCheckSummary, _Mapping]] = ..., chunk: _Optional[_Union[ClusterCheckChunk, _Mapping]] = ...) -> None: ...

class ClusterCheckChunk(_message.Message):
    __slots__ = ["boundary_capacities", "clusters", "conductances", "cpm_scores", "cuts", "edge_counts", "inner_capacities", "modularities", "sizes", "thresholds", "well_connected"]
    BOUNDARY_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    CONDUCTANCES_FIELD_NUMBER: _ClassVar[int]
    CPM_SCORES_FIELD_NUMBER: _ClassVar[int]
    CUTS_FIELD_NUMBER: _ClassVar[int]
    EDGE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    INNER_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    MODULARITIES_FIELD_NUMBER: _ClassVar[int]
    SIZES_FIELD_NUMBER: _ClassVar[int]
    THRESHOLDS_FIELD_NUMBER: _ClassVar[int]
    WELL_CONNECTED_FIELD_NUMBER: _ClassVar[int]
    boundary_capacities: _common_pb2.Amounts
    clusters: _common_pb2.VertexGroups
    conductances: _containers.RepeatedScalarFieldContainer[float]
    cpm_scores: _containers.RepeatedScalarFieldContainer[float]
    cuts: _common_pb2.Amounts
    edge_counts: _containers.RepeatedScalarFieldContainer[int]
    inner_capacities: _common_pb2.Amounts
    modularities: _containers.RepeatedScalarFieldContainer[float]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    thresholds: _containers.RepeatedScalarFieldContainer[float]
    well_connected: _containers.RepeatedScalarFieldContainer[bool]
    def __init__(self, sizes: _Optional[_Iterable[int]] = ..., cuts: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., well_connected: _Optional[_Iterable[bool]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., edge_counts: _Optional[_Iterable[int]] = ..., inner_capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., boundary_capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., thresholds: _Optional[_Iterable[float]] = ..., conductances: _Optional[_Iterable[float]] = ..., modularities: _Optional[_Iterable[float]] = ..., cpm_scores: _Optional[_Iterable[float]] = ...) -> None: ...

class ClusterCheckSummary(_message.Message):
    __slots__ = ["cluster_count", "covered_vertex_count", "cpm", "modularity", "stats", "well_connected_count"]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    COVERED_VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    CPM_FIELD_NUMBER: _ClassVar[int]
    MODULARITY_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    WELL_CONNECTED_COUNT_FIELD_NUMBER: _ClassVar[int]
    cluster_count: int
    covered_vertex_count: int
    cpm: float
    modularity: float
    stats: _common_pb2.SolveStats
    well_connected_count: int
    def __init__(self, cluster_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., well_connected_count: _Optional[int] = ..., covered_vertex_count: _Optional[int] = ..., modularity: _Optional[float] = ..., cpm: _Optional[float] = ...) -> None: ...

class ClusterStatisticsOptions(_message.Message):
    __slots__ = ["cpm_resolution", "modularity_resolution"]
    CPM_RESOLUTION_FIELD_NUMBER: _ClassVar[int]
    MODULARITY_RESOLUTION_FIELD_NUMBER: _ClassVar[int]
    cpm_resolution: float
    modularity_resolution: float
    def __init__(self, cpm_resolution: _Optional[float] = ..., modularity_resolution: _Optional[float] = ...) -> None: ...

class ClusteringLevel(_message.Message):
    __slots__ = ["alpha", "cluster_count"]
    ALPHA_FIELD_NUMBER: _ClassVar[int]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    alpha: _common_pb2.Amount
    cluster_count: int
    def __init__(self, alpha: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., cluster_count: _Optional[int] = ...) -> None: ...

class ClusteringResponse(_message.Message):
    __slots__ = ["clusters", "layer_capacities", "progress", "summary"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    LAYER_CAPACITIES_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    layer_capacities: _common_pb2.Amounts
    progress: _common_pb2.Progress
    summary: ClusteringSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ClusteringSummary, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., layer_capacities: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ...) -> None: ...

class ClusteringSummary(_message.Message):
    __slots__ = ["after", "before", "cluster_count", "cut_value", "levels", "quality", "stats", "tolerance", "vertex_count"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    BEFORE_FIELD_NUMBER: _ClassVar[int]
    CLUSTER_COUNT_FIELD_NUMBER: _ClassVar[int]
    CUT_VALUE_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    QUALITY_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    VERTEX_COUNT_FIELD_NUMBER: _ClassVar[int]
    after: SetConductance
    before: SetConductance
    cluster_count: int
    cut_value: _common_pb2.Amount
    levels: _containers.RepeatedCompositeFieldContainer[ClusteringLevel]
    quality: float
    stats: _common_pb2.SolveStats
    tolerance: float
    vertex_count: int
    def __init__(self, cluster_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., vertex_count: _Optional[int] = ..., levels: _Optional[_Iterable[_Union[ClusteringLevel, _Mapping]]] = ..., cut_value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., before: _Optional[_Union[SetConductance, _Mapping]] = ..., after: _Optional[_Union[SetConductance, _Mapping]] = ..., tolerance: _Optional[float] = ..., quality: _Optional[float] = ...) -> None: ...

class ComputeGlobalCutRequest(_message.Message):
    __slots__ = ["balanced", "graph", "include_cut_edges", "include_source_side", "options", "verify", "within"]
    BALANCED_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    VERIFY_FIELD_NUMBER: _ClassVar[int]
    WITHIN_FIELD_NUMBER: _ClassVar[int]
    balanced: bool
    graph: str
    include_cut_edges: bool
    include_source_side: bool
    options: _common_pb2.QueryOptions
    verify: bool
    within: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., within: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., balanced: bool = ..., include_source_side: bool = ..., include_cut_edges: bool = ..., verify: bool = ...) -> None: ...

class ComputeGlobalCutResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: GlobalCutChunk
    progress: _common_pb2.Progress
    summary: GlobalCutSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[GlobalCutSummary, _Mapping]] = ..., chunk: _Optional[_Union[GlobalCutChunk, _Mapping]] = ...) -> None: ...

class FindCutClustersRequest(_message.Message):
    __slots__ = ["alphas", "graph", "options"]
    ALPHAS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    alphas: _containers.RepeatedCompositeFieldContainer[_common_pb2.Amount]
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., alphas: _Optional[_Iterable[_Union[_common_pb2.Amount, _Mapping]]] = ...) -> None: ...

class FindDensestSubgraphRequest(_message.Message):
    __slots__ = ["all_layers", "graph", "options"]
    ALL_LAYERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    all_layers: bool
    graph: str
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., all_layers: bool = ...) -> None: ...

class FindEdgeConnectedRequest(_message.Message):
    __slots__ = ["graph", "k", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: _common_pb2.Amount
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., k: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ...) -> None: ...

class FindKCutRequest(_message.Message):
    __slots__ = ["graph", "k", "options"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    k: int
    options: _common_pb2.QueryOptions
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., k: _Optional[int] = ...) -> None: ...

class FindLeidenClustersRequest(_message.Message):
    __slots__ = ["graph", "leiden", "options", "within"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    LEIDEN_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    WITHIN_FIELD_NUMBER: _ClassVar[int]
    graph: str
    leiden: LeidenOptions
    options: _common_pb2.QueryOptions
    within: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., leiden: _Optional[_Union[LeidenOptions, _Mapping]] = ..., within: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class FindLocalCommunityRequest(_message.Message):
    __slots__ = ["graph", "options", "seeds"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SEEDS_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    seeds: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., seeds: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class FindWellConnectedClustersRequest(_message.Message):
    __slots__ = ["clusters", "graph", "min_size", "options", "prune", "threshold"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    MIN_SIZE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    PRUNE_FIELD_NUMBER: _ClassVar[int]
    THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    graph: str
    min_size: int
    options: _common_pb2.QueryOptions
    prune: bool
    threshold: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., threshold: _Optional[str] = ..., prune: bool = ..., min_size: _Optional[int] = ...) -> None: ...

class GlobalCutChunk(_message.Message):
    __slots__ = ["cut_edges", "source_side"]
    CUT_EDGES_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_FIELD_NUMBER: _ClassVar[int]
    cut_edges: _common_pb2.EdgeList
    source_side: _common_pb2.VertexList
    def __init__(self, source_side: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ..., cut_edges: _Optional[_Union[_common_pb2.EdgeList, _Mapping]] = ...) -> None: ...

class GlobalCutSummary(_message.Message):
    __slots__ = ["cut_edge_count", "other_side_size", "source_side_size", "stats", "value", "verified"]
    CUT_EDGE_COUNT_FIELD_NUMBER: _ClassVar[int]
    OTHER_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    SOURCE_SIDE_SIZE_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    VERIFIED_FIELD_NUMBER: _ClassVar[int]
    cut_edge_count: int
    other_side_size: int
    source_side_size: int
    stats: _common_pb2.SolveStats
    value: _common_pb2.Amount
    verified: bool
    def __init__(self, value: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ..., source_side_size: _Optional[int] = ..., other_side_size: _Optional[int] = ..., cut_edge_count: _Optional[int] = ..., verified: bool = ...) -> None: ...

class GlobalCutsChunk(_message.Message):
    __slots__ = ["source_sides", "values"]
    SOURCE_SIDES_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    source_sides: _common_pb2.VertexGroups
    values: _common_pb2.Amounts
    def __init__(self, values: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., source_sides: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class GlobalCutsSummary(_message.Message):
    __slots__ = ["set_count", "stats"]
    SET_COUNT_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    set_count: int
    stats: _common_pb2.SolveStats
    def __init__(self, set_count: _Optional[int] = ..., stats: _Optional[_Union[_common_pb2.SolveStats, _Mapping]] = ...) -> None: ...

class ImproveConductanceRequest(_message.Message):
    __slots__ = ["graph", "options", "set"]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SET_FIELD_NUMBER: _ClassVar[int]
    graph: str
    options: _common_pb2.QueryOptions
    set: _common_pb2.VertexList
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., set: _Optional[_Union[_common_pb2.VertexList, _Mapping]] = ...) -> None: ...

class LeidenOptions(_message.Message):
    __slots__ = ["iterations", "objective", "resolution", "seed"]
    class Objective(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CPM: LeidenOptions.Objective
    ITERATIONS_FIELD_NUMBER: _ClassVar[int]
    MODULARITY: LeidenOptions.Objective
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_UNSPECIFIED: LeidenOptions.Objective
    RESOLUTION_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    iterations: int
    objective: LeidenOptions.Objective
    resolution: float
    seed: int
    def __init__(self, objective: _Optional[_Union[LeidenOptions.Objective, str]] = ..., resolution: _Optional[float] = ..., seed: _Optional[int] = ..., iterations: _Optional[int] = ...) -> None: ...

class ModifiedClustersChunk(_message.Message):
    __slots__ = ["clusters", "fates", "first_clusters", "last_steps", "origins", "steps"]
    class Fate(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    DEGRADED: ModifiedClustersChunk.Fate
    EXTANT: ModifiedClustersChunk.Fate
    FATES_FIELD_NUMBER: _ClassVar[int]
    FATE_UNSPECIFIED: ModifiedClustersChunk.Fate
    FIRST_CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    LAST_STEPS_FIELD_NUMBER: _ClassVar[int]
    ORIGINS_FIELD_NUMBER: _ClassVar[int]
    REDUCED: ModifiedClustersChunk.Fate
    SPLIT: ModifiedClustersChunk.Fate
    STEPS_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    fates: _containers.RepeatedScalarFieldContainer[ModifiedClustersChunk.Fate]
    first_clusters: _common_pb2.VertexGroups
    last_steps: _containers.RepeatedScalarFieldContainer[int]
    origins: _containers.RepeatedScalarFieldContainer[int]
    steps: ModifierSteps
    def __init__(self, clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., origins: _Optional[_Iterable[int]] = ..., last_steps: _Optional[_Iterable[int]] = ..., fates: _Optional[_Iterable[_Union[ModifiedClustersChunk.Fate, str]]] = ..., steps: _Optional[_Union[ModifierSteps, _Mapping]] = ..., first_clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ...) -> None: ...

class ModifierSteps(_message.Message):
    __slots__ = ["cuts", "outcomes", "parents", "pruned", "sizes"]
    class Outcome(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
        __slots__ = []
    CUT: ModifierSteps.Outcome
    CUTS_FIELD_NUMBER: _ClassVar[int]
    KEPT: ModifierSteps.Outcome
    OUTCOMES_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_UNSPECIFIED: ModifierSteps.Outcome
    PARENTS_FIELD_NUMBER: _ClassVar[int]
    PRUNED_FIELD_NUMBER: _ClassVar[int]
    SIDE: ModifierSteps.Outcome
    SIZES_FIELD_NUMBER: _ClassVar[int]
    TOO_SMALL: ModifierSteps.Outcome
    TREE: ModifierSteps.Outcome
    cuts: _common_pb2.Amounts
    outcomes: _containers.RepeatedScalarFieldContainer[ModifierSteps.Outcome]
    parents: _containers.RepeatedScalarFieldContainer[int]
    pruned: _containers.RepeatedScalarFieldContainer[int]
    sizes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, parents: _Optional[_Iterable[int]] = ..., sizes: _Optional[_Iterable[int]] = ..., pruned: _Optional[_Iterable[int]] = ..., cuts: _Optional[_Union[_common_pb2.Amounts, _Mapping]] = ..., outcomes: _Optional[_Iterable[_Union[ModifierSteps.Outcome, str]]] = ...) -> None: ...

class ModifyClustersRequest(_message.Message):
    __slots__ = ["clusters", "graph", "include_first_clusters", "keep_trees", "leiden", "min_size", "options", "skip_pruning", "stop_at_sides", "threshold"]
    CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    GRAPH_FIELD_NUMBER: _ClassVar[int]
    INCLUDE_FIRST_CLUSTERS_FIELD_NUMBER: _ClassVar[int]
    KEEP_TREES_FIELD_NUMBER: _ClassVar[int]
    LEIDEN_FIELD_NUMBER: _ClassVar[int]
    MIN_SIZE_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    SKIP_PRUNING_FIELD_NUMBER: _ClassVar[int]
    STOP_AT_SIDES_FIELD_NUMBER: _ClassVar[int]
    THRESHOLD_FIELD_NUMBER: _ClassVar[int]
    clusters: _common_pb2.VertexGroups
    graph: str
    include_first_clusters: bool
    keep_trees: bool
    leiden: LeidenOptions
    min_size: int
    options: _common_pb2.QueryOptions
    skip_pruning: bool
    stop_at_sides: bool
    threshold: str
    def __init__(self, graph: _Optional[str] = ..., options: _Optional[_Union[_common_pb2.QueryOptions, _Mapping]] = ..., clusters: _Optional[_Union[_common_pb2.VertexGroups, _Mapping]] = ..., leiden: _Optional[_Union[LeidenOptions, _Mapping]] = ..., threshold: _Optional[str] = ..., min_size: _Optional[int] = ..., skip_pruning: bool = ..., keep_trees: bool = ..., stop_at_sides: bool = ..., include_first_clusters: bool = ...) -> None: ...

class ModifyClustersResponse(_message.Message):
    __slots__ = ["chunk", "progress", "summary"]
    CHUNK_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    chunk: ModifiedClustersChunk
    progress: _common_pb2.Progress
    summary: ClusteringSummary
    def __init__(self, progress: _Optional[_Union[_common_pb2.Progress, _Mapping]] = ..., summary: _Optional[_Union[ClusteringSummary, _Mapping]] = ..., chunk: _Optional[_Union[ModifiedClustersChunk, _Mapping]] = ...) -> None: ...

class SetConductance(_message.Message):
    __slots__ = ["conductance", "cut", "volume"]
    CONDUCTANCE_FIELD_NUMBER: _ClassVar[int]
    CUT_FIELD_NUMBER: _ClassVar[int]
    VOLUME_FIELD_NUMBER: _ClassVar[int]
    conductance: float
    cut: _common_pb2.Amount
    volume: _common_pb2.Amount
    def __init__(self, cut: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., volume: _Optional[_Union[_common_pb2.Amount, _Mapping]] = ..., conductance: _Optional[float] = ...) -> None: ...
