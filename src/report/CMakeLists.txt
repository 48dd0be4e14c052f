vane_layer(report USES output PRIVATE nlohmann_json::nlohmann_json)
