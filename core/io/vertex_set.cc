#include "core/io/vertex_set.h"

#include "core/base/status.h"
#include "core/base/stoppable.h"
#include "core/io/limits.h"
#include "core/io/text/words.h"

namespace cutd {
namespace {

// What building takes for each vertex, and what a short name adds.
constexpr size_t kBytesPerVertex = 20;
constexpr size_t kBytesPerSideName = 40;

absl::Status CheckNameLength(std::string_view name) {
  if (name.size() <= kLongestName) return absl::OkStatus();
  return ResourceExhausted("the name {} is longer than the limit of {} bytes", Quoted(name),
                           kLongestName);
}

}  // namespace

absl::StatusOr<Vertex> ParseIndex(std::string_view word, uint64_t count) {
  const std::optional<uint64_t> number = ParseCount(word);
  if (number && *number >= 1 && *number <= count) return *number - 1;
  if (word.empty()) return InvalidArgument("a vertex is missing");
  return InvalidArgument("the vertex {} is not a number from 1 to {}", Quoted(word), count);
}

absl::Status VertexSet::Claim(uint64_t count, size_t bytes_each) {
  if (count > kMostVertices) {
    return ResourceExhausted("{} vertices are declared, above the limit of {}", count,
                             kMostVertices);
  }
  return claim_.GrowTo(count * bytes_each, "the declared vertices");
}

absl::Status VertexSet::Count(uint64_t count, uint32_t first) {
  CUTD_RETURN_IF_ERROR(Claim(count, kBytesPerVertex));
  count_ = count;
  first_ = first;
  return absl::OkStatus();
}

absl::Status VertexSet::DeclareSides(uint64_t left, uint64_t right) {
  CUTD_RETURN_IF_ERROR(Claim(std::max(left, right), 0));
  CUTD_RETURN_IF_ERROR(Claim(left + right, kBytesPerVertex + kBytesPerSideName));
  claim_.ShrinkTo((left + right) * kBytesPerVertex);  // The names reserve their own.
  for (uint64_t v = 0; v < left + right; ++v) {
    PollStop();
    const std::string number = std::to_string(v < left ? v + 1 : v - left + 1);
    CUTD_ASSIGN_OR_RETURN(const uint32_t key, KeyOf(v < left ? kLeftPrefix : kRightPrefix, number));
    CUTD_RETURN_IF_ERROR(Declare(key));
  }
  return absl::OkStatus();
}

absl::Status VertexSet::CountSides(uint64_t left, uint64_t right) {
  CUTD_RETURN_IF_ERROR(DeclareSides(left, right));
  count_ = left + right;
  sides_ = true;
  return absl::OkStatus();
}

absl::StatusOr<NameTable::Key> VertexSet::KeyOf(std::string_view name) {
  if (name.empty()) return InvalidArgument("a vertex is missing");
  CUTD_RETURN_IF_ERROR(CheckNameLength(name));
  return names_.KeyOf(name);
}

absl::StatusOr<NameTable::Key> VertexSet::KeyOf(std::string_view prefix, std::string_view name) {
  if (prefix.empty() || name.empty()) return KeyOf(name);
  return KeyOf(std::string(prefix).append(name));
}

absl::Status VertexSet::Declare(uint32_t vertex, std::string_view label) {
  if (declared_.size() == declared_.capacity()) {
    const size_t room = 2 * declared_.size() + 64;
    CUTD_RETURN_IF_ERROR(Claim(declared_.size(), 0));
    CUTD_RETURN_IF_ERROR(reservation_.GrowTo(room * sizeof(vertex), "the declared vertices"));
    declared_.reserve(room);
  }
  if (!label.empty()) {
    CUTD_RETURN_IF_ERROR(CheckNameLength(label));
    while (labels_.size() < declared_.size()) CUTD_RETURN_IF_ERROR(labels_.Add(""));
    CUTD_RETURN_IF_ERROR(labels_.Add(label));
  }
  declared_.push_back(vertex);
  return absl::OkStatus();
}

absl::Status VertexSet::Keep(NameTable::Key key) {
  declares_all_ = false;
  return !declared_.empty() && declared_.back() == key ? absl::OkStatus() : Declare(key);
}

absl::StatusOr<VertexNames> VertexSet::Ids(EdgeList& edges, std::vector<std::string>& notices) {
  if (sides_) {
    EdgeList none(context_);
    return std::move(names_).Number(declared_, none);
  }
  if (count_) return VertexNames::FromParts({.count = *count_, .first = first_});
  CUTD_ASSIGN_OR_RETURN(VertexNames ids, std::move(names_).Number(declared_, edges));
  if (declared_.empty() || !declares_all_) return ids;
  const size_t distinct = std::ranges::max(declared_) + 1;
  if (distinct < declared_.size()) {
    notices.push_back(fmt::format("merged {} of a vertex that was declared before",
                                  Counted(declared_.size() - distinct, "declaration")));
  }
  if (distinct < ids.size()) {
    notices.push_back(fmt::format("added {} that edges use but the file does not declare, first {}",
                                  Counted(ids.size() - distinct, "vertex", "vertices"),
                                  Quoted(ids.Name(distinct))));
  }
  return ids;
}

// A vertex without a label keeps its id.
absl::StatusOr<VertexNames> VertexSet::Labels(const VertexNames& ids) {
  CUTD_ASSIGN_OR_RETURN(const Reservation scratch,
                        context_.Reserve(ids.size() * sizeof(Vertex), "vertex labels"));
  Array<Vertex> label_of(ids.size(), kNoVertex);
  for (size_t i = 0; i < labels_.size(); ++i) {
    PollStop();
    if (!labels_[i].empty()) label_of[declared_[i]] = i;
  }
  TextList names(context_);
  for (Vertex v = 0; v < ids.size(); ++v) {
    PollStop();
    CUTD_RETURN_IF_ERROR(label_of[v] == kNoVertex ? names.Add(ids.Name(v))
                                                  : names.Add(labels_[label_of[v]]));
  }
  return std::move(names).ToNames();
}

absl::StatusOr<VertexNames> VertexSet::Finish(EdgeList& edges, VertexNaming naming,
                                              std::vector<std::string>& notices) && {
  CUTD_ASSIGN_OR_RETURN(VertexNames ids, Ids(edges, notices));
  if (naming == VertexNaming::kLabel && labels_.size() == 0) {
    return InvalidArgument("--vertex-names label was given, but the vertices have no labels");
  }
  if (naming == VertexNaming::kId || labels_.size() == 0) return ids;
  absl::StatusOr<VertexNames> labels = Labels(ids);
  if (labels.ok() && naming == VertexNaming::kAuto)
    notices.emplace_back("vertices are named by their labels");
  if (!absl::IsInvalidArgument(labels.status()) || naming == VertexNaming::kLabel) return labels;
  notices.push_back(fmt::format("vertices are named by their ids, since by label {}",
                                MessageOf(labels.status())));
  return ids;
}

}  // namespace cutd
