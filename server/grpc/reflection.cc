// gRPC's standard reflection service. The library's own would not see services that are routed by
// path, as ours are, and knows only the older of the two versions, whose messages are the same.
#include <absl/strings/str_replace.h>
#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/text_format.h>
#include <grpc/reflection/v1alpha/reflection.pb.h>

#include <algorithm>
#include <set>

#include "server/grpc/standard_services.h"

namespace cutd::server {
namespace {

using google::protobuf::DescriptorPool;
using google::protobuf::FileDescriptor;
using ReflectionRequest = grpc::reflection::v1alpha::ServerReflectionRequest;
using Reflection = grpc::reflection::v1alpha::ServerReflectionResponse;

// All that is compiled in, and version 1 of this service as a renamed copy of the older one.
const DescriptorPool& ReflectedPool() {
  static const DescriptorPool& pool = *[] {
    using google::protobuf::TextFormat;
    google::protobuf::FileDescriptorProto file;
    ReflectionRequest::descriptor()->file()->CopyTo(&file);
    std::string text;
    TextFormat::PrintToString(file, &text);
    TextFormat::ParseFromString(absl::StrReplaceAll(text, {{"v1alpha", "v1"}}), &file);
    file.clear_options();  // They call the file deprecated.
    auto* both = new DescriptorPool(DescriptorPool::generated_pool());
    both->BuildFile(file);
    return both;
  }();
  return pool;
}

void ReflectServices(Reflection& response) {
  std::set<std::string> services;
  for (const auto& [path, route] : GrpcRoutes().by_path()) services.insert(route.service);
  for (const std::string& name : services) {
    response.mutable_list_services_response()->add_service()->set_name(name);
  }
}

// The file, then all that it imports.
absl::Status ReflectFile(const FileDescriptor* file, const std::string& asked,
                         Reflection& response) {
  if (file == nullptr) return NotFound("nothing is named {}", Quoted(asked));
  std::vector<const FileDescriptor*> files = {file};
  for (size_t next = 0; next < files.size(); ++next) {
    google::protobuf::FileDescriptorProto described;
    files[next]->CopyTo(&described);
    response.mutable_file_descriptor_response()->add_file_descriptor_proto(
        described.SerializeAsString());
    for (int i = 0; i < files[next]->dependency_count(); ++i) {
      const FileDescriptor* imported = files[next]->dependency(i);
      if (std::ranges::count(files, imported) == 0) files.push_back(imported);
    }
  }
  return absl::OkStatus();
}

absl::Status Reflect(const ReflectionRequest& request, Reflection& response) {
  const DescriptorPool& pool = ReflectedPool();
  const std::string& name = request.file_by_filename();
  const std::string& symbol = request.file_containing_symbol();
  switch (request.message_request_case()) {
    case ReflectionRequest::kListServices:
      ReflectServices(response);
      return absl::OkStatus();
    case ReflectionRequest::kFileByFilename:
      return ReflectFile(pool.FindFileByName(name), name, response);
    case ReflectionRequest::kFileContainingSymbol: {
      // Only a service, not its method, is found before its file has been looked at.
      DescriptorPool::generated_pool()->FindServiceByName(symbol.substr(0, symbol.rfind('.')));
      return ReflectFile(pool.FindFileContainingSymbol(symbol), symbol, response);
    }
    case ReflectionRequest::kAllExtensionNumbersOfType:
      response.mutable_all_extension_numbers_response()->set_base_type_name(
          request.all_extension_numbers_of_type());
      return absl::OkStatus();
    case ReflectionRequest::kFileContainingExtension:
      return NotFound("there are no extensions");
    default:
      return InvalidArgument("the request asks nothing");
  }
}

absl::Status ServeReflection(Call& call) {
  constexpr size_t kLargestRequest = 4096;  // Its reply repeats it.
  for (ReflectionRequest request;;) {
    CUTD_ASSIGN_OR_RETURN(const bool found, call.Read(request));
    if (!found) return absl::OkStatus();
    if (request.ByteSizeLong() > kLargestRequest) return InvalidArgument("the request is too long");
    Reflection response;
    if (const absl::Status status = Reflect(request, response); !status.ok()) {
      response.mutable_error_response()->set_error_code(status.raw_code());
      response.mutable_error_response()->set_error_message(std::string(status.message()));
    }
    response.set_valid_host(request.host());
    *response.mutable_original_request() = request;
    CUTD_RETURN_IF_ERROR(call.Write(response));
  }
}

}  // namespace

void AddReflectionRoutes(Routes& routes) {
  for (const char* version : {"v1", "v1alpha"}) {
    routes.BeginService(fmt::format("grpc.reflection.{}.ServerReflection", version));
    routes.Add("ServerReflectionInfo", ServeReflection);
  }
}

}  // namespace cutd::server
