cmake_minimum_required(VERSION 3.25)
project(vane VERSION 0.1.0 LANGUAGES C CXX)

set(VANE_BACKEND cpu CACHE STRING "Where kernels run: cpu, checked or cuda")
set_property(CACHE VANE_BACKEND PROPERTY STRINGS cpu checked cuda)
set(VANE_ARCH native CACHE STRING "The processor that the cpu kernels are for, such as x86-64-v3; empty for any")
option(VANE_VECTORIZE "Let the compiler vectorise kernels (off only to measure the gain)" ON)
option(VANE_FUZZ "Build the parsers for libFuzzer, under the sanitizers; it needs clang" OFF)
option(VANE_TESTS "Build the tests and benchmarks" ON)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)

# From the bottom up: a layer may use only those before it.
set(VANE_LAYERS base grid case parallel solver measure spray output report app)

add_subdirectory(kernels)
add_subdirectory(src)
include(cmake/install.cmake)

if(VANE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
