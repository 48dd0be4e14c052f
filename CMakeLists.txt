cmake_minimum_required(VERSION 3.25)
project(vane VERSION 0.1.0 LANGUAGES C CXX)

set(VANE_BACKEND cpu CACHE STRING "Where kernels run: cpu, checked or cuda")
set_property(CACHE VANE_BACKEND PROPERTY STRINGS cpu checked cuda)
option(VANE_NATIVE "Compile kernels for this machine's instruction set" ON)
option(VANE_VECTORIZE "Let the compiler vectorise kernels (off only to measure the gain)" ON)
option(VANE_TESTS "Build the tests and benchmarks" ON)

include(cmake/toolchain.cmake)
include(cmake/dependencies.cmake)

add_subdirectory(kernels)
add_subdirectory(src)

if(VANE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
