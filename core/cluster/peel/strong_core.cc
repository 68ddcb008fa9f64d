#include "core/cluster/peel/strong_core.h"

#include <random>

#include "core/base/stoppable.h"
#include "core/cut/global/growing_source.h"
#include "core/graph/vertex_sets.h"

namespace cutd {
namespace {

class CoreSearch {
 public:
  CoreSearch(const Graph& piece, Amount level, const WorkBudget& budget)
      : piece_(piece),
        budget_(budget),
        capacities_(piece.arc_count()),
        degrees_(piece.vertex_count(), 0),
        members_(CountingUp<Vertex>(piece.vertex_count())),
        source_(piece, capacities_, capacities_, budget.counters()) {
    int shift = 0;
    while (level >> shift >= 1 << 28) ++shift;
    strong_ = static_cast<int64_t>(level >> shift) + 1;
    piece.WithCapacities([&](auto stored) {
      for (const Vertex v : Polled(members_)) {
        for (Arc a = piece.first_arc(v); a < piece.first_arc(v + 1); ++a) {
          degrees_[v] += capacities_[a] = std::min<Amount>(Amount{stored[a]} >> shift, strong_);
        }
      }
    });
    budget.counters().arcs_scanned += piece.arc_count();
  }

  Array<Vertex> Run() {
    for (const Vertex v : Polled(members_)) {
      if (degrees_[v] < strong_) Drop(v);
    }
    do {
      DropLightVertices();
      if (members_.size() < piece_.vertex_count() / 16 + 2 || budget_.exhausted()) return {};
    } while (!Sweep());
    return std::move(members_);
  }

 private:
  static constexpr int64_t kDropped = -1;

  // From now on v supplies nothing.
  void Drop(Vertex v) {
    degrees_[v] = kDropped;
    for (Arc a = piece_.first_arc(v); a < piece_.first_arc(v + 1); ++a) {
      int64_t& degree = degrees_[piece_.head(a)];
      const int32_t capacity = std::exchange(capacities_[a], 0);
      if (degree < strong_) continue;
      degree -= capacity;
      if (degree < strong_) light_.push_back(piece_.head(a));
    }
  }

  void DropLightVertices() {
    while (!light_.empty()) {
      PollStop();
      Drop(light_.pop_back());
    }
    EraseIf(members_, [&](Vertex v) { return degrees_[v] == kDropped; });
  }

  // Drops the smaller sides of light cuts, and says whether there were none.
  bool Sweep() {
    source_.ResetWithin(members_);
    source_.Absorb(members_[random_() % members_.size()], strong_);
    bool strong = true;
    for (Vertex v = 0; (v = source_.Next()) != kNoVertex; source_.Absorb(v, strong_)) {
      if (source_.Gather(v, strong_)) continue;
      strong = false;
      if (2 * source_.reached().size() > members_.size()) {
        KeepOnly(source_.reached());
        break;
      }
      for (const Vertex u : Polled(source_.reached())) Drop(u);
      source_.Absorb(source_.reached(), strong_);
    }
    return strong;
  }

  void KeepOnly(std::span<const Vertex> kept) {
    for (const Vertex v : Complement(kept, piece_.vertex_count())) {
      PollStop();
      if (degrees_[v] != kDropped) Drop(v);
    }
    source_.Seal(members_);
  }

  const Graph& piece_;
  const WorkBudget& budget_;
  Array<int32_t> capacities_;  // Rounded.
  int64_t strong_;             // The least rounded capacity that is sure to exceed the level.
  Array<int64_t> degrees_;     // Among the members, for as long as that is strong.
  Array<Vertex> members_;
  Array<Vertex> light_;  // Waiting to be dropped.
  GrowingSource<int32_t> source_;
  std::minstd_rand random_;
};

}  // namespace

size_t StrongCoreBytes(const Graph& piece) {
  return GrowingSource<int32_t>::Bytes(piece) + piece.arc_count() * sizeof(int32_t) +
         piece.vertex_count() * size_t{32};
}

Array<Vertex> StrongCore(const Graph& piece, Amount level, const WorkBudget& budget) {
  return CoreSearch(piece, level, budget).Run();
}

}  // namespace cutd
