vane_tests(case USES api)
target_compile_definitions(case_tests PRIVATE VANE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
