vane_tests(physics USES kernels)
