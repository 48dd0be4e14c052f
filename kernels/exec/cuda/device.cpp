#include "kernels/exec/device.hpp"

#include <cuda_runtime.h>
#include <thrust/execution_policy.h>
#include <thrust/reduce.h>

#include <algorithm>
#include <new>
#include <string>

#include "kernels/exec/cuda/launch.hpp"

namespace vane {
namespace {

void check(cudaError_t status, const char* what) {
    if (status == cudaErrorMemoryAllocation) throw std::bad_alloc();
    if (status != cudaSuccess) {
        throw std::runtime_error(std::string("CUDA, ") + what + ": " + cudaGetErrorString(status));
    }
}

/// Device memory that only grows, so that a steady iteration allocates nothing. Also Thrust's allocator.
class Scratch {
public:
    using value_type = char;

    char* allocate(std::ptrdiff_t bytes) {
        if (bytes > size_) {
            device::release(memory_);
            memory_ = nullptr;
            size_ = 0;
            memory_ = device::allocate(bytes, 1);
            size_ = bytes;
        }
        return static_cast<char*>(memory_);
    }
    void deallocate(char* /*memory*/, std::size_t /*bytes*/) {}

private:
    void* memory_ = nullptr;
    std::ptrdiff_t size_ = 0;
};

}  // namespace

void cuda::check_launch(const char* name) {
    check(cudaGetLastError(), name);
}

double* cuda::scratch(Index count) {
    static Scratch partials;
    return reinterpret_cast<double*>(partials.allocate(count * sizeof(double)));
}

// thrust::reduce adds in a fixed order on a given GPU. Its keyed form would need one launch only, but does
// not.
template <class Combine>
void cuda::finish_reduction(const double* partial, int components, Index count, double* results) {
    static Scratch workspace;
    for (int k = 0; k < components; ++k) {
        const double* first = partial + k * count;
        results[k] = thrust::reduce(thrust::cuda::par(workspace), first, first + count,
                                    double{Combine::neutral}, Combine{});
    }
}

template void cuda::finish_reduction<Sum>(const double*, int, Index, double*);
template void cuda::finish_reduction<Max>(const double*, int, Index, double*);

namespace device {

const char* backend() {
    return "cuda";
}

void claim_share(int node_rank, int /*node_size*/) {
    int gpus = 0;
    if (cudaGetDeviceCount(&gpus) == cudaSuccess && gpus > 0) cudaSetDevice(node_rank % gpus);
}

void require() {
    int gpus = 0;
    check(cudaGetDeviceCount(&gpus), "no usable GPU (the cpu preset needs none)");
}

std::size_t own_memory() {
    std::size_t free = 0;
    std::size_t total = 0;
    return cudaMemGetInfo(&free, &total) == cudaSuccess ? free : 0;
}

void* allocate(std::size_t count, std::size_t element_size) {
    void* memory = nullptr;
    check(cudaMalloc(&memory, std::max<std::size_t>(count * element_size, 1)), "allocating");
    return memory;
}

void release(void* memory) noexcept {
    cudaFree(memory);
}

void* allocate_pinned(std::size_t bytes) {
    void* memory = nullptr;
    check(cudaMallocHost(&memory, std::max<std::size_t>(bytes, 1)), "allocating pinned memory");
    return memory;
}

void release_pinned(void* memory) noexcept {
    cudaDeviceSynchronize();
    cudaFreeHost(memory);
}

void zero(void* to, std::size_t bytes) {
    if (bytes > 0) check(cudaMemsetAsync(to, 0, bytes), "zeroing");
}

void copy(void* to, const void* from, std::size_t bytes) {
    if (bytes > 0) check(cudaMemcpyAsync(to, from, bytes, cudaMemcpyDeviceToDevice), "copying");
}

void copy_to_device(void* to, const void* host, std::size_t bytes) {
    if (bytes > 0) check(cudaMemcpyAsync(to, host, bytes, cudaMemcpyHostToDevice), "copying to the device");
}

void copy_to_host(void* host, const void* from, std::size_t bytes) {
    if (bytes > 0) check(cudaMemcpyAsync(host, from, bytes, cudaMemcpyDeviceToHost), "copying to the host");
}

void synchronize() {
    check(cudaDeviceSynchronize(), "running kernels");
}

void expect_idle(const void* /*pinned*/) {}

}  // namespace device
}  // namespace vane
