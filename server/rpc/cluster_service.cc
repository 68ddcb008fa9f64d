#include "server/rpc/routes.h"

namespace cutd::server {

void AddClusterRoutes(Routes& routes) { routes.BeginService("cutd.v1.ClusterService"); }

}  // namespace cutd::server
