vane_layer(plot -O1 USES base)
target_include_directories(vane_plot SYSTEM PRIVATE ${STB_INCLUDE_DIR})
