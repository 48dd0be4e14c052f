#include "profile.hpp"

#include <fstream>

#include "fail.hpp"
#include "options.hpp"

namespace ptxrun {

double seconds_on(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

void Profile::begin_call(const char* name) {
    if (depth_++ > 0 || options().profile == nullptr) return;
    ++calls_[name];
    host_seconds_ += seconds_on(CLOCK_PROCESS_CPUTIME_ID) - returned_;
}

void Profile::end_call() {
    if (--depth_ == 0 && options().profile != nullptr) returned_ = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

int Profile::add_kernel(const std::string& name) {
    kernels_ += (kernel_count_ > 0 ? ",\n\"" : "\n\"") + name + '"';
    return kernel_count_++;
}

void Profile::record(const std::string& kind, const std::string& members) {
    if (options().profile == nullptr) return;
    timeline_ += timeline_.empty() ? "" : ",\n";
    timeline_ += "{\"kind\": \"" + kind + (in_graph ? "\", \"in_graph\": 1" : "\"") + members + "}";
}

void Profile::record_host(const char* kind) {
    std::string members = ", \"host_ns\": " + std::to_string(s64(1e9 * host_seconds_));
    for (const auto& [name, count] : calls_)
        members += ", \"" + std::string(name) + "\": " + std::to_string(count);
    calls_.clear();
    host_seconds_ = 0;
    record(kind, members);
}

void Profile::write(u64 most_allocated) {
    if (options().profile == nullptr) return;
    record_host("end");
    std::ofstream file(options().profile);
    file << "{\"most_allocated\": " << most_allocated << ",\n\"kernels\": [" << kernels_
         << "],\n\"timeline\": [\n"
         << timeline_ << "]}\n";
    if (!file.flush()) fail("cannot write %s", options().profile);
}

}  // namespace ptxrun
