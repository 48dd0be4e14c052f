#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vane {

struct ProcessEnd {
    int status = 0;            ///< 128 plus the signal number, if a signal ended the process
    bool interrupted = false;  ///< whether this process was told to stop meanwhile
};

/// Runs a program to its end, without a shell, and with all that it prints going to `log`. SIGINT, SIGTERM
/// and SIGUSR1 are passed on to it. Rejects a program that cannot be started.
ProcessEnd run_process(std::vector<std::string> words, const std::filesystem::path& log);

}  // namespace vane
