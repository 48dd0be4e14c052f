if(NOT VANE_BACKEND STREQUAL "cpu")
    return()
endif()

vane_pytest(Build.Configure build test_configure.py)
vane_pytest(Build.Sources build test_sources.py)
vane_pytest(Build.Vectorisation build test_vectorisation.py)
if(VANE_REPORTS_VECTORISATION)
    # Kernels that do and do not vectorise, to show that the test can tell them apart.
    add_library(sample_kernels STATIC)
    vane_kernel_sources(sample_kernels ${CMAKE_CURRENT_SOURCE_DIR}/sample_kernels.cpp)
    target_link_libraries(sample_kernels PRIVATE vane_kernels)
    set_property(TEST Build.Vectorisation APPEND PROPERTY ENVIRONMENT
                 "VANE_KERNEL_OBJECTS=$<JOIN:$<TARGET_OBJECTS:vane_kernels>,:>"
                 "VANE_SAMPLE_OBJECTS=$<JOIN:$<TARGET_OBJECTS:sample_kernels>,:>")
endif()
