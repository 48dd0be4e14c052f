vane_layer(case USES base grid kernels PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json PkgConfig::muparser)

# The tables of options are run once, and optimising them takes minutes. A file with its own flags would be left out
# of the unity build that the linter reads.
if(NOT CMAKE_UNITY_BUILD)
    file(GLOB tables CONFIGURE_DEPENDS input/*options.cpp)
    set_source_files_properties(${tables} PROPERTIES COMPILE_OPTIONS -O0)
endif()
