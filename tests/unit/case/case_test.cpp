#include "case/case.hpp"

#include <numbers>

#include "api/features.hpp"
#include "plate_case.hpp"
#include "support/files.hpp"

namespace vane {
namespace {

class CaseFile : public ::testing::Test {
protected:
    using Settings = std::vector<std::string>;

    /// Four lines, so that what a test appends starts on line 5, inside [reference].
    const std::string least = "[grid]\ngenerator = 'channel'\n[reference]\nmach = 0.2\n";
    test::Scratch folder;

    Case load(std::string_view text, const Settings& settings = {}) const {
        return load_case(folder.write("case.toml", text), settings);
    }
    Case with(const Settings& settings) const { return load(least, settings); }

    auto refuses(const std::string& more, std::initializer_list<std::string_view> fragments) const {
        return test::rejects([&] { load(least + more); }, fragments);
    }
    auto refuses_setting(const std::string& setting, std::string_view cause) const {
        return test::rejects([&] { with({setting}); }, {"--set " + setting, cause});
    }
};

TEST_F(CaseFile, ReadsThePlate) {
    folder.write("plate.p2dfmt", "1\n2 2\n0 1 0 1\n0 0 1 1\n");
    const Case plate = load(test::plate_case);
    EXPECT_EQ(plate.title, "Flat plate, M 0.2, Re 5e6");
    EXPECT_EQ(make_grid(plate).cells(), 1);
    EXPECT_EQ(plate.turbulence.model, "sa");
    EXPECT_EQ(plate.reference.area, 2);

    ASSERT_EQ(plate.boundaries.size(), 5U);
    EXPECT_EQ(plate.boundaries[0].name, "inflow");
    EXPECT_DOUBLE_EQ(plate.boundaries[0].total_pressure.value(), 1.02828 * plate.reference.pressure);
    EXPECT_DOUBLE_EQ(plate.boundaries[0].total_temperature.value(), 302.4);
    EXPECT_EQ(plate.boundaries[1].pressure, plate.reference.pressure);
    EXPECT_TRUE(plate.selections[4].wall);
    const FaceSelection& wall = plate.selections[4].where.at(0);
    EXPECT_EQ(wall.block, 0);
    EXPECT_EQ(wall.side.name(), "jmin");
    EXPECT_EQ(wall.range[0], (std::array{24, 136}));

    EXPECT_EQ(plate.measures.at(0).boundary, 4);
    EXPECT_DOUBLE_EQ(plate.measures.at(0).expect.value().tolerance, 1.3556e-5);
    EXPECT_EQ(plate.lines.at(0).points, 200);
    EXPECT_EQ(plate.lines.at(0).to, (Vec3{0.97, 0.04, 0}));
}

TEST_F(CaseFile, ReadsAFluidAnInletAndPeriodicPairs) {
    const auto profile = folder.write("inlet.csv", "y,u\n0,1\n1,2\n");
    const Case duct = load(R"(
        grid.generator = "channel"
        fluid.viscosity = 1e-4
        reference = { velocity = 3.0, density = 2.0, length = 0.5 }
        [boundary.in]
        type = "velocity-inlet"
        velocity = ["36 km/h", 0.0]
        profile = "inlet.csv"
        turbulence_intensity = 0.05
        viscosity_ratio = 10
        [periodic.streamwise]
        translation = [2.0, 0.0, 0.0]
        [periodic.sector]
        rotation = 90
        axis = [0, 0, 5]
        centre = [1, 0])");
    EXPECT_DOUBLE_EQ(duct.reference.reynolds, 30000);
    EXPECT_DOUBLE_EQ(duct.boundaries.at(0).velocity.value()[0], 10);
    EXPECT_EQ(duct.boundaries.at(0).profile, profile.string());
    EXPECT_EQ(duct.boundaries.at(0).turbulence.intensity, 0.05);
    EXPECT_EQ(duct.periodic.at(0).motion(Vec3{1, 1, 1}), (Vec3{3, 1, 1}));
    EXPECT_LT(norm(duct.periodic.at(1).motion(Vec3{2, 0, 0}) - Vec3{1, 1, 0}), 1e-15);
}

bool lacks_data(const std::filesystem::path& path) {
    try {
        load_case(path);
    } catch (const MissingData&) {
        return true;
    }
    return false;
}

TEST_F(CaseFile, LoadsEveryShippedCaseByItsFolder) {
    register_features();
    int cases = 0;
    for (const auto& entry : std::filesystem::directory_iterator(VANE_SOURCE_DIR "/cases")) {
        if (!entry.is_directory() || lacks_data(entry.path())) continue;
        EXPECT_GT(make_grid(load_case(entry.path())).cells(), 0) << entry.path();
        ++cases;
    }
    EXPECT_GE(cases, 5);
}

// The standard atmosphere at sea level, to the digits that are usually quoted.
TEST_F(CaseFile, DefaultsToSeaLevel) {
    const ReferenceSettings air = with({}).reference;
    EXPECT_NEAR(air.density, 1.225, 5e-4);
    EXPECT_NEAR(air.speed / 0.2, 340.3, 0.05);
    EXPECT_NEAR(air.viscosity, 1.79e-5, 5e-8);
}

TEST_F(CaseFile, GivesOneStateHoweverItIsFixed) {
    // With R T = 1e5 and gamma = 1.6 the speed of sound is 400.
    for (const char* speed : {"mach=0.25", "velocity=100"}) {
        for (const char* density : {"reynolds=4e7", "density=2", "pressure='2 bar'"}) {
            const ReferenceSettings state =
                with({"fluid={gamma=1.6, gas_constant=250, viscosity=1e-5}",
                      fmt::format("reference={{temperature=400, length=2, {}, {}}}", speed, density)})
                    .reference;
            EXPECT_DOUBLE_EQ(state.mach, 0.25);
            EXPECT_DOUBLE_EQ(state.speed, 100);
            EXPECT_DOUBLE_EQ(state.density, 2);
            EXPECT_DOUBLE_EQ(state.pressure, 2e5);
            EXPECT_DOUBLE_EQ(state.reynolds, 4e7);
            EXPECT_EQ(state.area, 2);
        }
    }
}

TEST_F(CaseFile, FillsATotalInletIsentropically) {
    const Case setup = with({"boundary.in.type=total-inlet", "reference.mach=1"});
    EXPECT_NEAR(setup.boundaries.at(0).total_pressure.value() / 101325, 1.892929, 1e-6);  // 1.2^3.5
    EXPECT_DOUBLE_EQ(setup.boundaries.at(0).total_temperature.value(), 1.2 * 288.15);
}

TEST_F(CaseFile, TakesEachFormOfSetting) {
    EXPECT_EQ(with({"reference.mach=0.3", " reference.mach = 0.4 "}).reference.mach, 0.4);
    EXPECT_EQ(with({"reference.mach=.5"}).reference.mach, 0.5);
    EXPECT_DOUBLE_EQ(with({"reference.alpha=30"}).reference.alpha, std::numbers::pi / 6);
    EXPECT_DOUBLE_EQ(with({"reference.temperature=540 R"}).reference.temperature, 300);
    EXPECT_EQ(with({"reference.moment_centre=[1, '2 km']"}).reference.moment_centre, (Vec3{1, 2000, 0}));
    EXPECT_EQ(with({"turbulence.model=sst"}).turbulence.model, "sst");
    EXPECT_EQ(with({"turbulence.model=\"sst\""}).turbulence.model, "sst");
    EXPECT_FALSE(with({"solver.low_mach=false"}).solver.low_mach);
    EXPECT_EQ(with({"solver.max_iterations=1e3"}).solver.max_iterations, 1000);
    EXPECT_EQ(with({"title=M=0.2 # 3"}).title, "M=0.2 # 3");
    EXPECT_EQ(with({"title=2024"}).title, "2024");
    EXPECT_EQ(with({"boundary.\"a.b\".type=wall"}).boundaries.at(0).name, "a.b");
    EXPECT_NE(with({"grid={generator='airfoil'}", "grid.naca=0006"}).resolved.find(R"("naca":"0006")"),
              std::string::npos);
}

TEST_F(CaseFile, TakesEachFormOfDuration) {
    for (const char* value : {"5400", "'90 min'", "01:30:00"}) {
        EXPECT_EQ(load(least + "[output]\ncheckpoint_interval = " + value).output.checkpoint_interval, 5400);
    }
}

TEST_F(CaseFile, BlamesTheSetting) {
    EXPECT_TRUE(refuses_setting("reference.mach", "KEY=VALUE"));
    EXPECT_TRUE(refuses_setting("reference..mach=1", "KEY=VALUE"));
    EXPECT_TRUE(refuses_setting("reference.mach=fast", "not a number"));
    EXPECT_TRUE(refuses_setting("reference.mach.x=1", "not a table"));
    EXPECT_TRUE(refuses_setting("reference.moment_centre=[1,", "reference.moment_centre"));
    EXPECT_TRUE(refuses_setting("solver.clf=5", "did you mean 'cfl'"));
}

TEST_F(CaseFile, NamesTheLineAndTheNearestKey) {
    EXPECT_TRUE(refuses("renolds = 1", {"case.toml:5", "reference.renolds", "did you mean 'reynolds'"}));
    EXPECT_TRUE(refuses("[solvr]", {"case.toml:5", "did you mean 'solver'"}));
    EXPECT_TRUE(refuses("[turbulence]\nmodel = 'sstt'", {"case.toml:6", "did you mean \"sst\""}));
    EXPECT_TRUE(refuses("[boundary.a]\ntyp = 'wall'", {"case.toml:6", "did you mean 'type'"}));
    EXPECT_TRUE(refuses("[boundary.a]\ntype = 'wall'\nwhere = [{face = 'imin', blok = 1}]",
                        {"case.toml:7", "'block'"}));
}

TEST_F(CaseFile, RefusesBadValues) {
    EXPECT_TRUE(refuses("length = ", {"case.toml:5", "not valid TOML"}));
    EXPECT_TRUE(refuses("mach = 0.3", {"case.toml:5", "not valid TOML"}));
    EXPECT_TRUE(refuses("length = true", {"case.toml:5", "expected a number"}));
    EXPECT_TRUE(refuses("length = nan", {"case.toml:5", "finite"}));
    EXPECT_TRUE(refuses("length = '3 psi'", {"case.toml:5", "unit of pressure"}));
    EXPECT_TRUE(refuses("temperature = '-300 C'", {"case.toml:5", "above 0 K"}));
    EXPECT_TRUE(refuses("moment_centre = [1]", {"case.toml:5", "[x, y]"}));
    EXPECT_TRUE(refuses("length = 1e305", {"case.toml:3", "too extreme"}));
    EXPECT_TRUE(refuses("[solver]\nmax_iterations = 2.5", {"case.toml:6", "whole number"}));
    EXPECT_TRUE(refuses("[solver]\nmax_iterations = 1e12", {"case.toml:6", "2147483647"}));
    EXPECT_TRUE(refuses("[solver]\nlow_mach = 1", {"case.toml:6", "true or false"}));
    EXPECT_TRUE(
        refuses("[boundary.a]\ntype = 'velocity-inlet'\nprofile = 'x.csv'", {"case.toml:7", "no file"}));
    EXPECT_TRUE(refuses("[[boundary]]\ntype = 'wall'", {"case.toml:5", "expected a table"}));
}

TEST_F(CaseFile, RefusesKeysThatDoNotGoTogether) {
    EXPECT_TRUE(refuses("velocity = 3", {"case.toml:4", "case.toml:5", "not both"}));
    EXPECT_TRUE(refuses("[boundary.a]", {"case.toml:5", "'type' is missing"}));
    EXPECT_TRUE(refuses("[boundary]\ntype = 'wall'", {"case.toml:6", "[boundary.NAME]"}));
    EXPECT_TRUE(refuses("[boundary.a]\ntype = 'wall'\nmass_flow = 1", {"case.toml:7", "does not apply"}));
    EXPECT_TRUE(refuses("[measure.a]\nquantity = 'cl'\nexpect = 1", {"case.toml:7", "needs 'within'"}));
    EXPECT_TRUE(
        refuses("[measure.a]\nquantity = 'cl'\nexpect = 0\nwithin = '1%'", {"case.toml:8", "percentage"}));
    EXPECT_TRUE(refuses("[periodic.a]\ntranslation = [0, 0]", {"case.toml:5", "not zero"}));
    EXPECT_TRUE(refuses("[line.a]\nfrom = [0, 0]\nto = [0, 0]", {"case.toml:5", "same point"}));
}

TEST_F(CaseFile, RefusesEndlessNesting) {
    std::string key;
    for (int n = 0; n < 200000; ++n) key += "a.";
    EXPECT_TRUE(refuses(key + "a = 1", {"case.toml:5", "dots"}));
    EXPECT_TRUE(test::rejects([&] { with({key + "a=1"}); }, {"dots"}));
}

}  // namespace
}  // namespace vane
