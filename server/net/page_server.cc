#include "server/net/page_server.h"

#include <boost/beast/http/empty_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <optional>
#include <sstream>

#include "server/service/runtime/clock.h"
#include "server/service/runtime/descriptor.h"

namespace cutd::server {
namespace {

namespace http = boost::beast::http;
using HttpRequest = http::request<http::empty_body>;

bool AwaitSocket(int connection, int16_t event, Clock::time_point deadline) {
  pollfd wanted{connection, event, 0};
  const auto left = (deadline - Clock::now()) / std::chrono::milliseconds(1);
  return left > 0 && poll(&wanted, 1, static_cast<int>(left)) == 1;
}

// The parser refuses a head of more than 8 KiB.
std::optional<HttpRequest> ReadHead(int connection, Clock::time_point deadline) {
  http::request_parser<http::empty_body> parser;
  std::string unparsed;
  while (!parser.is_header_done()) {
    std::array<char, 2048> piece{};
    if (!AwaitSocket(connection, POLLIN, deadline)) return std::nullopt;
    const ssize_t size = recv(connection, piece.data(), piece.size(), 0);
    if (size <= 0) return std::nullopt;
    unparsed.append(piece.data(), size);
    boost::beast::error_code error;
    unparsed.erase(0, parser.put(boost::asio::buffer(unparsed), error));
    if (error && error != http::error::need_more) return std::nullopt;
  }
  return parser.release();
}

void SendAll(int connection, std::string_view bytes, Clock::time_point deadline) {
  while (!bytes.empty() && AwaitSocket(connection, POLLOUT, deadline)) {
    const ssize_t size = send(connection, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (size <= 0) return;
    bytes.remove_prefix(size);
  }
}

}  // namespace

PageServer::PageServer(int socket, Page page)
    : page_(std::move(page)),
      acceptor_(socket, [this](int connection) { Answer(Descriptor(connection).get()); }) {}

void PageServer::Answer(int connection) const {
  const Clock::time_point deadline = Clock::now() + std::chrono::seconds(2);
  const std::optional<HttpRequest> request = ReadHead(connection, deadline);
  http::response<http::string_body> response;
  if (!request) {
    response.result(http::status::bad_request);
  } else if (request->target().substr(0, request->target().find('?')) != page_.path) {
    response.result(http::status::not_found);
  } else if (request->method() != http::verb::get && request->method() != http::verb::head) {
    response.result(http::status::method_not_allowed);
    response.set(http::field::allow, "GET, HEAD");
  } else {
    response.set(http::field::content_type, page_.content_type);
    response.body() = page_.write();
  }
  response.keep_alive(false);
  response.prepare_payload();
  if (request && request->method() == http::verb::head) response.body().clear();
  std::ostringstream bytes;
  bytes << response;
  SendAll(connection, bytes.view(), deadline);
}

}  // namespace cutd::server
