// Assertions on statuses, and readable failures for the project's types.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <ostream>
#include <string>

#include "core/base/status.h"
#include "core/graph/types.h"

namespace cutd {

inline void PrintTo(const Decimal& number, std::ostream* out) { *out << ToString(number); }

inline void PrintTo(const Edge& edge, std::ostream* out) {
  *out << '(' << edge.tail << ", " << edge.head << ", " << ToString({edge.amount}) << ')';
}

namespace test {

inline const absl::Status& StatusOf(const absl::Status& status) { return status; }

template <class T>
const absl::Status& StatusOf(const absl::StatusOr<T>& result) {
  return result.status();
}

// Whether a status or result failed with this code and a message that holds `words`.
template <class Result>
::testing::AssertionResult Fails(const Result& result, absl::StatusCode code,
                                 std::string_view words = "") {
  const absl::Status& status = StatusOf(result);
  if (status.code() == code && MessageOf(status).find(words) != std::string_view::npos) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "the status is " << status;
}

}  // namespace test
}  // namespace cutd

#define ASSERT_OK(result) ASSERT_EQ(::cutd::test::StatusOf(result), absl::OkStatus())
#define EXPECT_OK(result) EXPECT_EQ(::cutd::test::StatusOf(result), absl::OkStatus())
