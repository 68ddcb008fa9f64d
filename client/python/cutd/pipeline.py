"""What Leiden, the Connectivity Modifier and the other steps of a clustering pipeline give back."""

import collections
import dataclasses
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._display import Displayed, first_few
from ._numbers import Array
from .bulk import Groups
from .results import Clustering, ClusterReport, Stats


class LeidenClustering(Clustering):
    """A partition of all the vertices into connected clusters."""

    def __init__(self, found: Clustering, quality: float) -> None:
        super().__init__(found.sizes, found.vertices, found.stats)
        self.quality = quality  #: The objective's value.

    def _facts(self) -> dict[str, object]:
        return super()._facts() | {"quality": f"{self.quality:.6g}"}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Splits(Displayed):
    """The tree of splits: a row for each cluster that the modifier examined.

    The first clusters come first, and every other row after its parent.
    """

    parents: Array  #: The row that was cut, or -1 for a first cluster.
    sizes: Array  #: Before pruning.
    pruned: Array
    cuts: Array  #: The weak cut's capacity, where the outcome is "cut".
    outcomes: Array  #: "kept", "cut", "too small" or "tree".

    @staticmethod
    def joined(parts: Sequence["Splits"]) -> "Splits":
        """End to end. The parents stay as they are."""
        names = [field.name for field in dataclasses.fields(Splits)]
        return Splits(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))

    def select(self, rows: Array) -> tuple["Splits", Array]:
        """Those rows, which hold all their parents, and the new place of each old row."""
        places = np.full(len(self.parents) + 1, -1)
        places[rows] = np.arange(len(rows))
        others = (column[rows] for column in (self.sizes, self.pruned, self.cuts, self.outcomes))
        return Splits(places[self.parents[rows]], *others), places

    def ancestry(self) -> tuple[Array, Array]:
        """Each row's first cluster, and how many splits lie between the two."""
        above = np.where(self.parents < 0, np.arange(len(self.parents)), self.parents)
        depths = (self.parents >= 0).astype(np.int64)
        while (self.parents[above] >= 0).any():
            depths, above = depths + depths[above], above[above]
        return above, depths

    def to_pandas(self) -> Any:
        import pandas

        return pandas.DataFrame({
            "parent": self.parents, "size": self.sizes, "pruned": self.pruned, "cut": self.cuts,
            "outcome": self.outcomes,
        })

    def _facts(self) -> dict[str, object]:
        return dict(collections.Counter(self.outcomes.tolist()))


class ModifiedClustering(Clustering):
    """The modifier's final clusters, and what became of the first ones."""

    def __init__(self, found: Clustering, first: Groups, splits: Splits, rows: Array) -> None:
        super().__init__(found.sizes, found.vertices, found.stats)
        self.first = first  #: The clusters that it started from, with their `ids`.
        self.splits = splits
        self.split_rows = rows  #: For each final cluster, the row of `splits` that kept it.
        sources = splits.ancestry()[0][rows]
        self.origins: Array = first.ids[sources]  #: For each final cluster, its first one's id.

        heirs = np.bincount(sources, minlength=len(first))
        left = np.bincount(sources, self.sizes, minlength=len(first))
        cases = heirs == 0, heirs > 1, left < splits.sizes[:len(first)]
        fates = np.select(cases, ["degraded", "split", "reduced"], "extant")
        #: By a first cluster's id: "extant", "reduced", "split" or "degraded".
        self.fates: dict[Any, str] = dict(zip(first.ids.tolist(), fates.tolist()))

    def to_pandas(self) -> Any:
        return super().to_pandas().assign(origin=self.origins[self.labels])

    def _facts(self) -> dict[str, object]:
        counts = collections.Counter(self.fates.values())
        fates = ", ".join(f"{count:,} {fate}" for fate, count in counts.most_common())
        return super()._facts() | {"first clusters": fates}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class ClusterStatistics(ClusterReport):
    """A row for each cluster, and figures for the whole."""

    edge_counts: Array
    inner_capacities: Array
    boundary_capacities: Array  #: Of the edges that leave each cluster.
    thresholds: Array
    conductances: Array
    modularities: Array  #: Each cluster's term in the sum.
    cpm_scores: Array
    coverage: float  #: The share of the graph's vertices in clusters of two or more.
    modularity: float  #: With each vertex that is in no cluster as one of its own.
    cpm: float

    def to_pandas(self) -> Any:
        import pandas

        positive = np.where(self.thresholds > 0, self.thresholds, np.nan)
        return pandas.DataFrame({
            "size": self.sizes, "edges": self.edge_counts,
            "inner_capacity": self.inner_capacities, "boundary_capacity": self.boundary_capacities,
            "cut": self.cuts, "cut_over_threshold": self.cuts.astype(float) / positive,
            "well_connected": self.well_connected, "conductance": self.conductances,
            "modularity": self.modularities, "cpm": self.cpm_scores,
        }, pandas.Index(self.clusters.ids, name="cluster_id"))

    def _facts(self) -> dict[str, object]:
        whole = {"coverage": f"{self.coverage:.1%}", "modularity": f"{self.modularity:.4g}"}
        return super()._facts() | whole | {"CPM": f"{self.cpm:.6g}"}


class DenseLayers(Clustering):
    """The densest subgraph, and then the sets that each add the most capacity per vertex."""

    def __init__(
        self, sizes: Array, vertices: Array, stats: Stats, capacities: Array, tolerance: float
    ) -> None:
        super().__init__(sizes, vertices, stats)
        self.capacities = capacities  #: Of the edges in each layer, and to earlier ones.
        self.densities: Array = capacities.astype(float) / self.sizes
        self.tolerance = tolerance  #: 0 if the layers are exact; else the most a density is off.

    def _facts(self) -> dict[str, object]:
        return {"sizes": first_few(self.sizes), "densities": first_few(self.densities)}
