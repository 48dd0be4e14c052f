#pragma once

// Launching kernels. Each back end defines, in namespace vane:
//
//   for_each(name, range, kernel)            kernel(entity) for each entity of a Region, Indices or Tasks
//   for_each(name, colours, kernel)          kernel(team) for each bundle of lines; see bundle.hpp
//   reduce<K>(name, range, combine, kernel)  combines the Vec<K> that kernel(entity) returns, and waits
//
// An entity is a Cell, a Face or an Index. A kernel is `[=] VANE_KERNEL(Cell cell) { ... }` and captures
// views and plain values. Entities run in any order or at once, so none may read what another writes. A
// reduction repeats bit for bit. A kernel with much work for each side of a cell takes the form in
// side_sum.hpp.

#include "kernels/exec/side_sum.hpp"

#if defined(VANE_CUDA)
#include "kernels/exec/cuda/team.hpp"
#elif defined(VANE_CHECKED)
#include "kernels/exec/checked/team.hpp"
#else
#include "kernels/exec/cpu/team.hpp"
#endif
