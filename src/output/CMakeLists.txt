vane_layer(output -O1 USES measure spray api PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)
target_compile_definitions(vane_output PRIVATE VANE_VERSION="${PROJECT_VERSION}")
target_include_directories(vane_output SYSTEM PRIVATE ${STB_INCLUDE_DIR})
