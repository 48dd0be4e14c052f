vane_layer(base HOT USES math)
target_link_libraries(vane_base PUBLIC fmt::fmt)
