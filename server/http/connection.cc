#include "server/http/connection.h"

#include <array>

#include "core/base/status.h"

namespace cutd::server {
namespace {

namespace http = boost::beast::http;

constexpr size_t kLongestHead = 16 << 10;
constexpr size_t kPieceBytes = 64 << 10;

// The page runs its own scripts and no others, talks only to the daemon, and is never framed.
constexpr std::string_view kSafeguards =
    "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'; require-trusted-types-for 'script'\r\n"
    "X-Content-Type-Options: nosniff\r\n"
    "Cross-Origin-Resource-Policy: same-origin\r\n"
    "Referrer-Policy: same-origin\r\n"
    "Cache-Control: no-store\r\n";

std::string_view Standard(boost::beast::string_view text) { return {text.data(), text.size()}; }

}  // namespace

std::string_view HttpConnection::method() const { return Standard(parser_->get().method_string()); }

std::string_view HttpConnection::path() const {
  const std::string_view target = Standard(parser_->get().target());
  return target.substr(0, target.find('?'));
}

std::string_view HttpConnection::query() const {
  const std::string_view target = Standard(parser_->get().target());
  return target.substr(std::min(path().size() + 1, target.size()));
}

std::string_view HttpConnection::header(const char* name) const {
  return Standard(parser_->get()[name]);
}

absl::StatusOr<bool> HttpConnection::ReceiveMore() {
  std::array<char, kPieceBytes> piece;
  CUTD_ASSIGN_OR_RETURN(const size_t size, link_.Receive(piece));
  unparsed_.append(piece.data(), size);
  return size > 0;
}

absl::StatusOr<bool> HttpConnection::ReadHead(Clock::time_point deadline) {
  reusable_ = false;
  parser_.emplace();
  parser_->header_limit(kLongestHead);
  parser_->body_limit(UINT64_MAX);  // That depends on the call.
  for (;;) {
    boost::beast::error_code error;
    if (!unparsed_.empty()) unparsed_.erase(0, parser_->put(boost::asio::buffer(unparsed_), error));
    if (error && error != http::error::need_more) {
      return InvalidArgument("the request is not well-formed HTTP: {}", error.message());
    }
    if (parser_->is_header_done()) break;
    if (Clock::now() >= deadline) {
      if (!parser_->got_some()) return false;
      return absl::DeadlineExceededError("the client sent no whole request in time");
    }
    const absl::StatusOr<bool> received = ReceiveMore();
    if (!received.ok()) return false;
    if (!*received) link_.Await(/*receiving=*/true, deadline);
  }
  owes_continue_ = boost::beast::iequals(parser_->get()[http::field::expect], "100-continue");
  return true;
}

absl::StatusOr<bool> HttpConnection::ReadBody(std::string& body) {
  if (std::exchange(owes_continue_, false)) link_.Send("HTTP/1.1 100 Continue\r\n\r\n", patience_);
  if (unparsed_.empty()) return ReceiveMore();
  std::array<char, kPieceBytes> piece;
  http::buffer_body::value_type& room = parser_->get().body();
  room.data = piece.data();
  room.size = piece.size();
  boost::beast::error_code error;
  parser_->eager(true);
  unparsed_.erase(0, parser_->put(boost::asio::buffer(unparsed_), error));
  body.append(piece.data(), piece.size() - room.size);
  if (!error || error == http::error::need_buffer) return true;
  if (error == http::error::need_more && unparsed_.size() < kLongestHead) return ReceiveMore();
  return InvalidArgument("the request's body is not well-formed HTTP: {}", error.message());
}

std::string HttpConnection::Head(int status, std::string_view type, std::optional<size_t> size) {
  owes_continue_ = false;
  chunked_ = !size && parser_->get().version() > 10;
  reusable_ = parser_->is_done() && parser_->keep_alive() && parser_->get().version() > 10;
  std::string head =
      fmt::format("HTTP/1.1 {} {}\r\nContent-Type: {}\r\n{}", status,
                  Standard(http::obsolete_reason(http::int_to_status(status))), type, kSafeguards);
  if (size) head += fmt::format("Content-Length: {}\r\n", *size);
  if (chunked_) head += "Transfer-Encoding: chunked\r\n";
  if (status == 401) head += "WWW-Authenticate: Bearer\r\n";
  if (status == 405) head += "Allow: POST\r\n";
  if (!reusable_) head += "Connection: close\r\n";
  return head + "\r\n";
}

bool HttpConnection::Send(std::string_view bytes) {
  const bool sent = link_.Send(bytes, patience_);
  reusable_ &= sent;
  return sent;
}

bool HttpConnection::Reply(int status, std::string_view type, std::string_view body) {
  return Send(Head(status, type, body.size())) && (method() == "HEAD" || Send(body));
}

bool HttpConnection::BeginStream(std::string_view type) {
  return Send(Head(200, type, std::nullopt));
}

bool HttpConnection::Stream(std::string_view piece) {
  if (!chunked_) return Send(piece);
  return Send(fmt::format("{:x}\r\n", piece.size())) && Send(piece) && Send("\r\n");
}

}  // namespace cutd::server
