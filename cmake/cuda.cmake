# CMake's own flags would translate the sources once for each architecture, so by default they are off.
if(NOT DEFINED ENV{CUDAARCHS})
    set(CMAKE_CUDA_ARCHITECTURES OFF CACHE STRING "The GPUs to compile for, such as 80; OFF for all that CUDA knows")
endif()
set(CMAKE_CUDA_RUNTIME_LIBRARY Static CACHE STRING "How CUDA's runtime is linked: Static or Shared")

enable_language(CUDA)
if(CMAKE_CUDA_COMPILER_VERSION VERSION_LESS 12.4)
    message(FATAL_ERROR "Vane needs CUDA 12.4 or later, and ${CMAKE_CUDA_COMPILER} is ${CMAKE_CUDA_COMPILER_VERSION}")
endif()
list(PREPEND CMAKE_CUDA_COMPILER_LAUNCHER ${PROJECT_SOURCE_DIR}/cmake/keep-report ptxas)
# CMake 3.25.1 does not know nvcc's flag for C++20.
set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA_STANDARD 20)
# nvcc always optimises kernels. This is for the host's side of them, which only launches.
set(CMAKE_CUDA_FLAGS_RELEASE "-O1 -DNDEBUG")

# The runner reads the PTX, so it is not compressed.
set(VANE_NVCC_FLAGS --extended-lambda --expt-relaxed-constexpr --resource-usage --no-compress)
if(NOT CMAKE_CUDA_ARCHITECTURES)
    # One PTX, for the oldest GPU that this CUDA knows: a V100 or a T4. A driver compiles it for any GPU from that one
    # on. The A100 and the H100 get their machine code from it now.
    if(CMAKE_CUDA_COMPILER_VERSION VERSION_LESS 13)
        set(ptx compute_70)
    else()
        set(ptx compute_75)
    endif()
    set(codes ${ptx})
    if(NOT VANE_PTXRUN)
        list(APPEND codes sm_80 sm_90)
    endif()
    list(TRANSFORM codes PREPEND --generate-code=arch=${ptx},code=)
    list(APPEND VANE_NVCC_FLAGS ${codes} -Wno-deprecated-gpu-targets)
endif()

# Named here, since a folder that borrows its kernels has no CUDA source from which CMake would infer it. The runner
# can replace only a shared runtime.
if(VANE_PTXRUN OR CMAKE_CUDA_RUNTIME_LIBRARY STREQUAL "Shared")
    string(REGEX MATCH "^[0-9]+" major ${CMAKE_CUDA_COMPILER_VERSION})
    set(runtime_names cudart libcudart.so.${major})
else()
    set(runtime_names cudart_static)
endif()
set(CMAKE_CUDA_RUNTIME_LIBRARY None)
find_library(cudart NAMES ${runtime_names} HINTS ${CMAKE_CUDA_IMPLICIT_LINK_DIRECTORIES} NO_CACHE REQUIRED)
set(VANE_CUDA_RUNTIME ${cudart} dl rt pthread)
