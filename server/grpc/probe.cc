#include "server/grpc/probe.h"

#include <grpc/health/v1/health.pb.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/impl/codegen/client_unary_call.h>
#include <grpcpp/impl/codegen/proto_utils.h>
#include <grpcpp/impl/rpc_method.h>

#include "core/base/status.h"

namespace cutd::server {

absl::Status ProbeHealth(const std::string& address) {
  using Health = grpc::health::v1::HealthCheckResponse;
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  const auto channel =
      grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments);
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(3));
  Health health;
  const grpc::Status status = grpc::internal::BlockingUnaryCall(
      channel.get(), {"/grpc.health.v1.Health/Check", grpc::internal::RpcMethod::NORMAL_RPC},
      &context, grpc::health::v1::HealthCheckRequest(), &health);
  if (status.ok() && health.status() == Health::SERVING) return absl::OkStatus();
  return absl::UnavailableError(fmt::format(
      "{} does not serve: {}", Quoted(address),
      status.ok() ? Health::ServingStatus_Name(health.status()) : status.error_message()));
}

}  // namespace cutd::server
