#pragma once

#include <array>
#include <memory>
#include <string>

#include "kernels/math/vec.hpp"

namespace mu {
class Parser;
}

namespace vane {

/// A user's expression in the position (x, y, z) and the local flow (u, v, w, pressure, temperature), in SI.
class Formula {
public:
    /// Rejects text that is not a single valid expression.
    explicit Formula(const std::string& text);
    Formula(const Formula&) = delete;
    Formula& operator=(const Formula&) = delete;
    ~Formula();

    double operator()(const Vec3& point, const std::array<double, 5>& flow);

private:
    std::unique_ptr<mu::Parser> parser_;
    Vec3 point_{};
    std::array<double, 5> flow_{};
};

}  // namespace vane
