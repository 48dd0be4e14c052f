#pragma once

// A function that kernels may call is VANE_FUNCTION. The build defines VANE_DEVICE_CODE for the GPU compiler.
#ifndef VANE_DEVICE_CODE
#define VANE_DEVICE_CODE
#endif
#define VANE_FUNCTION VANE_DEVICE_CODE inline __attribute__((always_inline))

// Marks a short loop with a large body. Unless it is unrolled, the loop over sites round it cannot be
// vectorised.
#if defined(__NVCC__) || defined(VANE_CHECKED)
#define VANE_UNROLL
#else
#define VANE_UNROLL _Pragma("GCC unroll 32")
#endif
