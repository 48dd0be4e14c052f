vane_layer(parallel HOT USES base grid kernels PRIVATE MPI::MPI_CXX)
