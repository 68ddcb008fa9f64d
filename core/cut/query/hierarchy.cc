#include "core/cut/query/hierarchy.h"

#include <algorithm>
#include <cmath>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd {
namespace {

class HierarchyFinder {
 public:
  HierarchyFinder(const Graph& graph, const TreeIndex& index, const HierarchyOptions& options)
      : graph_(graph), index_(index), options_(options), end_(index.tree().node_count()) {}

  static size_t Bytes(const TreeIndex& index) {
    return (sizeof(Member) + 2 * sizeof(Run)) * index.tree().node_count() +
           (sizeof(Tally) + 2 * sizeof(Open)) * index.levels().size();
  }

  Hierarchy Find() && {
    if (end_ == 0) return {};
    if (options_.node != kNoVertex) Focus();
    LineUp();
    MeetRuns();
    FindMedian();
    Thin();
    ListComponents();
    ListLevels();
    return std::move(found_);
  }

 private:
  using Level = TreeIndex::Level;
  static constexpr Level kSingle = ~Level{0};

  struct Member {
    Arc degree;
    Vertex vertex;
    Member Stronger(Member other) const { return other.degree > degree ? other : *this; }
  };
  struct Run {
    Vertex begin;
    Vertex size;
    Level level;
    Level outer;  // That of the next larger run. The focus has its own.
    Vertex hub;
  };
  struct Open {
    Vertex begin;
    Level level;
    Member hub;
  };
  struct Tally {
    uint64_t pairs = 0;
    Vertex gaps = 0;
    Vertex largest = 0;
  };

  Amount Weight(Level level) const {
    return level == kSingle ? kInfinite : index_.levels()[level].value;
  }
  Vertex size() const { return end_ - begin_; }

  void Focus() {
    const Vertex all = end_;
    const auto holds = [&](Vertex gap) {
      PollStop();
      if (Weight(index_.gap(gap)) >= options_.k) return true;
      found_.outer_connectivity = std::max(found_.outer_connectivity, Weight(index_.gap(gap)));
      return false;
    };
    begin_ = index_.position(options_.node);
    end_ = begin_ + 1;
    while (begin_ > 0 && holds(begin_ - 1)) --begin_;
    while (end_ < all && holds(end_ - 1)) ++end_;
  }

  void LineUp() {
    members_.resize(size());
    for (Vertex node = 0; node < index_.tree().node_count(); ++node) {
      PollStop();
      const Vertex place = index_.position(node) - begin_;
      const Vertex v = index_.tree().vertex_of(node);
      if (place < size()) members_[place] = {graph_.degree(v), v};
    }
  }

  // Each open run waits for a gap below its level. The levels rise towards the top of the stack.
  void MeetRuns() {
    tallies_.resize(index_.levels().size());
    const bool singles = size() == 1 || size() <= options_.most_singles;
    std::vector<Open> open;
    for (Vertex end = 1; end <= size(); ++end) {
      PollStop();
      const bool last = end == size();
      const Level gap = last ? 0 : index_.gap(begin_ + end - 1);
      Open run{end - 1, kSingle, members_[end - 1]};
      for (;;) {
        const Vertex run_size = end - run.begin;
        const bool joins_left = !open.empty() && open.back().level >= gap;
        const bool is_focus = last && open.empty();
        const Level outer = joins_left ? open.back().level : is_focus ? run.level : gap;
        if (run_size > 1 ? uint64_t{run_size} * options_.resolution >= size() : singles) {
          runs_.push_back({run.begin, run_size, run.level, outer, run.hub.vertex});
        }
        if (run_size > 1) {
          tallies_[run.level].largest = std::max(tallies_[run.level].largest, run_size);
        }
        if (!joins_left) break;
        tallies_[outer].pairs += uint64_t{run.begin - open.back().begin} * run_size;
        run = {open.back().begin, outer, open.back().hub.Stronger(run.hub)};
        open.pop_back();
        if (outer == gap && !last) break;  // It goes on past this gap.
      }
      if (last) break;
      ++tallies_[gap].gaps;
      open.push_back({run.begin, gap, run.hub});
    }
  }

  void FindMedian() {
    const auto counted = [&](Level level) -> int64_t {
      PollStop();
      return Weight(level) > 0 && Weight(level) != kInfinite ? tallies_[level].gaps : 0;
    };
    int64_t rest = 0;
    for (Level level = 0; level < tallies_.size(); ++level) rest += counted(level);
    for (Level level = 0; rest > 0; ++level) {
      rest -= 2 * counted(level);
      found_.median = Weight(level);
    }
  }

  // Which of `rows` equal steps from the focus's rim to its deepest visible level holds k.
  double Row(Amount k, size_t rows) const {
    if (k > found_.deepest) return HUGE_VAL;
    const double top = found_.Depth(found_.outer_connectivity);
    const double range = found_.Depth(found_.deepest) - top;
    return range > 0 ? std::ceil((found_.Depth(k) - top) / range * static_cast<double>(rows)) : 0;
  }

  void Thin() {
    for (const Run& run : Polled(runs_)) {
      if (Weight(run.level) == kInfinite) continue;
      found_.deepest = std::max(found_.deepest, Weight(run.level));
    }
    if (runs_.size() > options_.rows) {
      std::erase_if(runs_, [&](const Run& run) {
        PollStop();
        return run.size < size() && run.size > 1 &&
               Row(Weight(run.level), options_.rows) == Row(Weight(run.outer), options_.rows);
      });
    }
    const auto kept = runs_.begin() + std::min(runs_.size(), options_.most_components);
    std::partial_sort(runs_.begin(), kept, runs_.end(), [](const Run& a, const Run& b) {
      PollStop();
      return a.size != b.size ? a.size > b.size : a.begin < b.begin;
    });
    runs_.erase(kept, runs_.end());
  }

  void ListComponents() {
    for (int32_t row = 0; row < std::ssize(runs_); ++row) {
      PollStop();
      const Run& run = runs_[row];
      int32_t parent = row - 1;
      while (parent >= 0 && run.begin - runs_[parent].begin >= runs_[parent].size) --parent;
      found_.components.push_back({parent, run.size, Weight(run.level), run.hub});
    }
  }

  // From the top down, so that the largest component at k is the largest that was met so far.
  void ListLevels() {
    constexpr size_t kRows = 99;
    const bool all = std::ranges::count_if(tallies_, &Tally::gaps) <= std::ptrdiff_t{kRows};
    std::vector<Hierarchy::Level>& levels = found_.levels;
    Vertex count = size();
    Vertex largest = 1;
    double row = -1;
    for (Level level = tallies_.size(); level-- > 0;) {
      PollStop();
      const Tally& tally = tallies_[level];
      if (tally.gaps == 0) continue;
      count -= tally.gaps;
      largest = std::max(largest, tally.largest);
      const double row_above = std::exchange(row, Row(Weight(level), kRows));
      if (all || row != row_above) levels.push_back({Weight(level), count, largest, 0});
      levels.back().pair_count += tally.pairs;
    }
    std::ranges::reverse(levels);
  }

  const Graph& graph_;
  const TreeIndex& index_;
  const HierarchyOptions& options_;
  Vertex begin_ = 0;  // The focus, as positions in the line.
  Vertex end_;
  Array<Member> members_;
  std::vector<Run> runs_;
  std::vector<Tally> tallies_;  // By level.
  Hierarchy found_;
};

}  // namespace

double Hierarchy::Depth(Amount k) const {
  return std::log1p(static_cast<double>(k) / static_cast<double>(std::max<Amount>(median, 1)));
}

absl::StatusOr<Hierarchy> FindHierarchy(const Graph& graph, const TreeIndex& index,
                                        const HierarchyOptions& options, const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<Hierarchy> {
    CUTD_ASSIGN_OR_RETURN(const Reservation reservation,
                          context.Reserve(HierarchyFinder::Bytes(index), "a tree's hierarchy"));
    return HierarchyFinder(graph, index, options).Find();
  });
}

}  // namespace cutd
