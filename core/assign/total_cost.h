// A sum of flows times costs, exactly: two numbers of 128 bits multiply to 256.
#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "core/base/decimal.h"

namespace cutd {

class TotalCost {
 public:
  // Of a flow's unit times a cost's.
  explicit TotalCost(int exponent) : exponent_(exponent) {}

  void Add(Amount flow, Amount cost);

  // Every digit, spelt as ToString() spells a Decimal.
  std::string Text() const;
  // In the same unit if it fits, and otherwise to 37 digits.
  Decimal Nearest() const;

 private:
  using Words = std::array<uint64_t, 4>;  // Two's complement, the lowest first.

  bool negative() const { return static_cast<int64_t>(words_.back()) < 0; }
  std::string Digits() const;  // Of its size.

  Words words_{};
  int exponent_;
};

}  // namespace cutd
