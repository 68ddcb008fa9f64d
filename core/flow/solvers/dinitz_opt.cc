#include "core/flow/solvers/dinitz_opt.h"
