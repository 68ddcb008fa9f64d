// Malhotra, Kumar and Maheshwari: Dinitz's phases, with a blocking flow in O(n^2) time.
//
// A vertex's potential is the lesser of what can enter and leave it in the layered network. The
// least potential can always be pushed on to the sinks and pulled from the sources, as every other
// vertex has room for it. That uses up one vertex, and leaves at most one arc a vertex partly full.
// O(n^3) time.
//
// Malhotra, Kumar and Maheshwari, "An O(|V|^3) Algorithm for Finding Maximum Flows in Networks",
// 1978.
#include <array>

#include "core/base/stoppable.h"
#include "core/flow/classic/classic_network.h"

namespace cutd {
namespace {

template <class C>
class MalhotraKumarMaheshwari {
 public:
  static constexpr size_t kBytesPerVertex = 3 * sizeof(Sum<C>) + 8 * sizeof(Arc);
  static constexpr size_t kBytesPerArc = 0;

  explicit MalhotraKumarMaheshwari(ClassicNetwork<C>& net) : net_(net), loads_(net.size(), 0) {
    for (Array<Vertex>* list : {&members_, &queue_, &spent_}) list->reserve(net.size());
  }

  void Run() {
    for (uint32_t last = 0; (last = net_.FindLevels(levels_, members_)) != kFarAway;) {
      ++net_.counters.phases;
      StartPhase(last);
      for (RemoveSpent(); !members_.empty(); RemoveSpent()) {
        const Vertex v =
            *std::ranges::min_element(members_, Polling(), [&](Vertex u) { return Potential(u); });
        const Sum<C> amount = Potential(v);
        Move(v, amount, kOut);
        Move(v, amount, kIn);
        ++net_.counters.augmentations;
      }
    }
  }

 private:
  enum Way { kOut, kIn };

  // The arc that flow takes when it is moved from the tail of `a` to its head in this way.
  Arc Carrier(Arc a, Way way) const { return way == kOut ? a : net_.graph.twin(a); }
  bool Ends(Vertex v, Way way) const { return way == kOut ? net_.is_sink(v) : net_.is_source(v); }

  // What the layered network has room for between `v` and the head of its arc `a`.
  C Room(Vertex v, Arc a, Way way) const {
    const uint32_t level = levels_[net_.graph.head(a)];
    const bool layered =
        level != kFarAway && (way == kOut ? level == levels_[v] + 1 : level + 1 == levels_[v]);
    return layered ? net_.residuals[Carrier(a, way)] : 0;
  }

  Sum<C> Potential(Vertex v) const {
    if (!net_.is_inner(v)) return rooms_[net_.is_source(v) ? kOut : kIn][v];
    return std::min(rooms_[kOut][v], rooms_[kIn][v]);
  }

  void StartPhase(uint32_t last_level) {
    for (const Vertex v : Polled(members_)) {
      if (levels_[v] > last_level) levels_[v] = kFarAway;
    }
    EraseIf(members_, [&](Vertex v) { return levels_[v] == kFarAway; });
    for (const Way way : {kOut, kIn}) {
      currents_[way] = net_.FirstArcs();
      rooms_[way].assign(net_.size(), 0);
      for (const Vertex v : members_) {
        for (const Arc a : net_.Scan(v)) rooms_[way][v] += Room(v, a, way);
      }
    }
    for (const Vertex v : Polled(members_)) {
      if (Potential(v) == 0) spent_.push_back(v);
    }
  }

  void Shrink(Vertex v, Way way, C amount) {
    const bool had_potential = Potential(v) > 0;
    rooms_[way][v] -= amount;
    if (had_potential && Potential(v) == 0) spent_.push_back(v);
  }

  void RemoveSpent() {
    while (!spent_.empty()) {
      const Vertex v = spent_.back();
      spent_.pop_back();
      for (const Arc a : net_.Scan(v)) {
        if (const C room = Room(v, a, kOut)) Shrink(net_.graph.head(a), kIn, room);
        if (const C room = Room(v, a, kIn)) Shrink(net_.graph.head(a), kOut, room);
      }
      levels_[v] = kFarAway;
    }
    EraseIf(members_, [&](Vertex v) { return levels_[v] == kFarAway; });
  }

  // Level by level, so that each vertex passes on its whole load at once.
  void Move(Vertex start, Sum<C> amount, Way way) {
    queue_.assign(1, start);
    loads_[start] = amount;
    for (size_t next = 0; next < queue_.size(); ++next) {
      PollStop();
      const Vertex v = queue_[next];
      Sum<C> load = std::exchange(loads_[v], 0);
      Arc& current = currents_[way][v];
      while (load > 0 && !Ends(v, way) &&
             net_.Seek(v, current, [&](Arc a) { return Room(v, a, way) > 0; })) {
        const Vertex w = net_.graph.head(current);
        const auto part = static_cast<C>(std::min<Sum<C>>(load, Room(v, current, way)));
        net_.Send(Carrier(current, way), part);
        ++net_.counters.pushes;
        Shrink(v, way, part);
        Shrink(w, way == kOut ? kIn : kOut, part);
        if (loads_[w] == 0) queue_.push_back(w);
        loads_[w] += part;
        load -= part;
      }
    }
  }

  ClassicNetwork<C>& net_;
  Array<uint32_t> levels_;              // kFarAway outside the layered network.
  Array<Vertex> members_;               // Of the layered network.
  std::array<Array<Sum<C>>, 2> rooms_;  // By way and vertex.
  std::array<Array<Arc>, 2> currents_;
  Array<Sum<C>> loads_;
  Array<Vertex> queue_;
  Array<Vertex> spent_;  // Members without potential.
};

}  // namespace

absl::Status SolveMalhotraKumarMaheshwari(FlowProblem& problem) {
  return RunClassic<MalhotraKumarMaheshwari>(problem);
}

}  // namespace cutd
