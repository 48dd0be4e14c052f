vane_layer(case USES base grid PRIVATE tomlplusplus::tomlplusplus nlohmann_json::nlohmann_json)
