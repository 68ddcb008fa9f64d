// The data directory, in which what was acknowledged survives a crash or a loss of power.
//
// A graph is the file N.graph and its tree N.tree, where N counts up, so no name becomes a path.
// A file is written under a scratch name and synced, then renamed, and the directory synced.
// A graph that replaces another is complete before the other is removed; if a crash leaves both,
// the higher number wins.
//
// A graph's log is the files of its edits, which are numbered and written in the same way. Each
// names the version that it applies to. The log ends when a version is stored whole. Thread-safe.
#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <variant>
#include <vector>

#include "core/base/parallel/mutex.h"
#include "server/service/store/edit_file.h"

namespace cutd::server {

using FileNumber = uint64_t;

// A file under a scratch name, which is removed unless it has been renamed.
class PendingFile {
 public:
  PendingFile(int folder, std::string name) : folder_(folder), name_(std::move(name)) {}
  PendingFile(PendingFile&& other) noexcept
      : folder_(other.folder_), name_(std::exchange(other.name_, {})) {}
  ~PendingFile();

  const std::string& name() const { return name_; }

 private:
  int folder_;
  std::string name_;
};

struct StoredEdit {
  FileNumber number;
  GraphIdentity identity;
  LoggedEdit logged;
};

struct StoredGraph {
  FileNumber number;
  GraphIdentity identity;
  LoadedGraph loaded;
  std::vector<StoredEdit> log;  // In order.
};

class Store {
 public:
  // Makes the directory if need be, and locks it.
  static absl::StatusOr<std::unique_ptr<Store>> Open(const std::string& path);
  Store(Descriptor folder, Descriptor lock, std::string path)
      : folder_(std::move(folder)), lock_(std::move(lock)), path_(std::move(path)) {}

  // Call it once, first. Hands each graph to serve(), and clears up after a crash. A damaged file
  // is set aside; any other that cannot be read or served stays as it is. Both are warned of.
  absl::Status Recover(const std::function<absl::Status(StoredGraph)>& serve,
                       const Context& context);

  // Saving a graph has a slow half, and a quick one that takes effect wholly or not at all.
  absl::StatusOr<PendingFile> WriteGraph(const GraphIdentity& identity, const LoadedGraph& loaded,
                                         const Context& context);
  absl::StatusOr<FileNumber> CommitGraph(const std::string& name, const PendingFile& pending);
  // The same for an edit of the version that is stored under its name.
  absl::StatusOr<PendingFile> WriteEdit(const GraphIdentity& identity, const EditedVersion& from,
                                        const Edit& edit, const Context& context);
  absl::StatusOr<FileNumber> CommitEdit(const std::string& name, const PendingFile& pending);
  // Says whether there was such a graph.
  absl::StatusOr<bool> RemoveGraph(const std::string& name);

  // Says whether the tree was saved, and warns of a failure. Does nothing if its graph is gone.
  // It takes the place of the trees of earlier versions.
  bool SaveTree(FileNumber number, const GraphIdentity& identity, const CutTree& tree);
  // NOT_FOUND if there is none that can be used.
  absl::StatusOr<CutTree> LoadTree(FileNumber number, const GraphIdentity& identity,
                                   const Graph& graph, const Context& context);

  // The latest ones.
  std::vector<std::string> warnings() const;

 private:
  using Contents = std::variant<LoadedGraph, LoggedEdit>;

  absl::StatusOr<PendingFile> WritePending(const std::function<absl::Status(int file)>& write);
  absl::Status Install(const PendingFile& pending, const std::string& file);
  absl::Status Unlink(const std::string& file);
  absl::Status RemoveOldest(std::set<FileNumber>& numbers, size_t keep);
  absl::Status SyncFolder();
  absl::Status RemoveFiles(FileNumber number);
  absl::StatusOr<Contents> ReadGraph(FileNumber number, GraphIdentity& identity,
                                     const Context& context);
  std::vector<StoredEdit> FollowLog(const GraphIdentity& graph, std::vector<StoredEdit> edits)
      ABSL_EXCLUSIVE_LOCKS_REQUIRED(mutex_);
  void Reject(const std::string& file, const std::string& graph, const absl::Status& why);
  void Warn(std::string warning);

  const Descriptor folder_;
  const Descriptor lock_;
  const std::string path_;
  std::atomic<uint64_t> next_pending_ = 0;

  Mutex mutex_;  // It also orders the changes to the directory.
  // By graph name: its whole file and those of its log, after any older ones that would not go.
  std::map<std::string, std::set<FileNumber>> files_ ABSL_GUARDED_BY(mutex_);
  FileNumber next_number_ ABSL_GUARDED_BY(mutex_) = 1;

  mutable Mutex warnings_mutex_;
  std::vector<std::string> warnings_ ABSL_GUARDED_BY(warnings_mutex_);
};

}  // namespace cutd::server
