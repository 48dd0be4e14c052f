#pragma once

// A function that kernels may call is VANE_FUNCTION. The build defines VANE_DEVICE_CODE for the GPU compiler.
#ifndef VANE_DEVICE_CODE
#define VANE_DEVICE_CODE
#endif
#define VANE_FUNCTION VANE_DEVICE_CODE inline __attribute__((always_inline))
