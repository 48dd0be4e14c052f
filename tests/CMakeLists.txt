find_package(GTest REQUIRED)
include(GoogleTest)

add_subdirectory(support)

set(VANE_MPI_TEST_ENVIRONMENT OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMP_NUM_THREADS=1
    OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none)

# vane_tests(NAME [USES layer...] [LINK library...]): the current folder as the test program NAME_tests.
function(vane_tests name)
    cmake_parse_arguments(ARG "" "" "USES;LINK" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(${name}_tests ${sources})
    list(TRANSFORM ARG_USES PREPEND vane_)
    target_link_libraries(${name}_tests PRIVATE vane_support ${ARG_USES} ${ARG_LINK} GTest::gtest_main)
    gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST 
                         PROPERTIES LABELS ${name} TIMEOUT 600 ENVIRONMENT OMP_NUM_THREADS=1)
endfunction()

file(GLOB_RECURSE suites CONFIGURE_DEPENDS unit/CMakeLists.txt verification/CMakeLists.txt system/CMakeLists.txt
     benchmark/CMakeLists.txt fuzz/CMakeLists.txt)
foreach(suite ${suites})
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()
