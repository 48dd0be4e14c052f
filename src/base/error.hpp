#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace vane {

/// A fault in what the user gave us. The message names the file, the place in it and the cause. Exit
/// status 2. Every other exception is an internal or I/O failure, with exit status 1.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void reject(fmt::format_string<Args...> message, Args&&... args) {
    throw InputError(fmt::format(message, std::forward<Args>(args)...));
}

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
    throw std::runtime_error(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace vane
