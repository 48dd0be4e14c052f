add_library(vane_public_header INTERFACE)
target_include_directories(vane_public_header INTERFACE ${PROJECT_SOURCE_DIR}/include)

foreach(layer ${VANE_LAYERS})
    add_subdirectory(${layer})
endforeach()

add_executable(vane main.cpp)
target_link_libraries(vane PRIVATE vane_cli)
