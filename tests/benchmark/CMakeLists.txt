if(NOT VANE_BACKEND STREQUAL "cpu")
    return()
endif()
find_package(benchmark REQUIRED)
# scripts/benchmark builds these. The linter reads them, so they cannot fall behind unnoticed.
foreach(name residual bandwidth)
    add_executable(${name}_benchmark EXCLUDE_FROM_ALL ${name}.cpp)
    target_link_libraries(${name}_benchmark PRIVATE vane_solver vane_support benchmark::benchmark)
    # The triad must be as fast as the compiler can make it.
    vane_optimize(${name}_benchmark -O3)
endforeach()
