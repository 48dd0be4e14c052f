vane_layer(base -O1 USES math)
target_link_libraries(vane_base PUBLIC fmt::fmt)
