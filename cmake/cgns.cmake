# CGNS, and the HDF5 that it is linked to. That may be serial or parallel, but one process cannot load two.
find_path(CGNS_INCLUDE_DIR cgnslib.h REQUIRED)
find_library(CGNS_LIBRARY cgns REQUIRED)

# The loader tells which HDF5 a shared CGNS needs. The answer is empty for a static one.
execute_process(COMMAND ldd ${CGNS_LIBRARY} OUTPUT_VARIABLE loaded_by_cgns ERROR_QUIET)
set(hdf5_of_cgns "")
if(loaded_by_cgns MATCHES "libhdf5(_serial|_openmpi|_mpich)?\\.so[.0-9]* => (/[^ ]+)")
    file(REAL_PATH ${CMAKE_MATCH_2} hdf5_of_cgns)
endif()
if(NOT DEFINED HDF5_PREFER_PARALLEL AND hdf5_of_cgns AND loaded_by_cgns MATCHES "libmpi")
    set(HDF5_PREFER_PARALLEL ON)
endif()
find_package(HDF5 REQUIRED COMPONENTS C)

if(hdf5_of_cgns AND HDF5_C_LIBRARY_hdf5)
    file(REAL_PATH ${HDF5_C_LIBRARY_hdf5} hdf5_found)
    if(NOT hdf5_found STREQUAL hdf5_of_cgns)
        message(FATAL_ERROR "${CGNS_LIBRARY} is linked to ${hdf5_of_cgns}, but the HDF5 found is ${hdf5_found}. "
                            "Configure afresh with HDF5_ROOT set to the prefix of the first.")
    endif()
endif()

add_library(CGNS::CGNS UNKNOWN IMPORTED)
set_target_properties(CGNS::CGNS PROPERTIES
    IMPORTED_LOCATION ${CGNS_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${CGNS_INCLUDE_DIR}
    INTERFACE_LINK_LIBRARIES HDF5::HDF5)
# The headers of a parallel HDF5 include mpi.h.
if(HDF5_IS_PARALLEL)
    set_property(TARGET CGNS::CGNS APPEND PROPERTY INTERFACE_LINK_LIBRARIES MPI::MPI_CXX)
endif()
