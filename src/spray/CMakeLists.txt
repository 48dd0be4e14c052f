vane_layer(spray HOT USES solver)
