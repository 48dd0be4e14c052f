#include "run/stall_detector.hpp"

#include <fmt/ranges.h>
#include <algorithm>
#include <numeric>

namespace vane {
namespace {

/// Whether the net change is a large part of the whole way that the values have gone.
bool drifts(const std::vector<double>& values) {
    double way = 0;
    for (std::size_t n = 1; n < values.size(); ++n) way += std::abs(values[n] - values[n - 1]);
    return std::abs(values.back() - values.front()) > 0.3 * way;
}

}  // namespace

StallDetector::StallDetector(int window, const StoredArrays& stored) : window_(window) {
    if (!stored.contains("progress")) return;
    forces_ = stored;
    forces_.erase("progress");
    lowest_ = stored.at("progress").at(0);
    iterations_since_lowest_ = static_cast<int>(stored.at("progress").at(1));
}

void StallDetector::record(double residual, const Forces& forces) {
    ++iterations_since_lowest_;
    if (residual < 0.8 * lowest_) {
        lowest_ = residual;
        iterations_since_lowest_ = 0;
    }
    for (const auto& [name, value] : {std::pair{"cl", forces.cl}, {"cd", forces.cd()}, {"cm", forces.cm}}) {
        std::vector<double>& values = forces_[name];
        values.push_back(value);
        if (std::ssize(values) > window_) values.erase(values.begin());
    }
}

bool StallDetector::has_stalled() const {
    return iterations_since_lowest_ >= window_ &&
           std::ranges::none_of(forces_, [](const auto& force) { return drifts(force.second); });
}

void StallDetector::restart() {
    lowest_ = HUGE_VAL;
    iterations_since_lowest_ = 0;
}

std::string StallDetector::describe_forces() const {
    std::vector<std::string> parts;
    for (const auto& [name, values] : forces_) {
        const auto [low, high] = std::ranges::minmax(values);
        parts.push_back(
            fmt::format("{} = {:.6g} +- {:.2g}", name,
                        std::reduce(values.begin(), values.end()) / static_cast<double>(values.size()),
                        (high - low) / 2));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

StoredArrays StallDetector::state() const {
    StoredArrays stored = forces_;
    stored["progress"] = {lowest_, static_cast<double>(iterations_since_lowest_)};
    return stored;
}

}  // namespace vane
