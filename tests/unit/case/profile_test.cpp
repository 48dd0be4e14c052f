#include <fmt/ranges.h>

#include "case/profile.hpp"

#include <algorithm>
#include <random>

#include "support/files.hpp"

namespace vane {
namespace {

class Profiles : public ::testing::Test {
protected:
    Profile read(std::string_view text) const { return read_profile(folder_.write("in.csv", text)); }

    template <class Field>
    Profile tabulate(const std::vector<Vec3>& points, Field field) const {
        std::string text = "x,y,z,u\n";
        for (const Vec3& p : points) text += fmt::format("{},{}\n", fmt::join(p.at, ","), field(p));
        return read(text);
    }

    auto refuses(std::string_view text, std::initializer_list<std::string_view> fragments) const {
        return test::rejects([&] { read(text); }, fragments);
    }

    static double u_at(const Profile& profile, const Vec3& p) {
        return profile.sample("u", std::vector{p})[0];
    }
    static double linear(const Vec3& p) { return 3 + 2 * p[0] - 5 * p[1] + 7 * p[2]; }

private:
    test::Scratch folder_;
};

TEST_F(Profiles, AreExactForLinearDataOnALine) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> unit;
    const auto on_line = [](double s) { return Vec3{1 + s, 2 * s, -s}; };
    std::vector<Vec3> points{on_line(1), on_line(0)};
    for (int n = 0; n < 20; ++n) points.push_back(on_line(unit(random)));
    const Profile profile = tabulate(points, linear);
    for (int n = 0; n < 100; ++n) {
        const Vec3 p = on_line(unit(random));
        EXPECT_NEAR(u_at(profile, p + Vec3{1, 0, 1}), linear(p), 1e-12);
    }
}

TEST_F(Profiles, AreExactForBilinearDataInATable) {
    std::mt19937 random(2);
    std::uniform_real_distribution<double> unit;
    const auto bilinear = [](const Vec3& p) { return linear(p) + 11 * p[1] * p[2]; };
    std::vector<Vec3> points;
    for (const double y : {0.0, 0.01, 0.3, 1.0}) {
        for (const double z : {0.0, 0.6, 1.0}) points.push_back({2, y, z});
    }
    std::shuffle(points.begin(), points.end(), random);
    const Profile profile = tabulate(points, bilinear);
    for (int n = 0; n < 100; ++n) {
        const Vec3 p{2, unit(random), unit(random)};
        EXPECT_NEAR(u_at(profile, p), bilinear(p), 1e-12);
    }
}

TEST_F(Profiles, AreExactForLinearDataScatteredInAPlane) {
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 random(seed);
        std::uniform_real_distribution<double> unit;
        const double tilt = 3 * unit(random);
        const auto in_plane = [&](double s, double t) { return Vec3{tilt * s, s, t}; };
        // Odd seeds take a lattice with holes, whose points share lines and circles.
        const auto draw = [&] { return seed % 2 ? std::round(8 * unit(random)) / 8 : unit(random); };
        std::vector<Vec3> points{in_plane(0, 0), in_plane(0, 1), in_plane(1, 0), in_plane(1, 1)};
        while (points.size() < 50) {
            const Vec3 p = in_plane(draw(), draw());
            if (std::count(points.begin(), points.end(), p) == 0) points.push_back(p);
        }
        const Profile profile = tabulate(points, linear);
        for (int n = 0; n < 100; ++n) {
            const Vec3 p = in_plane(draw(), draw());
            EXPECT_NEAR(u_at(profile, p), linear(p), 1e-10) << "seed " << seed;
        }
        const auto curved = [](const Vec3& p) { return dot(p, p); };
        const Profile bowl = tabulate(points, curved);
        for (const Vec3& p : points) EXPECT_NEAR(u_at(bowl, p), curved(p), 1e-10) << "seed " << seed;
    }
}

TEST_F(Profiles, HoldTheirEdgeValueOnlyNearby) {
    const Profile profile = read("y,u,note\n0,1,a\n1,3,b\n");
    EXPECT_EQ(u_at(profile, {0, 1.04, 0}), 3);
    EXPECT_TRUE(test::rejects([&] { u_at(profile, {0, 1.2, 0}); }, {"in.csv", "outside", "20%"}));
    EXPECT_EQ(profile.ignored(), std::vector<std::string>{"note"});
    EXPECT_FALSE(profile.has("v"));
}

TEST_F(Profiles, ReadTablesAsProgramsAndPeopleWriteThem) {
    for (const char* text : {
             "y,u\n0,1.5\n1,2.5",
             "Inlet survey\r\n\r\n\"Y\",\"U\"\r\n0,1.5\r\n,\r\n1,2.5\r\n",
             "Run 12 2024\ny u\n0 1.5\n1 2.5\n",
             "2024 survey\ny,u\n0,1.5\n1,2.5\n",
             "y;u\n0;1,5\n1;2,5\n",
             "y\tu\n0\t1.5\n1\t2.5\n",
             "# y u\n 0.0D0   1.5D0\n# midway\n 1.0D0   +2.5\n",
             "y [mm],u (km/h)\n0,5.4\n1000,9\n",
             "y u\n[cm] [m/s]\n0 1.5\n100 2.5\n",
             "y [cm] u [m/s]\n0 1.5\n100 2.5\n",
             "y,u\n\u22121,0.5\n1,2.5\n",
         }) {
        SCOPED_TRACE(text);
        EXPECT_NEAR(u_at(read(text), {0, 0.5, 0}), 2, 1e-14);
    }
}

TEST_F(Profiles, NameThePlaceOfEachFault) {
    EXPECT_TRUE(refuses("", {"in.csv", "no row"}));
    EXPECT_TRUE(refuses("0,1\n1,2\n", {"in.csv:1", "header"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n", {"two rows"}));
    EXPECT_TRUE(refuses("y,speed\n0,1\n1,2\n", {"none of u, v"}));
    EXPECT_TRUE(refuses("y,u,u\n0,1,1\n1,2,2\n", {"'u' twice"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n1,2,5\n", {"in.csv:3", "3 values"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n1,nan\n", {"in.csv:3", "'nan'"}));
    EXPECT_TRUE(refuses("y,u\nO,1\n1,2\n2,3\n", {"in.csv"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n#N/A,2\n2,3\n", {"in.csv:3", "'#N/A'"}));
    EXPECT_TRUE(refuses("y,u,v\n0,1,1\n1,,2\n", {"in.csv:3", "column 2 has no value"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n1,2\n0,3\n", {"in.csv:4", "line 2"}));
    EXPECT_TRUE(refuses("y,u [psi]\n0,1\n1,2\n", {"column u", "unit of pressure"}));
    EXPECT_TRUE(refuses("y,temperature\n0,300\n1,-5\n", {"in.csv:3", "-5 K"}));
    EXPECT_TRUE(refuses("y;pressure\n0;101,325\n1;101,300\n", {"in.csv:2", "thousands"}));
    EXPECT_TRUE(refuses("y;u\n0;1,5\n1;2.5\n", {"in.csv:3", "one decimal mark"}));
    EXPECT_TRUE(refuses("x,y,z,u\n0,0,0,1\n1,0,0,1\n0,1,0,1\n0,0,1,1\n", {"one plane"}));
    EXPECT_TRUE(refuses("y,u\n0,1\n1e-200,2\n", {"in.csv"}));
}

}  // namespace
}  // namespace vane
