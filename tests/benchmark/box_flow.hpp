#pragma once

#include "grid/connectivity.hpp"
#include "solver/solver.hpp"
#include "support/grids.hpp"

namespace vane::test {

/// Air through one curved block, with walls all round.
struct BoxFlow {
    BoxFlow(int dimension, const Ijk& cells)
        : types(boundary_types(dimension)),
          problem(air_through(types)),
          mesh(closed_block(dimension, cells), problem.boundaries, 1, 0),
          domain(Communicator(), mesh.solved.grid, mesh.parts, types) {}

    std::vector<BoundaryType> types;
    Problem problem;
    Mesh mesh;
    Domain domain;

private:
    static std::vector<BoundaryType> boundary_types(int dimension) {
        std::vector<BoundaryType> all{BoundaryType::velocity_inlet, BoundaryType::pressure_outlet};
        all.resize(2 * dimension, BoundaryType::wall);
        return all;
    }

    static Problem air_through(const std::vector<BoundaryType>& boundaries) {
        Problem air{.reference = {.mach = 0.2, .speed = 69.4, .pressure = 1e5, .temperature = 300}};
        for (const BoundaryType type : boundaries) air.boundaries.push_back({.type = type});
        return air;
    }

    static ConnectedGrid closed_block(int dimension, const Ijk& cells) {
        const Grid grid = mapped_block(dimension, cells, [dimension](const Vec3& s) {
            return Vec3{4 * s[0], s[1] * (1 + s[0] * s[0]), dimension == 3 ? s[2] + 0.1 * s[0] * s[1] : 0};
        });
        std::vector<BoundarySelection> selections(2 * dimension);
        for (int side = 0; side < 2 * dimension; ++side) selections[side].name = Side::numbered(side).name();
        std::vector<std::string> warnings;
        return connect_grid(grid, selections, {}, warnings);
    }
};

}  // namespace vane::test
