#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>

#include "base/error.hpp"

namespace vane::test {

/// A file of the reference data; empty when VANE_REFERENCE_DATA is not set.
std::filesystem::path reference_data(const std::string& relative = "");

#define SKIP_WITHOUT_REFERENCE_DATA() \
    if (::vane::test::reference_data().empty()) GTEST_SKIP() << "set VANE_REFERENCE_DATA to run this test"

/// A fresh folder that is removed with all that it holds.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    std::filesystem::path write(const std::string& name, std::string_view content) const;

private:
    std::filesystem::path path_;
};

std::string read_file(const std::filesystem::path& path);

/// Whether `action` throws an InputError whose message holds each of the fragments.
template <class Action>
::testing::AssertionResult rejects(Action&& action, std::initializer_list<std::string_view> fragments) {
    try {
        action();
    } catch (const InputError& error) {
        for (const std::string_view fragment : fragments) {
            if (std::string_view(error.what()).find(fragment) == std::string_view::npos) {
                return ::testing::AssertionFailure() << "no '" << fragment << "' in: " << error.what();
            }
        }
        return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "it was accepted";
}

}  // namespace vane::test
