#include "grid/generate/spacing.hpp"

#include <cmath>
#include <random>

#include "support/files.hpp"

namespace vane {
namespace {

TEST(Spacing, MeetsTheEndCellSizes) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> decades(-5, 0.3);
    for (int trial = 0; trial < 400; ++trial) {
        const int cells = std::uniform_int_distribution(8, 200)(random);
        const double length = std::pow(10, decades(random) + 3);
        const auto size = [&] { return length / cells * std::pow(10, decades(random)); };
        const Clustering forms[] = {
            {size()}, {.last = size()}, {size(), size()}, {size(), {}, true}, {{}, size(), true}};
        for (const Clustering& asked : forms) {
            const Spacing spacing = make_spacing(asked, length, cells);
            const auto cell = [&](int n) {
                return length * (spacing((n + 1.0) / cells) - spacing(1.0 * n / cells));
            };
            ASSERT_EQ(spacing(0), 0);
            ASSERT_EQ(spacing(1), 1);
            ASSERT_NEAR(asked.first.value_or(cell(0)) / cell(0), 1, 1e-6) << trial;
            ASSERT_NEAR(asked.last.value_or(cell(cells - 1)) / cell(cells - 1), 1, 1e-6) << trial;
            for (int n = 0; n < cells; ++n) ASSERT_GT(cell(n), 0) << trial;
        }
    }
}

TEST(Spacing, DoublesInAGeometricSeries) {
    const Spacing spacing = make_spacing({.first = 1, .geometric = true}, 31, 5);
    for (int n = 0; n <= 5; ++n) EXPECT_NEAR(31 * spacing(n / 5.0), (1 << n) - 1, 1e-12);
}

TEST(Spacing, RefusesWhatCannotBeMet) {
    EXPECT_TRUE(test::rejects([] { make_spacing({0.6, 0.6}, 1, 10); }, {"do not fit"}));
    EXPECT_TRUE(test::rejects([] { make_spacing({0.1, 0.1}, 1, 2); }, {"2 cell"}));
    EXPECT_TRUE(test::rejects([] { make_spacing({0.1, 0.1, true}, 1, 5); }, {"exactly one end"}));
    EXPECT_TRUE(test::rejects([] { make_spacing({.geometric = true}, 1, 5); }, {"exactly one end"}));
}

}  // namespace
}  // namespace vane
