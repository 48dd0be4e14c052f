vane_layer(measure -O1 USES solver)
target_include_directories(vane_measure SYSTEM PRIVATE ${KISSFFT_INCLUDE_DIR})
