vane_layer(run -Og USES output PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
