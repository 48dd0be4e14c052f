# From the bottom up: a layer may use only those before it.
foreach(layer base grid case parallel solver)
    add_subdirectory(${layer})
endforeach()
