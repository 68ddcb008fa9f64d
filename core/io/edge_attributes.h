// Finds the capacity among the named attributes of edges, in one pass.
//
// Edges take their capacity from the best attribute so far. If a better one turns up, no earlier
// edge had it, so those all fall back to the default. A bad value counts only if its attribute
// stays the best.
#pragma once

#include <map>
#include <string>

#include "core/io/reading.h"
#include "core/io/weight_names.h"

namespace cutd {

class EdgeAttributes {
 public:
  explicit EdgeAttributes(Reading& reading) : reading_(reading) {}

  // An attribute of the next edge. Text is a capacity only if its name says so.
  void Offer(std::string_view name, std::string_view value, bool is_text = false);
  // Its value on the edges that lack it.
  void OfferDefault(std::string_view name, std::string_view value, bool is_text);
  // Takes back the name and value that the next edge would get, to be offered again or replaced.
  std::pair<std::string, std::string> Withdraw() { return {best_.name, std::exchange(value_, {})}; }
  absl::Status AddEdge(EdgeList& edges, Ends ends, uint64_t line);
  // Fails if the choice is unclear or a chosen value was bad. Otherwise says what was chosen.
  absl::Status Finish();

 private:
  WeightRank RankOf(std::string_view name);

  // All that is known of the best attribute.
  struct Choice {
    WeightRank rank = WeightRank::kNever;
    std::string name;
    std::string rival;  // Another of the same rank.
    std::string fallback;
    uint64_t edges_with_value = 0;
    absl::Status failure;
  };

  Reading& reading_;
  std::map<std::string, WeightRank, std::less<>> ranks_;
  Choice best_;
  std::string value_;  // On the next edge.
  bool conflict_ = false;
  uint64_t edge_count_ = 0;
  absl::Status reset_;  // Of falling back, which takes memory.
};

}  // namespace cutd
