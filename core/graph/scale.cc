#include "core/graph/scale.h"

#include <algorithm>
#include <climits>
#include <cmath>

#include "core/base/stoppable.h"

namespace cutd {
namespace {

long double PowerOfTen(int exponent) { return exponent == 0 ? 1 : std::pow(10.0L, exponent); }

class CapacitySurvey {
 public:
  void Add(const EdgeList::Batch& batch) {
    if (batch.capacities.empty()) Add({batch.ends.size(), 0});
    for (const ShortDecimal capacity : batch.capacities) {
      if (!capacity.is_place()) Add({capacity.units(), capacity.exponent()});
    }
    for (const Decimal& capacity : batch.long_capacities) {
      if (capacity.infinite()) {
        ++infinite_;
      } else {
        // Long capacities could overflow a shared sum.
        Add(capacity);
        Settle();
      }
    }
  }

  Scale Choose(size_t edge_count) {
    Settle();
    // The margins cover the error of `total_` and the rounding up of every capacity.
    const auto bound = [&](int exponent) {
      return total_ * (1 + 1e-9L) / PowerOfTen(exponent) + edge_count;
    };
    const long double limit = static_cast<long double>(kLargestTotal) / (infinite_ + 1);
    int exponent = finest_ > 0 && bound(0) <= limit ? 0 : finest_;
    while (bound(exponent) > limit) ++exponent;
    return {exponent, bound(exponent)};
  }

 private:
  // Runs of one exponent are summed exactly, which is also the fastest way.
  void Add(Decimal capacity) {
    if (capacity.exponent != run_.exponent) {
      Settle();
      run_.exponent = capacity.exponent;
    }
    run_.units += capacity.units;
  }

  void Settle() {
    if (run_.units == 0) return;
    finest_ = std::min(finest_, run_.exponent);
    const size_t size = std::abs(run_.exponent);
    const long double units = run_.units <= INT64_MAX
                                  ? static_cast<long double>(static_cast<int64_t>(run_.units))
                                  : static_cast<long double>(run_.units);
    const long double power = size <= 18 ? static_cast<int64_t>(kPowersOfTen[size])
                              : size < kPowersOfTen.size()
                                  ? static_cast<long double>(kPowersOfTen[size])
                                  : PowerOfTen(static_cast<int>(size));
    total_ += run_.exponent < 0 ? units / power : units * power;
    run_.units = 0;
  }

  Decimal run_;
  long double total_ = 0;
  int finest_ = INT_MAX;
  size_t infinite_ = 0;
};

}  // namespace

Scale ChooseScale(const EdgeList& edges) {
  CapacitySurvey survey;
  for (const EdgeList::Batch& batch : Polled(edges.batches())) survey.Add(batch);
  return survey.Choose(edges.size());
}

Amount ToUnits(Decimal capacity, int exponent, size_t& rounded) {
  if (capacity.infinite() || capacity.units == 0) return capacity.units;
  if (capacity.exponent >= exponent) {
    return capacity.units * kPowersOfTen[capacity.exponent - exponent];
  }
  const size_t lost_digits = exponent - capacity.exponent;
  if (lost_digits >= kPowersOfTen.size()) {
    ++rounded;
    return 0;
  }
  const Amount unit = kPowersOfTen[lost_digits];
  const Amount rest = capacity.units % unit;
  rounded += rest != 0;
  return capacity.units / unit + (rest >= unit / 2);
}

}  // namespace cutd
