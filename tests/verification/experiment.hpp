#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <optional>

#include "measure/fields.hpp"
#include "run/setup.hpp"
#include "support/grids.hpp"

namespace vane::test {

/// The checked back end and the PTX runner are some hundred times slower than cpu.
#define SKIP_WHERE_EMULATED()                                                                   \
    if (std::string(device::backend()) == "checked" || std::getenv("PTXRUN_FOLDER") != nullptr) \
    GTEST_SKIP() << "too slow for the checked back end and the PTX runner"

/// Air at 300 K, with the density that gives a Reynolds number on unit length. Boundaries are named as
/// patches.
Problem air_problem(double mach, double reynolds, std::vector<BoundarySettings> boundaries);

/// A solver on a grid, without a case file.
class Experiment {
public:
    Experiment(const Grid& grid, Problem flow, const std::vector<PeriodicPair>& periodic = {},
               bool axisymmetric = false);

    ::testing::AssertionResult converges(double tolerance = 1e-9, int most_iterations = 1000);

    struct Sample {
        Vec3 centre;
        double volume;
        double value;
    };
    /// A field in the cells of all ranks.
    std::vector<Sample> cells(const std::string& field) const;
    /// The largest difference from `exact`, and the root mean square over the volume.
    double largest_error(const std::string& field, const std::function<double(const Vec3&)>& exact) const;
    double mean_error(const std::string& field, const std::function<double(const Vec3&)>& exact) const;

    double measure(const MeasureSettings& settings) const;
    Measurements readings() const;

    Problem problem;
    Mesh mesh;
    std::unique_ptr<Solver> solver;
};

}  // namespace vane::test
