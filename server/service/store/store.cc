#include "server/service/store/store.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <charconv>
#include <filesystem>

#include "server/service/runtime/guard.h"
#include "server/service/runtime/log.h"

namespace cutd::server {
namespace {

std::string StoreFile(FileNumber number, std::string_view extension) {
  return fmt::format("{:012}.{}", number, extension);
}

Descriptor OpenFolder(const std::filesystem::path& path) {
  return Descriptor(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
}

// Makes the folder and those above it so that they, too, survive a loss of power.
absl::Status MakeFolders(const std::filesystem::path& path) {
  std::filesystem::path made;
  for (const std::filesystem::path& step : path) {
    const std::filesystem::path parent = made.empty() ? "." : made;
    made /= step;
    if (mkdir(made.c_str(), 0700) != 0) {
      if (errno == EEXIST || OpenFolder(made).valid()) continue;
      return SystemError("make the data directory " + Quoted(path.native()));
    }
    if (fsync(OpenFolder(parent).get()) != 0) return SystemError("sync the new data directory");
  }
  return absl::OkStatus();
}

struct FolderListing {
  std::set<FileNumber, std::greater<>> graphs;
  std::set<FileNumber> trees;
  std::set<FileNumber> pending;
  std::vector<std::string> damaged;
  FileNumber highest = 0;
};

absl::StatusOr<FolderListing> ListFolder(const std::string& path) {
  FolderListing listing;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
    const std::string file = entry.path().filename();
    FileNumber number = 0;
    std::from_chars(file.data(), file.data() + file.size(), number);
    if (file == StoreFile(number, "graph")) listing.graphs.insert(number);
    if (file == StoreFile(number, "tree")) listing.trees.insert(number);
    if (file == StoreFile(number, "draft")) listing.pending.insert(number);
    if (!file.starts_with(StoreFile(number, ""))) continue;
    if (file.ends_with(".damaged")) listing.damaged.push_back(file);
    listing.highest = std::max(listing.highest, number);
  }
  if (error) return FailedPrecondition("cannot list the data directory: {}", error.message());
  return listing;
}

}  // namespace

PendingFile::~PendingFile() {
  if (!name_.empty()) unlinkat(folder_, name_.c_str(), 0);
}

absl::StatusOr<std::unique_ptr<Store>> Store::Open(const std::string& path) {
  CUTD_RETURN_IF_ERROR(MakeFolders(path));
  const std::string described = "the data directory " + Quoted(path);
  Descriptor folder = OpenFolder(path);
  if (!folder.valid()) return SystemError("open " + described);
  CUTD_ASSIGN_OR_RETURN(Descriptor lock, LockFile(path + "/lock", described));
  return std::make_unique<Store>(std::move(folder), std::move(lock), path);
}

absl::Status Store::Recover(const std::function<absl::Status(StoredGraph)>& serve,
                            const Context& context) {
  CUTD_ASSIGN_OR_RETURN(const FolderListing listing, ListFolder(path_));
  const Lock lock(mutex_);
  next_number_ = listing.highest + 1;
  for (const std::string& file : listing.damaged) {
    Warn(fmt::format("{} was set aside earlier; remove it to clear this warning", Quoted(file)));
  }
  for (const FileNumber number : listing.pending) Unlink(StoreFile(number, "draft")).IgnoreError();
  for (const FileNumber number : listing.trees) {
    if (!listing.graphs.contains(number)) Unlink(StoreFile(number, "tree")).IgnoreError();
  }

  struct Found {
    std::vector<StoredEdit> edits;
    bool readable = true;  // Whether all of its log is.
    bool whole = false;    // Whether its graph has turned up.
  };
  std::map<std::string, Found> by_name;
  for (const FileNumber number : listing.graphs) {  // Newest first.
    GraphIdentity identity;
    absl::StatusOr<Contents> read = ReadGraph(number, identity, context);
    if (!read.ok()) Reject(StoreFile(number, "graph"), identity.name, read.status());
    if (identity.name.empty() || absl::IsDataLoss(read.status())) continue;
    Found& found = by_name[identity.name];
    if (found.whole && RemoveFiles(number).ok()) continue;
    files_[identity.name].insert(number);
    found.readable &= read.ok();
    if (found.whole || !found.readable) continue;
    if (LoggedEdit* const edit = std::get_if<LoggedEdit>(&*read)) {
      found.edits.push_back({number, identity, std::move(*edit)});
      continue;
    }
    found.whole = true;
    const absl::Status served = serve({number, identity, std::get<LoadedGraph>(*std::move(read)),
                                       FollowLog(identity, std::move(found.edits))});
    if (!served.ok()) Reject(StoreFile(number, "graph"), identity.name, served);
  }
  // A log without its graph is left of a drop, unless some file could not be read.
  for (const auto& [name, found] : by_name) {
    if (!found.whole && warnings().empty() && RemoveOldest(files_[name], 0).ok())
      files_.erase(name);
  }
  // A crash may have come between a rename and its sync, and what is served must stay.
  return SyncFolder();
}

// `edits` has the newest first. Of two that apply to one version, the older was never acknowledged.
std::vector<StoredEdit> Store::FollowLog(const GraphIdentity& graph,
                                         std::vector<StoredEdit> edits) {
  std::vector<StoredEdit> log;
  for (std::string uid = graph.uid;; uid = log.back().identity.uid) {
    const auto next = std::ranges::find_if(
        edits, [&](const StoredEdit& edit) { return edit.logged.from.uid == uid; });
    if (next == edits.end()) break;
    log.push_back(std::move(*next));
    edits.erase(next);
  }
  for (const StoredEdit& stray : edits) {
    if (log.empty() || stray.number > log.back().number) {
      Reject(StoreFile(stray.number, "graph"), graph.name,
             absl::DataLossError("an edit before it is lost"));
    } else if (RemoveFiles(stray.number).ok()) {
      files_[graph.name].erase(stray.number);
    }
  }
  return log;
}

absl::StatusOr<Store::Contents> Store::ReadGraph(FileNumber number, GraphIdentity& identity,
                                                 const Context& context) {
  const Descriptor file(
      openat(folder_.get(), StoreFile(number, "graph").c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.valid()) return SystemError("open the file");
  return Guarded([&]() -> absl::StatusOr<Contents> {
    if (IsEditFile(file.get())) return ReadEditFile(file.get(), identity, context);
    return ReadGraphFile(file.get(), identity, context);
  });
}

absl::StatusOr<PendingFile> Store::WriteGraph(const GraphIdentity& identity,
                                              const LoadedGraph& loaded, const Context& context) {
  return WritePending([&](int file) { return WriteGraphFile(file, identity, loaded, context); });
}

absl::StatusOr<FileNumber> Store::CommitGraph(const std::string& name, const PendingFile& pending) {
  const Lock lock(mutex_);
  const FileNumber number = next_number_++;
  CUTD_RETURN_IF_ERROR(Install(pending, StoreFile(number, "graph")));
  std::set<FileNumber>& numbers = files_[name];
  numbers.insert(number);
  // An older file that stays loses to this one, and goes with it.
  RemoveOldest(numbers, 1).IgnoreError();
  return number;
}

absl::StatusOr<PendingFile> Store::WriteEdit(const GraphIdentity& identity,
                                             const EditedVersion& from, const Edit& edit,
                                             const Context& context) {
  return WritePending([&](int file) { return WriteEditFile(file, identity, from, edit, context); });
}

absl::StatusOr<FileNumber> Store::CommitEdit(const std::string& name, const PendingFile& pending) {
  const Lock lock(mutex_);
  const FileNumber number = next_number_++;
  files_[name].insert(number);  // First, since a file that fails to go must go with its graph.
  CUTD_RETURN_IF_ERROR(Install(pending, StoreFile(number, "graph")));
  return number;
}

absl::StatusOr<bool> Store::RemoveGraph(const std::string& name) {
  const Lock lock(mutex_);
  const auto found = files_.find(name);
  if (found == files_.end()) return false;
  CUTD_RETURN_IF_ERROR(RemoveOldest(found->second, 0));
  CUTD_RETURN_IF_ERROR(SyncFolder());
  files_.erase(found);
  return true;
}

bool Store::SaveTree(FileNumber number, const GraphIdentity& identity, const CutTree& tree) {
  const absl::StatusOr<bool> saved = [&]() -> absl::StatusOr<bool> {
    const auto write = [&](int file) { return WriteTreeFile(file, identity.uid, tree); };
    CUTD_ASSIGN_OR_RETURN(const PendingFile pending, WritePending(write));
    const Lock lock(mutex_);
    const auto found = files_.find(identity.name);
    if (found == files_.end() || !found->second.contains(number)) return false;
    // A file that is there already may be of a newer version.
    const std::string file = StoreFile(number, "tree");
    if (faccessat(folder_.get(), file.c_str(), F_OK, 0) == 0) return true;
    CUTD_RETURN_IF_ERROR(Install(pending, file));
    for (const FileNumber earlier : found->second) {
      if (earlier < number) Unlink(StoreFile(earlier, "tree")).IgnoreError();
    }
    return true;
  }();
  if (saved.ok()) return *saved;
  Warn(fmt::format("the cut tree of {} is kept in memory only: {}", Quoted(identity.name),
                   MessageOf(saved.status())));
  return false;
}

absl::StatusOr<CutTree> Store::LoadTree(FileNumber number, const GraphIdentity& identity,
                                        const Graph& graph, const Context& context) {
  const std::string name = StoreFile(number, "tree");
  const Descriptor file(openat(folder_.get(), name.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.valid()) {
    absl::StatusOr<CutTree> tree =
        Guarded([&] { return ReadTreeFile(file.get(), identity.uid, graph, context); });
    if (tree.ok() || context.stopped() || absl::IsResourceExhausted(tree.status())) return tree;
    Reject(name, identity.name, tree.status());
  }
  return NotFound("no cut tree is stored");
}

std::vector<std::string> Store::warnings() const {
  const Lock lock(warnings_mutex_);
  return warnings_;
}

absl::StatusOr<PendingFile> Store::WritePending(
    const std::function<absl::Status(int file)>& write) {
  PendingFile pending(folder_.get(), StoreFile(next_pending_++, "draft"));
  const Descriptor file(openat(folder_.get(), pending.name().c_str(),
                               O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
  if (!file.valid()) return SystemError("make a file in the data directory");
  CUTD_RETURN_IF_ERROR(write(file.get()));
  return pending;
}

absl::Status Store::Install(const PendingFile& pending, const std::string& file) {
  if (renameat(folder_.get(), pending.name().c_str(), folder_.get(), file.c_str()) != 0) {
    return SystemError("rename a file in the data directory");
  }
  absl::Status status = SyncFolder();
  if (!status.ok()) Unlink(file).IgnoreError();
  return status;
}

absl::Status Store::Unlink(const std::string& file) {
  if (unlinkat(folder_.get(), file.c_str(), 0) == 0 || errno == ENOENT) return absl::OkStatus();
  return SystemError("remove a file from the data directory");
}

// Oldest first, so that a crash in between brings no older graph back.
absl::Status Store::RemoveOldest(std::set<FileNumber>& numbers, size_t keep) {
  for (; numbers.size() > keep; numbers.erase(numbers.begin())) {
    CUTD_RETURN_IF_ERROR(RemoveFiles(*numbers.begin()));
  }
  return absl::OkStatus();
}

absl::Status Store::RemoveFiles(FileNumber number) {
  CUTD_RETURN_IF_ERROR(Unlink(StoreFile(number, "graph")));
  Unlink(StoreFile(number, "tree")).IgnoreError();
  return absl::OkStatus();
}

absl::Status Store::SyncFolder() {
  return fsync(folder_.get()) == 0 ? absl::OkStatus() : SystemError("sync the data directory");
}

void Store::Reject(const std::string& file, const std::string& graph, const absl::Status& why) {
  const std::string aside = file + ".damaged";
  const bool damaged = absl::IsDataLoss(why) &&
                       renameat(folder_.get(), file.c_str(), folder_.get(), aside.c_str()) == 0;
  Warn(fmt::format("{}{} is {}: {}", file, graph.empty() ? "" : " of the graph " + Quoted(graph),
                   damaged ? "damaged, and set aside as " + aside : "not used, and left untouched",
                   MessageOf(why)));
}

void Store::Warn(std::string warning) {
  constexpr size_t kMostWarnings = 100;
  Log(LogLevel::kWarning, "store", {{"warning", warning}});
  const Lock lock(warnings_mutex_);
  std::erase(warnings_, warning);
  if (warnings_.size() == kMostWarnings) warnings_.erase(warnings_.begin());
  warnings_.push_back(std::move(warning));
}

}  // namespace cutd::server
