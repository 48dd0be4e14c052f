vane_layer(storage -O1 USES measure)
