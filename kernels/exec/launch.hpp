#pragma once

// Launching kernels. Each back end defines, in namespace vane:
//
//   for_each(name, range, kernel)            kernel(site) for each site of a Region, Indices or Tasks
//   reduce<K>(name, range, combine, kernel)  combines the Vec<K> that kernel(site) returns, and waits for it
//
// A kernel is `[=] VANE_KERNEL(Site site) { ... }` and captures views and plain values. Sites run in any
// order or at once, so none may read what another writes. A reduction repeats bit for bit.

#define VANE_KERNEL VANE_DEVICE_CODE

#if defined(VANE_CUDA)
#include "kernels/exec/cuda/launch.hpp"
#elif defined(VANE_CHECKED)
#include "kernels/exec/checked/launch.hpp"
#else
#include "kernels/exec/cpu/launch.hpp"
#endif
