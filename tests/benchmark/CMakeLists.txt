find_package(benchmark REQUIRED)
add_executable(residual_benchmark residual.cpp)
target_link_libraries(residual_benchmark PRIVATE vane_solver vane_support benchmark::benchmark)
