# Debian's own Python, which has Debian's VTK.
find_program(VANE_PYTHON python3 PATHS /usr/bin NO_SYSTEM_ENVIRONMENT_PATH)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    add_test(NAME System.${name} COMMAND ${VANE_PYTHON} -B -m pytest -q -rs ${file})
    # pytest ends with "N skipped in" only if it ran nothing else.
    set_tests_properties(System.${name} PROPERTIES
        ENVIRONMENT "VANE=$<TARGET_FILE:vane>;VANE_CPU=${PROJECT_SOURCE_DIR}/build/cpu/vane;${VANE_MPI_TEST_ENVIRONMENT}"
        SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in" LABELS system TIMEOUT 900)
endforeach()
