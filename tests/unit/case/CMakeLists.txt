vane_tests(case USES case)
