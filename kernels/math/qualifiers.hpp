#pragma once

// A kernel is VANE_KERNEL, and a function that both kernels and the host may call is VANE_FUNCTION.
#ifdef __NVCC__
#define VANE_KERNEL __device__
#define VANE_HOST_DEVICE __host__ __device__
#else
#define VANE_KERNEL
#define VANE_HOST_DEVICE
#endif
#define VANE_FUNCTION VANE_HOST_DEVICE inline __attribute__((always_inline))

// As VANE_FUNCTION, for a long function that only unvectorised kernels call. On a CPU, inlining it gains
// nothing.
#ifdef __NVCC__
#define VANE_SCALAR_FUNCTION VANE_FUNCTION
#else
#define VANE_SCALAR_FUNCTION inline __attribute__((noinline))
#endif

// Marks a short loop with a large body. Unless it is unrolled, the enclosing loop over cells or faces cannot
// be vectorised.
#if defined(__NVCC__) || defined(VANE_CHECKED)
#define VANE_UNROLL
#else
#define VANE_UNROLL _Pragma("GCC unroll 32")
#endif
