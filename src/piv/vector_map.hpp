#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <vector>

#include "kernels/math/vec.hpp"

namespace vane {

/// Velocities on a rectangular lattice, as particle image velocimetry gives them. All is in SI.
struct VectorMap {
    enum class Status { valid, rejected, masked };

    std::array<std::vector<double>, 2> axes;  ///< x and y, ascending
    // Row by row, from the lowest.
    std::vector<Vec<2>> velocity;
    std::vector<Status> status;

    int size(int axis) const { return static_cast<int>(axes[axis].size()); }
    Vec<2> point(int n) const { return {axes[0][n % size(0)], axes[1][n / size(0)]}; }
    bool is_valid(int i, int j) const {
        return i >= 0 && i < size(0) && j >= 0 && j < size(1) && status[i + j * size(0)] == Status::valid;
    }
    const Vec<2>& at(int i, int j) const { return velocity[i + j * size(0)]; }
};

/// The transformation from a file's numbers to a map's.
struct MapScales {
    // The file's units, in m and m/s. They override the header's units.
    std::optional<double> length;
    std::optional<double> speed;
    Vec<2> mirror{1, 1};  ///< -1 for an axis that is to point the other way
    Vec<2> offset{};      ///< added after scaling and mirroring
};

/// Reads the columns x, y, u and v, and any mask, flags or status column. A point that the file leaves out is
/// masked.
VectorMap read_vector_map(const std::filesystem::path& path, const MapScales& scales);

}  // namespace vane
