vane_tests(exec USES kernels)
file(GLOB sources *.cpp)
vane_launches_kernels(exec_tests ${sources})
