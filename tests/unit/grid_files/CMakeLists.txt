vane_tests(grid_files USES grid LINK CGNS::CGNS ZLIB::ZLIB)
