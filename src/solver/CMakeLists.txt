vane_layer(solver -O2 USES parallel case)
