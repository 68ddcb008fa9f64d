// HTTP/1.1 on one connection, a request at a time. Boost.Beast parses it.
#pragma once

#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>

#include <optional>

#include "server/net/link.h"

namespace cutd::server {

class HttpConnection {
 public:
  // `patience` is for a client that does not read.
  HttpConnection(Link& link, Clock::duration patience) : link_(link), patience_(patience) {}

  Link& link() { return link_; }

  // Reads the next request's head, of at most 16 KiB. False if the client began none in time.
  absl::StatusOr<bool> ReadHead(Clock::time_point deadline);
  std::string_view method() const;
  std::string_view path() const;
  std::string_view query() const;
  std::string_view header(const char* name) const;
  uint64_t declared_size() const { return parser_->content_length().value_or(0); }

  // Appends a piece of the body without waiting, and says whether anything had arrived.
  absl::StatusOr<bool> ReadBody(std::string& body);
  bool body_ended() const { return parser_->is_done(); }

  // Each is false if the client is gone or stalls.
  bool Reply(int status, std::string_view type, std::string_view body);
  bool BeginStream(std::string_view type);
  // An empty piece is the last.
  bool Stream(std::string_view piece);

  // Whether another request may follow the reply.
  bool reusable() const { return reusable_; }

 private:
  absl::StatusOr<bool> ReceiveMore();
  std::string Head(int status, std::string_view type, std::optional<size_t> size);
  bool Send(std::string_view bytes);

  Link& link_;
  const Clock::duration patience_;
  std::optional<boost::beast::http::request_parser<boost::beast::http::buffer_body>> parser_;
  std::string unparsed_;
  bool owes_continue_ = false;
  bool chunked_ = false;
  bool reusable_ = false;
};

}  // namespace cutd::server
