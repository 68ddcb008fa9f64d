// The layered flow networks of the first DIMACS challenge. They have the shapes of its generators'
// networks, not their random numbers.
#include <algorithm>
#include <array>

#include "core/generate/network_draft.h"

namespace cutd {
namespace {

// Starts a network of levels between a source and a sink, whose own arcs limit little.
absl::Status StartWashington(NetworkDraft& draft, double degree) {
  const double inner = draft.Real("width") * draft.Real("levels");
  CUTD_RETURN_IF_ERROR(draft.Start(inner + 2, inner * degree + 2 * draft.Real("width")));
  const int64_t roomy = static_cast<int64_t>(degree) * draft.Whole("capacity");
  return draft.Each(draft.Whole("width"), [&](Vertex i) {
    draft.Add(0, 1 + i, roomy);
    draft.Add(draft.sink() - 1 - i, draft.sink(), roomy);
  });
}

// targets(place, width) gives the three places in the next level that a vertex has arcs to.
template <class Targets>
absl::Status DrawThreeWayLevels(NetworkDraft& draft, Targets&& targets) {
  CUTD_RETURN_IF_ERROR(StartWashington(draft, 3));
  const Vertex width = draft.Whole("width");
  const int64_t capacity = draft.Whole("capacity");
  return draft.Each(width * (draft.Whole("levels") - 1), [&](Vertex i) {
    const Vertex next_level = 1 + i - i % width + width;
    for (const Vertex place : targets(i % width, width)) {
      draft.Add(1 + i, next_level + place, draft.random().Between(1, capacity));
    }
  });
}

}  // namespace

absl::Status DrawWashingtonLevels(NetworkDraft& draft) {
  return DrawThreeWayLevels(draft, [&](Vertex /*place*/, Vertex width) {
    std::array<Vertex, 3> places = {};
    while (places[0] == places[1] || places[0] == places[2] || places[1] == places[2]) {
      for (Vertex& place : places) place = draft.random().Below(width);
    }
    return places;
  });
}

absl::Status DrawWashingtonMesh(NetworkDraft& draft) {
  return DrawThreeWayLevels(draft, [](Vertex place, Vertex width) {
    return std::array{(place + width - 1) % width, place, (place + 1) % width};
  });
}

// A vertex has one arc into each of the next `degree` stretches of `width` vertices.
absl::Status DrawWashingtonLine(NetworkDraft& draft) {
  CUTD_RETURN_IF_ERROR(StartWashington(draft, draft.Real("degree")));
  const uint64_t width = draft.Whole("width");
  const uint64_t degree = draft.Whole("degree");
  const int64_t capacity = draft.Whole("capacity");
  return draft.Each((draft.sink() - 1) * degree, [&](uint64_t arc) {
    const uint64_t tail = 1 + arc / degree;
    const uint64_t head = tail + 1 + arc % degree * width + draft.random().Below(width);
    if (head < draft.sink()) draft.Add(tail, head, draft.random().Between(1, capacity));
  });
}

// A vertex has one arc into each of `degree` equal stretches of the other level.
absl::Status DrawWashingtonMatching(NetworkDraft& draft) {
  const uint64_t width = draft.Whole("width");
  const uint64_t degree = std::min<uint64_t>(draft.Whole("degree"), width);
  const int64_t capacity = draft.Whole("capacity");
  CUTD_RETURN_IF_ERROR(draft.Start(2.0 * width + 2, (degree + 2.0) * width));
  return draft.Each(width, [&](Vertex i) {
    draft.Add(0, 1 + i, draft.random().Between(1, capacity));
    draft.Add(1 + width + i, draft.sink(), draft.random().Between(1, capacity));
    for (uint64_t k = 0; k < degree; ++k) {
      const Vertex place = draft.random().Between(k * width / degree, (k + 1) * width / degree - 1);
      draft.Add(1 + i, 1 + width + place, capacity);
    }
  });
}

absl::Status DrawRmf(NetworkDraft& draft) {
  const double vertices = draft.Real("side") * draft.Real("side") * draft.Real("frames");
  CUTD_RETURN_IF_ERROR(draft.Start(vertices, 5 * vertices, sizeof(Vertex)));
  const Vertex side = draft.Whole("side");
  const Vertex frame = side * side;
  const int64_t capacity = draft.Whole("capacity");
  Array<Vertex> matching(frame);
  for (Vertex first = 0; first <= draft.sink(); first += frame) {
    CUTD_RETURN_IF_ERROR(draft.Each(frame, [&](Vertex i) {
      draft.random().ExtendShuffle(matching, i);
      if (i % side > 0) draft.AddBothWays(first + i - 1, first + i, capacity * frame);
      if (i >= side) draft.AddBothWays(first + i - side, first + i, capacity * frame);
    }));
    CUTD_RETURN_IF_ERROR(draft.Each(first == 0 ? 0 : frame, [&](Vertex i) {
      draft.Add(first - frame + i, first + matching[i], draft.random().Between(1, capacity));
    }));
  }
  return absl::OkStatus();
}

}  // namespace cutd
