# From the bottom up: a layer may use only those before it.
foreach(layer base grid case)
    add_subdirectory(${layer})
endforeach()
