find_package(benchmark REQUIRED)
foreach(name residual bandwidth)
    add_executable(${name}_benchmark ${name}.cpp)
    target_link_libraries(${name}_benchmark PRIVATE vane_solver vane_support benchmark::benchmark)
endforeach()
# The triad must be as fast as the compiler can make it.
target_compile_options(bandwidth_benchmark PRIVATE -O3)
