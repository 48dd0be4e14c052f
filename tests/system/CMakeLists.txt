file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
# Under the runner the others would take hours. tests/ptxrun compares their kernels with cpu instead.
if(VANE_PTXRUN)
    set(files test_spray.py)
endif()
foreach(file ${files})
    get_filename_component(name ${file} NAME_WE)
    vane_pytest(System.${name} system ${file})
endforeach()
