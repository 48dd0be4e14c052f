vane_tests(grid USES grid)
