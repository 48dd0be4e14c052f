// With --device-mpi, stands in for a CUDA-aware MPI: it says that it is one, and hands the real MPI the place
// where a device buffer's bytes are. Like the real ones, it does not wait for the device's queue.
#include <dlfcn.h>

#include "device.hpp"
#include "fail.hpp"
#include "options.hpp"

namespace ptxrun {
namespace {

/// A pointer in Open MPI and an int in MPICH. Either travels in one register, so mpi.h is not needed.
using Handle = u64;
using Post = int(void* buffer, int count, Handle type, int rank, int tag, Handle communicator, void* request);

template <class Function>
Function* of_real_mpi(const char* name) {
    void* const found = dlsym(RTLD_NEXT, name);
    if (found == nullptr) fail("the program's MPI has no %s", name);
    return reinterpret_cast<Function*>(found);
}

void* for_real_mpi(void* buffer, int count, Handle type) {
    if (!options().device_mpi || count == 0 || memory_at(buffer) != Memory::device) return buffer;
    const Call call("MPI");
    int size = 0;
    of_real_mpi<int(Handle, int*)>("MPI_Type_size")(type, &size);
    const u64 bytes = u64(count) * size;
    // A queued allocation is not live yet, so the pool is named first.
    const auto after = state->allocations.upper_bound(reinterpret_cast<u64>(buffer));
    if (after != state->allocations.begin() && std::prev(after)->second.is_pooled)
        fail("a message uses memory from the pool, which not every MPI can send");
    state->profile.record("device_message", ", \"bytes\": " + std::to_string(bytes));
    return locate(buffer, bytes);
}

}  // namespace
}  // namespace ptxrun

using namespace ptxrun;

extern "C" int MPI_Isend(void* buffer, int count, Handle type, int rank, int tag, Handle communicator,
                         void* request) {
    static Post* const real = of_real_mpi<Post>("MPI_Isend");
    return real(for_real_mpi(buffer, count, type), count, type, rank, tag, communicator, request);
}

extern "C" int MPI_Irecv(void* buffer, int count, Handle type, int rank, int tag, Handle communicator,
                         void* request) {
    static Post* const real = of_real_mpi<Post>("MPI_Irecv");
    return real(for_real_mpi(buffer, count, type), count, type, rank, tag, communicator, request);
}

// Open MPI's question, and MPICH's.

extern "C" int MPIX_Query_cuda_support() {
    return options().device_mpi ? 1 : 0;
}

extern "C" int MPIX_GPU_query_support(int /*kind*/, int* supported) {
    *supported = MPIX_Query_cuda_support();
    return 0;
}
