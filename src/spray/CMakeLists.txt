vane_layer(spray -O1 USES report PRIVATE nlohmann_json::nlohmann_json)
