vane_layer(spray -O1 USES solver)
