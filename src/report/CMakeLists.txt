vane_layer(report -Og USES run PRIVATE nlohmann_json::nlohmann_json)
