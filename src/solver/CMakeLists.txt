vane_layer(solver HOT USES parallel case)
