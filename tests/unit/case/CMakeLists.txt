vane_tests(case USES case)
target_compile_definitions(case_tests PRIVATE VANE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
