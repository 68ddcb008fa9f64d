#include "server/service/handlers/load.h"

#include <sys/stat.h>

#include <algorithm>
#include <limits>

#include "core/io/packed_edges.h"
#include "core/io/read_graph.h"
#include "server/service/wire/amounts.h"
#include "server/service/wire/read_options.h"

namespace cutd::server {
namespace {

// An input of up to this size is taken in whole and then read as quick work.
constexpr size_t kSmallUpload = size_t{256} << 10;

absl::StatusOr<bool> ReadNextPiece(Call& call, v1::LoadGraphRequest& message) {
  CUTD_ASSIGN_OR_RETURN(const bool found, call.Read(message));
  if (found && message.has_header()) {
    return InvalidArgument("only the first message of a load may have a header");
  }
  return found;
}

// The `data` of a load's messages.
class Upload : public ByteSource {
 public:
  Upload(Call& call, v1::LoadGraphRequest& first, uint64_t declared_size)
      : call_(call), message_(first), declared_size_(declared_size) {}

  absl::StatusOr<std::string_view> Next() override {
    do {
      if (std::exchange(started_, true)) {
        CUTD_ASSIGN_OR_RETURN(const bool found, ReadNextPiece(call_, message_));
        if (!found) return End();
      }
      if (message_.has_edges() || message_.has_supplies() || !message_.vertex_names().empty()) {
        return InvalidArgument("edges, supplies and vertex_names need a header that has `packed`");
      }
    } while (message_.data().empty());
    size_ += message_.data().size();
    if (declared_size_ != 0 && size_ > declared_size_) {
      return InvalidArgument("the upload is longer than the {} bytes declared", declared_size_);
    }
    return message_.data();
  }

 private:
  absl::StatusOr<std::string_view> End() const {
    if (size_ >= declared_size_) return std::string_view();
    return InvalidArgument("the upload ended after {} of its {} bytes", size_, declared_size_);
  }

  Call& call_;
  v1::LoadGraphRequest& message_;
  const uint64_t declared_size_;
  uint64_t size_ = 0;
  bool started_ = false;
};

absl::StatusOr<LoadedGraph> ReceiveFile(Call& call, const v1::UploadedFile& file,
                                        ReadOptions options, v1::LoadGraphRequest& message) {
  if (file.size_bytes() < 0) return InvalidArgument("size_bytes is negative");
  options.file_name = file.name();
  options.size_hint = file.size_bytes();
  Upload upload(call, message, file.size_bytes());
  if (options.size_hint == 0 || options.size_hint > kSmallUpload) {
    return call.Run([&](const Context& context) { return ReadGraph(upload, options, context); });
  }
  CUTD_ASSIGN_OR_RETURN(const Reservation room,
                        call.context().Reserve(options.size_hint, "the upload"));
  std::string bytes;
  bytes.reserve(options.size_hint);
  for (;;) {
    CUTD_ASSIGN_OR_RETURN(const std::string_view piece, upload.Next());
    if (piece.empty()) break;
    bytes += piece;
  }
  return call.RunQuick([&](const Context& context) {
    StringSource source(bytes);
    return ReadGraph(source, options, context);
  });
}

absl::Status AddPackedEdges(const v1::PackedEdges& edges, const Context& context,
                            PackedEdges& builder) {
  const std::span<const Vertex> tails(edges.tails().data(), edges.tails_size());
  const std::span<const Vertex> heads(edges.heads().data(), edges.heads_size());
  CUTD_ASSIGN_OR_RETURN(const Reservation cost_room,
                        context.Reserve(sizeof(Decimal) * CountOf(edges.costs()), "costs"));
  CUTD_ASSIGN_OR_RETURN(const std::vector<Decimal> costs, ReadAmounts(edges.costs(), "costs"));
  const auto add = [&](const PackedCapacities& capacities) {
    return builder.AddEdges(tails, heads, capacities, costs);
  };
  const v1::Amounts& amounts = edges.capacities();
  const std::span<const int64_t> units(amounts.units().data(), amounts.units_size());
  if (units.empty() && amounts.high_units().empty()) {
    if (amounts.values().empty()) return add({});
    return add(std::span(amounts.values().data(), amounts.values_size()));
  }
  if (amounts.exponent() == 0 && amounts.high_units().empty() &&
      std::ranges::count(units, std::numeric_limits<int64_t>::max()) == 0) {
    return add(units);
  }
  constexpr size_t kBytesForEachText = 160;
  CUTD_ASSIGN_OR_RETURN(const Reservation room,
                        context.Reserve(kBytesForEachText * units.size(), "exact capacities"));
  CUTD_ASSIGN_OR_RETURN(const std::vector<Decimal> exact, ReadAmounts(amounts, "capacities"));
  std::vector<std::string> texts;
  texts.reserve(exact.size());
  for (const Decimal& amount : exact) texts.push_back(ToString(amount));
  const std::vector<std::string_view> views(texts.begin(), texts.end());
  return add(std::span(views));
}

absl::Status AddPackedSupplies(const v1::Amounts& amounts, const Context& context,
                               PackedEdges& builder) {
  CUTD_ASSIGN_OR_RETURN(const Reservation room,
                        context.Reserve(sizeof(Decimal) * CountOf(amounts), "supplies"));
  CUTD_ASSIGN_OR_RETURN(const std::vector<Decimal> supplies, ReadAmounts(amounts, "supplies"));
  return builder.AddSupplies(supplies);
}

absl::StatusOr<LoadedGraph> ReceivePacked(Call& call, const v1::PackedGraph& packed,
                                          const ReadOptions& options,
                                          v1::LoadGraphRequest& message) {
  if (packed.vertex_count() < 0) return InvalidArgument("vertex_count is negative");
  if (packed.has_costs() && !options.directed.value_or(true)) {
    return InvalidArgument(
        "edges with costs are directed; list an edge both ways for flow either way");
  }
  const PackedOptions shape{
      .directed = options.directed.value_or(false),
      .duplicates = options.duplicates == Duplicates::kMax ? Duplicates::kMax : Duplicates::kSum,
      .vertex_count = static_cast<uint64_t>(packed.vertex_count()),
      .has_costs = packed.has_costs()};
  return call.Run([&](const Context& context) -> absl::StatusOr<LoadedGraph> {
    PackedEdges builder(shape, context);
    for (bool more = true; more;) {
      if (!message.data().empty()) return InvalidArgument("a load of packed edges takes no data");
      const std::vector<std::string_view> names(message.vertex_names().begin(),
                                                message.vertex_names().end());
      if (!names.empty()) CUTD_RETURN_IF_ERROR(builder.AddNames(names));
      if (message.has_edges()) {
        CUTD_RETURN_IF_ERROR(AddPackedEdges(message.edges(), context, builder));
      }
      if (message.has_supplies()) {
        CUTD_RETURN_IF_ERROR(AddPackedSupplies(message.supplies(), context, builder));
      }
      CUTD_ASSIGN_OR_RETURN(more, ReadNextPiece(call, message));
    }
    return std::move(builder).Finish();
  });
}

absl::StatusOr<LoadedGraph> ImportFile(Call& call, const std::string& path, ReadOptions options,
                                       v1::LoadGraphRequest& message) {
  if (!call.backend().imports) {
    return FailedPrecondition("the server reads no files of its own: it has no --import-dir");
  }
  CUTD_ASSIGN_OR_RETURN(const std::string_view extra, Upload(call, message, 0).Next());
  if (!extra.empty()) return InvalidArgument("a load from import_path takes no data");
  CUTD_ASSIGN_OR_RETURN(Descriptor file, call.backend().imports->OpenFile(path));
  options.file_name = path;
  if (struct stat facts{}; fstat(file.get(), &facts) == 0) options.size_hint = facts.st_size;
  const std::unique_ptr<ByteSource> source = AdoptFile(file.Release(), path);
  return call.Run([&](const Context& context) { return ReadGraph(*source, options, context); });
}

}  // namespace

absl::StatusOr<LoadedGraph> ReceiveGraph(Call& call, const v1::LoadHeader& header,
                                         v1::LoadGraphRequest& message) {
  CUTD_ASSIGN_OR_RETURN(const ReadOptions options, ToReadOptions(header.options()));
  if (header.has_packed()) return ReceivePacked(call, header.packed(), options, message);
  if (header.has_import_path()) return ImportFile(call, header.import_path(), options, message);
  return ReceiveFile(call, header.file(), options, message);
}

}  // namespace cutd::server
