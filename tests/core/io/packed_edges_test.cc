#include "core/io/packed_edges.h"

#include <cmath>

#include "tests/core/io/reads.h"

namespace cutd {
namespace {

template <class T = double>
std::string Packed(const PackedOptions& options, const std::vector<std::string_view>& names,
                   const std::vector<Vertex>& tails, const std::vector<Vertex>& heads,
                   const std::vector<T>& capacities = {}) {
  PackedEdges builder(options, {});
  absl::Status status = capacities.empty() ? builder.AddEdges(tails, heads)
                                           : builder.AddEdges(tails, heads, std::span(capacities));
  if (status.ok()) status = builder.AddNames(names);
  return test::Describe(status.ok() ? std::move(builder).Finish() : status);
}

TEST(PackedEdges, MeansItsEdgesLiterally) {
  EXPECT_EQ(Packed({}, {}, {0, 1}, {1, 0}), "0-1 2");
  EXPECT_EQ(Packed({.directed = true}, {}, {0, 1}, {1, 0}), "0>1 1, 1>0 1");
  EXPECT_EQ(Packed({.vertex_count = 4}, {}, {2}, {0}), "0-2 1, 1, 3");
  EXPECT_EQ(Packed({}, {"1", "0", "z"}, {0, 0}, {2, 2}, {0.1, 0.2}), "1-z 0.3, 0");
  EXPECT_EQ(Packed({.duplicates = Duplicates::kMax}, {}, {0, 0}, {1, 1}, {1e20, HUGE_VAL}),
            "0-1 inf");
  EXPECT_EQ(Packed<int64_t>({}, {}, {0}, {1}, {INT64_MAX}), "0-1 9223372036854775807");
  EXPECT_EQ(Packed<std::string_view>({}, {}, {0}, {1}, {"1.00000000000000000001"}),
            "0-1 1.00000000000000000001");
}

TEST(PackedEdges, NamesWhatIsWrong) {
  using testing::HasSubstr;
  EXPECT_THAT(Packed({}, {}, {0, 1}, {1, 2}, {1.0, -1.0}),
              HasSubstr("edge 1: the capacity -1 is negative"));
  EXPECT_THAT(Packed({}, {}, {0}, {1}, {std::nan("")}), HasSubstr("NaN"));
  EXPECT_THAT(Packed({}, {}, {0}, {1}, {1.0, 2.0}), HasSubstr("2 capacities"));
  EXPECT_THAT(Packed({}, {}, {0}, {1, 2}), HasSubstr("2 heads"));
  EXPECT_THAT(Packed({}, {"a"}, {0}, {1}), HasSubstr("index 1"));
  EXPECT_THAT(Packed({}, {"a", "a"}, {0}, {1}), HasSubstr("two vertices are named \"a\""));
  EXPECT_THAT(Packed({}, {"a", "\xFF"}, {0}, {1}), HasSubstr("UTF-8"));
  EXPECT_THAT(Packed({}, {}, {0}, {UINT32_MAX}), HasSubstr("limit"));
}

}  // namespace
}  // namespace cutd
