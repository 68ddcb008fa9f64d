// The server names options as cutctl spells them. Here they become the fields of LoadOptions.
#pragma once

#include <string>
#include <vector>

#include "client/cpp/types.h"

namespace cutd::client {

// `--undirected --weight none` becomes `.directed = false .weight = "none"`. Quoted text stays.
std::string AdviceFor(const std::string& message, const CallOptions& call);

template <class Messages>
std::vector<std::string> AdviceFor(const Messages& messages, const CallOptions& call) {
  std::vector<std::string> worded;
  for (const std::string& message : messages) worded.push_back(AdviceFor(message, call));
  return worded;
}

}  // namespace cutd::client
