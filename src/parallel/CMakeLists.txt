vane_layer(parallel USES base grid kernels PRIVATE MPI::MPI_CXX)
