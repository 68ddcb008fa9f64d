"""From an edge list to well-connected clusters in one call, and a picture of before and after.

    python3 examples/leiden.py [EDGE_LIST] [--picture leiden.png] [--server ADDRESS]

Without an edge list ("u v" on each line), it makes up one whose communities hang by single edges.
igraph only lays the picture out.
"""

import argparse
import collections
import pathlib
import random
import tempfile
from typing import Any

import igraph
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

import cutd


def made_up_edges(path: pathlib.Path) -> pathlib.Path:
    """A ring of twelve dense groups, each joined to the next by one edge."""
    lines = []
    for group in range(12):
        members = [f"g{group}.{i}" for i in range(random.randint(12, 18))]
        pairs = [(u, v) for u in members for v in members if u < v]
        lines += [f"{u} {v}\n" for u, v in pairs if random.random() < 0.55]
        lines.append(f"g{group}.0 g{(group + 1) % 12}.1\n")
    path.write_text("".join(lines))
    return path


def draw(network: Any, panels: dict[str, dict[Any, int]], path: str) -> None:
    places = network.layout_kamada_kawai().coords
    lines = [(places[u], places[v]) for u, v in network.get_edgelist()]
    figure = Figure(figsize=(10, 5), layout="tight")
    for axes, (title, cluster_of) in zip(figure.subplots(1, len(panels)), panels.items()):
        palette = colormaps["tab20"]
        names = network.vs["name"]
        colours = [palette(cluster_of[v] * 3 % 20) if v in cluster_of else "white" for v in names]
        axes.add_collection(LineCollection(lines, colors="0.7", linewidths=0.5, zorder=0))
        axes.scatter(*zip(*places), c=colours, s=28, edgecolors="0.3", linewidths=0.4)
        axes.set(title=title, aspect="equal")
        axes.set_axis_off()
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("edge_list", nargs="?")
    parser.add_argument("--picture", default="leiden.png")
    parser.add_argument("--server", help="by default, a private daemon")
    arguments = parser.parse_args()
    random.seed(1)

    with tempfile.TemporaryDirectory() as folder, cutd.connect(arguments.server) as client:
        path = arguments.edge_list or made_up_edges(pathlib.Path(folder, "edges.txt"))
        graph = client.load(path, weight="none")
        found = graph.connectivity_modifier(resolution=0.002)
        before = graph.cluster_statistics(found.first)
        network = igraph.Graph.Read_Ncol(str(path), weights=False, directed=False)

    print(
        f"{before.well_connected.sum()} of Leiden's {len(found.first)} clusters are well "
        f"connected; the modifier leaves {len(found)}"
    )
    print("Fates:", dict(collections.Counter(found.fates.values())))
    panels = {"Leiden": found.first.to_dict(), "After the Connectivity Modifier": found.to_dict()}
    draw(network, panels, arguments.picture)
    print(f"Wrote {arguments.picture}.")


if __name__ == "__main__":
    main()
