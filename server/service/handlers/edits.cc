#include "server/service/handlers/edits.h"

#include "core/io/input/held_bytes.h"
#include "core/io/read_edit.h"
#include "core/io/reading.h"
#include "server/service/handlers/load.h"
#include "server/service/runtime/log.h"
#include "server/service/wire/edit_rows.h"

namespace cutd::server {
namespace {

// All of an edit as it was sent. It is kept, so that it can be applied to a later version too.
class ReceivedEdit {
 public:
  explicit ReceivedEdit(Call& call) : call_(call), file_(call.context()) {}

  // It uses up `message`.
  absl::Status Receive(v1::EditGraphRequest& message) {
    file_name_ = message.file_name();
    for (bool more = true; more;) {
      CUTD_RETURN_IF_ERROR(file_.Append(message.data()));
      for (v1::EditRows& rows : *message.mutable_rows()) {
        CUTD_RETURN_IF_ERROR(call_.Hold(2 * sizeof rows + rows.SpaceUsedLong(), "the edit"));
        rows_.push_back(std::move(rows));
      }
      if (!rows_.empty() && !file_.view().empty()) {
        return InvalidArgument("an edit has either rows or a file's data, not both");
      }
      CUTD_ASSIGN_OR_RETURN(more, call_.Read(message));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<Edit> For(const Graph& graph, const Context& context) const {
    EditBuilder builder(graph, context);
    std::vector<std::string> notices;
    if (!file_.view().empty()) {
      StringSource source(file_.view());
      auto read = ReadEdit(source, graph.names(), builder, context);
      if (!read.ok())
        return file_name_.empty() ? read.status() : At(Quoted(file_name_), read.status());
      notices = *std::move(read);
    }
    CUTD_RETURN_IF_ERROR(AddEditRows(rows_, builder, context));
    Edit edit = std::move(builder).Finish();
    edit.notices.insert(edit.notices.begin(), notices.begin(), notices.end());
    return edit;
  }

 private:
  Call& call_;
  std::vector<v1::EditRows> rows_;
  HeldBytes file_;
  std::string file_name_;
};

// Copying or filtering a graph is quick only if it is small.
Demand DemandOfPass(const Graph& graph) {
  constexpr Arc kMostArcsOfQuickPass = 200'000;
  return {.threads = 1, .quick = graph.arc_count() <= kMostArcsOfQuickPass};
}

void LogNewGraph(Call& call, const char* event, const std::string& from, const v1::Graph& graph) {
  Log(LogLevel::kInfo, event,
      {{"graph", graph.name()},
       {"from", from},
       {"vertices", graph.vertex_count()},
       {"edges", graph.edge_count()},
       {"client", call.job().caller().description}});
}

// ABORTED if the graph's name has gone to another version in the meantime.
absl::Status TryEdit(Call& call, const v1::EditGraphRequest& header, const ReceivedEdit& received,
                     v1::EditGraphResponse& response) {
  CUTD_ASSIGN_OR_RETURN(const GraphHandle old, call.Pin(header));
  Edit edit;
  const auto apply = [&](const Context& context) -> absl::StatusOr<NextVersion> {
    CUTD_ASSIGN_OR_RETURN(edit, received.For(old->graph(), context));
    return EditLoaded(old->loaded(), edit, context);
  };
  CUTD_ASSIGN_OR_RETURN(NextVersion next, call.Run(DemandOfPass(old->graph()), apply));
  call.Report("edit", {}, *response.mutable_stats());
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph,
                        call.backend().registry.PublishEdit(header.name(), old, edit,
                                                            std::move(next), call.context()));
  response.set_previous_uid(old->identity().uid);
  DescribeGraph(*graph, *response.mutable_graph());
  return absl::OkStatus();
}

}  // namespace

absl::Status EditGraph(Call& call) {
  v1::EditGraphRequest message;
  CUTD_RETURN_IF_ERROR(call.Read(message).status());
  v1::EditGraphRequest header;
  header.set_graph(message.graph());
  header.set_name(message.name());
  *header.mutable_options() = message.options();
  CUTD_RETURN_IF_ERROR(call.backend().registry.CheckNewName(header.name(), false));
  {
    CUTD_ASSIGN_OR_RETURN(const GraphHandle graph, call.Pin(header));
    CUTD_RETURN_IF_ERROR(CheckEditable(graph->loaded()));
  }
  ReceivedEdit received(call);
  CUTD_RETURN_IF_ERROR(received.Receive(message));

  v1::EditGraphResponse response;
  absl::Status status;
  // Each failure means that another edit has taken effect.
  do {
    status = TryEdit(call, header, received, response);
  } while (absl::IsAborted(status) && header.options().graph_uid().empty() &&
           !call.job().stopped());
  CUTD_RETURN_IF_ERROR(status);
  LogNewGraph(call, "graph_edited", header.graph(), response.graph());
  call.channel().SendWithStatus(response);
  return absl::OkStatus();
}

absl::Status DeriveGraph(Call& call, const v1::DeriveGraphRequest& request,
                         v1::DeriveGraphResponse& response) {
  Registry& registry = call.backend().registry;
  CUTD_RETURN_IF_ERROR(registry.CheckNewName(request.name(), false));
  if (request.core() < 0) return InvalidArgument("core is negative");
  CUTD_ASSIGN_OR_RETURN(const GraphHandle source, call.Pin(request));
  Derivation how{.core = static_cast<uint64_t>(request.core()),
                 .largest_component = request.largest_component(),
                 .undirected = request.undirected(),
                 .unweighted = request.unweighted()};
  if (request.has_within()) {
    CUTD_ASSIGN_OR_RETURN(how.within, call.Vertices(request.within(), "within"));
  }
  CUTD_ASSIGN_OR_RETURN(how.min_capacity, ReadAmount(request.min_capacity(), "min_capacity"));
  CUTD_ASSIGN_OR_RETURN(LoadedGraph loaded,
                        call.Run(DemandOfPass(source->graph()), [&](const Context& context) {
                          return DeriveLoaded(source->loaded(), how, context);
                        }));
  call.Report("derive", {}, *response.mutable_stats());
  CUTD_ASSIGN_OR_RETURN(const GraphHandle graph,
                        registry.Publish(request.name(), std::move(loaded), false, call.context()));
  DescribeGraph(*graph, *response.mutable_graph());
  LogNewGraph(call, "graph_derived", request.graph(), response.graph());
  return absl::OkStatus();
}

}  // namespace cutd::server
