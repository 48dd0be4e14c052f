vane_layer(case USES base grid kernels PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json PkgConfig::muparser)
