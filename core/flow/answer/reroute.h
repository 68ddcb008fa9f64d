// Another maximum flow, which takes fewer paths than a solver's.
//
// A solver fills edges wherever it meets them. With uneven capacities, any decomposition of its
// flow then needs about one path for each independent cycle among its edges: thousands in a long
// graph whose cut has a dozen edges. So the same value is sent again from no flow, each time along
// a widest path (Edmonds and Karp), and against earlier flow only once the other ways are none or
// very narrow.
//
// A path costs a search. The work is given up as soon as it looks set to cost more than a few times
// the solver's and the listing of its paths, or to need as many. The fewest paths are NP-hard to
// find.
#pragma once

#include "core/flow/engine/problem.h"

namespace cutd {

struct Rerouting {
  Paths paths;  // Empty if it was given up.
  Reservation reservation;
};

// `solved` has the finite `flows`. Its residuals end with the new flow, or with anything.
absl::StatusOr<Rerouting> Reroute(const FlowProblem& solved, std::span<const Edge> flows);

}  // namespace cutd
