"""What the questions about a graph's weak edges and vertices give back."""

import dataclasses
from typing import Any

import numpy as np

from ._display import Displayed, counted, first_few
from ._numbers import Array, plain
from .bulk import Edges, Groups
from .results import Clustering, Stats, _Valued


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class AllCuts(_Valued):
    """All minimum cuts. No list holds an edge of capacity 0."""

    count: int  #: 0 if the value is infinite.
    count_is_exact: bool  #: Otherwise there are more.
    limit_reached: bool  #: There are more cuts than the limit.
    in_every: Edges
    in_some: Edges
    sides: Groups  #: Of each listed cut: that of the sources, or else the smaller one.
    cuts: list[Edges]  #: Each listed cut's edges, if they were asked for.

    def _facts(self) -> dict[str, object]:
        return {
            "value": self.value,
            "count": f"{'' if self.count_is_exact else 'over '}{self.count:,}",
            "in every one": counted(self.in_every, "edge"),
            "in some": counted(self.in_some, "edge"),
        }


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Cactus(_Valued):
    """Each bridge, and each two edges of one cycle, part the nodes as a global minimum cut parts
    the vertices. The value is that of those cuts.
    """

    nodes: Groups  #: The vertices in each. Some may be empty.
    tails: Array  #: By edge: a node's number.
    heads: Array
    cycles: Array  #: By edge: its cycle, from 1, or 0 for a bridge.

    def to_networkx(self) -> Any:
        """Nodes have their "vertices", and edges a "weight" and a "cycle"."""
        import networkx

        cactus, half = networkx.Graph(), plain(self.exact / 2)
        cactus.add_nodes_from((i, {"vertices": node.tolist()}) for i, node in enumerate(self.nodes))
        for tail, head, cycle in zip(*(c.tolist() for c in (self.tails, self.heads, self.cycles))):
            cactus.add_edge(tail, head, weight=half if cycle else self.value, cycle=cycle)
        return cactus

    def _facts(self) -> dict[str, object]:
        return {"value": self.value, "nodes": f"{len(self.nodes):,}",
                "cycles": f"{self.cycles.max(initial=0):,}"}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Blocks(Displayed):
    """The maximal connected sets without a cut vertex of their own, and the cut vertices."""

    blocks: Clustering
    cut_vertices: Array  #: By falling `cut_off`.
    cut_off: Array  #: How many vertices each parts from the largest piece that is left.

    def _facts(self) -> dict[str, object]:
        return {"blocks": f"{len(self.blocks):,}", "cut vertices": first_few(self.cut_vertices)}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Separators(Displayed):
    """The smallest sets of vertices that disconnect a graph."""

    value: int  #: The graph's vertex connectivity.
    sets: Groups  #: A graph that is complete or not connected has none.
    limit_reached: bool  #: There are more.
    stats: Stats

    def _facts(self) -> dict[str, object]:
        count = f"{'over ' if self.limit_reached else ''}{len(self.sets):,}"
        return {"value": self.value, "count": count}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class CohesiveBlocks(Displayed):
    """Each set that is a k-vertex-connected component for some k, once."""

    blocks: Clustering
    cohesions: Array  #: Each block's own vertex connectivity.
    parents: Array  #: The number of the earlier block that it lies in, or -1.

    def level(self, k: int) -> Groups:
        """The k-vertex-connected components."""
        outer = np.where(self.parents < 0, 0, self.cohesions[self.parents])
        return self.blocks.select(np.flatnonzero((outer < k) & (k <= self.cohesions)))

    def to_pandas(self) -> Any:
        rows = self.blocks.labels
        return self.blocks.to_pandas().assign(
            cohesion=self.cohesions[rows], parent_id=self.parents[rows]
        )

    def _facts(self) -> dict[str, object]:
        return {"blocks": f"{len(self.blocks):,}", "most cohesion": self.cohesions.max(initial=0)}
