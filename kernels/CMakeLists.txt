# Small vectors and matrices, the same on every back end, so that host layers can use them alone.
add_library(vane_math INTERFACE)
vane_publish(vane_math INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/math kernels/math)
