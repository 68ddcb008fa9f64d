#include "server/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include "server/net/address.h"
#include "server/net/page_server.h"
#include "server/service/runtime/machine.h"

namespace cutd::server {
namespace {

// The figures that the backend keeps anyway, read at each scrape.
class BackendFigures : public prometheus::Collectable {
 public:
  explicit BackendFigures(const Backend& backend) : backend_(backend) {}

  std::vector<prometheus::MetricFamily> Collect() const override {
    std::vector<prometheus::MetricFamily> families;
    const auto add = [&](const std::string& name, double value, const char* help) {
      const bool counts = name.ends_with("_total");
      prometheus::ClientMetric metric;
      metric.counter.value = metric.gauge.value = value;
      families.push_back({"cutd_" + name,
                          help,
                          counts ? prometheus::MetricType::Counter : prometheus::MetricType::Gauge,
                          {metric}});
    };
    const Scheduler::Usage work = backend_.scheduler.usage();
    add("threads", backend_.scheduler.threads(), "The thread budget.");
    add("busy_threads", work.busy_threads, "Threads of the budget that are granted.");
    add("spare_threads", work.spare_threads, "Threads beside the budget, for callers without any.");
    add("queued_jobs", work.queued, "Jobs that wait for threads.");
    add("jobs", backend_.jobs.size(), "Calls and tree builds in hand.");
    add("express_runs_total", work.express_runs, "Jobs that passed the queue.");
    add("express_overruns_total", work.express_overruns, "Of those, sent back as too slow.");
    add("memory_limit_bytes", backend_.memory.limit(), "The memory budget.");
    add("memory_reserved_bytes", backend_.memory.reserved(), "The reserved part of the budget.");
    add("memory_resident_bytes", ResidentBytes(), "The memory that the process holds.");
    add("memory_refusals_total", backend_.memory.refusals(), "Reservations that were refused.");
    const Registry::Usage held = backend_.registry.usage();
    add("graphs", held.graphs, "Loaded graphs.");
    add("trees", held.trees, "Cut trees in memory.");
    add("trees_built_total", backend_.trees.built_count(), "Shared cut trees that were built.");
    add("trees_repaired_total", backend_.trees.repaired_count(),
        "Those that were repaired instead.");
    add("tree_evictions_total", held.tree_evictions, "Cut trees freed to make room.");
    add("idle_workspaces", held.idle_workspaces, "Workspaces that wait for a query.");
    add("workspaces_created_total", held.workspaces_created, "Workspaces that had to be made.");
    add("workspaces_reused_total", held.workspaces_reused, "Workspaces taken from a pool.");
    add("workspace_evictions_total", held.workspace_evictions, "Pools emptied to make room.");
    add("store_warnings", backend_.store ? backend_.store->warnings().size() : 0,
        "Warnings about the data directory.");
    return families;
  }

 private:
  const Backend& backend_;
};

class PrometheusMetrics : public Metrics {
 public:
  PrometheusMetrics(std::unique_ptr<Address> address, int socket, const Backend& backend)
      : address_(std::move(address)),
        figures_(backend),
        server_(socket, {"/metrics", "text/plain; version=0.0.4; charset=utf-8",
                         [this] { return Write(); }}) {}

  std::string address() const override { return address_->text(); }

  void CountCall(const Route* route, absl::StatusCode code, Clock::duration time) override {
    const std::string method = route != nullptr ? route->method : "unknown";
    calls_.Add({{"method", method}, {"code", absl::StatusCodeToString(code)}}).Increment();
    latencies_.Add({{"method", method}}, buckets_).Observe(Seconds(time));
  }

 private:
  std::string Write() const {
    const prometheus::TextSerializer text;
    return text.Serialize(registry_.Collect()) + text.Serialize(figures_.Collect());
  }

  const std::unique_ptr<Address> address_;
  const prometheus::Histogram::BucketBoundaries buckets_ = {
      0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300};
  prometheus::Registry registry_;
  prometheus::Family<prometheus::Counter>& calls_ = prometheus::BuildCounter()
                                                        .Name("cutd_calls_total")
                                                        .Help("Calls that have ended.")
                                                        .Register(registry_);
  prometheus::Family<prometheus::Histogram>& latencies_ =
      prometheus::BuildHistogram()
          .Name("cutd_call_seconds")
          .Help("The time from a call's arrival to its status.")
          .Register(registry_);
  const BackendFigures figures_;
  PageServer server_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Metrics>> Metrics::Serve(const std::string& address,
                                                        const Backend& backend) {
  if (address.starts_with("unix:")) return InvalidArgument("--metrics-listen takes HOST:PORT");
  CUTD_ASSIGN_OR_RETURN(std::unique_ptr<Address> claimed, Address::Claim(address));
  CUTD_ASSIGN_OR_RETURN(const int socket, claimed->Listen(0));
  return std::make_unique<PrometheusMetrics>(std::move(claimed), socket, backend);
}

}  // namespace cutd::server
