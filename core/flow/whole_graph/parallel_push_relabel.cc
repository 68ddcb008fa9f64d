#include "core/flow/whole_graph/parallel_push_relabel.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <vector>

#include "core/base/parallel/crew.h"
#include "core/base/preload.h"
#include "core/base/stoppable.h"
#include "core/flow/whole_graph/highest_label.h"
#include "core/flow/whole_graph/labels.h"
#include "core/flow/whole_graph/partition.h"
#include "core/flow/whole_graph/solve_whole_graph.h"

namespace cutd {
namespace {

enum class Variant { kSimple, kRepeated };

template <Capacity C>
class ParallelPushRelabel {
 public:
  // An arc carries at most one message a step, and a vertex is in each list at most once.
  static size_t Bytes(const Graph& graph) {
    return HighestLabelBytes(graph) + graph.arc_count() * sizeof(Message) +
           graph.vertex_count() * (sizeof(Label) + sizeof(Arc) + sizeof(Relabelled) + 5);
  }

  ParallelPushRelabel(const ExcessNetwork<C>& net, const FlowProblem& problem, Variant variant)
      : net_(net),
        problem_(problem),
        variant_(variant),
        parts_(PartCount(net.vertex_count, problem.context.threads)),
        partition_(net.vertex_count, static_cast<int>(parts_.size())),
        labels_(net.vertex_count),
        current_(net.vertex_count),
        active_(net.vertex_count),
        reached_(net.vertex_count) {}

  Counters Run() {
    Rest rest = Rest::kWide;
    Crew::Assemble(static_cast<int>(parts_.size()), [&](Crew& crew) {
      crew_ = &crew;
      while (rest == Rest::kWide) rest = RunPeriod();
    });
    if (rest == Rest::kNarrow) counters_ += FinishByHighestLabel(net_, problem_);
    for (const Part& part : parts_) counters_ += part.counters;
    return counters_;
  }

 private:
  static constexpr size_t kNarrowRound = 256;  // These three count vertices.
  static constexpr size_t kSmallestShareOfRound = 32;
  static constexpr size_t kSmallestShareOfLevel = 40;
  static constexpr uint64_t kRelabelCost = 12;  // Beside its scan, in arcs.

  // The work that is left: none, too little for parallel rounds, or enough.
  enum class Rest { kNone, kNarrow, kWide };

  struct Message {
    Vertex to;
    Arc back;  // From `to` to the sender.
    C amount;
  };

  struct Relabelled {
    Vertex vertex;
    Label label;
  };

  struct alignas(128) Part {
    Bag<Vertex> listed;        // The active vertices, or a level of the search.
    Bag<Vertex> active_words;  // The first vertex of each word of active_ that is not 0.
    Bag<Relabelled> relabelled;
    Counters counters;
  };

  static size_t PartCount(size_t vertex_count, int threads) {
    const size_t blocks = vertex_count / VertexPartition<Message>::kBlock + 1;
    return std::min<size_t>(blocks, std::clamp(threads, 1, VertexPartition<Message>::kMostParts));
  }

  // A global relabelling, and rounds until the next is due. Returns what is left to do.
  Rest RunPeriod() {
    const uint64_t period = 4 * net_.vertex_count + net_.arc_count / 4;
    uint64_t active = RelabelGlobally();
    uint64_t rounds = 0;
    uint64_t discharges = 0;
    for (uint64_t work = 0; active > 0 && work < period; ++rounds) {
      PollStop();
      discharges += active;
      const bool shared = active >= kSmallestShareOfRound * parts_.size();
      work += Step(shared, [this](int part) { return DischargeAll(part); });
      active = Step(shared, [this](int part) { return EndRound(part); });
    }
    counters_.phases += rounds;
    if (active == 0) return Rest::kNone;
    const bool narrow = discharges < rounds * kNarrowRound;
    return narrow && variant_ == Variant::kRepeated ? Rest::kNarrow : Rest::kWide;
  }

  // The sum of work(part) over all parts.
  uint64_t Step(bool shared, Crew::Work work) {
    if (shared && parts_.size() > 1) return crew_->Run(work);
    uint64_t sum = 0;
    for (size_t part = 0; part < parts_.size(); ++part) sum += work(static_cast<int>(part));
    return sum;
  }

  // Returns the work spent on relabelling.
  uint64_t DischargeAll(int part) {
    Counters counters;
    partition_.ForgetSent(part);
    ForEachListed(
        part,
        [&](Vertex later, Vertex soon) __attribute__((always_inline)) {
          Preload(net_.excesses + later);
          Preload(&current_[later]);
          Preload(&labels_[later]);
          for (int i = 0; i < kArcsAtOnce; ++i) {
            Preload(&labels_[net_.heads[std::min(net_.begin(soon) + i, net_.end(soon) - 1)]]);
          }
        },
        [&](Vertex v) { Discharge(part, v, counters); });
    parts_[part].counters += counters;
    return counters.arcs_scanned + kRelabelCost * counters.relabels;
  }

  void Discharge(int part, Vertex v, Counters& counters) {
    const Label old = labels_[v];
    Label label = old;
    while (!PushDown(part, v, label, counters)) {
      ++counters.relabels;
      counters.arcs_scanned += net_.degree(v);
      const LowestNeighbour lowest = FindLowestNeighbour(net_, labels_.data(), v);
      label = lowest.label < old + 2 ? lowest.label + 1 : std::min(lowest.label + 1, Ceiling(v));
      current_[v] = lowest.arc;
      const bool blocked = label <= lowest.label || label >= net_.vertex_count;
      if (blocked || variant_ == Variant::kSimple) break;
      PollStop();
    }
    if (label == old) return;
    // After a rise by two, an arc that a neighbour's push opens in this round may be admissible.
    if (label > old + 1) current_[v] = net_.begin(v);
    parts_[part].relabelled.Add({v, label < net_.vertex_count ? label : kStranded});
  }

  // Returns whether all the excess has gone.
  bool PushDown(int part, Vertex v, Label label, Counters& counters) {
    const Arc end = net_.end(v);
    for (Arc a = current_[v]; (a = FindArcTo(net_, labels_.data(), label - 1, a, end)) != kNoArc;
         ++a) {
      const C amount = net_.Fitting(a, net_.excesses[v]);
      net_.residuals[a] -= amount;
      partition_.SendIf(true, part, {net_.heads[a], net_.twins[a], amount});
      ++counters.pushes;
      net_.excesses[v] -= amount;
      if (net_.excesses[v] == 0) {
        current_[v] = a;
        return true;
      }
    }
    return false;
  }

  // An active neighbour may push to v in this round, from a label above v's old one. The arc that
  // this opens must not lead down by more than one.
  Label Ceiling(Vertex v) const {
    Label lowest = kStranded;
    for (Arc a = net_.begin(v), end = net_.end(v); a < end; ++a) {
      if (active_[net_.heads[a]]) lowest = std::min(lowest, labels_[net_.heads[a]]);
    }
    return std::max(lowest, labels_[v] + 1) + 1;
  }

  // Returns the number of active vertices.
  uint64_t EndRound(int index) {
    Part& part = parts_[index];
    ClearActive(part);
    for (const auto [v, label] : part.relabelled) {
      assert(label > labels_[v]);
      labels_[v] = label;
      ActivateIfInExcess(part, v);
    }
    part.relabelled.clear();
    Receive(index, [&](const Message& push) {
      net_.residuals[push.back] += push.amount;
      net_.excesses[push.to] += push.amount;
      ActivateIfInExcess(part, push.to);
    });
    return ListActive(part);
  }

  void ClearActive(Part& part) {
    for (const Vertex first : Polled(part.active_words)) active_.WordOf(first) = 0;
    part.active_words.clear();
  }

  void ActivateIfInExcess(Part& part, Vertex v) {
    const bool in_excess = net_.excesses[v] > 0;
    uint64_t& word = active_.WordOf(v);
    part.active_words.AddIf(in_excess & (word == 0), v - v % 64);
    word |= static_cast<uint64_t>(in_excess) << v % 64;
  }

  // The bits drop duplicates, and put vertices that are close in memory side by side.
  uint64_t ListActive(Part& part) {
    part.listed.clear();
    for (const Vertex first : Polled(part.active_words)) {
      for (uint64_t bits = active_.WordOf(first); bits != 0; bits &= bits - 1) {
        const Vertex v = first + std::countr_zero(bits);
        part.listed.AddIf(labels_[v] != kStranded, v);
      }
    }
    return part.listed.size();
  }

  // Returns the number of active vertices.
  uint64_t RelabelGlobally() {
    ++counters_.global_relabels;
    size_t size = Step(/*shared=*/true, [this](int part) { return StartSearch(part); });
    for (Label label = 1; size > 0; ++label) {
      PollStop();
      const bool shared = size >= kSmallestShareOfLevel * parts_.size();
      Step(shared, [this](int part) { return ScanLevel(part); });
      size = Step(shared, [this, label](int part) { return LabelLevel(part, label); });
    }
    return Step(/*shared=*/true, [this](int part) {
      ClearActive(parts_[part]);
      partition_.ForEachVertex(part, [&](Vertex v) {
        if (net_.excesses[v] > 0) ActivateIfInExcess(parts_[part], v);
      });
      return ListActive(parts_[part]);
    });
  }

  uint64_t StartSearch(int index) {
    Part& part = parts_[index];
    part.listed.clear();
    partition_.ForEachVertex(index, [&](Vertex v) {
      if (v % 64 == 0) reached_.WordOf(v) = 0;
      current_[v] = net_.begin(v);
      labels_[v] = kStranded;
      if (net_.excesses[v] < 0) ReachIf(true, part, v, 0);
    });
    return part.listed.size();
  }

  uint64_t ScanLevel(int part) {
    partition_.ForgetSent(part);
    ForEachListed(
        part, [](Vertex, Vertex) {},
        [&](Vertex v) {
          for (Arc a = net_.begin(v), end = net_.end(v); a < end; ++a) {
            partition_.SendIf(!reached_[net_.heads[a]], part, {net_.heads[a], net_.twins[a], 0});
          }
        });
    return 0;
  }

  uint64_t LabelLevel(int index, Label label) {
    Part& part = parts_[index];
    part.listed.clear();
    Receive(index, [&](const Message& offer) {
      ReachIf(!reached_[offer.to] & (net_.residuals[offer.back] > 0), part, offer.to, label);
    });
    return part.listed.size();
  }

  void ReachIf(bool reached, Part& part, Vertex v, Label label) {
    reached_.WordOf(v) |= static_cast<uint64_t>(reached) << v % 64;
    labels_[v] -= reached * (kStranded - label);
    part.listed.AddIf(reached, v);
  }

  template <class Visit>
  void Receive(int part, Visit visit) {
    const auto needs = [&](const Message& message) { return net_.residuals + message.back; };
    partition_.Receive(part, needs, visit);
  }

  // Prefetches each vertex's arcs ahead of visit(v), and calls prefetch(later, soon) with two
  // vertices to come, of which the second has its arcs in the cache.
  template <class Prefetch, class Visit>
  void ForEachListed(int part, Prefetch prefetch, Visit visit) {
    const std::span<const Vertex> listed(parts_[part].listed.begin(), parts_[part].listed.end());
    for (size_t i = 0; i < listed.size(); ++i) {
      PollStop();
      if (i + 16 < listed.size()) {
        Preload(net_.first_arcs + listed[i + 16]);
        net_.PrefetchArc(net_.begin(listed[i + 10]));
        net_.PrefetchArc(net_.end(listed[i + 10]) - 1);
        prefetch(listed[i + 10], listed[i + 4]);
      }
      visit(listed[i]);
    }
  }

  const ExcessNetwork<C> net_;
  const FlowProblem& problem_;
  const Variant variant_;
  Crew* crew_ = nullptr;
  std::vector<Part> parts_;
  VertexPartition<Message> partition_;
  Array<Label> labels_;
  Array<Arc> current_;  // No earlier arc of the vertex is admissible.
  VertexBits active_;
  VertexBits reached_;  // By the search. Far fewer cache lines to share than the labels are.
  Counters counters_;
};

}  // namespace

absl::Status SolveParallelPushRelabel(FlowProblem& problem) {
  return SolveWholeGraph<ParallelPushRelabel>(problem, Variant::kRepeated);
}

absl::Status SolveSimpleParallelPushRelabel(FlowProblem& problem) {
  return SolveWholeGraph<ParallelPushRelabel>(problem, Variant::kSimple);
}

}  // namespace cutd
