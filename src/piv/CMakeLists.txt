vane_layer(piv -O1 USES output PRIVATE nlohmann_json::nlohmann_json)
