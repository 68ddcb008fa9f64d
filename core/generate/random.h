// The generators' random numbers, with the types that they are drawn for.
#pragma once

#include "core/base/random.h"
#include "core/graph/types.h"
