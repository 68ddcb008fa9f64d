#include "server/service/runtime/shares.h"

namespace cutd::server {

Shares::Account Shares::Queue(const Caller& caller) {
  const Share newcomer{.last_turn = turn_};
  Account account;
  account.caller_ = callers_.try_emplace(caller.identity, newcomer).first;
  account.client_ = clients_.try_emplace(caller.identity + '\n' + caller.client, newcomer).first;
  ++account.caller_->second.queued;
  ++account.client_->second.queued;
  return account;
}

void Shares::Start(Account account, int threads) {
  ++turn_;
  for (Share* share : {&account.caller_->second, &account.client_->second}) {
    --share->queued;
    share->threads += threads;
    share->last_turn = turn_;
  }
}

void Shares::End(Account account, int threads) {
  const auto settle = [threads](Table& table, Table::iterator entry) {
    Share& share = entry->second;
    share.threads -= threads;
    if (threads == 0) --share.queued;
    if (share.threads == 0 && share.queued == 0) table.erase(entry);
  };
  settle(callers_, account.caller_);
  settle(clients_, account.client_);
}

int Shares::QueuedBy(const Caller& caller) const {
  const auto known = callers_.find(caller.identity);
  return known == callers_.end() ? 0 : known->second.queued;
}

}  // namespace cutd::server
