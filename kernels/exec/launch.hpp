#pragma once

// Launching kernels. Each back end defines, in namespace vane:
//
//   for_each(name, range, kernel)            kernel(site) for each site of a Region, Indices or Tasks
//   for_each(name, turns, kernel)            kernel(crew) for each bundle of lines; see bundle.hpp
//   reduce<K>(name, range, combine, kernel)  combines the Vec<K> that kernel(site) returns, and waits for it
//
// A kernel is `[=] VANE_KERNEL(Site site) { ... }` and captures views and plain values. Sites run in any
// order or at once, so none may read what another writes. A reduction repeats bit for bit. A kernel
// with much to do for each side of a cell takes the form in side_sum.hpp.

#include "kernels/exec/side_sum.hpp"

#if defined(VANE_CUDA)
#include "kernels/exec/cuda/crew.hpp"
#elif defined(VANE_CHECKED)
#include "kernels/exec/checked/crew.hpp"
#else
#include "kernels/exec/cpu/crew.hpp"
#endif
