include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# All layers in one archive, so that a user links one library and sees one header.
set(objects "")
foreach(layer kernels ${VANE_LAYERS})
    get_target_property(its_objects vane_${layer} VANE_OBJECTS)
    list(APPEND objects ${its_objects})
endforeach()
add_library(vane_library STATIC ${objects})
set_target_properties(vane_library PROPERTIES OUTPUT_NAME vane LINKER_LANGUAGE CXX)
add_dependencies(vane_library vane_cli)

# By path, because the archive works with the very libraries that it was compiled for.
set(VANE_DEPENDENCIES ${MPI_CXX_LIBRARIES} ${CGNS_LIBRARY} ${HDF5_C_LIBRARIES} ${ZLIB_LIBRARIES} ${OpenMP_CXX_LIBRARIES}
    ${muparser_LINK_LIBRARIES} $<TARGET_LINKER_FILE:fmt::fmt> ${TOMLPLUSPLUS_LIBRARY} ${VANE_CUDA_RUNTIME})
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vane)
configure_package_config_file(cmake/vaneConfig.cmake.in vaneConfig.cmake.gen INSTALL_DESTINATION ${config_folder}
                              PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
file(GENERATE OUTPUT vaneConfig.cmake INPUT ${PROJECT_BINARY_DIR}/vaneConfig.cmake.gen)
write_basic_package_version_file(vaneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

add_custom_command(OUTPUT case.schema.json COMMAND vane schema > case.schema.json DEPENDS vane)
add_custom_target(vane_schema ALL DEPENDS case.schema.json)

# Libraries from a cluster's modules are then found without them.
set_target_properties(vane PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS vane vane_library)
install(DIRECTORY include/vane TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/vaneConfig.cmake ${PROJECT_BINARY_DIR}/vaneConfigVersion.cmake DESTINATION ${config_folder})
install(FILES ${PROJECT_BINARY_DIR}/case.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/vane)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME vane)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "RANS and hybrid RANS/LES solver for structured multiblock grids")
set(CPACK_PACKAGE_DESCRIPTION "Vane solves steady and unsteady turbulent flow over MPI. This is its ${VANE_BACKEND} back end.")
set(CPACK_PACKAGE_CONTACT "The Vane project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libopenmpi-dev, libcgns-dev, libhdf5-dev, libfmt-dev, libmuparser-dev, libtomlplusplus-dev")
include(CPack)
