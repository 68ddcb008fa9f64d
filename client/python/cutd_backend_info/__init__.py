"""Tells NetworkX about the backend "cutd".

Every `import networkx` runs this, so it lies outside the package and imports none of it.
"""

import os
from typing import Any

FUNCTIONS = """
    all_node_cuts all_pairs_node_connectivity average_node_connectivity edge_connectivity
    edge_disjoint_paths gomory_hu_tree k_components k_edge_components k_edge_subgraphs
    local_edge_connectivity local_node_connectivity max_flow_min_cost maximum_flow
    maximum_flow_value min_cost_flow min_cost_flow_cost minimum_cut minimum_cut_value
    minimum_edge_cut minimum_node_cut minimum_st_edge_cut minimum_st_node_cut network_simplex
    node_connectivity node_disjoint_paths stoer_wagner
""".split()


def _prefer_for_trees() -> None:
    """NetworkX counts `gomory_hu_tree` among the generators, which the usual priority leaves out
    since most backends would return a graph of their own. We return NetworkX's, and have no other
    generator. NetworkX reads these variables just after it has asked for our information.
    """
    variable = "NETWORKX_BACKEND_PRIORITY"
    priority = os.environ.get(f"{variable}_ALGOS", os.environ.get(variable, ""))
    if "cutd" in priority.replace(",", " ").split():
        os.environ.setdefault(f"{variable}_GENERATORS", "cutd")


def get_info() -> dict[str, Any]:
    _prefer_for_trees()
    return {
        "backend_name": "cutd",
        "project": "cutd",
        "package": "cutd",
        "short_summary": "Exact flows, cuts and connectivity, in a native daemon.",
        "functions": {name: {} for name in FUNCTIONS},
    }
