// An edit as records: one entry of a graph's log. docs/operations.md lists the records.
//
// It is a graph file of format version 2, so that a daemon which knows no edits warns of it.
#pragma once

#include "core/graph/edit.h"
#include "server/service/store/graph_file.h"

namespace cutd::server {

// The version that an edit applies to.
struct EditedVersion {
  std::string uid;
  Vertex vertex_count = 0;
};

struct LoggedEdit {
  EditedVersion from;
  Edit edit;
};

// `identity` is that of the version which the edit makes.
absl::Status WriteEditFile(int file, const GraphIdentity& identity, const EditedVersion& from,
                           const Edit& edit, const Context& context);
bool IsEditFile(int file);
// Fills in `identity` as ReadGraphFile does.
absl::StatusOr<LoggedEdit> ReadEditFile(int file, GraphIdentity& identity, const Context& context);

}  // namespace cutd::server
