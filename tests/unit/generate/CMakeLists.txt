vane_tests(generate USES case)
target_compile_definitions(generate_tests PRIVATE VANE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
