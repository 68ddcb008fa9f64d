#include "server/service/routes.h"

namespace cutd::server {

void Routes::BeginService(std::string name, bool always_served) {
  service_ = std::move(name);
  always_served_ = always_served;
}

absl::Status Routes::ReadRequest(Call& call, Message& request) {
  CUTD_ASSIGN_OR_RETURN(const bool found, call.Read(request));
  return found ? absl::OkStatus() : InvalidArgument("the call has no request message");
}

void Routes::Insert(const char* method, Access access, bool client_streams,
                    std::function<absl::Status(Call&)> serve) {
  by_path_.emplace(
      fmt::format("/{}/{}", service_, method),
      Route{service_, method, access, client_streams, always_served_, std::move(serve)});
}

Routes ServiceRoutes() {
  Routes routes;
  for (const auto add :
       {AddGraphRoutes, AddFlowRoutes, AddTreeRoutes, AddClusterRoutes, AddGeneratorRoutes,
        AddAssignmentRoutes, AddAdminRoutes, AddStructureRoutes, AddViewRoutes}) {
    add(routes);
  }
  return routes;
}

}  // namespace cutd::server
