// Private copies of vertices' capacities, which one flow turns into residuals.
//
// Short rows are copied for each flow into blocks that are reused, so they stay in the cache and
// need no reset. A hub's copy would cost more than most flows, so it is kept from flow to flow and
// restored from a log. Rows do not move. Not thread-safe.
#pragma once

#include <cstring>
#include <unordered_map>
#include <vector>

#include "core/base/array.h"
#include "core/cut/builder/piece.h"

namespace cutd::builder {

// One vertex's values, indexed by arc.
template <class T>
struct Row {
  T* values;
  Arc first;  // The arc of the first value.

  T& operator[](size_t a) const { return assert(a >= first), values[a - first]; }
};

template <Capacity C>
class RowCopies {
 public:
  // Turns to another network.
  void Attach(const C* capacities) {
    capacities_ = capacities;
    if (std::exchange(hub_arcs_, 0) > 0) hub_rows_ = {};
  }

  static bool IsLong(Arc length) { return length > kLongestCopy; }

  // A copy of the arcs [first, end).
  [[gnu::always_inline]] C* Copy(Arc first, Arc end) {
    const size_t length = end - first;
    if (IsLong(length)) [[unlikely]]
      return HubRow(first, end);
    if (free_ >= block_end_) [[unlikely]]
      NextBlock();
    C* row = std::exchange(free_, free_ + length);
    const C* original = capacities_ + first;
    std::memcpy(row, original, kPadding * sizeof(C));
    for (size_t done = kPadding; done < length; done += kPadding) {
      std::memcpy(row + done, original + done, kPadding * sizeof(C));
      asm("");  // Keeps the compiler from making the loop a call, which is slower for short rows.
    }
    return row;
  }

  // The only way to change a copy.
  [[gnu::always_inline]] void Add(Row<C> copy, bool is_long, Arc a, C amount) {
    if (is_long) [[unlikely]]
      hub_log_.push_back({&copy[a], a});
    copy[a] += amount;
    assert(copy[a] >= 0 && copy[a] <= 2 * capacities_[a]);
  }

  // Ends all copies.
  void Forget() {
    for (const Change& change : hub_log_) *change.place = capacities_[change.arc];
    hub_log_.clear();
    blocks_used_ = 0;
    free_ = block_end_ = nullptr;
  }

  size_t bytes() const {
    return (blocks_.size() * kBlockSize + hub_arcs_) * sizeof(C) + BytesOf(hub_log_);
  }

 private:
  // Copying this many values costs about as much as finding a kept row and logging its changes.
  static constexpr Arc kLongestCopy = 256;
  static constexpr size_t kBlockSize = 8192;

  struct Change {
    C* place;
    Arc arc;
  };

  [[gnu::noinline]] void NextBlock() {
    if (blocks_used_ == blocks_.size()) blocks_.emplace_back(kBlockSize);
    free_ = blocks_[blocks_used_++].data();
    block_end_ = free_ + kBlockSize - kLongestCopy;
  }

  [[gnu::noinline]] C* HubRow(Arc first, Arc end) {
    const auto [row, is_new] = hub_rows_.try_emplace(first, capacities_ + first, capacities_ + end);
    if (is_new) hub_arcs_ += end - first;
    return row->second.data();
  }

  const C* capacities_ = nullptr;
  std::vector<Array<C>> blocks_;
  size_t blocks_used_ = 0;
  C* free_ = nullptr;
  C* block_end_ = nullptr;  // Any short row that starts before this fits.
  std::unordered_map<Arc, Array<C>> hub_rows_;
  size_t hub_arcs_ = 0;
  Array<Change> hub_log_;
};

}  // namespace cutd::builder
