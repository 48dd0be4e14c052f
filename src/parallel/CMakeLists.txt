vane_layer(parallel -O2 USES base grid kernels PRIVATE MPI::MPI_CXX)
