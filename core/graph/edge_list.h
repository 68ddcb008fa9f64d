// Edges on their way into a graph, before the scale of their capacities is known.
//
// An edge takes 8 bytes while its batch holds only capacities of 1, and 16 otherwise. Batches never
// move, so growing copies nothing, and each is reserved before it is filled.
#pragma once

#include <span>
#include <vector>

#include "core/base/array.h"
#include "core/base/context.h"
#include "core/graph/types.h"

namespace cutd {

struct Ends {
  Vertex tail;
  Vertex head;

  bool operator==(const Ends&) const = default;
};

// A capacity in eight bytes: 17 digits and a small exponent, or else the place of a longer one.
class ShortDecimal {
 public:
  static constexpr uint64_t kMostUnits = (uint64_t{1} << 57) - 1;
  static constexpr int kLargestExponent = 63;

  ShortDecimal() = default;
  constexpr ShortDecimal(uint64_t units, int exponent)
      : bits_(units << 7 | static_cast<uint64_t>(exponent + kLargestExponent)) {}
  static ShortDecimal StoredAt(size_t place) { return {place, kLargestExponent + 1}; }

  bool is_place() const { return exponent() > kLargestExponent; }
  uint64_t units() const { return bits_ >> 7; }
  int exponent() const { return static_cast<int>(bits_ & 127) - kLargestExponent; }
  bool operator==(const ShortDecimal&) const = default;

 private:
  uint64_t bits_;
};

inline constexpr ShortDecimal kShortOne(1, 0);

class EdgeList {
 public:
  static constexpr int kBatchBits = 18;  // The largest batch has a huge page of ends.

  struct Batch {
    Array<Ends> ends;
    Array<ShortDecimal> capacities;  // Empty while all are 1.
    Array<Decimal> long_capacities;  // Those that `capacities` gives the place of.
    Reservation reservation;

    Decimal capacity(size_t edge) const {
      const ShortDecimal stored = capacities.empty() ? kShortOne : capacities[edge];
      return stored.is_place() ? long_capacities[stored.units()]
                               : Decimal{stored.units(), stored.exponent()};
    }
  };

  explicit EdgeList(const Context& context) : memory_(context.memory) {}

  // The capacity is not negative. Fails past the memory budget or twice kMostEdges.
  absl::Status Add(Ends ends, Decimal capacity);
  // `capacities` is empty if all are 1, and holds no places.
  absl::Status Append(std::span<const Ends> ends, std::span<const ShortDecimal> capacities);
  absl::Status Append(EdgeList other);
  // Adds every edge once more, the other way round.
  absl::Status AddReverses();
  void SetCapacitiesToOne();
  void DropFirst();
  // Keeps memory in step with the graph, not the file: now and then, if many edges repeat an
  // earlier one, merges them into it. The order of the others stays.
  absl::Status MergeIfRepetitive(bool keep_largest, const Context& context);

  size_t size() const { return size_; }
  size_t merged() const { return merged_; }
  size_t merged_loops() const { return merged_loops_; }
  size_t listed() const { return size_ + merged_ + merged_loops_; }
  std::span<Batch> batches() { return batches_; }
  std::span<const Batch> batches() const { return batches_; }

 private:
  // Leaves the last batch with room for an edge, and with `capacities` in use if `weighted`.
  absl::Status MakeRoom(size_t wanted, bool weighted);

  MemoryBudget* memory_;
  std::vector<Batch> batches_;
  size_t size_ = 0;
  size_t merged_ = 0;
  size_t merged_loops_ = 0;
  size_t next_merge_ = size_t{1} << kBatchBits;  // The size at which to look for repeats again.
};

}  // namespace cutd
