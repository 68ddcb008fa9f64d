// A graph under construction by one of the generators: its parameters, random numbers and edges.
//
// To be the same on every platform, a family uses only the arithmetic that IEEE 754 fixes (+ - * /
// and square roots), and draws at most one random number in a list of arguments.
#pragma once

#include <cassert>

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/generate/generate.h"
#include "core/generate/random.h"

namespace cutd {

class NetworkDraft {
 public:
  NetworkDraft(FamilySettings settings, uint64_t seed, const Context& context)
      : settings_(std::move(settings)), random_(seed), context_(context) {}

  double Real(std::string_view parameter) const { return settings_.find(parameter)->second; }
  int64_t Whole(std::string_view parameter) const { return static_cast<int64_t>(Real(parameter)); }
  Random& random() { return random_; }

  // Comes first. `edges` may be an estimate. Refuses a graph past the limits or the memory budget.
  absl::Status Start(double vertices, double edges, size_t scratch_bytes_per_vertex = 0);
  // Has capacities count units of 10^-places, and returns how many of those make 1.
  double UseDecimalPlaces(int places);
  Vertex NewVertex() { return vertex_count_++; }
  Vertex sink() const { return vertex_count_ - 1; }

  void Add(Vertex tail, Vertex head, int64_t capacity) {
    assert(capacity >= 0);
    if (edges_.size() < edges_.capacity() || Grow()) edges_.push_back({tail, head, capacity});
  }
  void AddBothWays(Vertex a, Vertex b, int64_t capacity) {
    Add(a, b, capacity);
    Add(b, a, capacity);
  }

  // Calls step(i) for each i in [0, count), until memory runs out. It polls at each.
  template <class Step>
  absl::Status Each(size_t count, Step&& step) {
    for (size_t i = 0; i < count && failure_.ok(); ++i) {
      PollStop();
      step(i);
    }
    return failure_;
  }

  absl::StatusOr<Graph> Finish(bool directed);

 private:
  bool Grow();

  const FamilySettings settings_;
  Random random_;
  const Context& context_;
  Reservation scratch_;
  Reservation reservation_;
  Vertex vertex_count_ = 0;
  int exponent_ = 0;
  Array<Edge> edges_;
  absl::Status failure_;
};

// The families, as Families() describes them.
absl::Status DrawGirg(NetworkDraft& draft);
absl::Status DrawErdosRenyi(NetworkDraft& draft);
absl::Status DrawGrid(NetworkDraft& draft);
absl::Status DrawRoads(NetworkDraft& draft);
absl::Status DrawLadder(NetworkDraft& draft);
absl::Status DrawNeighbours(NetworkDraft& draft);
absl::Status DrawWheel(NetworkDraft& draft);
absl::Status DrawGroups(NetworkDraft& draft);
absl::Status DrawHeavyTree(NetworkDraft& draft);
absl::Status DrawMixture(NetworkDraft& draft);
absl::Status DrawRmf(NetworkDraft& draft);
absl::Status DrawWashingtonLevels(NetworkDraft& draft);
absl::Status DrawWashingtonMesh(NetworkDraft& draft);
absl::Status DrawWashingtonLine(NetworkDraft& draft);
absl::Status DrawWashingtonMatching(NetworkDraft& draft);
absl::Status DrawAk(NetworkDraft& draft);
absl::Status DrawDenseAcyclic(NetworkDraft& draft);
absl::Status DrawCompleteEasy(NetworkDraft& draft);
absl::Status DrawCompleteHard(NetworkDraft& draft);
absl::Status DrawCompleteDeterministic(NetworkDraft& draft);
absl::Status DrawSegmentation(NetworkDraft& draft);

}  // namespace cutd
