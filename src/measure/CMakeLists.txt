vane_layer(measure USES solver)
