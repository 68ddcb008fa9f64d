// Kills the daemon at random moments, and checks that all it had acknowledged is there afterwards.
// CUTD_KILLS makes it longer.
#include <random>
#include <thread>

#include "tests/server/stubs.h"

namespace cutd::test {
namespace {

// One client, the only one to use its name. Each graph that it loads has another size.
class Witness {
 public:
  explicit Witness(int number) : name_(std::to_string(number)), random_(number) {}

  // Until the daemon dies.
  void Work(const Daemon& daemon) {
    Stubs stubs(daemon);
    absl::Status status;
    for (; status.ok(); acknowledged_ += status.ok()) {
      const uint32_t choice = known_.side == 0 ? 0 : random_() % 12;
      attempted_ = known_;
      if (choice == 0) {
        attempted_ = {static_cast<Vertex>(5 + (++loads_ * 7) % 60)};
        status = LoadPacked(stubs.channel, name_, GridGraph(attempted_.side)).status();
      } else if (choice == 1) {
        attempted_ = {};
        status = stubs.Drop(name_);
      } else if (choice < 5) {
        attempted_.tree = known_.edits == 0;
        status = stubs.Tree(name_).status();
      } else {
        attempted_ = {known_.side, known_.edits + 1};
        // Each adds a vertex. Some also have so many rows that the graph is stored whole.
        std::string rows = fmt::format("0 new{} 1\\n", known_.edits);
        for (int v = 0; choice == 5 && v < 200; ++v)
          rows += fmt::format("0 x{0} 1\\nx{0} remove\\n", v);
        status = stubs.Edit({fmt::format("graph: '{}' data: '{}'", name_, rows)}).status();
      }
      if (status.ok()) known_ = attempted_;
    }
    EXPECT_TRUE(Fails(status, Code::kUnavailable));
  }

  // The call that was cut off may or may not have had its effect.
  void Check(Stubs& stubs) {
    const absl::StatusOr<v1::Graph> graph = stubs.Get(name_);
    Kept found;
    if (graph.ok()) {
      // The grid has 2 side (side - 1) edges, and each edit adds a vertex and an edge.
      found.side = std::lround(1 + std::sqrt(1 + graph->edge_count() - graph->vertex_count()));
      found.edits = graph->vertex_count() - found.side * found.side;
      found.tree = graph->has_cut_tree() && found.edits == 0;
      EXPECT_EQ(graph->total_capacity().exact(),
                ToString({GridGraph(found.side).total_capacity() + found.edits}));
    }
    EXPECT_TRUE(found == known_ || found == attempted_)
        << "side " << found.side << " where " << known_.side << " was acknowledged";
    if (found.tree || found.edits > 0) {
      const auto tree =
          Ask(stubs.trees, &TreeStub::ComputeCutTree, Proto("verify: true graph: '" + name_ + "'"));
      EXPECT_TRUE(Merged(tree.value()).summary.reused() || found.edits > 0);
    }
    known_ = attempted_ = found;
  }

  int acknowledged() const { return acknowledged_; }

 private:
  struct Kept {
    Vertex side = 0;  // 0 if there is no graph.
    int64_t edits = 0;
    bool tree =
        false;  // Only of a graph as it was loaded, since a repaired one need not be stored.
    bool operator==(const Kept&) const = default;
  };

  const std::string name_;
  std::mt19937 random_;
  Kept known_;
  Kept attempted_;
  int loads_ = 0;
  int acknowledged_ = 0;
};

TEST(Endurance, Kills) {
  const int kills = Knob("CUTD_KILLS", 8);
  const ScratchFolder data;
  std::array<Witness, 4> witnesses = {Witness(0), Witness(1), Witness(2), Witness(3)};
  std::mt19937 random(kills);
  for (int round = 0; round <= kills && !HasFailure(); ++round) {
    Daemon daemon({"--data-dir", data.path()});
    Stubs stubs(daemon);
    EXPECT_THAT(stubs.Status().warnings(), testing::IsEmpty());
    for (Witness& witness : witnesses) witness.Check(stubs);
    if (round == kills) break;
    std::vector<std::jthread> clients;
    clients.reserve(witnesses.size());
    for (Witness& witness : witnesses) clients.emplace_back([&] { witness.Work(daemon); });
    std::this_thread::sleep_for(std::chrono::microseconds(random() % 200'000));
    EXPECT_EQ(daemon.Stop(SIGKILL), -SIGKILL);
  }
  int acknowledged = 0;
  for (const Witness& witness : witnesses) acknowledged += witness.acknowledged();
  fmt::print("{} kills, {} acknowledged loads, edits, drops and trees\n", kills, acknowledged);
  EXPECT_GT(acknowledged, 0);
}

}  // namespace
}  // namespace cutd::test
