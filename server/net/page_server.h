// Serves one page over plain HTTP, to one connection at a time and for a bounded while.
#pragma once

#include <functional>
#include <string>

#include "server/net/acceptor.h"

namespace cutd::server {

struct Page {
  std::string path;
  std::string content_type;
  std::function<std::string()> write;
};

class PageServer {
 public:
  // `socket` listens, and outlives this.
  PageServer(int socket, Page page);

 private:
  void Answer(int connection) const;

  const Page page_;
  Acceptor acceptor_;
};

}  // namespace cutd::server
