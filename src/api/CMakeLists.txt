vane_layer(api -Og USES spray)
