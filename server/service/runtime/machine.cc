#include "server/service/runtime/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace cutd::server {
namespace {

// The file's first or second word as a number. 0 if there is none, or it is "max" or -1.
int64_t NumberIn(const std::string& path, int word = 0) {
  std::ifstream file(path);
  int64_t number = 0;
  for (int i = 0; i <= word; ++i) file >> number;
  return file ? std::max<int64_t>(number, 0) : 0;
}

void ApplyGroup(const std::string& folder, Machine& machine) {
  for (const char* file : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    const size_t limit = NumberIn(folder + file);
    if (limit > 0) machine.memory = std::min(machine.memory, limit);
  }
  if (const int64_t tasks = NumberIn(folder + "/pids.max"); tasks > 0) {
    machine.threads = std::min<int64_t>(machine.threads, tasks);
  }
  const int64_t quota = NumberIn(folder + "/cpu.max") + NumberIn(folder + "/cpu.cfs_quota_us");
  if (quota == 0) return;
  const int64_t period = NumberIn(folder + "/cpu.max", 1) + NumberIn(folder + "/cpu.cfs_period_us");
  if (period == 0) return;
  machine.processors = std::min<int64_t>(machine.processors, (quota + period - 1) / period);
}

size_t StatusBytes(int word) { return NumberIn("/proc/self/statm", word) * sysconf(_SC_PAGESIZE); }

void ApplyResourceLimits(Machine& machine) {
  rlimit limit{};
  if (getrlimit(RLIMIT_NPROC, &limit) == 0) {
    machine.threads = std::min<rlim_t>(machine.threads, limit.rlim_cur);
  }
  for (const auto& [resource, used] :
       {std::pair(RLIMIT_AS, StatusBytes(0)), std::pair(RLIMIT_DATA, StatusBytes(5))}) {
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    const size_t left = limit.rlim_cur - std::min<size_t>(used, limit.rlim_cur);
    machine.address_space = std::min(machine.address_space, left);
  }
}

}  // namespace

Machine MeasureMachine(const std::string& root) {
  Machine machine{static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)),
                  static_cast<size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE))};
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) machine.processors = CPU_COUNT(&allowed);
  ApplyResourceLimits(machine);

  // Each line is "id:controllers:path". Version 2 names no controllers.
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (!controllers.empty() && controllers != "memory" && controllers != "pids" &&
        !controllers.starts_with("cpu")) {
      continue;
    }
    std::string mount = root;
    mount.append("/sys/fs/cgroup/").append(controllers);
    for (; path.size() > 1 && path.front() == '/'; path.resize(path.rfind('/'))) {
      ApplyGroup(mount + path, machine);
    }
    ApplyGroup(mount, machine);
  }
  return machine;
}

size_t ResidentBytes() { return StatusBytes(1); }

}  // namespace cutd::server
