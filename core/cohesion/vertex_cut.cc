#include "core/cohesion/vertex_cut.h"

#include <algorithm>

#include "core/base/parallel/for_each_task.h"
#include "core/cohesion/pair_bounds.h"
#include "core/cohesion/sweep.h"
#include "core/flow/max_flow.h"
#include "core/graph/vertex_sets.h"

namespace cutd {
namespace {

// A directed graph's edges in one direction.
class OneWay {
 public:
  OneWay(const Graph& graph, bool outwards) {
    firsts_.reserve(graph.vertex_count() + 1);
    firsts_.push_back(0);
    vertices_.reserve(graph.edge_count());
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (Arc a = graph.first_arc(v); a < graph.first_arc(v + 1); ++a) {
        PollStop();
        if (graph.is_edge(outwards ? a : graph.twin(a))) vertices_.push_back(graph.head(a));
      }
      firsts_.push_back(vertices_.size());
    }
  }

  Neighbours neighbours() const { return {firsts_, vertices_}; }

 private:
  Array<Arc> firsts_;
  Array<Vertex> vertices_;
};

// Looks for the smallest separator through which alone edges enter some set.
class SeparatorSearch {
 public:
  SeparatorSearch(Neighbours in, Neighbours out, Counters& counters)
      : in_(in), out_(out), counters_(counters) {
    const Vertex v = LeastConnected(in);
    best_ = {{v}, {in[v].begin(), in[v].end()}};
  }

  const Separation& best() const { return best_; }
  Vertex size() const { return best_.separator.size(); }

  void Improve(std::span<const Vertex> seed, Vertex bound, Vertex at_least) {
    if (bound <= at_least) return;
    Sweep sweep(in_, out_, bound, counters_);
    const auto take = [&] {
      best_ = sweep.fans().cut();
      sweep.LowerTo(size());
      return size() > at_least;
    };
    if (sweep.CheckSeed(seed, take)) sweep.GrowFrom(seed, take);
  }

 private:
  const Neighbours in_;
  const Neighbours out_;
  Counters& counters_;
  Separation best_;
};

void Describe(const Separation& found, bool gives_inside, Vertex vertex_count, VertexCut& cut) {
  cut.vertices = found.separator;
  std::ranges::sort(cut.vertices, Polling());
  cut.source_side = found.inside;
  if (gives_inside) {
    std::ranges::sort(cut.source_side, Polling());
  } else {
    cut.source_side.append(found.separator);
    cut.source_side = Complement(cut.source_side, vertex_count);
  }
}

void CutUndirected(const Graph& graph, Vertex at_least, VertexCut& cut) {
  const Neighbours both = Neighbours::Of(graph);
  SeparatorSearch search(both, both, cut.counters);
  search.Improve(ChooseSeed(both, MostConnected(both), search.size()), search.size(), at_least);
  const size_t inside = search.best().inside.size();
  const size_t rest = graph.vertex_count() - inside - search.size();
  Describe(search.best(), inside <= rest || rest == 0, graph.vertex_count(), cut);
}

void CutDirected(const Graph& graph, Vertex at_least, VertexCut& cut) {
  const OneWay in(graph, /*outwards=*/false);
  const OneWay out(graph, /*outwards=*/true);
  SeparatorSearch leaving(out.neighbours(), in.neighbours(), cut.counters);
  SeparatorSearch entering(in.neighbours(), out.neighbours(), cut.counters);
  const auto bound = [&] { return std::min(leaving.size(), entering.size()); };
  const Array<Vertex> seed = ChooseSeed(out.neighbours(), MostConnected(out.neighbours()), bound());
  leaving.Improve(seed, bound(), at_least);
  entering.Improve(seed, bound(), at_least);
  const bool leaves = leaving.size() <= entering.size();
  Describe((leaves ? leaving : entering).best(), leaves, graph.vertex_count(), cut);
}

absl::Status CheckVertexPairs(const Graph& graph, std::span<const Vertex> sources,
                              std::span<const Vertex> sinks) {
  if (sources.size() != sinks.size()) {
    return InvalidArgument("the batch has {} sources but {} sinks", sources.size(), sinks.size());
  }
  for (size_t i = 0; i < sources.size(); ++i) {
    PollStop();
    if (std::max(sources[i], sinks[i]) >= graph.vertex_count()) {
      return InvalidArgument("pair {} has a vertex that is not in the graph", i + 1);
    }
    if (sources[i] != sinks[i]) continue;
    return InvalidArgument("the vertex {} is both the source and the sink of pair {}",
                           Quoted(graph.names().Name(sources[i])), i + 1);
  }
  return absl::OkStatus();
}

constexpr std::string_view kPairSolver = "dinitz-opt";  // It suits unit capacities best.

absl::Status SolveByFlows(FlowNetwork& network, PairBatch batch, std::span<const size_t> pairs,
                          Counters& total, const Context& context) {
  const auto solve = [&](size_t task, Counters& counters) -> absl::Status {
    const size_t i = pairs[task];
    const FlowQuery query{.sources = {batch.sources[i]},
                          .sinks = {batch.sinks[i]},
                          .algorithm = std::string(kPairSolver),
                          .edge_capacities = EdgeCapacities::kUnit,
                          .default_vertex_capacity = Decimal{1}};
    CUTD_ASSIGN_OR_RETURN(const FlowAnswer flow, MaxFlow(network, query, context.Part()));
    assert(flow.exponent == 0);
    batch.values[i] = flow.value;
    counters += flow.counters;
    context.Advance(1);
    return absl::OkStatus();
  };
  return ForEachTask(pairs.size(), solve, total, context);
}

}  // namespace

absl::StatusOr<VertexCut> GlobalVertexCut(const Graph& graph, const Context& context,
                                          Vertex at_least) {
  const Vertex n = graph.vertex_count();
  if (n < 2) return InvalidArgument("a cut needs two vertices or more, not {}", n);
  return Stoppable(context, [&]() -> absl::StatusOr<VertexCut> {
    const size_t copies = graph.directed() ? 2 * sizeof(Vertex) * (graph.edge_count() + n) : 0;
    VertexCut cut;
    CUTD_ASSIGN_OR_RETURN(
        cut.reservation,
        context.Reserve(n * (Sweep::kBytesPerVertex + 24) + copies, "a vertex cut"));
    context.StartStage("finding the vertex cut", 0);
    (graph.directed() ? CutDirected : CutUndirected)(graph, at_least, cut);
    cut.reservation.ShrinkTo(BytesOf(cut.vertices) + BytesOf(cut.source_side));
    return cut;
  });
}

absl::StatusOr<PairsAnswer> VertexCutValues(FlowNetwork& network, std::span<const Vertex> sources,
                                            std::span<const Vertex> sinks, AdjacentPairs adjacent,
                                            const Context& context) {
  return Stoppable(context, [&]() -> absl::StatusOr<PairsAnswer> {
    const Graph& graph = network.graph();
    CUTD_RETURN_IF_ERROR(CheckVertexPairs(graph, sources, sinks));
    PairsAnswer answer{.algorithm = kPairSolver};
    CUTD_ASSIGN_OR_RETURN(
        answer.reservation,
        context.Reserve(sources.size() * (sizeof(Amount) + sizeof(size_t)), "the batch's values"));
    answer.values.assign(sources.size(), kInfinite);
    const PairBatch batch{sources, sinks, answer.values};
    Array<size_t> open = CountingUp<size_t>(sources.size());
    EraseIf(open, [&](size_t i) {
      const std::optional<Arc> arc = graph.FindArc(sources[i], sinks[i]);
      return adjacent == AdjacentPairs::kInfinite && arc && graph.is_edge(*arc);
    });
    context.StartStage("solving pairs", open.size());
    if (constexpr size_t kSample = 8; !graph.directed() && open.size() > kSample) {
      CUTD_RETURN_IF_ERROR(
          SolveByFlows(network, batch, std::span(open).last(kSample), answer.counters, context));
      open.resize(open.size() - kSample);
      const uint64_t flow_cost = answer.counters.arcs_scanned / kSample;
      CUTD_RETURN_IF_ERROR(SettleByBounds(graph, batch, open, flow_cost, answer.counters, context));
    }
    CUTD_RETURN_IF_ERROR(SolveByFlows(network, batch, open, answer.counters, context));
    return answer;
  });
}

}  // namespace cutd
