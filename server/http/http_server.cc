#include "server/http/http_server.h"

#include <absl/strings/ascii.h>
#include <arpa/inet.h>
#include <sys/socket.h>

#include <algorithm>
#include <list>
#include <thread>

#include "client/web/assets.h"
#include "server/http/relay.h"
#include "server/net/acceptor.h"
#include "server/service/runtime/guard.h"

namespace cutd::server {
namespace {

constexpr int kMostConnections = 512;  // One host gets half of them.
constexpr Clock::duration kLongestWaitForHead = std::chrono::seconds(5);

// "Example.org:80" gives "example.org", and "[::1]:80" gives "::1".
std::string NameInHost(std::string_view host) {
  const std::string_view name =
      host.starts_with('[') ? host.substr(1, host.find(']') - 1) : host.substr(0, host.find(':'));
  return absl::AsciiStrToLower(std::string(name));
}

bool CannotBeRebound(const std::string& name) {
  in6_addr number{};
  return name == "localhost" || inet_pton(AF_INET, name.c_str(), &number) == 1 ||
         inet_pton(AF_INET6, name.c_str(), &number) == 1;
}

const Routes& HttpRoutes() {
  static const Routes kRoutes = ServiceRoutes();
  return kRoutes;
}

class ThreadedHttpServer : public HttpServer {
 public:
  ThreadedHttpServer(int socket, Backend& backend, const HttpOptions& options, TlsContext tls)
      : service_{backend, HttpRoutes(), options.tokens, false, options.observer},
        hosts_(options.hosts),
        tls_(std::move(tls)) {
    acceptor_.emplace(socket, [this](int connection) { Adopt(Descriptor(connection)); });
  }

  ~ThreadedHttpServer() override {
    acceptor_.reset();
    service_.backend.StopJobs();
    // Gives the statuses a moment to go out.
    const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(200);
    while (std::ranges::any_of(visitors_, [](const Visitor& v) { return v.calling.load(); }) &&
           Clock::now() < deadline) {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
    for (Visitor& visitor : visitors_) {
      const Lock lock(visitor.mutex);
      shutdown(visitor.socket.get(), SHUT_RDWR);
    }
  }

 private:
  struct Visitor {
    Mutex mutex;
    Descriptor socket ABSL_GUARDED_BY(mutex);
    std::atomic<bool> calling = false;
    std::atomic<bool> left = false;
    std::jthread thread;
  };

  void Adopt(Descriptor socket) {
    visitors_.remove_if([](const Visitor& visitor) { return visitor.left.load(); });
    auto link = std::make_unique<Link>(socket.get());
    absl::StatusOr<Seats::Seat> seat = connections_.Take({.identity = std::string(link->host())});
    if (!seat.ok()) return;
    std::list<Visitor> arrived(1);  // Listed only once its thread runs.
    Visitor& visitor = arrived.front();
    {
      const Lock lock(visitor.mutex);
      visitor.socket = std::move(socket);
    }
    visitor.thread =
        std::jthread([this, &visitor, link = std::move(link), seat = *std::move(seat)] {
          Guarded([&] { return Converse(*link, visitor.calling); }).IgnoreError();
          const Lock lock(visitor.mutex);
          visitor.socket = {};
          visitor.left = true;
        });
    visitors_.splice(visitors_.end(), arrived);
  }

  absl::Status Converse(Link& link, std::atomic<bool>& calling) {
    const Clock::duration stall = service_.backend.limits.stall;
    const auto soon = [&] { return Clock::now() + std::min(stall, kLongestWaitForHead); };
    if (tls_ && !link.Handshake(tls_, soon())) return absl::OkStatus();
    HttpConnection connection(link, stall);
    do {
      const absl::StatusOr<bool> asked = connection.ReadHead(soon());
      if (asked.ok() && !*asked) return absl::OkStatus();
      calling = true;
      if (asked.ok()) {
        Answer(connection);
      } else {
        Refuse(connection, asked.status(), absl::IsDeadlineExceeded(asked.status()) ? 408 : 400);
      }
      calling = false;
    } while (connection.reusable());
    link.Linger(Clock::now() + std::chrono::seconds(1));
    return absl::OkStatus();
  }

  static void Refuse(HttpConnection& connection, const absl::Status& status, int code = 0) {
    connection.Reply(code != 0 ? code : HttpStatusOf(status), kJsonType, ErrorLine(status));
  }

  absl::Status CheckProvenance(const HttpConnection& connection) const {
    const std::string host(connection.header("Host"));
    const std::string name = NameInHost(host);
    const auto is_name = [&](const std::string& known) { return NameInHost(known) == name; };
    if (!tls_ && !CannotBeRebound(name) && std::ranges::none_of(hosts_, is_name)) {
      return absl::PermissionDeniedError(
          fmt::format("this server does not go by the name {} (--http-host)", Quoted(name)));
    }
    const std::string_view origin = connection.header("Origin");
    if (origin.empty() || origin == "https://" + host || (!tls_ && origin == "http://" + host)) {
      return absl::OkStatus();
    }
    return absl::PermissionDeniedError(
        fmt::format("a page from {} may not call this server", Quoted(origin)));
  }

  void Answer(HttpConnection& connection) {
    if (const absl::Status status = CheckProvenance(connection); !status.ok()) {
      return Refuse(connection, status);
    }
    const std::string_view path = connection.path();
    if (connection.method() == "POST") {
      return path == "/session" ? OpenSession(connection) : Relay(service_, connection).Run();
    }
    const std::span<const web::Asset> assets = web::Assets();
    const auto asset =
        std::ranges::find(assets, path == "/" ? "/index.html" : path, &web::Asset::path);
    const bool reads = connection.method() == "GET" || connection.method() == "HEAD";
    if (!reads || service_.routes.by_path().contains(path)) {
      Refuse(connection, InvalidArgument("a call's method is POST"), 405);
    } else if (asset != assets.end()) {
      connection.Reply(200, asset->type, asset->bytes);
    } else {
      Refuse(connection, NotFound("there is no page {}", Quoted(path)));
    }
  }

  void OpenSession(HttpConnection& connection) {
    const absl::StatusOr<std::string> token =
        service_.backend.invitations.Redeem(connection.header("Cutd-Code"));
    if (!token.ok()) return Refuse(connection, token.status());
    connection.Reply(200, kJsonType, fmt::format("{{\"token\":\"{}\"}}\n", *token));
  }

  const Service service_;
  const std::vector<std::string> hosts_;
  const TlsContext tls_;
  Seats connections_{kMostConnections};
  std::list<Visitor> visitors_;  // The acceptor's thread has it while that runs.
  std::optional<Acceptor> acceptor_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<HttpServer>> HttpServer::Start(Address& address, Backend& backend,
                                                              const HttpOptions& options) {
  CUTD_ASSIGN_OR_RETURN(TlsContext tls, LoadTls(options.tls));
  CUTD_ASSIGN_OR_RETURN(const int socket, address.Listen(/*mode=*/0));
  return std::make_unique<ThreadedHttpServer>(socket, backend, options, std::move(tls));
}

}  // namespace cutd::server
