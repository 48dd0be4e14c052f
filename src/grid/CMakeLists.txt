vane_layer(grid HOT USES base PRIVATE CGNS::CGNS ZLIB::ZLIB)
