if(NOT VANE_PTXRUN)
    return()
endif()

add_executable(ptxrun_selftest selftest.cu)
target_compile_options(ptxrun_selftest PRIVATE --extended-lambda --no-compress -lineinfo -UNDEBUG)
set_target_properties(ptxrun_selftest PROPERTIES CUDA_ARCHITECTURES 80-virtual)
target_link_libraries(ptxrun_selftest PRIVATE ${VANE_CUDA_RUNTIME})

vane_pytest(Ptx.Runner "ptx;quick" test_runner.py)
vane_pytest(Ptx.Device "ptx;quick" test_device.py)
# In parts, which ctest runs side by side.
vane_pytest(Ptx.Quick2D "ptx;quick" test_against_cpu.py -m quick -k "not 3D")
vane_pytest(Ptx.Quick3D "ptx;quick" test_against_cpu.py -m quick -k "3D")
vane_pytest(Ptx.Trials2D ptx test_against_cpu.py -m "not quick" -k "2D")
vane_pytest(Ptx.Trials3D ptx test_against_cpu.py -m "not quick" -k "3D")
vane_pytest(Ptx.Airfoil ptx test_against_cpu.py -s -k airfoil)

# Asking for the coverage brings in the trials, and each run of them starts a new list.
add_test(NAME Ptx.ForgetLaunches COMMAND ${CMAKE_COMMAND} -E rm -f ${VANE_LAUNCHED})
add_test(NAME Ptx.Coverage COMMAND ${VANE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/kernel_coverage.py $<TARGET_FILE:vane>
                                   ${VANE_LAUNCHED} --write ${PROJECT_BINARY_DIR}/kernel-coverage.txt)
set_tests_properties(Ptx.ForgetLaunches PROPERTIES FIXTURES_SETUP no_launches)
set_tests_properties(Ptx.Quick2D Ptx.Quick3D Ptx.Trials2D Ptx.Trials3D PROPERTIES
                     FIXTURES_REQUIRED no_launches FIXTURES_SETUP launches)
set_tests_properties(Ptx.Coverage PROPERTIES FIXTURES_REQUIRED launches LABELS ptx)
