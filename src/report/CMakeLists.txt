vane_layer(report -Og USES output PRIVATE nlohmann_json::nlohmann_json)
