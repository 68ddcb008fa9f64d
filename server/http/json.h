// Messages and errors as JSON, by Protobuf's own mapping.
#pragma once

#include <string>
#include <string_view>

#include "server/service/channel.h"

namespace cutd::server {

inline constexpr std::string_view kJsonType = "application/json";
inline constexpr std::string_view kJsonLinesType = "application/x-ndjson";

// A blank text is an empty message. The reservation grows to what the message takes.
absl::Status ParseJson(std::string_view text, Message& message, Reservation& reservation);
// Sets the fields that a URL's query names by their paths, as in "header.name=roads".
absl::Status ParseQuery(std::string_view query, Message& message);

// Each is one line, with its end. Fields at their defaults are written too.
std::string JsonLine(const Message& message);
std::string ErrorLine(const absl::Status& status);

// As google.rpc.Code documents it.
int HttpStatusOf(const absl::Status& status);

}  // namespace cutd::server
