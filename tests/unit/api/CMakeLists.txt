vane_tests(api USES api)
target_compile_definitions(api_tests PRIVATE VANE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
