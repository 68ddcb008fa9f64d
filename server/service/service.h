// The daemon's work, whatever transport carries the messages.
//
// A transport makes a Ticket for each call, and takes it through these steps:
//
//   Admit      as the call arrives: its route, who makes it, and whether they may
//   CheckIdle  now and then until its first message is there; so far it needs no thread
//   TakeSeat   before it is given a thread
//   Serve      on that thread, which the handler may block
//   End        once, after the last of these or the first that fails
#pragma once

#include <functional>
#include <string_view>

#include "server/service/routes.h"
#include "server/service/tokens.h"

namespace cutd::server {

// Told of each call as it ends. The route is null if the method is unknown.
using CallObserver = std::function<void(const Route*, absl::StatusCode, Clock::duration)>;

// What one listener offers. All that it refers to outlives it.
struct Service {
  Backend& backend;
  const Routes& routes;
  const Tokens* tokens = nullptr;  // If null, every caller may do everything.
  bool health_only = false;
  CallObserver observer;
};

// What a transport knows of a call before any of its messages.
struct Arrival {
  std::string_view path;           // Such as "/cutd.v1.FlowService/ComputeFlow".
  std::string_view connection;     // The far end, as people should see it.
  std::string_view host;           // Its address alone. Empty for a Unix socket.
  std::string_view certificate;    // The client's, if one was verified.
  std::string_view authorization;  // The header of that name.
  std::string_view client;         // The header "cutd-client".
};

// One call's way through the service. Only one thread at a time may take its steps.
class Ticket {
 public:
  explicit Ticket(const Service& service) : service_(service) {}

  absl::Status Admit(const Arrival& arrival);
  absl::Status CheckIdle() const;
  absl::Status TakeSeat();
  absl::Status Serve(Channel& channel);
  void End(const absl::Status& status);

  // Both are null until Admit() has found the method, and never change afterwards.
  const Route* route() const { return route_; }
  Job* job() const { return job_.get(); }

 private:
  const Service& service_;
  Clock::time_point arrival_;
  const Route* route_ = nullptr;
  std::shared_ptr<Job> job_;
  Seats::Seat seat_;
};

}  // namespace cutd::server
