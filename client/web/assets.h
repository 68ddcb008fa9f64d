// The explorer's files, which are compiled into the daemon.
#pragma once

#include <span>
#include <string_view>

namespace cutd::web {

struct Asset {
  std::string_view path;  // Such as "/main.js".
  std::string_view type;
  std::string_view bytes;
};

std::span<const Asset> Assets();

}  // namespace cutd::web
