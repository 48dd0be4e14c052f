vane_layer(api -Og USES report spray)
