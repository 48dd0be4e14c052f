#include "grid/generate/airfoil.hpp"

#include <fmt/format.h>

#include "generated.hpp"

namespace vane {
namespace {

// In the default grid the wall runs from the trailing edge at i = 48, round the nose, to i = 176.
constexpr int wall_start = 48, wall_end = 176;

double naca_half_thickness(double x, double thickness, double last = 0.1036) {
    return 5 * thickness *
           (0.2969 * std::sqrt(x) - 0.1260 * x - 0.3516 * x * x + 0.2843 * x * x * x - last * x * x * x * x);
}

/// Rows for one side of a section with the original, blunt, trailing edge.
std::string side_rows(int sign, bool from_nose) {
    std::string rows;
    for (int n = 0; n <= 40; ++n) {
        const double x = (1 - std::cos(M_PI * (from_nose ? n : 40 - n) / 40)) / 2;
        rows += fmt::format("{:.7f} {:.7f}\n", x, sign * naca_half_thickness(x, 0.1 + 0.02 * sign, 0.1015));
    }
    return rows;
}

Section section_from(const std::string& text) {
    return read_airfoil(test::Scratch().write("foil.dat", text));
}

void expect_sound_c_grid(const Section& section) {
    const Grid grid = sample(make_shape(AirfoilDesign{}, section), "test", 1, 1);
    const ConnectedGrid closed = test::close_by_names(grid, {"airfoil", "farfield"});
    ASSERT_EQ(closed.connections.size(), 2U);
    EXPECT_EQ(closed.connections[0].from.faces(), 48);
    const Vertices x = test::vertices_of(grid);
    for (int i = wall_start + 1; i < wall_end; ++i) {
        const Vec3 along = x[{i + 1, 0, 0}] - x[{i - 1, 0, 0}], out = x[{i, 1, 0}] - x[{i, 0, 0}];
        EXPECT_LT(std::abs(dot(along, out)) / (norm(along) * norm(out)), std::sin(M_PI / 180)) << i;
    }
    EXPECT_NEAR(norm(x[{wall_end, 1, 0}] - x[{wall_end, 0, 0}]) / 8e-6, 1, 0.05);
    EXPECT_NEAR(norm(x[{wall_end, 0, 0}] - x[{wall_end - 1, 0, 0}]) / 0.004, 1, 0.01);
    EXPECT_NEAR(norm(x[{113, 0, 0}] - x[{112, 0, 0}]) / 0.001, 1, 0.01);
}

TEST(Airfoil, HasTheNacaThicknessAndArea) {
    const Vertices x =
        test::vertices_of(make_shape(AirfoilDesign{.normal_cells = 2}, naca_section("0012")), 8);
    double area = 0;
    for (int i = 8 * wall_start; i < 8 * wall_end; ++i) {
        const Vec3 point = x[{i, 0, 0}];
        area -= cross(point, x[{i + 1, 0, 0}])[2] / 2;
        if (point[0] < 1e-4) continue;  // where the slope is unbounded
        EXPECT_NEAR(std::abs(point[1]), naca_half_thickness(point[0], 0.12), 1e-7) << i;
    }
    EXPECT_NEAR(area, 1.2 * (0.2969 * 2 / 3 - 0.1260 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5), 2e-6);
}

TEST(Airfoil, LaysTheThicknessAcrossTheCamberLine) {
    const Section points = naca_section("4412");
    for (std::size_t n = 0; n < points.size() / 2; ++n) {
        const Vec3 lower = points[n], upper = points[points.size() - 1 - n], mean = 0.5 * (lower + upper);
        const double x = mean[0];
        EXPECT_NEAR(mean[1],
                    x < 0.4 ? 0.04 / 0.16 * (0.8 * x - x * x) : 0.04 / 0.36 * (0.2 + 0.8 * x - x * x), 1e-14);
        EXPECT_NEAR(norm(upper - mean), naca_half_thickness(x, 0.12), 1e-14);
    }
}

TEST(Airfoil, IsOneGridFromEitherLayout) {
    const auto grid_from = [](const std::string& text) {
        return test::vertices_of(make_shape(AirfoilDesign{}, section_from(text)), 0.25).points();
    };
    const std::string selig = side_rows(1, false) + side_rows(-1, true);
    const std::vector<Vec3> expected = grid_from(selig);
    EXPECT_TRUE(grid_from("FX 63 137\n" + selig) == expected);
    EXPECT_TRUE(grid_from("Backwards\n" + side_rows(-1, false) + side_rows(1, true)) == expected);
    EXPECT_TRUE(grid_from("NACA 0012\n41. 41.\n\n" + side_rows(1, true) + "\n" + side_rows(-1, true)) ==
                expected);
    expect_sound_c_grid(section_from(selig));
}

TEST(Airfoil, FindsItsColumnsByTheirHeader) {
    const Section points = naca_section("4412");
    std::string text = "index,y,x\n";
    for (const Vec3& point : points) text += fmt::format("7,{},{}\n", point[1], point[0]);
    EXPECT_TRUE(section_from(text) == points);
}

TEST(Airfoil, WrapsNacaSections) {
    for (const char* digits : {"0012", "4412", "0006", "6421"}) {
        SCOPED_TRACE(digits);
        expect_sound_c_grid(naca_section(digits));
    }
}

TEST(Airfoil, WrapsPublishedSections) {
    SKIP_WITHOUT_REFERENCE_DATA();
    for (const std::string name : {"rae2822/rae2822.dat", "s809/s809.dat"}) {
        SCOPED_TRACE(name);
        expect_sound_c_grid(read_airfoil(test::reference_data("airfoils/" + name)));
    }
    const auto side = [](const std::string& name) {
        const std::string text =
            test::read_file(test::reference_data("airfoils/aerospatiale_a/lesfoil_" + name));
        return text.substr(text.find('\n'));  // without the count
    };
    expect_sound_c_grid(section_from(side("lower.dat") + side("upper.dat")));
}

TEST(Airfoil, RefusesWhatIsNoSection) {
    for (const char* digits : {"012", "23012", "00x2", "2400", "2012"}) {
        EXPECT_TRUE(test::rejects([&] { naca_section(digits); }, {digits, "four-digit"}));
    }
    const auto reading = [](const std::string& text) { return [=] { section_from(text); }; };
    EXPECT_TRUE(test::rejects(reading("1 0\n0 0\n1 0\n"), {"foil.dat", "too few"}));
    EXPECT_TRUE(test::rejects(reading(side_rows(1, false)), {"foil.dat", "apart"}));
    EXPECT_TRUE(
        test::rejects(reading(side_rows(1, true) + side_rows(-1, false)), {"begin and end at the trailing"}));
    EXPECT_TRUE(test::rejects(reading("Title\nNaN 0.001\n" + side_rows(1, false)), {"foil.dat:2", "'NaN'"}));
    EXPECT_TRUE(test::rejects(reading("1 1.0 0.0\n2 0.9 0.01\n"), {"foil.dat:2", "x and y"}));
    EXPECT_TRUE(test::rejects([] { make_shape(AirfoilDesign{.surface_cells = 65}, naca_section("0012")); },
                              {"even"}));
}

}  // namespace
}  // namespace vane
