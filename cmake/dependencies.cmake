set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(OpenMP REQUIRED COMPONENTS CXX)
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
find_path(KISSFFT_INCLUDE_DIR kissfft.hh PATH_SUFFIXES kissfft REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb REQUIRED)

include(cmake/cgns.cmake)

# What decides which headers the host code is compiled against.
set(VANE_DEPENDENCY_VARIABLES MPI_CXX_INCLUDE_DIRS MPI_CXX_LIBRARIES ZLIB_INCLUDE_DIRS fmt_DIR tomlplusplus_DIR CLI11_DIR
    nlohmann_json_DIR muparser_LINK_LIBRARIES KISSFFT_INCLUDE_DIR RANDOM123_INCLUDE_DIR STB_INCLUDE_DIR CGNS_INCLUDE_DIR
    HDF5_C_INCLUDE_DIRS)
