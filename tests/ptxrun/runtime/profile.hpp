#pragma once

#include <ctime>
#include <map>
#include <string>
#include <string_view>

#include "kernel.h"

namespace ptxrun {

/// The timeline that report.py reads. All of it does nothing unless a profile is wanted.
class Profile {
public:
    /// The time between the calls of the runtime is the host's own.
    void begin_call(const char* name);
    void end_call();

    /// The number by which launches name this kernel.
    int add_kernel(const std::string& name);
    /// `members` are those of a JSON object, each after a comma.
    void record(const std::string& kind, const std::string& members);
    /// The same with the host's time and calls since the last such entry.
    void record_host(const char* kind);
    void write(u64 most_allocated);

    bool in_graph = false;

private:
    std::string kernels_;
    std::string timeline_;
    int kernel_count_ = 0;
    int depth_ = 0;
    std::map<std::string_view, u64> calls_;
    double host_seconds_ = 0;
    double returned_ = 0;
};

double seconds_on(clockid_t clock);

}  // namespace ptxrun
