vane_layer(case USES base grid kernels PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json PkgConfig::muparser)

# The tables of options are run once, and optimising them takes minutes.
file(GLOB tables CONFIGURE_DEPENDS input/*options.cpp)
set_source_files_properties(${tables} PROPERTIES COMPILE_OPTIONS -O0)
