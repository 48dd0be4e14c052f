// The checked back end: it runs on the CPU, but enforces a GPU's rules.
//
// A device address is not a host address: it has an allocation's number in the top bits and an offset below.
// So the host faults if it dereferences one, and a view of host memory is recognised. Each element records
// which thread last wrote and read it, which exposes data races between a kernel's threads.
#include "kernels/exec/device.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <deque>
#include <exception>
#include <memory>
#include <numeric>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kernels/exec/checked/launch.hpp"

namespace vane {
namespace {

constexpr int offset_bits = 34;
constexpr std::uintptr_t device_mark = std::uintptr_t{1} << 62;
constexpr auto not_a_number = std::byte{0xFF};  // as a float or a double; as an index, -1

/// The last threads to write and to read an element. Threads are numbered through the whole run, so a stamp
/// below a launch's first thread number is from an earlier launch.
struct Stamps {
    std::uint64_t writer = 0;
    std::uint64_t reader = 0;
};

struct Allocation {
    std::vector<std::byte> bytes;
    std::vector<Stamps> stamps;
    /// An offset shifted right by this many bits numbers its element uniquely, far faster than a division.
    int stamp_bits = 0;
    bool for_messages = false;
};

struct Queued {
    const char* name;
    std::function<void()> work;
    const void* host = nullptr;  ///< the host memory that a copy uses
};

struct Machine {
    std::vector<std::unique_ptr<Allocation>> allocations;  ///< by number, null once released
    std::deque<Queued> queue;
    std::size_t up_to_mark = 0;  ///< the number of queued entries before the mark
    Index launches_at_mark = 0;
    checked::Tally tally;
    std::exception_ptr unreported;  ///< a violation found where nothing could be thrown
    const char* running = nullptr;
    bool in_thread = false;
    std::uint64_t many_threads =
        1;  ///< the stamp for "several readers", just below the launch's first thread
    std::uint64_t thread = 1;
    std::mt19937 shuffler{20240229};
};

// Never destroyed, since static buffers may outlive it.
Machine& machine = *new Machine;

[[noreturn]] __attribute__((noinline)) void violate(std::string_view what) {
    const std::string who =
        machine.running == nullptr ? "the host" : "'" + std::string(machine.running) + "'";
    throw device::RuleViolation(who + " " + std::string(what));
}

[[noreturn]] __attribute__((noinline)) void violate_bounds(Index i, Index size) {
    violate("goes out of bounds: index " + std::to_string(i) + " of " + std::to_string(size));
}

bool is_device_address(const void* address) {
    return (reinterpret_cast<std::uintptr_t>(address) & device_mark) != 0;
}

std::unique_ptr<Allocation>& slot_of(const void* address) {
    return machine.allocations[(reinterpret_cast<std::uintptr_t>(address) ^ device_mark) >> offset_bits];
}

/// The allocation that holds `bytes` bytes from a device address on, and the offset in it.
std::pair<Allocation&, std::size_t> resolve(const void* address, std::size_t bytes) {
    if (!is_device_address(address)) violate("was handed host memory in place of device memory");
    Allocation* allocation = slot_of(address).get();
    if (allocation == nullptr) violate("uses device memory that has been released");
    const std::size_t offset =
        reinterpret_cast<std::uintptr_t>(address) & ((std::uintptr_t{1} << offset_bits) - 1);
    if (offset + bytes > allocation->bytes.size()) violate("goes out of bounds of its buffer");
    return {*allocation, offset};
}

std::byte* storage(const void* address, std::size_t bytes) {
    const auto [allocation, offset] = resolve(address, bytes);
    return allocation.bytes.data() + offset;
}

void record_access(Stamps& stamps, bool writes) {
    const auto by_another = [](std::uint64_t stamp) {
        return stamp >= machine.many_threads && stamp != machine.thread;
    };
    if (by_another(stamps.writer) || (writes && by_another(stamps.reader))) {
        violate("depends on the order of its threads: one writes an element that another uses");
    }
    if (writes) {
        stamps.writer = machine.thread;
    } else {
        stamps.reader = by_another(stamps.reader) ? machine.many_threads : machine.thread;
    }
}

/// Runs the queue until only `left` entries remain.
void drain(std::size_t left = 0) noexcept {
    machine.up_to_mark = 0;
    try {
        for (; machine.queue.size() > left; machine.queue.pop_front()) {
            machine.running = machine.queue.front().name;
            machine.queue.front().work();
        }
    } catch (...) {
        machine.queue.clear();
        machine.unreported = std::current_exception();
    }
    machine.running = nullptr;
    machine.in_thread = false;
}

void wait_for_all_but(std::size_t left) {
    ++machine.tally.synchronisations;
    drain(left);
    if (machine.unreported) std::rethrow_exception(std::exchange(machine.unreported, nullptr));
}

void queue_host_copy(const char* name, const void* host, std::function<void()> work) {
    if (is_device_address(host)) violate("passed device memory in place of host memory");
    machine.queue.push_back({name, std::move(work), host});
}

}  // namespace

// Every access of every kernel comes here.
__attribute__((flatten)) void* checked::locate(const void* view, Index size, Index i,
                                               std::size_t element_size, bool writes) {
    if (machine.running == nullptr) violate("touches device memory outside a kernel");
    if (i < 0 || i >= size) violate_bounds(i, size);
    const auto [allocation, offset] =
        resolve(static_cast<const std::byte*>(view) + i * element_size, element_size);
    if (machine.in_thread) record_access(allocation.stamps[offset >> allocation.stamp_bits], writes);
    return allocation.bytes.data() + offset;
}

checked::Tally& checked::tally() {
    return machine.tally;
}

void checked::enqueue(const char* name, Index threads, std::function<void()> launch) {
    if (threads > 0) ++machine.tally.launches;
    machine.queue.push_back({name, std::move(launch)});
}

void checked::run_threads(Index count, const std::function<void(Index)>& body) {
    std::vector<Index> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), machine.shuffler);
    machine.many_threads = ++machine.thread;
    machine.in_thread = true;
    for (const Index i : order) {
        ++machine.thread;
        body(i);
    }
    machine.in_thread = false;
}

namespace device {

const char* backend() {
    return "checked";
}

bool is_host() {
    return false;
}

void claim_share(int /*node_rank*/, int /*node_size*/) {}

void require() {}

std::size_t own_memory() {
    return 0;
}

void* allocate(std::size_t count, std::size_t element_size) {
    const std::uintptr_t address = device_mark | machine.allocations.size() << offset_bits;
    const std::size_t bytes = count * element_size;
    const int stamp_bits = std::bit_width(element_size) - 1;
    machine.allocations.push_back(std::make_unique<Allocation>(Allocation{
        std::vector(bytes, not_a_number), std::vector<Stamps>((bytes >> stamp_bits) + 1), stamp_bits}));
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it must not be a real address
    return reinterpret_cast<void*>(address);
}

void* allocate_for_messages(std::size_t count, std::size_t element_size) {
    void* memory = allocate(count, element_size);
    slot_of(memory)->for_messages = true;
    return memory;
}

void release(void* memory) noexcept {
    machine.queue.push_back({"release", [memory] { slot_of(memory).reset(); }});
}

void make_room_for_host() {}

void* allocate_pinned(std::size_t bytes) {
    auto* memory = new std::byte[bytes];
    std::fill_n(memory, bytes, not_a_number);
    return memory;
}

void release_pinned(void* memory) noexcept {
    drain();
    delete[] static_cast<std::byte*>(memory);
}

void zero(void* to, std::size_t bytes) {
    if (bytes > 0) checked::enqueue("zero", 1, [=] { std::memset(storage(to, bytes), 0, bytes); });
}

void copy(void* to, const void* from, std::size_t bytes) {
    if (bytes > 0)
        checked::enqueue("copy", 1, [=] { std::memcpy(storage(to, bytes), storage(from, bytes), bytes); });
}

void copy_to_device(void* to, const void* host, std::size_t bytes) {
    machine.tally.bytes_to_device += static_cast<Index>(bytes);
    if (bytes > 0)
        queue_host_copy("copy to device", host, [=] { std::memcpy(storage(to, bytes), host, bytes); });
}

void copy_to_host(void* host, const void* from, std::size_t bytes) {
    machine.tally.bytes_to_host += static_cast<Index>(bytes);
    if (bytes > 0)
        queue_host_copy("copy to host", host, [=] { std::memcpy(host, storage(from, bytes), bytes); });
}

void synchronize() {
    wait_for_all_but(0);
}

void mark() {
    machine.up_to_mark = machine.queue.size();
    machine.launches_at_mark = machine.tally.launches;
}

void await_mark() {
    machine.tally.launches_past_marks += machine.tally.launches - machine.launches_at_mark;
    wait_for_all_but(machine.queue.size() - machine.up_to_mark);
}

void* address_for_messages(void* memory, std::size_t bytes) {
    if (machine.up_to_mark > 0) violate("sends a message before its mark: a synchronisation is missing");
    if (!resolve(memory, bytes).first.for_messages) violate("sends a message from the pool's memory");
    return storage(memory, bytes);
}

void expect_idle(const void* pinned) {
    for (const Queued& queued : machine.queue) {
        if (pinned != nullptr && queued.host == pinned) {
            violate("touches memory that a queued copy uses: a synchronisation is missing");
        }
    }
}

}  // namespace device
}  // namespace vane
