// CD: a complete network with about m log2(n) / 4 augmenting paths, of n - 1 lengths.
//
// The inner vertices stand in a rectangle, at first one column, and flow runs along its rows. The
// bottom half of the rows slides towards the sink, a column for each length, until it stands beside
// the top half in a rectangle twice as wide. In each position, every arc from a top column to the
// next bottom column carries one unit. An arc's capacity is the most that it ever carries.
//
// This is reconstructed from the text of the thesis that introduced it, without its figure, and
// agrees with the example there for 18 vertices. The text counts one arc for each pair; here a few
// pairs have two.
#include <algorithm>

#include "core/base/stoppable.h"
#include "core/generate/network_draft.h"

namespace cutd {
namespace {

class SlidingRectangle {
 public:
  explicit SlidingRectangle(Vertex count)
      : count_(count), height_(count - 2), pairs_(size_t{count} * count, {0, 0}) {
    Send(0, count - 1, 1);
  }

  static constexpr size_t kBytesForEachPair = 2 * sizeof(int64_t);

  // Sends the paths of the next length.
  void Advance() {
    const Vertex top_rows = (height_ + 1) / 2;
    const Vertex bottom_rows = height_ / 2;
    // The source counts as a top column before the first, and the sink as a bottom one at the end.
    const auto tails = [&](int column) { return column < 0 ? 1 : top_rows; };
    const auto heads = [&](int column) { return column == width_ ? 1 : bottom_rows; };
    int64_t along_top = 0;
    for (int top = width_ - 1; top >= 0; --top) {
      if (top + 1 >= shift_) along_top += heads(top + 1 - shift_);
      for (Vertex row = 0; row < top_rows; ++row) Send(At(row, top - 1), At(row, top), along_top);
    }
    int64_t along_bottom = 0;
    for (int bottom = 0; bottom <= width_; ++bottom) {
      if (const int top = bottom + shift_ - 1; top < width_) {
        for (Vertex i = 0; i < tails(top); ++i) {
          PollStop();
          for (Vertex j = 0; j < heads(bottom); ++j) Send(At(i, top), At(top_rows + j, bottom), 1);
        }
        along_bottom += tails(top);
      }
      for (Vertex row = top_rows; row < height_ && bottom < width_; ++row) {
        Send(At(row, bottom), At(row, bottom + 1), along_bottom);
      }
    }
    if (++shift_ == width_) Widen();
  }

  int64_t capacity(Vertex tail, Vertex head) const { return pairs_[Place(tail, head)].most; }

 private:
  struct Carried {
    int64_t now;
    int64_t most;
  };

  size_t Place(Vertex tail, Vertex head) const { return size_t{tail} * count_ + head; }

  Vertex At(Vertex row, int column) const {
    return column < 0 ? 0 : column == width_ ? count_ - 1 : column_tops_[column] + row;
  }

  void Send(Vertex tail, Vertex head, int64_t amount) {
    Carried& pair = pairs_[Place(tail, head)];
    pair.most = std::max(pair.most, pair.now += amount);
    pairs_[Place(head, tail)].now -= amount;
  }

  void Widen() {
    height_ /= 2;
    for (int column = 0; column < width_; ++column) {
      column_tops_.push_back(column_tops_[column] + height_);
    }
    width_ *= 2;
    shift_ = 0;
  }

  const Vertex count_;
  Vertex height_;
  int width_ = 1;
  int shift_ = 0;  // Of the bottom half, in columns.
  std::vector<Vertex> column_tops_ = {1};
  Array<Carried> pairs_;
};

}  // namespace

absl::Status DrawCompleteDeterministic(NetworkDraft& draft) {
  const size_t inner = size_t{1} << draft.Whole("scale");
  const size_t count = inner + 2;
  CUTD_RETURN_IF_ERROR(
      draft.Start(count, 0.5 * count * count, SlidingRectangle::kBytesForEachPair * count));
  SlidingRectangle rectangle(count);
  CUTD_RETURN_IF_ERROR(draft.Each(inner, [&](size_t /*length*/) { rectangle.Advance(); }));
  return draft.Each(count, [&](Vertex tail) {
    for (Vertex head = 0; head < count; ++head) {
      if (const int64_t most = rectangle.capacity(tail, head); most > 0)
        draft.Add(tail, head, most);
    }
  });
}

}  // namespace cutd
