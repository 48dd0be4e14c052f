set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(OpenMP REQUIRED COMPONENTS CXX)
# The serial HDF5, because CGNS is linked to it and one process cannot load both kinds.
set(HDF5_PREFER_PARALLEL OFF)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus REQUIRED)
# Unless it is all in its headers.
get_target_property(kind tomlplusplus::tomlplusplus TYPE)
if(NOT kind STREQUAL "INTERFACE_LIBRARY")
    set(TOMLPLUSPLUS_LIBRARY $<TARGET_LINKER_FILE:tomlplusplus::tomlplusplus>)
endif()
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)
find_path(KISSFFT_INCLUDE_DIR kissfft/kissfft.hh REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_path(STB_INCLUDE_DIR stb/stb_image_write.h REQUIRED)

find_path(CGNS_INCLUDE_DIR cgnslib.h REQUIRED)
find_library(CGNS_LIBRARY cgns REQUIRED)
add_library(CGNS::CGNS UNKNOWN IMPORTED)
set_target_properties(CGNS::CGNS PROPERTIES
    IMPORTED_LOCATION ${CGNS_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${CGNS_INCLUDE_DIR})
