#include "core/generate/network_draft.h"

namespace cutd {
namespace {

FamilyParameter Count(std::string_view name, std::string_view description, double usual,
                      double least = 1) {
  return {name, description, usual, least, kMostVertices};
}

FamilyParameter CapacityUpTo(double usual) {
  return {"capacity", "capacities are uniform from 1 to this", usual, 1, 1e9};
}

FamilyParameter MeanDegree() { return {"degree", "the mean degree, roughly", 10, 0, 1e6, false}; }

}  // namespace

std::span<const Family> Families() {
  static const std::vector<Family> kFamilies = {
      {"girg",
       "scale-free and clustered: a geometric inhomogeneous random graph on a circle",
       false,
       {Count("vertices", "vertices", 10000),
        MeanDegree(),
        {"exponent", "of the degrees' power law", 2.8, 2.05, 100, false},
        CapacityUpTo(1)},
       DrawGirg},
      {"erdos-renyi",
       "each pair of vertices is an edge with the same chance",
       false,
       {Count("vertices", "vertices", 10000), MeanDegree(), CapacityUpTo(1)},
       DrawErdosRenyi},
      {"grid",
       "a rectangular grid",
       false,
       {Count("rows", "rows", 100), Count("columns", "columns", 100), CapacityUpTo(1000)},
       DrawGrid},
      {"roads",
       "a planar street map with dead ends, bends and wider main roads",
       false,
       {Count("side", "crossings along each side", 100)},
       DrawRoads},
      {"ladder",
       "a ladder whose rails thin out, so that its cuts nest as deep as it is long",
       false,
       {Count("rungs", "rungs", 5000)},
       DrawLadder},
      {"rmf",
       "Goldfarb and Grigoriadis's GenRmf: roomy grids joined by narrow random matchings",
       true,
       {Count("side", "vertices along each side of a frame", 16), Count("frames", "frames", 16, 2),
        CapacityUpTo(1000)},
       DrawRmf},
      {"washington-levels",
       "levels in which each vertex has arcs to three random ones of the next",
       true,
       {Count("width", "vertices in a level", 64, 3), Count("levels", "levels", 64),
        CapacityUpTo(10000)},
       DrawWashingtonLevels},
      {"washington-mesh",
       "rings in which each vertex has arcs to the three nearest of the next",
       true,
       {Count("width", "vertices in a ring", 64, 3), Count("levels", "rings", 64),
        CapacityUpTo(10000)},
       DrawWashingtonMesh},
      {"washington-line",
       "a line in which each vertex has arcs to random ones a little further on",
       true,
       {Count("width", "vertices at each terminal", 4), Count("levels", "length in widths", 1024),
        Count("degree", "arcs from each vertex", 16), CapacityUpTo(10000)},
       DrawWashingtonLine},
      {"washington-matching",
       "two levels joined by random arcs: a matching or transportation problem",
       true,
       {Count("width", "vertices in a level", 2048),
        Count("degree", "arcs from each vertex", 5),
        {"capacity", "of the inner arcs; the terminals' are uniform from 1 to this", 1, 1, 1e9}},
       DrawWashingtonMatching},
      {"ak",
       "Cherkassky and Goldberg's AK: quadratic for push-relabel and for Dinitz",
       true,
       {Count("size", "k, for 4k + 6 vertices and 6k + 7 arcs", 1000)},
       DrawAk},
      {"dense-acyclic",
       "an arc from each vertex to every later one",
       true,
       {Count("vertices", "vertices", 256, 2), CapacityUpTo(10000)},
       DrawDenseAcyclic},
      {"cre",
       "complete and easy: all that leaves the source can reach the sink",
       true,
       {Count("vertices", "vertices", 256, 3), CapacityUpTo(10000)},
       DrawCompleteEasy},
      {"crh",
       "complete and hard: some of what leaves the source must go back",
       true,
       {Count("vertices", "vertices", 256, 3), CapacityUpTo(10000)},
       DrawCompleteHard},
      {"cd",
       "complete and deterministic: very many augmenting paths, of every length",
       true,
       {{"scale", "k, for 2^k + 2 vertices", 8, 1, 30}},
       DrawCompleteDeterministic},
      {"segmentation",
       "a noisy picture whose pixels each lean to the source or to the sink",
       true,
       {Count("side", "pixels along each side", 128)},
       DrawSegmentation},
  };
  return kFamilies;
}

}  // namespace cutd
