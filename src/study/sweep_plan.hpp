#pragma once

#include <filesystem>

#include "case/case.hpp"

namespace vane {

struct SweptKey {
    std::string key;
    std::vector<std::string> values;  ///< as typed
};

struct SweepPoint {
    std::vector<std::string> values;  ///< one for each key
    std::filesystem::path folder;
    Case input;
};

/// Parses each KEY=VALUE,VALUE... A comma inside brackets or quotes does not separate values.
std::vector<SweptKey> read_swept_keys(const std::vector<std::string>& arguments);

/// Every combination, with the last key changing fastest. All are read and checked before any is run.
std::vector<SweepPoint> plan_sweep(const std::filesystem::path& path,
                                   const std::vector<std::string>& overrides,
                                   const std::vector<SweptKey>& keys, const std::filesystem::path& output);

}  // namespace vane
