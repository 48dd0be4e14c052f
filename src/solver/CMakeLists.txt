vane_layer(solver USES parallel case)
