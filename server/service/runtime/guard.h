#pragma once

#include <exception>
#include <new>
#include <system_error>

#include "core/base/status.h"
#include "core/base/stoppable.h"

namespace cutd::server {

// Calls work(), which returns a Status or a StatusOr, and turns what it throws into an error.
template <class Work>
auto Guarded(Work&& work) -> decltype(work()) {
  try {
    return work();
  } catch (const Stopped&) {
    return StoppedError();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("the server ran out of memory");
  } catch (const std::system_error& error) {
    return ResourceExhausted("the system refused the server a resource: {}", error.what());
  } catch (const std::exception& error) {
    return Internal("unexpected failure: {}", error.what());
  }
}

}  // namespace cutd::server
