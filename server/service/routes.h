// The one table of RPCs. A handler's signature says what kind it is:
//
//   absl::Status Unary(Call&, const Request&, Response&);
//   absl::Status Streamed(Call&, const Request&, Stream<Response>&);
//   absl::Status Conversation(Call&);  // Reads the client's stream itself.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "server/service/stream.h"

namespace cutd::server {

// What a caller's token must allow.
enum class Access { kOpen, kRead, kWrite };

struct Route {
  std::string service;
  std::string method;
  Access access;
  bool client_streams;
  // It does no work, so it is no job and is answered even while the server is full or draining.
  bool always_served;
  std::function<absl::Status(Call&)> serve;
};

class Routes {
 public:
  // The routes that are added next belong to this service, such as "cutd.v1.FlowService".
  void BeginService(std::string name, bool always_served = false);

  template <class Request, class Response>
  void Add(const char* method, absl::Status (*handler)(Call&, const Request&, Response&),
           Access access = Access::kRead) {
    Insert(method, access, false, [handler](Call& call) -> absl::Status {
      Request request;
      CUTD_RETURN_IF_ERROR(ReadRequest(call, request));
      if constexpr (std::derived_from<Response, Message>) {
        Response response;
        CUTD_RETURN_IF_ERROR(handler(call, request, response));
        call.channel().SendWithStatus(response);
        return absl::OkStatus();
      } else {
        Response stream(call);
        return handler(call, request, stream);
      }
    });
  }
  void Add(const char* method, absl::Status (*handler)(Call&), Access access = Access::kRead) {
    Insert(method, access, true, handler);
  }

  // By path, such as "/cutd.v1.FlowService/ComputeFlow".
  const std::map<std::string, Route, std::less<>>& by_path() const { return by_path_; }

 private:
  static absl::Status ReadRequest(Call& call, Message& request);
  void Insert(const char* method, Access access, bool client_streams,
              std::function<absl::Status(Call&)> serve);

  std::string service_;
  bool always_served_ = false;
  std::map<std::string, Route, std::less<>> by_path_;
};

// Each is defined beside its handlers.
void AddGraphRoutes(Routes& routes);
void AddFlowRoutes(Routes& routes);
void AddTreeRoutes(Routes& routes);
void AddClusterRoutes(Routes& routes);
void AddStructureRoutes(Routes& routes);
void AddViewRoutes(Routes& routes);
void AddGeneratorRoutes(Routes& routes);
void AddAssignmentRoutes(Routes& routes);
void AddAdminRoutes(Routes& routes);

// All of them. A transport may add its own.
Routes ServiceRoutes();

}  // namespace cutd::server
