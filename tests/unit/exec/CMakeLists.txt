vane_tests(exec KERNELS USES kernels)
