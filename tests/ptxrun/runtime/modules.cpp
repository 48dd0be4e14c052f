#include "modules.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstring>
#include <fstream>

#include "fail.hpp"
#include "options.hpp"
#include "scheduler.hpp"

namespace ptxrun {
namespace {

std::map<const void*, Symbol*>& symbols() {
    static auto& registered = *new std::map<const void*, Symbol*>;
    return registered;
}

void translate(const Module& module, const std::string& name, const std::string& link) {
    if (access(module.path.c_str(), R_OK) != 0) {
        const std::string draft = module.path + "." + std::to_string(getpid());
        if (!(std::ofstream(draft) << module.ptx).flush()) fail("cannot write %s", draft.c_str());
        rename(draft.c_str(), module.path.c_str());
    }
    const char* words[] = {options().python, "-SB",  options().translator, module.path.c_str(), name.c_str(),
                           link.c_str(),     nullptr};
    std::vector<char*> environment;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        if (strncmp(*entry, "LD_PRELOAD=", 11) != 0) environment.push_back(*entry);
    }
    environment.push_back(nullptr);
    pid_t child = 0;
    if (posix_spawn(&child, words[0], nullptr, nullptr, const_cast<char**>(words), environment.data()) == 0) {
        while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
    }
    if (access(link.c_str(), R_OK) != 0) fail("cannot translate %s of %s", name.c_str(), module.path.c_str());
}

/// Tells the code where its module's variables are. Done at each use, since modules may share like code.
void bind_variables(const Symbol& symbol) {
    for (u32 n = 0; n < symbol.code->variable_count; ++n) {
        const Variable& variable = symbol.code->variables[n];
        u64& address = symbol.module->variables[variable.name];
        if (address == 0) {
            commit(address = reserve(variable.size, false), variable.size);
            void* const bytes = locate(as_pointer(address), variable.size);
            std::memcpy(std::memset(bytes, 0, variable.size), variable.initial, variable.initial_size);
        }
        *variable.address = address;
    }
}

/// One write for each line, so that several processes can share the file.
void note_first_launch(const std::string& name) {
    if (options().launched == nullptr) return;
    const std::string line = name + '\n';
    const int file = open(options().launched, O_WRONLY | O_APPEND | O_CREAT, 0644);
    if (write(file, line.data(), line.size()) < 0) fail("cannot write %s: %m", options().launched);
    close(file);
}

}  // namespace

Module find_ptx(const char* fatbin) {
    const auto field = [](const char* at, auto value) {
        return std::memcpy(&value, at, sizeof value), value;
    };
    std::string_view ptx;
    if (field(fatbin, u32{}) != 0xba55ed50) fail("unknown kind of fat binary");
    const char* entry = fatbin + field(fatbin + 6, u16{});
    u32 newest = 0;
    for (const char* const end = entry + field(fatbin + 8, u64{}); entry < end;) {
        const char* const text = entry + field(entry + 4, u32{});
        const u64 size = field(entry + 8, u64{});
        const u32 architecture = field(entry + 28, u32{});
        const bool is_plain_ptx = field(entry, u16{}) == 1 && field(entry + 16, u32{}) == 0;
        if (is_plain_ptx && architecture > newest && architecture <= u32(options().architecture))
            ptx = {text, strnlen(text, size)}, newest = architecture;
        entry = text + size;
    }
    return {ptx, static_cast<int>(newest)};
}

Symbol& symbol_of(const void* key) {
    const auto found = symbols().find(key);
    if (found == symbols().end()) fail("%p is not a registered kernel or variable", key);
    return *found->second;
}

Symbol& load(const void* key) {
    Symbol& symbol = symbol_of(key);
    if (symbol.code != nullptr) return symbol;
    Module& module = *symbol.module;
    if (options().cache == nullptr) fail("start the program with ptxrun");
    if (module.ptx.empty())
        fail("%s has no uncompressed PTX that this device can run; build it with the ptx preset",
             symbol.name.c_str());
    const auto digest = [](std::string_view text) {
        return std::to_string(std::hash<std::string_view>{}(text));
    };
    if (module.path.empty()) module.path = options().cache + ("/" + digest(module.ptx)) + ".ptx";
    const std::string link = module.path + "." + digest(symbol.name) + ".so";
    if (access(link.c_str(), R_OK) != 0) translate(module, symbol.name, link);
    void* const library = dlopen(link.c_str(), RTLD_NOW);
    if (library == nullptr) fail("%s", dlerror());
    symbol.code = static_cast<const Kernel*>(dlsym(library, "ptx_kernel"));
    return symbol;
}

char* variable_at(const void* key) {
    const Symbol& symbol = load(key);
    bind_variables(symbol);
    return static_cast<char*>(as_pointer(symbol.module->variables.at(symbol.name)));
}

void launch(const void* key, dim3 grid, dim3 block, void** arguments, u64 shared, cudaStream_t stream) {
    Symbol& symbol = load(key);
    const Kernel& kernel = *symbol.code;
    const auto require = [&](bool holds, const char* problem) {
        if (holds) return;
        fail("%s in <<<(%u, %u, %u), (%u, %u, %u), %lu>>> of %s", problem, grid.x, grid.y, grid.z, block.x,
             block.y, block.z, shared, symbol.name.c_str());
    };
    require(std::min({grid.x, grid.y, grid.z, block.x, block.y, block.z}) > 0, "an empty grid or block");
    require(grid.x < 1U << 31 && grid.y < 65536 && grid.z < 65536, "too many blocks");
    require(1.0 * block.x * block.y * block.z <= kernel.most_threads && block.z <= 64, "too many threads");
    require(shared <= most_shared && kernel.shared_bytes + shared <= symbol.shared_limit,
            "too much shared memory");
    require(kernel.parameter_bytes <= 32764, "too many bytes of parameters");

    std::vector<u8> parameters(kernel.parameter_bytes);
    for (u32 n = 0; n < kernel.parameter_count; ++n)
        std::memcpy(&parameters[kernel.parameters[n][0]], arguments[n], kernel.parameters[n][1]);
    if (symbol.number < 0) {
        symbol.number = state->profile.add_kernel(symbol.name);
        note_first_launch(symbol.name);
    }
    enqueue(stream, [=, &symbol]() mutable {
        bind_variables(symbol);
        const std::string counts =
            run(*symbol.code, symbol.name.c_str(), grid, block, shared, parameters.data());
        state->profile.record("launch", ", \"kernel\": " + std::to_string(symbol.number) + counts);
    });
}

void enrol(void** module, const void* host, const char* name) {
    const Call call("registration");
    Symbol* const symbol = new Symbol{reinterpret_cast<Module*>(module), name};
    symbols().emplace(host, symbol);
    symbols().emplace(symbol, symbol);  // its cudaKernel_t
}

}  // namespace ptxrun
