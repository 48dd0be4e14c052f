// Small programs with known answers, and wrong ones that ptxrun must stop. The argument names one.
#include <thrust/device_vector.h>
#include <thrust/reduce.h>
#include <thrust/sequence.h>

#include <cassert>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>
#include <vector>

#define EXPECT(condition) \
    if (!(condition)) std::printf("line %d: not %s\n", __LINE__, #condition), std::exit(1)

template <class Body>
__global__ void __launch_bounds__(256) each(Body body) {
    body(blockIdx.x * blockDim.x + threadIdx.x);
}

template <class T>
T* on_device(int count) {
    T* memory = nullptr;
    cudaMalloc(&memory, count * sizeof(T));
    return memory;
}

template <class T>
std::vector<T> download(const T* memory, int count) {
    std::vector<T> values(count);
    cudaMemcpy(values.data(), memory, count * sizeof(T), cudaMemcpyDeviceToHost);
    return values;
}

/// What `function` gives on the device for 0 .. count - 1.
template <class T, class Function>
std::vector<T> results(int count, Function function) {
    T* out = on_device<T>(count);
    each<<<(count + 255) / 256, std::min(count, 256)>>>([=] __device__(int i) { out[i] = function(i); });
    return download(out, count);
}

// The host's compiler and library are the reference for these two.
__host__ __device__ double elementary(int i) {
    const double x = 0.0371 * (i / 16 + 1) * (i / 16 + 1);
    switch (i % 16) {
        case 0:
            return exp(-x);
        case 1:
            return log(x);
        case 2:
            return pow(x, 1.7);
        case 3:
            return sin(x);
        case 4:
            return cos(1e12 * x);
        case 5:
            return tanh(x / 9);
        case 6:
            return cbrt(-x);
        case 7:
            return atan2(x, 3 - x);
        case 8:
            return acos(1 / (1 + x));
        case 9:
            return hypot(x, 2.5) / sqrt(x);
        case 10:
            return erf(x / 9);
        case 11:
            return floor(-x) + ceil(x / 3) + rint(x) + trunc(-x / 2) + long(-1e9 * x);
        case 12:
            return fmin(x, nan("")) + fmax(-x, -5.0) + copysign(x, 7 - x);
        case 13:
            return expf(-float(x) / 9);
        case 14:
            return logf(float(x));
        default:
            return powf(float(x), 0.3f);
    }
}

__host__ __device__ __noinline__ u_long scramble(const u_long* table, int i) {
    const u_long a = table[i % 8], b = table[(i + 3) % 8];
    const long s = a;
    const __uint128_t wide = __uint128_t(a) * b + (__uint128_t(b) << 63);
    return (wide >> 64) ^ wide ^ a / (i + 1) ^ s % (i - 999) ^ s >> i % 64 ^ a << i % 64 ^ int(a) / (i + 7) ^
           short(b) * char(a) ^ (a >> 5 & 0x3ff) ^ (unsigned(b) << 7 | unsigned(b) >> 25) ^ (s < long(b));
}

__host__ __device__ u_long integers(int i) {
    u_long table[8] = {i + 1UL};
    for (int k = 1; k < 8; ++k) table[k] = table[k - 1] * 6364136223846793005UL + 1442695040888963407UL;
    return scramble(table, i);
}

void arithmetic() {
    const auto real = results<double>(1024, [] __device__(int i) { return elementary(i); });
    for (int i = 0; i < 1024; ++i)
        EXPECT(fabs(real[i] - elementary(i)) <= (i % 16 < 13 ? 1e-15 : 1e-6) * fabs(real[i]));
    const auto whole = results<u_long>(512, [] __device__(int i) { return integers(i); });
    for (int i = 0; i < 512; ++i) EXPECT(whole[i] == integers(i));
    const auto gaps = results<double>(
        1, [] __device__(int i) { return __dadd_ru(i + 1, 1e-30) - __dadd_rd(i + 1, -1e-30); });
    EXPECT(gaps[0] == 0x1.8p-52);
    const auto bits = results<int>(32, [] __device__(int i) {
        return __popc(i) + __clz(1 << i) + __brev(1U << i) % 7 + __byte_perm(i, 9, 0x1140);
    });
    for (int i = 0; i < 32; ++i)
        EXPECT(bits[i] == __builtin_popcount(i) + 31 - i + (1U << (31 - i)) % 7 + i + 0x900);
}

void warps() {
    const auto got = results<int>(64, [] __device__(int i) {
        int sum = __shfl_sync(~0U, i, 5, 8) + __shfl_up_sync(~0U, i, 3) + __shfl_down_sync(~0U, i, 2, 16);
        sum += __shfl_xor_sync(~0U, i, 9) + __ballot_sync(~0U, i % 32 < 3) + __reduce_add_sync(~0U, i);
        if (i % 2 == 1) return sum + __shfl_sync(0xaaaaaaaa, i, 1);
        return sum + __all_sync(0x55555555, i % 2 == 0);
    });
    for (int i = 0; i < 64; ++i) {
        const int first = i / 32 * 32,
                  moved = i / 8 * 8 + 5 + (i % 32 < 3 ? i : i - 3) + (i % 16 < 14 ? i + 2 : i);
        EXPECT(got[i] == moved + (i ^ 9) + 7 + 32 * first + 496 + (i % 2 == 1 ? first + 1 : 1));
    }
}

__constant__ int weights[2] = {2, 3};
__device__ double total = 0.5;

void blocks() {
    const int weight = 10;
    cudaMemcpyToSymbol(weights, &weight, sizeof weight, sizeof weight);
    each<<<3, dim3(100, 2), 100 * sizeof(int)>>>([] __device__(int i) {
        extern __shared__ int dynamic[];
        __shared__ int fixed[100];
        (threadIdx.y == 0 ? fixed : dynamic)[threadIdx.x] = weights[threadIdx.y] * i;
        const int count = __syncthreads_count(threadIdx.x < 7);
        if (threadIdx.x == 0) atomicAdd(&total, count + fixed[99] + dynamic[98]);
    });
    double sum = 0;
    cudaMemcpyFromSymbol(&sum, total, sizeof sum);
    EXPECT(sum == 0.5 + 2 * (3 * 14 + 2 * (99 + 199 + 299) + 10 * (98 + 198 + 298)));
    thrust::device_vector<long> numbers(100000);
    thrust::sequence(numbers.begin(), numbers.end());
    EXPECT(thrust::reduce(numbers.begin(), numbers.end()) == 4999950000);
}

void queue() {
    double *device = on_device<double>(1), *pinned = nullptr;
    EXPECT(std::isnan(download(device, 1)[0]));
    cudaMallocHost(&pinned, sizeof(double));
    cudaMemset(device, 0, sizeof(double));
    cudaMemcpyAsync(pinned, device, sizeof(double), cudaMemcpyDeviceToHost);
    EXPECT(std::isnan(*pinned));  // a missing wait shows
    cudaDeviceSynchronize();
    EXPECT(*pinned == 0);
    EXPECT(cudaMalloc(&device, 1UL << 40) == cudaErrorMemoryAllocation);
}

cudaStream_t begin_capture() {
    cudaStream_t stream = nullptr;
    cudaStreamCreate(&stream);
    cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
    return stream;
}

void graphs() {
    int *count = on_device<int>(1), *scratch = nullptr;
    cudaMemset(count, 0, sizeof(int));
    const cudaStream_t stream = begin_capture();
    cudaMallocAsync(&scratch, sizeof(int), stream);
    each<<<1, 1, 0, stream>>>([=] __device__(int) { *scratch = *count + 1; });
    cudaMemcpyAsync(count, scratch, sizeof(int), cudaMemcpyDeviceToDevice, stream);
    cudaFreeAsync(scratch, stream);
    cudaGraph_t graph = nullptr;
    cudaGraphExec_t runnable = nullptr;
    cudaStreamEndCapture(stream, &graph);
    cudaGraphInstantiate(&runnable, graph);
    for (int n = 0; n < 3; ++n) cudaGraphLaunch(runnable, stream);
    EXPECT(download(count, 1)[0] == 3);
}

/// test_runner.py knows the counts: loads four apart, and stores side by side, by half of each warp.
void counts() {
    double *from = on_device<double>(1024), *to = on_device<double>(256);
    each<<<2, 128>>>([=] __device__(int i) {
        if (i % 32 < 16) to[i] = fma(from[4 * i], 3.0, 1.0);
    });
    download(to, 10);
}

void race() {
    int* last = on_device<int>(1);
    each<<<2, 64>>>([=] __device__(int i) { *last = i; });
    std::printf("%d\n", download(last, 1)[0]);
}

void store(double* to, int count, int blocks = 1) {
    each<<<blocks, count>>>([=] __device__(int i) { to[i] = i; });
}

void beyond_shared() {
    each<<<1, 9, 8 * sizeof(int)>>>([] __device__(int i) {
        extern __shared__ int dynamic[];
        static_cast<volatile int*>(dynamic)[i] = i;
    });
}

void beyond_local() {
    results<u_long>(8, [] __device__(int i) {
        const u_long table[4] = {u_long(i)};
        return scramble(table, i);
    });
}

void deadlock() {
    each<<<1, 32>>>([] __device__(int i) { i < 16 ? __syncwarp() : __syncthreads(); });
}

void assertion() {
    each<<<1, 32>>>([] __device__(int i) { assert(i < 31); });
}

void unknown_instruction() {
    each<<<1, 1>>>([] __device__(int) { asm volatile("pmevent 1;"); });
}

int main(int, char** words) {
    double host[8], *device = on_device<double>(8);
    const std::map<std::string, std::function<void()>> programs = {
        {"arithmetic", arithmetic},
        {"warps", warps},
        {"blocks", blocks},
        {"queue", queue},
        {"graphs", graphs},
        {"counts", counts},
        {"race", race},
        {"beyond_end", [&] { store(device, 9); }},
        {"before_start", [&] { store(device - 1, 1); }},
        {"after_free", [&] { cudaFreeAsync(device, nullptr), store(device, 1); }},
        {"misaligned", [&] { store(reinterpret_cast<double*>(reinterpret_cast<char*>(device) + 4), 1); }},
        {"host_pointer", [&] { store(host, 1); }},
        {"host_touch", [&] { *static_cast<volatile double*>(device) = 1; }},
        {"long_copy", [&] { download(device, 9); }},
        {"wrong_direction", [&] { cudaMemcpy(device, host, 8, cudaMemcpyDeviceToHost); }},
        {"empty_grid", [&] { store(device, 1, 0); }},
        {"launch_bounds", [&] { store(device, 257); }},
        {"beyond_shared", beyond_shared},
        {"beyond_local", beyond_local},
        {"deadlock", deadlock},
        {"assertion", assertion},
        {"wait_in_capture", [] { cudaStreamSynchronize(begin_capture()); }},
        {"unknown_instruction", unknown_instruction},
        {"unknown_call", [] { cudaCtxResetPersistingL2Cache(); }},
    };
    programs.at(words[1])();
    cudaDeviceSynchronize();
}
