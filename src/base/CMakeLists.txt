vane_layer(base USES math)
target_link_libraries(vane_base PUBLIC fmt::fmt)
