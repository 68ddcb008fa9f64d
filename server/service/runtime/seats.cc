#include "server/service/runtime/seats.h"

#include "core/base/status.h"

namespace cutd::server {

absl::StatusOr<Seats::Seat> Seats::Take(const Caller& caller) {
  const Lock lock(mutex_);
  const auto known = held_.find(caller.identity);
  if (const int own = known == held_.end() ? 0 : known->second; own >= left_) {
    return ResourceExhausted(
        "the server has too many calls in hand (--max-queue, or the system's limit on threads): {} "
        "of at most {}, {} of them this caller's",
        count_ - left_, count_, own);
  }
  auto& [identity, own] = *held_.try_emplace(caller.identity).first;
  ++own;
  --left_;
  return Seat(&identity, {this});
}

void Seats::Free(const std::string& identity) {
  const Lock lock(mutex_);
  ++left_;
  if (const auto own = held_.find(identity); --own->second == 0) held_.erase(own);
}

}  // namespace cutd::server
