#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "parallel/world.hpp"

namespace vane {

/// A case as the user has named it.
struct CaseRequest {
    std::filesystem::path case_path;
    std::vector<std::string> overrides;
    std::filesystem::path output;  ///< empty for the default
};

/// A study is several runs of one case.
struct StudyRequest : CaseRequest {
    std::optional<int> point;  ///< the one run that this job makes, counted from 1

    /// The index of that run among `count`.
    std::size_t chosen_point(std::size_t count) const {
        const auto number = static_cast<std::size_t>(point.value_or(1));
        world().agree([&] {
            if (number > count) reject("--point {}: there are only {}", number, count);
        });
        return number - 1;
    }
};

}  // namespace vane
