#define XXH_INLINE_ALL
#include <sys/mman.h>
#include <xxhash.h>

#include <cstring>
#include <numeric>

#include "core/cut/check_tree.h"
#include "tests/server/service/served.h"
#include "tests/support/graphs.h"
#include "tests/support/scratch_folder.h"

namespace cutd::server {
namespace {

using absl::StatusCode;
using test::Fails;
using test::ReadWholeFile;
using test::ScratchFolder;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kFirstGraph = "000000000001.graph";
constexpr const char* kFirstTree = "000000000001.tree";

std::set<std::string> FilesIn(const ScratchFolder& folder) {
  std::set<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    files.insert(entry.path().filename());
  }
  return files;
}

TEST(Store, BringsBackEveryKindOfGraph) {
  const ScratchFolder folder;
  const auto sample = [](int seed) { return test::RandomGraph(seed, 2, 30, seed % 2 == 0); };
  {
    Served served(folder.path());
    for (int seed = 0; seed < 30; ++seed) {
      ASSERT_OK(served.registry.Publish(std::to_string(seed), {.graph = sample(seed)}, false, {}));
    }
  }
  Served served(folder.path());
  for (int seed = 0; seed < 30; ++seed) {
    const Graph expected = sample(seed);
    const GraphHandle found = served.registry.Pin(std::to_string(seed)).value();
    EXPECT_EQ(found->graph().directed(), expected.directed());
    EXPECT_EQ(found->graph().vertex_count(), expected.vertex_count());
    EXPECT_EQ(test::EdgesOf(found->graph()), test::EdgesOf(expected));
  }
}

TEST(Store, KeepsTheLastWordOnEachNameAndNoNameAsAPath) {
  const ScratchFolder folder;
  {
    Served served(folder.path());
    ASSERT_OK(served.Tree(served.Load("../a/b", CycleText(4))));
    served.Load("../a/b", CycleText(6));
    ASSERT_OK(served.Tree(served.Load("dropped", CycleText(4))));
    ASSERT_OK(served.registry.Drop("dropped"));
    served.Load("", CycleText(4));
    EXPECT_TRUE(Fails(Store::Open(folder.path()), StatusCode::kFailedPrecondition, "in use"));
  }
  EXPECT_THAT(FilesIn(folder), ElementsAre("000000000002.graph", "lock"));
  Served served(folder.path());
  EXPECT_EQ(served.registry.Pin("../a/b").value()->graph().vertex_count(), 6);
}

TEST(Store, ClearsUpAfterACrashBetweenTwoSteps) {
  const ScratchFolder folder;
  Served(folder.path()).Load("g", CycleText(4));
  const std::string replaced = ReadWholeFile(folder / kFirstGraph);
  Served(folder.path()).Load("g", CycleText(6));
  folder.Write(kFirstGraph, replaced);
  folder.Write("000000000000.draft", "half");
  folder.Write("000000000007.tree", "of no graph");
  folder.Write("notes.txt", "not ours");
  EXPECT_EQ(Served(folder.path()).registry.Pin("g").value()->graph().vertex_count(), 6);
  EXPECT_THAT(FilesIn(folder), ElementsAre("000000000002.graph", "lock", "notes.txt"));
}

absl::Status ReadBytes(const std::string& bytes) {
  const Descriptor file(memfd_create("copy", 0));
  EXPECT_EQ(pwrite(file.get(), bytes.data(), bytes.size(), 0), bytes.size());
  GraphIdentity identity;
  return ReadGraphFile(file.get(), identity, {.threads = 2}).status();
}

TEST(Store, NoticesAnyFlippedOrMissingByte) {
  const ScratchFolder folder;
  Served(folder.path()).Load("g", "p min 3 2\nn 1 1\nn 3 -1\na 1 2 0 2 7\na 2 3 0 0.5 -1\n");
  const std::string intact = ReadWholeFile(folder / kFirstGraph);
  EXPECT_OK(ReadBytes(intact));
  EXPECT_TRUE(Fails(ReadBytes(intact + "x"), StatusCode::kDataLoss));
  for (size_t place = 0; place < intact.size(); ++place) {
    std::string flipped = intact;
    flipped[place] ^= static_cast<char>(1 << place % 8);
    EXPECT_TRUE(Fails(ReadBytes(flipped), StatusCode::kDataLoss)) << place;
    EXPECT_TRUE(Fails(ReadBytes(intact.substr(0, place)), StatusCode::kDataLoss)) << place;
  }
}

TEST(Store, ChecksEachPieceOfALongRecordAndItsPlace) {
  constexpr size_t kStart = 32, kPiece = (64 << 10) + 8, kPieces = 70;
  std::vector<uint32_t> written(kPieces << 14);
  std::iota(written.begin(), written.end(), 0);
  const Descriptor file(memfd_create("record", 0));
  RecordWriter out(file.get(), "CUTDTEST", {});
  out.Put(written);
  ASSERT_OK(out.Finish());
  const auto read_below = [&](size_t limit) {
    RecordReader in(file.get(), "CUTDTEST", {.threads = 3});
    std::vector<uint32_t> found;
    in.GetBelow(limit, found);
    EXPECT_TRUE(!in.status().ok() || found == written);
    return in.Finish().status();
  };
  EXPECT_OK(read_below(written.size()));
  EXPECT_TRUE(Fails(read_below(written.size() - 1), StatusCode::kDataLoss, "out of range"));
  std::string first(kPiece, '\0');
  ASSERT_EQ(pread(file.get(), first.data(), kPiece, kStart), kPiece);
  ASSERT_EQ(pwrite(file.get(), first.data(), kPiece, kStart + 40 * kPiece), kPiece);
  EXPECT_TRUE(Fails(read_below(written.size()), StatusCode::kDataLoss, "checksum"));
}

TEST(Store, SetsDamagedFilesAsideAndServesTheRest) {
  const ScratchFolder folder;
  {
    Served served(folder.path());
    ASSERT_OK(served.Tree(served.Load("sound", CycleText(4))));
    served.Load("hurt", CycleText(4));
  }
  std::filesystem::resize_file(folder / kFirstTree, 50);
  const std::string hurt = folder / "000000000002.graph";
  std::filesystem::resize_file(hurt, std::filesystem::file_size(hurt) - 1);
  Served served(folder.path());
  EXPECT_THAT(served.store->warnings(),
              ElementsAre(HasSubstr("\"hurt\" is damaged"), HasSubstr("\"sound\" is damaged")));
  EXPECT_TRUE(Fails(served.registry.Pin("hurt"), StatusCode::kNotFound));
  EXPECT_FALSE(served.Tree(served.registry.Pin("sound").value()).value().reused);
  EXPECT_THAT(FilesIn(folder), ElementsAre(kFirstGraph, kFirstTree, "000000000001.tree.damaged",
                                           "000000000002.graph.damaged", "lock"));
}

TEST(Store, LeavesAFileOfANewerVersionUntouched) {
  const ScratchFolder folder;
  Served(folder.path()).Load("g", CycleText(4));
  std::string newer = ReadWholeFile(folder / kFirstGraph);
  newer[8] = kStoreVersion + 1;
  const uint64_t checksum = XXH3_64bits(newer.data(), 16);
  std::memcpy(&newer[16], &checksum, sizeof checksum);
  folder.Write(kFirstGraph, newer);

  Served served(folder.path());
  EXPECT_THAT(served.store->warnings(), ElementsAre(HasSubstr("format version 3")));
  EXPECT_EQ(served.registry.usage().graphs, 0);
  served.Load("g", CycleText(5));
  ASSERT_OK(served.registry.Drop("g"));
  EXPECT_EQ(ReadWholeFile(folder / kFirstGraph), newer);
}

TEST(Store, KeepsAGraphThatDoesNotFitIntoMemoryUntilItIsDropped) {
  const ScratchFolder folder;
  Served(folder.path()).Load("large", CycleText(5000));
  Served served(folder.path(), 50'000);
  EXPECT_THAT(served.store->warnings(), ElementsAre(HasSubstr("not enough memory")));
  EXPECT_THAT(FilesIn(folder), ElementsAre(kFirstGraph, "lock"));
  EXPECT_OK(served.registry.Drop("large"));
  EXPECT_THAT(FilesIn(folder), ElementsAre("lock"));
}

TEST(Store, ServesAsManyTinyGraphsAsFit) {
  const ScratchFolder folder;
  for (const char* name : {"a", "b", "c"}) Served(folder.path()).Load(name, CycleText(3));
  const Served served(folder.path(), 10'000);
  EXPECT_EQ(served.registry.usage().graphs, 2);
  EXPECT_THAT(served.store->warnings(), ElementsAre(HasSubstr("not enough memory")));
}

TEST(Store, ReadsAnEvictedTreeBackInsteadOfBuildingIt) {
  const ScratchFolder folder;
  Served served(folder.path());
  const GraphHandle graph = served.Load("g", CycleText(40));
  ASSERT_OK(served.Tree(graph));
  served.trees.StopAll();
  served.registry.Evict([] { return false; });
  ASSERT_EQ(graph->tree(), nullptr);
  EXPECT_OK(CheckCutTree(graph->graph(), served.Tree(graph).value().handle->tree()));
  EXPECT_EQ(served.trees.built_count(), 1);
}

// These files were written by the first release. Never write them again.
TEST(Store, ReadsVersionOne) {
  const ScratchFolder folder;
  std::filesystem::copy(FIXTURES, folder.path());
  Served served(folder.path());
  EXPECT_THAT(served.store->warnings(), ElementsAre());

  const GraphHandle towns = served.registry.Pin("towns").value();
  const auto town = [&](const char* name) { return towns->graph().names().Find(name).value(); };
  const auto cut = [&](const char* a, const char* b) {
    return ToString(
        towns->graph().ToDecimal(towns->tree()->Index().value()->Value(town(a), town(b))));
  };
  EXPECT_EQ(towns->graph().edge_count(), 4);
  EXPECT_FALSE(towns->loaded().notices.empty());
  ASSERT_NE(towns->tree(), nullptr);
  EXPECT_OK(CheckCutTree(towns->graph(), towns->tree()->tree()));
  EXPECT_EQ(cut("Århus", "Bergen"), "0.3");
  EXPECT_EQ(cut("Cork", "Delft"), "inf");

  const GraphHandle pipes = served.registry.Pin("pipes").value();
  EXPECT_TRUE(pipes->graph().directed());
  EXPECT_EQ(pipes->graph().names().Name(pipes->loaded().sinks.at(0)), "3");
  EXPECT_EQ(ToString(pipes->graph().ToDecimal(pipes->graph().total_capacity())),
            "100000000000000000000007");

  // It has costs, 64-bit capacities and a record of two pieces.
  const GraphHandle freight = served.registry.Pin("freight").value();
  const CostTable& costs = freight->loaded().costs.value();
  EXPECT_THAT(costs.costs, ElementsAre(15, -20));
  EXPECT_EQ(costs.cost_exponent, -1);
  EXPECT_THAT(costs.capacities, ElementsAre(5'000'000'000, 4));
  ASSERT_EQ(costs.supplies.size(), freight->graph().vertex_count());
  EXPECT_EQ(costs.supplies[freight->graph().names().Find("4200").value()], -3);
}

}  // namespace
}  // namespace cutd::server
