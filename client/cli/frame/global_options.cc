#include "client/cli/frame/global_options.h"

#include <cstdlib>
#include <iterator>
#include <sstream>

#include "client/cpp/input_file.h"
#include "core/base/status.h"

namespace cutd::cli {
namespace {

std::string FromEnvironment(const char* variable) {
  const char* value = std::getenv(variable);
  return value == nullptr ? "" : value;
}

// Also of UTF-16, and after a byte-order mark, as Windows' tools save text.
std::vector<std::string> AsciiWords(std::string bytes) {
  std::erase(bytes, '\0');
  std::istringstream text(bytes.erase(0, bytes.find_first_not_of("\xEF\xBB\xBF\xFE\xFF")));
  return {std::istream_iterator<std::string>(text), {}};
}

}  // namespace

void GlobalOptions::Declare(Command& program) {
  const auto option = [&](const char* names, std::string& value, const char* placeholder,
                          const char* variable, const char* about) {
    value = FromEnvironment(variable);
    return program.Option(names, value, fmt::format("{} [${}]", about, variable))
        .Value(placeholder);
  };
  option("--server", server, "ADDRESS", "CUTD_SERVER", "HOST:PORT or unix:PATH");
  program.Flag("--json", json, "Print the whole result as one JSON object");
  program.Option("--threads", threads, "The most threads to use").AtLeast(1);
  program.Option("--timeout", timeout_seconds, "Give up on a call that takes longer")
      .Value("SECONDS")
      .AtLeast(0);
  program.Flag("-q,--quiet", quiet, "Show no notices and no progress");

  const std::string heading = "Security";
  credentials.token = FromEnvironment("CUTD_TOKEN");
  program
      .Option("--token-file", token_file, "Holds the bearer token [the token itself: $CUTD_TOKEN]")
      .Value("FILE")
      .Under(heading);
  program.Flag("--tls", credentials.tls, "Use TLS; the next four imply it").Under(heading);
  option("--tls-ca", credentials.ca_file, "FILE", "CUTD_TLS_CA",
         "Who signed the server's certificate")
      .Under(heading);
  option("--tls-cert", credentials.cert_file, "FILE", "CUTD_TLS_CERT",
         "Your certificate, for mutual TLS")
      .Under(heading);
  option("--tls-key", credentials.key_file, "FILE", "CUTD_TLS_KEY", "Its key").Under(heading);
  option("--tls-server-name", credentials.server_name, "NAME", "CUTD_TLS_SERVER_NAME",
         "The name in the server's certificate")
      .Under(heading);
  program
      .Flag("--allow-insecure", credentials.allow_insecure,
            "Send the token to another machine without TLS")
      .Under(heading);
}

absl::StatusOr<client::Credentials> GlobalOptions::ReadCredentials() const {
  client::Credentials result = credentials;
  if (token_file.empty()) return result;
  CUTD_ASSIGN_OR_RETURN(std::string bytes, client::ReadWholeFile(token_file));
  const std::vector<std::string> words = AsciiWords(std::move(bytes));
  if (words.size() != 1)
    return InvalidArgument("{} must hold one token and nothing else", Quoted(token_file));
  result.token = words[0];
  return result;
}

}  // namespace cutd::cli
