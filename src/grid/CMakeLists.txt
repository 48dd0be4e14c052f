vane_layer(grid USES base PRIVATE CGNS::CGNS ZLIB::ZLIB)
