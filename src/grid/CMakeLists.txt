vane_layer(grid -O1 USES base PRIVATE CGNS::CGNS ZLIB::ZLIB)
