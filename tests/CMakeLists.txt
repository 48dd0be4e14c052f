find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(support)

set(VANE_MPI_TEST_ENVIRONMENT OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMP_NUM_THREADS=1
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_rmaps_base_oversubscribe=1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
# Open MPI would spend a second of each start looking for networks and accelerators, and another waiting for ranks
# that have already ended.
list(APPEND VANE_MPI_TEST_ENVIRONMENT OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader HWLOC_PLUGINS_PATH=/dev/null
     OMPI_MCA_odls_base_sigkill_timeout=0)

# Debian's own Python, which has Debian's VTK.
find_program(VANE_PYTHON python3 PATHS /usr/bin NO_SYSTEM_ENVIRONMENT_PATH)

set(VANE_ON_ONE_CORE ${CMAKE_CURRENT_SOURCE_DIR}/on-one-core ${CMAKE_CURRENT_BINARY_DIR}/cores)

# What starts a program of this build.
set(VANE_RUNNER "")
set(VANE_TIMEOUT 900)
if(VANE_PTXRUN)
    set(VANE_LAUNCHED ${PROJECT_BINARY_DIR}/launched-kernels.txt)
    set(VANE_RUNNER ${CMAKE_CURRENT_SOURCE_DIR}/ptxrun/ptxrun --launched ${VANE_LAUNCHED} --)
    set(VANE_TIMEOUT 3600)
endif()

# vane_pytest(NAME LABELS ARGUMENT...): pytest with these arguments as one test.
function(vane_pytest name labels)
    add_test(NAME ${name} COMMAND ${VANE_ON_ONE_CORE} ${VANE_RUNNER} ${VANE_PYTHON} -B -m pytest -q -rs ${ARGN}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set(environment VANE=$<TARGET_FILE:vane> VANE_CPU=${PROJECT_SOURCE_DIR}/build/cpu/vane OPENBLAS_NUM_THREADS=1
        ${VANE_MPI_TEST_ENVIRONMENT})
    # pytest ends with "N skipped in" only if it ran nothing else.
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" LABELS "${labels}" TIMEOUT ${VANE_TIMEOUT}
                         SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped(, [0-9]+ deselected)? in")
endfunction()

# vane_tests(NAME [KERNELS] [USES layer...] [LINK library...]): the current folder as the test program NAME_tests.
# With KERNELS its sources launch kernels of their own.
function(vane_tests name)
    cmake_parse_arguments(ARG "KERNELS" "" "USES;LINK" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests)
    if(ARG_KERNELS)
        vane_kernel_sources(${name}_tests ${sources})
    else()
        vane_host_sources(${name}_tests -Og ${sources})
    endif()
    list(TRANSFORM ARG_USES PREPEND vane_)
    target_link_libraries(${name}_tests PRIVATE vane_support ${ARG_USES} ${ARG_LINK} GTest::gtest_main)
    set_target_properties(${name}_tests PROPERTIES CROSSCOMPILING_EMULATOR "${VANE_RUNNER}")
    # The kernels that these launch count towards the runner's coverage.
    if(VANE_PTXRUN AND name MATCHES "^(exec|linear)$")
        set(coverage FIXTURES_REQUIRED no_launches FIXTURES_SETUP launches)
    endif()
    gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120
                         PROPERTIES LABELS ${name} TIMEOUT ${VANE_TIMEOUT} ENVIRONMENT OMP_NUM_THREADS=1 ${coverage})
endfunction()

file(GLOB_RECURSE suites CONFIGURE_DEPENDS unit/CMakeLists.txt verification/CMakeLists.txt system/CMakeLists.txt
     build/CMakeLists.txt ptxrun/CMakeLists.txt benchmark/CMakeLists.txt fuzz/CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
