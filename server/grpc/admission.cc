#include "server/grpc/admission.h"

namespace cutd::server {
namespace {

std::string_view MetadataOf(const grpc::ServerContext& call, const char* key) {
  const auto found = call.client_metadata().find(key);
  if (found == call.client_metadata().end()) return {};
  return {found->second.data(), found->second.size()};
}

}  // namespace

const Routes& AllRoutes() {
  static const Routes& all = *[] {
    auto* routes = new Routes;
    for (const auto add :
         {AddGraphRoutes, AddFlowRoutes, AddTreeRoutes, AddClusterRoutes, AddGeneratorRoutes,
          AddAssignmentRoutes, AddAdminRoutes, AddHealthRoutes, AddReflectionRoutes}) {
      add(*routes);
    }
    return routes;
  }();
  return all;
}

absl::StatusOr<const Route*> FindRoute(const std::string& path, bool health_only) {
  const auto found = AllRoutes().by_path().find(path);
  if (found == AllRoutes().by_path().end()) {
    return absl::UnimplementedError("this server has no method " + Quoted(path));
  }
  if (health_only && found->second.access != Access::kOpen) {
    return absl::UnimplementedError("this port serves only health checks");
  }
  return &found->second;
}

absl::Status Authorize(const grpc::ServerContext& call, Access needed, const Tokens* tokens,
                       Caller& caller) {
  caller.description = call.peer();
  // Connections to a Unix socket have no address that would tell them apart.
  caller.queue = caller.description;
  caller.queue += MetadataOf(call, "cutd-client").substr(0, 64);
  if (tokens == nullptr || needed == Access::kOpen) return absl::OkStatus();
  CUTD_ASSIGN_OR_RETURN(const Tokens::Holder holder,
                        tokens->Identify(MetadataOf(call, "authorization")));
  caller.description += " as " + holder.label;
  caller.queue += holder.label;
  if (needed == Access::kRead || holder.may_write) return absl::OkStatus();
  return absl::PermissionDeniedError("the token is read-only");
}

}  // namespace cutd::server
