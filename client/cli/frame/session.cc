#include "client/cli/frame/session.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "client/cli/output/text.h"
#include "core/base/status.h"

namespace cutd::cli {

Session::Session(const GlobalOptions& options, const std::atomic<bool>& stop) : options_(options) {
  constexpr int64_t kMostThreads = 1024;
  call_.threads = static_cast<int>(std::min(options.threads, kMostThreads));
  call_.timeout_seconds = options.timeout_seconds;
  call_.stop = &stop;
  call_.advise_flags = true;
  if (options.quiet) return;
  call_.on_progress = [this](const client::Progress& progress) { progress_bar_.Show(progress); };
}

absl::Status Session::OpenOutput(const std::string& path) {
  if (path.empty()) return absl::OkStatus();
  file_path_ = path == "/dev/stdout" ? "-" : path;
  if (file_path_ == "-" && json()) return UsageError("--json and -o - both want standard output");
  CUTD_ASSIGN_OR_RETURN(file_, Output::Create(file_path_));
  return absl::OkStatus();
}

std::string Session::FileEnding() const {
  std::string ending = std::filesystem::path(file_path_).extension().string().erase(0, 1);
  for (char& letter : ending) letter = static_cast<char>(std::tolower(letter & 0xFF));
  return ending;
}

absl::StatusOr<client::Client> Session::Server() const {
  CUTD_ASSIGN_OR_RETURN(const client::Credentials credentials, options_.ReadCredentials());
  const std::string& named = options_.server;
  return client::Client::Connect(named.empty() ? client::kDefaultAddress : named, credentials);
}

absl::StatusOr<client::Client> Session::AnyServer() const {
  if (!options_.server.empty()) return Server();
  client::DaemonOptions daemon;
  if (call_.threads > 0) daemon.arguments = {"--threads", std::to_string(call_.threads)};
  return client::Client::StartPrivate(daemon);
}

absl::StatusOr<client::Graph> Session::Open(const GraphArgument& graph, bool on_lasting_server) {
  if (!graph.IsFile()) return FindLoaded(graph);
  CUTD_RETURN_IF_ERROR(ClaimIfStandardInput(graph.text()));
  CUTD_ASSIGN_OR_RETURN(const client::Client server, on_lasting_server ? Server() : AnyServer());
  CUTD_ASSIGN_OR_RETURN(client::Graph loaded,
                        LoadFile(server, graph.text(), graph.options(), call_));
  Notices(loaded.info().notices);
  return loaded;
}

absl::StatusOr<client::Graph> Session::FindLoaded(const GraphArgument& graph) {
  const std::string name = Quoted(graph.text());
  CUTD_ASSIGN_OR_RETURN(const client::Client server, Server());
  absl::StatusOr<client::Graph> found = GetGraph(server, graph.text(), call_);
  if (absl::IsNotFound(found.status())) {
    return NotFound("{} is neither a file nor a graph loaded at {}", name, server.address());
  }
  if (absl::IsUnavailable(found.status()) && options_.server.empty()) {
    return NotFound("there is no file {}; to look for a loaded graph: {}", name,
                    MessageOf(found.status()));
  }
  if (!found.ok()) return found;

  client::LoadOptions unmet = graph.options();
  if (unmet.directed == found->info().directed) unmet.directed.reset();
  if (unmet == client::LoadOptions()) return found;
  return FailedPrecondition(
      "{} is loaded already; options for reading a file go with 'cutctl load'", name);
}

absl::Status Session::ClaimIfStandardInput(const std::string& path) {
  if (path != "-" || !std::exchange(standard_input_claimed_, true)) return absl::OkStatus();
  return UsageError("only one file can come from standard input");
}

absl::StatusOr<client::List> Session::ReadList(const client::Graph& graph, const std::string& path,
                                               const client::ListOptions& options) {
  CUTD_RETURN_IF_ERROR(ClaimIfStandardInput(path));
  CUTD_ASSIGN_OR_RETURN(client::List list, client::ReadList(graph, path, options, call_));
  for (const std::string& notice : list.notices) Notice(Shown(path) + ": " + notice);
  return list;
}

absl::StatusOr<std::vector<std::string>> Session::ReadVertices(const client::Graph& graph,
                                                               const std::string& path) {
  CUTD_ASSIGN_OR_RETURN(client::List list, ReadList(graph, path, {}));
  if (list.lines.empty()) return InvalidArgument("{} names no vertex", Quoted(path));
  return std::move(list.vertices.names);
}

void Session::Notice(std::string_view sentence) {
  if (options_.quiet) return;
  progress_bar_.Clear();
  std::fputs(fmt::format("note: {}\n", Printable(sentence)).c_str(), stderr);
}

void Session::Notices(std::span<const std::string> sentences) {
  for (const std::string& sentence : sentences) Notice(sentence);
}

absl::Status Session::Present(const Presentation& result) {
  progress_bar_.Clear();
  if (file_ != nullptr) {
    if (result.file) result.file(*file_);
    if (call_.stopped()) return absl::CancelledError("interrupted");
    CUTD_RETURN_IF_ERROR(file_->Finish());
    if (file_path_ == "-") return absl::OkStatus();
    const std::string ending = FileEnding();
    if (!result.file_format.empty() && !ending.empty() && ending != "txt" &&
        ending != result.file_format) {
      Notice(fmt::format("{} is written as {}, whatever its ending says", Shown(file_path_),
                         result.file_format));
    }
  }
  Output out;
  if (json()) {
    Json object(out);
    object.Object([&] { result.json(object); });
    out.Write('\n');
  } else {
    result.summary(out);
    if (file_ != nullptr) out.Print("Wrote {}.\n", Shown(file_path_));
  }
  return out.Finish();
}

}  // namespace cutd::cli
