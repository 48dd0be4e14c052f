#pragma once

#include <cstdlib>

namespace ptxrun {

/// What the ptxrun command has put in the environment. A path is null if it was not asked for.
struct Options {
    const char* cache = std::getenv("PTXRUN_FOLDER");
    const char* python = std::getenv("PTXRUN_PYTHON");
    const char* translator = std::getenv("PTXRUN_TRANSLATOR");
    const char* profile = std::getenv("PTXRUN_PROFILE");
    const char* launched = std::getenv("PTXRUN_LAUNCHED");
    bool reverses = std::getenv("PTXRUN_REVERSE") != nullptr;
    bool device_mpi = std::getenv("PTXRUN_DEVICE_MPI") != nullptr;
    int architecture = number("PTXRUN_ARCHITECTURE", 80);
    int driver = number("PTXRUN_DRIVER", 0);  ///< the newest CUDA that it supports; 0 for the program's own

    static int number(const char* name, int otherwise) {
        const char* text = std::getenv(name);
        return text == nullptr ? otherwise : std::atoi(text);
    }
};

inline const Options& options() {
    static const Options read;
    return read;
}

}  // namespace ptxrun
