#include "core/base/stoppable.h"

namespace cutd {

void ThrowStopped() { throw Stopped(); }

}  // namespace cutd
