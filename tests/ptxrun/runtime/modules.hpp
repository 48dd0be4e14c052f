// The kernels and variables that a program registers: finding their PTX, translating, loading and launching
// them.
#pragma once

#include <string>
#include <string_view>

#include "device.hpp"

namespace ptxrun {

constexpr u64 most_shared = 163 << 10;
constexpr u64 usual_shared = 48 << 10;

struct Module {
    std::string_view ptx;
    int architecture = 0;  // that the PTX is for
    std::string path;      // of its copy in the cache
    std::map<std::string, u64> variables;
};

/// A kernel or a variable.
struct Symbol {
    Module* module;
    std::string name;
    const Kernel* code = nullptr;
    u64 shared_limit = usual_shared;
    int number = -1;  // in the profile
};

/// The uncompressed PTX for the newest architecture that the device can run, if the fat binary has any.
Module find_ptx(const char* fatbin);
void enrol(void** module, const void* host, const char* name);
/// The kernel or variable that a host address or a handle stands for.
Symbol& symbol_of(const void* key);
/// The same, compiled and loaded.
Symbol& load(const void* key);
char* variable_at(const void* key);
void launch(const void* key, dim3 grid, dim3 block, void** arguments, u64 shared, cudaStream_t stream);

}  // namespace ptxrun
