vane_layer(support USES grid)
target_link_libraries(vane_support PUBLIC GTest::gtest)
