#include "server/service/tokens.h"

#include <absl/strings/match.h>
#include <openssl/crypto.h>
#include <openssl/sha.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "core/base/status.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {
namespace {

bool IsPlainWord(std::string_view word) {
  return std::ranges::all_of(word, [](char c) { return c > ' ' && c < 127; });
}

}  // namespace

Tokens::Digest Tokens::DigestOf(std::string_view token) {
  Digest digest{};
  SHA256(reinterpret_cast<const unsigned char*>(token.data()), token.size(), digest.data());
  return digest;
}

absl::Status Tokens::Load(const std::string& path) {
  std::ifstream file(path);
  if (!file) return SystemError("read the token file " + Quoted(path));
  std::vector<std::pair<Digest, Holder>> found;
  std::string line;
  for (int number = 1; std::getline(file, line); ++number) {
    if (number == 1 && line.starts_with("\xEF\xBB\xBF")) line.erase(0, 3);
    std::string access, token, label, rest;
    std::istringstream(line) >> access >> token >> label >> rest;
    if (access.empty() || access.starts_with('#')) continue;
    if ((access != "read" && access != "write") || token.empty() || !rest.empty() ||
        !IsPlainWord(token) || !IsPlainWord(label)) {
      return InvalidArgument("{}, line {}: expected \"read|write TOKEN [LABEL]\" in plain ASCII",
                             Quoted(path), number);
    }
    const Digest digest = DigestOf(token);
    if (std::ranges::any_of(found, [&](const auto& known) { return known.first == digest; })) {
      return InvalidArgument("{}, line {}: this token is listed twice", Quoted(path), number);
    }
    if (label.empty()) label = fmt::format("token-{}", found.size() + 1);
    found.emplace_back(digest, Holder{label, access == "write"});
  }
  if (found.empty()) return InvalidArgument("the token file {} holds no token", Quoted(path));
  const Lock lock(mutex_);
  known_.swap(found);
  return absl::OkStatus();
}

void Tokens::Add(std::string_view token, Holder holder) {
  const Lock lock(mutex_);
  known_.emplace_back(DigestOf(token), std::move(holder));
}

absl::StatusOr<Tokens::Holder> Tokens::Identify(std::string_view authorization) const {
  constexpr std::string_view kScheme = "Bearer ";
  if (!absl::StartsWithIgnoreCase({authorization.data(), authorization.size()},
                                  {kScheme.data(), kScheme.size()})) {
    return absl::UnauthenticatedError("this server needs a bearer token");
  }
  const Digest digest = DigestOf(authorization.substr(kScheme.size()));
  const Holder* match = nullptr;
  const Lock lock(mutex_);
  for (const auto& [known, holder] : known_) {
    if (CRYPTO_memcmp(known.data(), digest.data(), digest.size()) == 0) match = &holder;
  }
  if (match == nullptr) return absl::UnauthenticatedError("the token is not valid");
  return *match;
}

}  // namespace cutd::server
