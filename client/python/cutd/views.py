"""As much of a graph as a picture can show."""

import dataclasses
from typing import NamedTuple

from ._display import Displayed, counted
from ._numbers import Array
from .bulk import Edges


class Level(NamedTuple):
    """The focus of a hierarchy at one value of k."""

    k: int | float
    component_count: int  #: Single vertices included.
    largest_size: int
    pair_count: int  #: With a minimum cut of at most k, and above the k of the level before.


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Hierarchy(Displayed):
    """Nested k-edge-connected components, as columns by falling size. The first is the focus."""

    parents: Array  #: The row of the smallest listed component that holds each, or -1.
    sizes: Array
    connectivities: Array  #: The largest k at which each is a component.
    hubs: Array  #: Each one's vertex with the most edges.
    levels: list[Level]

    def _facts(self) -> dict[str, object]:
        return {"components": f"{len(self.sizes):,}", "levels": len(self.levels)}


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class CutSketch(Displayed):
    """A cut, with its heaviest edges and the vertices nearest to them."""

    value: int | float
    side_size: int
    other_size: int
    cut_edge_count: int  #: Shown or not.
    vertices: Array
    on_side: Array
    degrees: Array
    edges: Edges  #: Those of the cut come first.

    def _facts(self) -> dict[str, object]:
        return {"value": self.value, "side": counted(self.side_size, "vertex", "vertices")}
