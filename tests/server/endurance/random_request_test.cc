// Sends every RPC random requests that follow its message type, and mangled ones that do not.
// CUTD_RANDOM_REQUESTS makes it longer.
#include <google/protobuf/descriptor_database.h>
#include <google/protobuf/dynamic_message.h>
#include <grpc/reflection/v1alpha/reflection.pb.h>

#include <random>

#include "tests/server/stubs.h"
#include "tests/support/graphs.h"

namespace cutd::test {
namespace {

namespace pb = google::protobuf;

// The daemon's methods as its reflection tells them, so that none can be left out.
class ReflectedApi {
 public:
  explicit ReflectedApi(const ChannelHandle& channel) {
    using namespace grpc::reflection::v1alpha;  // NOLINT(google-build-using-namespace)
    const auto reflect = [&](const ServerReflectionRequest& request) {
      const char* path = "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo";
      ServerReflectionResponse response;
      response.ParseFromString(AskRaw(channel, path, {request.SerializeAsString()}).value().at(0));
      return response;
    };
    const auto listed = reflect(Proto("list_services: ''")).list_services_response();
    for (const ServiceResponse& service : listed.service()) {
      const auto files = reflect(Proto("file_containing_symbol: '" + service.name() + "'"));
      for (const std::string& bytes : files.file_descriptor_response().file_descriptor_proto()) {
        pb::FileDescriptorProto file, known;
        file.ParseFromString(bytes);
        if (!files_.FindFileByName(file.name(), &known)) files_.Add(file);
      }
      const pb::ServiceDescriptor* described = pool_.FindServiceByName(service.name());
      for (int i = 0; i < described->method_count(); ++i) methods_.push_back(described->method(i));
    }
  }

  const std::vector<const pb::MethodDescriptor*>& methods() const { return methods_; }

 private:
  pb::SimpleDescriptorDatabase files_;
  pb::DescriptorPool pool_{&files_};
  std::vector<const pb::MethodDescriptor*> methods_;
};

// Mostly plausible values, so that requests get past the first checks, and some extreme ones.
class RequestMaker {
 public:
  std::string Make(const pb::Descriptor& type) {
    const std::unique_ptr<pb::Message> message(factory_.GetPrototype(&type)->New());
    Fill(*message);
    std::string bytes = message->SerializeAsString();
    if (bytes.empty() || !OneIn(5)) return bytes;
    bytes[random_() % bytes.size()] = static_cast<char>(random_());
    return OneIn(2) ? bytes : bytes.substr(0, random_() % bytes.size());
  }
  bool OneIn(uint32_t count) { return random_() % count == 0; }

 private:
  template <class T>
  T Pick(std::initializer_list<T> values) {
    return values.begin()[random_() % values.size()];
  }
  int64_t Integer() {
    if (!OneIn(12)) return static_cast<int64_t>(random_() % 9);
    return Pick<int64_t>({-1, 399, -401, 1 << 20, INT32_MAX, INT32_MIN, INT64_MAX, INT64_MIN});
  }
  double Real() {
    return OneIn(6) ? Pick<double>({-1, NAN, INFINITY, 1e308, 5e-324, 0.1}) : random_() % 5;
  }
  std::string Text(const std::string& field) {
    if (OneIn(15)) return Pick<std::string>({"", "\n\"%s{}", "é", std::string(3000, 'x'), "1e400"});
    if (field == "graph") return Pick({"undirected", "undirected", "directed", "loaded"});
    if (field == "name") return "loaded";
    if (field == "algorithm") return Pick({"auto", "dinitz-opt", "highest-label", "pseudoflow"});
    if (field == "format") return Pick({"csv", "dimacs", "graphml", "metis", "newick", "dot"});
    if (field == "data") return Pick({"0 1 2\n1 2 inf\n", "p max 3 1\na 1 2 3\n", "<graphml>"});
    return std::to_string(Integer());
  }

  void Fill(pb::Message& message) {
    const pb::Descriptor& type = *message.GetDescriptor();
    const bool by_name = OneIn(2);
    const uint32_t length = Pick({1, 1, 1, 2, 3});
    for (int i = 0; i < type.field_count(); ++i) {
      const pb::FieldDescriptor& field = *type.field(i);
      const bool likely = field.name() == "graph" || field.name() == "header" ||
                          field.name() == "problem" || field.name() == "sources" ||
                          field.name() == "sinks" ||
                          field.name() == (by_name ? "names" : "indices");
      const bool unlikely = field.name().ends_with("uid") || type.name() == "VertexList";
      if (likely ? OneIn(20) : !OneIn(unlikely ? 30 : 3)) continue;
      for (uint32_t n = field.is_repeated() ? length : 1; n > 0; --n) Put(message, field);
    }
  }

  void Put(pb::Message& message, const pb::FieldDescriptor& field) {
    using R = pb::Reflection;
    const R& access = *message.GetReflection();
    const auto put = [&]<class T>(void (R::*set)(pb::Message*, const pb::FieldDescriptor*, T) const,
                                  decltype(set) add, auto value) {
      (access.*(field.is_repeated() ? add : set))(&message, &field, static_cast<T>(value));
    };
    switch (field.cpp_type()) {
      case pb::FieldDescriptor::CPPTYPE_INT32:
        return put(&R::SetInt32, &R::AddInt32, Integer());
      case pb::FieldDescriptor::CPPTYPE_INT64:
        return put(&R::SetInt64, &R::AddInt64, Integer());
      case pb::FieldDescriptor::CPPTYPE_UINT32:
        return put(&R::SetUInt32, &R::AddUInt32, Integer());
      case pb::FieldDescriptor::CPPTYPE_UINT64:
        return put(&R::SetUInt64, &R::AddUInt64, Integer());
      case pb::FieldDescriptor::CPPTYPE_DOUBLE:
        return put(&R::SetDouble, &R::AddDouble, Real());
      case pb::FieldDescriptor::CPPTYPE_FLOAT:
        return put(&R::SetFloat, &R::AddFloat, Real());
      case pb::FieldDescriptor::CPPTYPE_BOOL:
        return put(&R::SetBool, &R::AddBool, true);
      case pb::FieldDescriptor::CPPTYPE_ENUM:
        return put(&R::SetEnumValue, &R::AddEnumValue, OneIn(9) ? Integer() : Integer() % 3);
      case pb::FieldDescriptor::CPPTYPE_STRING:
        return put(&R::SetString, &R::AddString, Text(field.name()));
      case pb::FieldDescriptor::CPPTYPE_MESSAGE:
        return Fill(field.is_repeated() ? *access.AddMessage(&message, &field)
                                        : *access.MutableMessage(&message, &field));
    }
  }

  std::mt19937 random_{1};
  pb::DynamicMessageFactory factory_;
};

TEST(Endurance, RandomRequests) {
  const int rounds = Knob("CUTD_RANDOM_REQUESTS", 100);
  const Daemon daemon({"--memory-limit", "256M", "--log-level", "error"});
  Stubs stubs(daemon);
  const ReflectedApi api(stubs.channel);
  RequestMaker maker;
  int answered = 0;
  for (const pb::MethodDescriptor* method : api.methods()) {
    if (method->name() == "Watch") continue;  // It never ends.
    const std::string path = "/" + method->service()->full_name() + "/" + method->name();
    for (int round = 0; round < rounds && !HasFailure(); ++round) {
      if (round % 25 == 0) {
        ASSERT_OK(LoadPacked(stubs.channel, "undirected", RandomGraph(round, 9, 12)));
        ASSERT_OK(LoadPacked(stubs.channel, "directed", RandomGraph(round, 9, 12, true)));
      }
      std::vector<std::string> messages = {maker.Make(*method->input_type())};
      while (maker.OneIn(5)) messages.push_back(maker.Make(*method->input_type()));
      grpc::ClientContext context;
      context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(60));
      const absl::Status status =
          AskRaw(stubs.channel, path, messages, std::move(context)).status();
      answered += status.ok();
      EXPECT_THAT(status.code(), testing::AnyOf(Code::kOk, Code::kInvalidArgument, Code::kNotFound,
                                                Code::kAlreadyExists, Code::kFailedPrecondition,
                                                Code::kAborted, Code::kResourceExhausted))
          << path << ": " << status << " for " << testing::PrintToString(messages);
      EXPECT_EQ(MessageOf(status).find('\n'), std::string_view::npos) << status;
    }
  }
  fmt::print("{} methods, {} requests each, {} answered\n", api.methods().size(), rounds, answered);
  EXPECT_GT(answered, rounds * std::ssize(api.methods()) / 5);
  EXPECT_TRUE(stubs.Settles());
  EXPECT_EQ(daemon.log(), "");
}

}  // namespace
}  // namespace cutd::test
