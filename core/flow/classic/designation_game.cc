#include "core/flow/classic/designation_game.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace cutd {

DesignationGame::Rules DesignationGame::RulesFor(const Graph& graph) {
  const double n = graph.vertex_count();
  const double slack = std::pow(n, 1.0 / kTopLevel);
  const double spread = std::sqrt(std::max(1.0, graph.arc_count() / n));
  return {.crowd = slack * spread, .base_ratio = slack / spread};
}

DesignationGame::DesignationGame(const Graph& graph, Rules rules)
    : graph_(graph), rules_(rules), nexts_(graph.arc_count()), previous_(graph.arc_count()) {
  Clear();
}

void DesignationGame::Clear() {
  const size_t n = graph_.vertex_count();
  in_play_.assign(graph_.arc_count(), 0);
  firsts_.assign(n * (kTopLevel + 1), kNoArc);
  designated_.assign(n, kNoArc);
  choices_.assign(n, 0);
  crowded_.assign(n, 0);
  loads_.assign(n, 0);
  levels_.assign(n, 0);
  redesignated_.clear();
}

void DesignationGame::Add(Vertex tail, Arc a) {
  in_play_[a] = 1;
  ++choices_[tail];
  List(tail, a);
}

void DesignationGame::Remove(Arc a) {
  const Vertex tail = graph_.tail(a);
  in_play_[a] = 0;
  --choices_[tail];
  Unlist(tail, a);
  if (designated_[tail] != a) return;
  Undesignate(tail);
  Designate(tail);
}

void DesignationGame::Designate(Vertex v) {
  Choose(v);
  if (crowded_[v] != 0 && levels_[graph_.head(designated_[v])] == kTopLevel) Reset();
}

Vertex DesignationGame::TakeRedesignated() {
  if (redesignated_.empty()) return kNoVertex;
  const Vertex v = redesignated_.back();
  redesignated_.pop_back();
  return v;
}

void DesignationGame::List(Vertex tail, Arc a) {
  previous_[a] = kNoArc;
  nexts_[a] = std::exchange(FirstAt(tail, levels_[graph_.head(a)]), a);
  if (nexts_[a] != kNoArc) previous_[nexts_[a]] = a;
}

void DesignationGame::Unlist(Vertex tail, Arc a) {
  if (nexts_[a] != kNoArc) previous_[nexts_[a]] = previous_[a];
  (previous_[a] == kNoArc ? FirstAt(tail, levels_[graph_.head(a)]) : nexts_[previous_[a]]) =
      nexts_[a];
}

int DesignationGame::RatioLevel(Vertex head) const {
  const double base_load = rules_.base_ratio * graph_.degree(head);
  int level = 0;
  while (level < kTopLevel && loads_[head] >= base_load * (2 << level)) ++level;
  return level;
}

void DesignationGame::SetLevel(Vertex head, int level) {
  const auto for_arcs_in = [&](auto change) {
    for (Arc a = graph_.first_arc(head); a < graph_.first_arc(head + 1); ++a) {
      if (in_play(graph_.twin(a))) (this->*change)(graph_.head(a), graph_.twin(a));
    }
  };
  for_arcs_in(&DesignationGame::Unlist);
  levels_[head] = level;
  for_arcs_in(&DesignationGame::List);
}

void DesignationGame::ChangeLoad(Vertex head, int change) {
  loads_[head] += change;
  const int level = RatioLevel(head);
  if (level > levels_[head] || level + 1 < levels_[head]) SetLevel(head, level);
}

void DesignationGame::Choose(Vertex v) {
  for (int level = 0; level <= kTopLevel && designated_[v] == kNoArc; ++level) {
    designated_[v] = FirstAt(v, level);
  }
  crowded_[v] = choices_[v] > rules_.crowd;
  if (crowded_[v] != 0) ChangeLoad(graph_.head(designated_[v]), 1);
}

void DesignationGame::Undesignate(Vertex v) {
  const Arc a = std::exchange(designated_[v], kNoArc);
  if (std::exchange(crowded_[v], 0) != 0) ChangeLoad(graph_.head(a), -1);
}

void DesignationGame::Reset() {
  const Vertex n = graph_.vertex_count();
  std::array<double, kTopLevel + 1> loads_from{};  // By level: on the heads there or higher.
  for (Vertex v = 0; v < n; ++v) {
    for (int level = RatioLevel(v); level >= 0; --level) loads_from[level] += loads_[v];
  }
  // Goes down until the load two levels lower is small enough to leave most choices unspoilt.
  int level = kTopLevel;
  while (level > 2 && 4 * loads_from[level - 2] >= std::ldexp(rules_.base_ratio, level - 1) *
                                                       rules_.crowd * loads_from[level]) {
    level -= 2;
  }
  const size_t first = redesignated_.size();
  for (Vertex v = 0; v < n; ++v) {
    if (crowded_[v] != 0 && RatioLevel(graph_.head(designated_[v])) >= level) {
      redesignated_.push_back(v);
    }
  }
  const std::span<const Vertex> choosers = std::span(redesignated_).subspan(first);
  for (const Vertex v : choosers) Undesignate(v);
  for (Vertex v = 0; v < n; ++v) {
    if (levels_[v] != RatioLevel(v)) SetLevel(v, RatioLevel(v));
  }
  for (const Vertex v : choosers) Choose(v);
}

}  // namespace cutd
