vane_layer(support -Og USES grid)
target_link_libraries(vane_support PUBLIC GTest::gtest)
