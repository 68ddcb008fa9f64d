// What gRPC's own tools expect of a server, beside cutd's services.
#pragma once

#include "server/service/routes.h"

namespace cutd::server {

void AddHealthRoutes(Routes& routes);
void AddReflectionRoutes(Routes& routes);

// The service's routes and those.
inline const Routes& GrpcRoutes() {
  static const Routes& all = *[] {
    auto* routes = new Routes(ServiceRoutes());
    AddHealthRoutes(*routes);
    AddReflectionRoutes(*routes);
    return routes;
  }();
  return all;
}

}  // namespace cutd::server
