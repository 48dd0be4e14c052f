vane_layer(output -O1 USES storage plot public_header PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(vane_output PRIVATE VANE_VERSION="${PROJECT_VERSION}")
