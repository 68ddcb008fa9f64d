# Written by scripts/python_aio.py from the blocking client. Do not edit.
"""The same client for asyncio. Cancelling a task stops the server's work.

    async with await cutd.aio.connect() as client:
        graph = await client.load("roads.csv")
        cuts = await asyncio.gather(*(graph.min_cut("Leeds", town) for town in towns))

Each call runs the blocking one on a thread, so converting a large graph or answer does not hold
up the event loop either. Up to 64 run at once, and more wait their turn.
"""

from . import _twins
from ._calls.tree import CutTree as _CutTree
from .client import Client as _Client
from .client import connect as _connect
from .graph import Graph as _Graph


class Client(_twins.ContextTwin[_Client]):
    """As `cutd.Client`."""

    def __init__(self, blocking: _Client) -> None:
        self.blocking = blocking
        self.address = blocking.address

    algorithms = _twins.awaited(_Client.algorithms)
    cancel = _twins.awaited(_Client.cancel)
    close = _twins.awaited(_Client.close)
    drop = _twins.awaited(_Client.drop)
    families = _twins.awaited(_Client.families)
    formats = _twins.awaited(_Client.formats)
    generate = _twins.awaited(_twins.then(_Client.generate, lambda made: Graph(made)))
    graph = _twins.awaited(_twins.then(_Client.graph, lambda made: Graph(made)))
    graphs = _twins.awaited(_Client.graphs)
    load = _twins.awaited(_twins.then(_Client.load, lambda made: Graph(made)))
    status = _twins.awaited(_Client.status)


class Graph(_twins.ContextTwin[_Graph]):
    """As `cutd.Graph`. `vertices` is a call."""

    def __init__(self, blocking: _Graph) -> None:
        self.blocking = blocking
        self.directed = blocking.directed
        self.edge_count = blocking.edge_count
        self.info = blocking.info
        self.name = blocking.name
        self.notices = blocking.notices
        self.vertex_count = blocking.vertex_count

    all_min_cuts = _twins.awaited(_Graph.all_min_cuts)
    blocks = _twins.awaited(_Graph.blocks)
    cactus = _twins.awaited(_Graph.cactus)
    check_clusters = _twins.awaited(_Graph.check_clusters)
    cluster_statistics = _twins.awaited(_Graph.cluster_statistics)
    cohesive_blocks = _twins.awaited(_Graph.cohesive_blocks)
    connectivity_modifier = _twins.awaited(_Graph.connectivity_modifier)
    cut_cluster_hierarchy = _twins.awaited(_Graph.cut_cluster_hierarchy)
    cut_clusters = _twins.awaited(_Graph.cut_clusters)
    cut_tree = _twins.awaited(_twins.then(_Graph.cut_tree, lambda made: CutTree(made)))
    densest_subgraph = _twins.awaited(_Graph.densest_subgraph)
    derive = _twins.awaited(_twins.then(_Graph.derive, lambda made: Graph(made)))
    disjoint_paths = _twins.awaited(_Graph.disjoint_paths)
    drop = _twins.awaited(_Graph.drop)
    edges = _twins.awaited(_Graph.edges)
    edit = _twins.awaited(_twins.then(_Graph.edit, lambda made: Graph(made)))
    explorer_link = _twins.awaited(_Graph.explorer_link)
    export = _twins.awaited(_Graph.export)
    global_min_cut = _twins.awaited(_Graph.global_min_cut)
    global_min_cuts = _twins.awaited(_Graph.global_min_cuts)
    global_vertex_cut = _twins.awaited(_Graph.global_vertex_cut)
    has_vertex = _twins.awaited(_Graph.has_vertex)
    hierarchy = _twins.awaited(_Graph.hierarchy)
    improve_conductance = _twins.awaited(_Graph.improve_conductance)
    k_cut = _twins.awaited(_Graph.k_cut)
    k_edge_components = _twins.awaited(_Graph.k_edge_components)
    k_edge_subgraphs = _twins.awaited(_Graph.k_edge_subgraphs)
    k_vertex_components = _twins.awaited(_Graph.k_vertex_components)
    leiden = _twins.awaited(_Graph.leiden)
    local_community = _twins.awaited(_Graph.local_community)
    matching = _twins.awaited(_Graph.matching)
    max_flow = _twins.awaited(_Graph.max_flow)
    max_flow_value = _twins.awaited(_Graph.max_flow_value)
    max_flow_values = _twins.awaited(_Graph.max_flow_values)
    min_cost_flow = _twins.awaited(_Graph.min_cost_flow)
    min_cut = _twins.awaited(_Graph.min_cut)
    min_separators = _twins.awaited(_Graph.min_separators)
    min_vertex_cut = _twins.awaited(_Graph.min_vertex_cut)
    read_clusters = _twins.awaited(_Graph.read_clusters)
    search_vertices = _twins.awaited(_Graph.search_vertices)
    sketch_bottleneck = _twins.awaited(_Graph.sketch_bottleneck)
    sketch_cut = _twins.awaited(_Graph.sketch_cut)
    start_cut_tree = _twins.awaited(_Graph.start_cut_tree)
    to_igraph = _twins.awaited(_Graph.to_igraph)
    to_networkx = _twins.awaited(_Graph.to_networkx)
    to_pandas = _twins.awaited(_Graph.to_pandas)
    to_scipy = _twins.awaited(_Graph.to_scipy)
    tree_changes = _twins.awaited(_Graph.tree_changes)
    vertex_cut_values = _twins.awaited(_Graph.vertex_cut_values)
    vertices = _twins.awaited_property(_Graph, lambda it: it.vertices)
    well_connected_clusters = _twins.awaited(_Graph.well_connected_clusters)
    with_options = _twins.immediate(_twins.then(_Graph.with_options, lambda made: Graph(made)))


class CutTree(_twins.Twin[_CutTree]):
    """As `cutd.CutTree`."""

    def __init__(self, blocking: _CutTree) -> None:
        self.blocking = blocking
        self.distribution = blocking.distribution
        self.edges = blocking.edges
        self.min_cut_value = blocking.min_cut_value
        self.repaired = blocking.repaired
        self.stats = blocking.stats
        self.verified = blocking.verified
        self.vertices = blocking.vertices

    bottlenecks = _twins.awaited(_CutTree.bottlenecks)
    cut = _twins.awaited(_CutTree.cut)
    export = _twins.awaited(_CutTree.export)
    linkage_labels = _twins.awaited(_CutTree.linkage_labels)
    matrix = _twins.awaited(_CutTree.matrix)
    to_linkage = _twins.awaited(_CutTree.to_linkage)
    to_networkx = _twins.immediate(_CutTree.to_networkx)
    value = _twins.awaited(_CutTree.value)
    values = _twins.awaited(_CutTree.values)
    values_from = _twins.awaited(_CutTree.values_from)
    weakest_cuts = _twins.awaited(_CutTree.weakest_cuts)


connect = _twins.awaited_function(_twins.then(_connect, lambda made: Client(made)))
