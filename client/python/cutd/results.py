"""What questions about a graph give back."""

import collections
import dataclasses
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from ._display import Displayed, counted, first_few
from ._numbers import Array, plain
from .bulk import Edges, Groups


@dataclasses.dataclass(frozen=True)
class Stats:
    """How an answer was found."""

    algorithm: str
    seconds: float  #: On the server, without waiting and sending.
    threads: int
    counters: dict[str, int]

    @staticmethod
    def joined(parts: Sequence["Stats"]) -> "Stats":
        """Of several calls that made one answer."""
        counters: collections.Counter[str] = collections.Counter()
        for part in parts:
            counters.update(part.counters)
        seconds, threads = sum(part.seconds for part in parts), max(p.threads for p in parts)
        return Stats(parts[0].algorithm, seconds, threads, dict(counters))

    def __str__(self) -> str:
        return f"{self.algorithm} in {self.seconds * 1000:,.2f} ms"


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class _Valued(Displayed):
    exact: Decimal  #: The value with every digit.
    stats: Stats

    @property
    def value(self) -> int | float:
        """An int if the value is whole, and otherwise the nearest float."""
        return plain(self.exact)


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Flow(_Valued):
    """A maximum flow. What was not asked for is empty."""

    edges: Edges  #: Those that carry flow, from tail to head.
    paths: Groups
    path_amounts: Array
    verified: bool

    def _facts(self) -> dict[str, object]:
        facts: dict[str, object] = {"value": self.value}
        if len(self.edges):
            facts["over"] = counted(self.edges, "edge")
        if len(self.paths):
            facts["along"] = counted(self.paths, "path")
        return facts | {"solved by": self.stats}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Cut(_Valued):
    """A minimum cut."""

    source_side: Array
    edges: Edges  #: From the source side to the other, with their capacities.
    vertices: Array  #: Those whose own capacity is part of the cut.
    verified: bool = False

    def _facts(self) -> dict[str, object]:
        cuts = counted(self.edges, "edge")
        if len(self.vertices):
            cuts += f" and the vertices {first_few(self.vertices)}"
        side = first_few(self.source_side)
        return {"value": self.value, "source side": side, "cuts": cuts, "solved by": self.stats}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class GlobalCuts(Displayed):
    """The global minimum cuts of many sets, in their order."""

    values: Array
    source_sides: Groups  #: Empty unless they were asked for.

    def _facts(self) -> dict[str, object]:
        return {"values": first_few(self.values)}


class Clustering(Groups):
    """A sequence of clusters."""

    def __init__(self, sizes: Array, vertices: Array, stats: Stats) -> None:
        super().__init__(sizes, vertices)
        self.stats = stats


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class KCut(_Valued):
    """A partition, valued at the capacity between its parts."""

    parts: Clustering

    def _facts(self) -> dict[str, object]:
        return {"value": self.value, "sizes": first_few(self.parts.sizes)}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class ImprovedSet(Displayed):
    """A set of low conductance, which maximum flows made of a first one."""

    vertices: Array
    conductance: float
    cut: Decimal
    volume: Decimal
    conductance_before: float
    tolerance: float  #: 0 if the subset is proven best; else how much lower the best could be.
    stats: Stats

    def _facts(self) -> dict[str, object]:
        change = f"{self.conductance:.4g}, from {self.conductance_before:.4g}"
        return {"vertices": first_few(self.vertices), "conductance": change}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class ClusterReport(Displayed):
    """A row for each cluster that was checked."""

    clusters: Groups
    sizes: Array
    cuts: Array
    well_connected: Array

    def to_pandas(self) -> Any:
        import pandas

        columns = {"size": self.sizes, "cut": self.cuts, "well_connected": self.well_connected}
        return pandas.DataFrame(columns, pandas.Index(self.clusters.ids, name="cluster_id"))

    def _facts(self) -> dict[str, object]:
        return {"well connected": f"{self.well_connected.sum():,} of {len(self.sizes):,}"}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Distribution(Displayed):
    """How many pairs of vertices, and how many tree edges, have each minimum cut value."""

    values: Array  #: Rising.
    pair_counts: Array
    edge_counts: Array

    def _facts(self) -> dict[str, object]:
        return {"values": first_few(self.values), "pairs": first_few(self.pair_counts)}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class CheapestFlow(_Valued):
    """A minimum-cost flow. Its value is what leaves the sources, or all supplies together."""

    exact_cost: Decimal
    edges: Edges  #: The arcs that carry flow, with the amounts.
    arcs: Array  #: Their places among the edges as they were loaded, from 0.
    potentials: Array  #: The certificate, in the order of the graph's vertices.
    verified: bool

    @property
    def cost(self) -> int | float:
        return plain(self.exact_cost)

    def _facts(self) -> dict[str, object]:
        over = counted(self.edges, "arc")
        return {"value": self.value, "cost": self.cost, "over": over, "solved by": self.stats}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Matching(_Valued):
    """A matching. Its value is the sum of its edges' capacities."""

    edges: Edges
    cover: Array  #: The certificate: a minimum vertex cover, unless the matching is weighted.
    shares: Array  #: If it is, those at an edge's ends reach its weight, and all sum to the value.
    verified: bool

    def _facts(self) -> dict[str, object]:
        size = counted(self.edges, "edge")
        return {"size": size, "weight": self.value, "solved by": self.stats}
