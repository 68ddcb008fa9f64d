"""NetworkX's functions for flows, cuts and connectivity, with its signatures, conventions and
exceptions.

    from cutd.networkx import minimum_cut  # was: from networkx import minimum_cut

Each call uploads its graph: to the daemon in CUTD_SERVER, or else to a private one. For many
questions about one graph, `cutd.connect().load(G)` is quicker, and so is NetworkX's own function
with `backend="cutd"`. `flow_func`, `heap`, `auxiliary`, `residual` and the options of flow
functions are accepted, and cutd still chooses its own method.
"""

from ._networkx.connectivity import (  # noqa: F401
    all_node_cuts,
    all_pairs_node_connectivity,
    average_node_connectivity,
    edge_connectivity,
    edge_disjoint_paths,
    k_components,
    k_edge_components,
    k_edge_subgraphs,
    local_edge_connectivity as local_edge_connectivity,
    local_node_connectivity as local_node_connectivity,
    minimum_edge_cut,
    minimum_node_cut,
    minimum_st_edge_cut as minimum_st_edge_cut,
    minimum_st_node_cut as minimum_st_node_cut,
    node_connectivity,
    node_disjoint_paths,
)
from ._networkx.costs import max_flow_min_cost, min_cost_flow, min_cost_flow_cost, network_simplex
from ._networkx.flows import (
    gomory_hu_tree,
    maximum_flow,
    maximum_flow_value,
    minimum_cut,
    minimum_cut_value,
    stoer_wagner,
)

# As in NetworkX, `import *` leaves out the four that only `networkx.connectivity` has.
__all__ = [
    "all_node_cuts", "all_pairs_node_connectivity", "average_node_connectivity",
    "edge_connectivity", "edge_disjoint_paths", "gomory_hu_tree", "k_components",
    "k_edge_components", "k_edge_subgraphs", "max_flow_min_cost", "maximum_flow",
    "maximum_flow_value", "min_cost_flow", "min_cost_flow_cost", "minimum_cut",
    "minimum_cut_value", "minimum_edge_cut", "minimum_node_cut", "network_simplex",
    "node_connectivity", "node_disjoint_paths", "stoer_wagner",
]
