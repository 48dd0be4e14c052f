vane_layer(measure HOT USES solver)
target_include_directories(vane_measure SYSTEM PRIVATE ${KISSFFT_INCLUDE_DIR})
