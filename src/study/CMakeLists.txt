vane_layer(study -Og USES run PRIVATE nlohmann_json::nlohmann_json)

# The shipped cases are built in, so that `vane init` and `vane validate` work wherever the program is.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/cases
     ${PROJECT_SOURCE_DIR}/cases/*/*.toml ${PROJECT_SOURCE_DIR}/cases/*/*.csv ${PROJECT_SOURCE_DIR}/cases/*/README.md)
set(entries "")
foreach(name ${files})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/${name})
    file(READ ${PROJECT_SOURCE_DIR}/cases/${name} content)
    string(APPEND entries "{\"${name}\", R\"shipped(${content})shipped\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/shipped_files.inc CONTENT "@entries@" @ONLY)
target_include_directories(vane_study PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
