vane_tests(linear USES kernels)
