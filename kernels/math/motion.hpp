#pragma once

#include "kernels/math/vec.hpp"

namespace vane {

/// A rigid motion, x -> rotation x + shift, which maps one side of a periodic connection to the other.
struct Motion {
    Mat3 rotation = identity<3>();
    Vec3 shift{};

    VANE_FUNCTION Vec3 operator()(const Vec3& x) const { return times(rotation, x) + shift; }
    bool operator==(const Motion&) const = default;

    bool rotates() const { return rotation != identity<3>(); }
    bool moves() const { return *this != Motion{}; }
    Motion inverse() const { return {transpose(rotation), -times(transpose(rotation), shift)}; }
};

/// A right-handed rotation about the line through `centre` along `axis` (Rodrigues' formula).
inline Motion rotation_about(const Vec3& axis, double radians, const Vec3& centre = {}) {
    const Vec3 n = (1 / norm(axis)) * axis;
    Mat3 columns{};
    for (int c = 0; c < 3; ++c) {
        const Vec3 e = identity<3>()[c];
        const Vec3 along = n[c] * n;
        columns[c] = along + std::cos(radians) * (e - along) + std::sin(radians) * cross(n, e);
    }
    const Mat3 rotation = transpose(columns);
    return {rotation, centre - times(rotation, centre)};
}

}  // namespace vane
