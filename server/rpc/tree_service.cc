#include "server/rpc/routes.h"

namespace cutd::server {

void AddTreeRoutes(Routes& routes) { routes.BeginService("cutd.v1.CutTreeService"); }

}  // namespace cutd::server
