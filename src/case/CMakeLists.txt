vane_layer(case -Og USES base grid kernels PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json PkgConfig::muparser)
