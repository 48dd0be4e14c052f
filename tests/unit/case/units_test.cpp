#include "base/units.hpp"

#include "support/files.hpp"

namespace vane {
namespace {

using test::rejects;

struct Conversion {
    const char* text;
    Dimension dimension;
    double si;
};

// From 1 in = 0.0254 m, 1 lb = 0.45359237 kg, g = 9.80665 m/s2 and 1 Btu = 1055.05585262 J.
TEST(Units, MatchTheirDefinitions) {
    using D = Dimension;
    const Conversion conversions[] = {{"27.5 in", D::length, 0.6985},
                                      {"10ft", D::length, 3.048},
                                      {"21 um", D::length, 21e-6},
                                      {"2 km", D::length, 2000},
                                      {"-3 cm", D::length, -0.03},
                                      {"+1e3 mm", D::length, 1},
                                      {"4", D::length, 4},
                                      {"1 in2", D::area, 6.4516e-4},
                                      {"1 ft2", D::area, 0.09290304},
                                      {"1 cm2", D::area, 1e-4},
                                      {"175 mph", D::speed, 78.232},
                                      {"900 kt", D::speed, 463},
                                      {"36 km/h", D::speed, 10},
                                      {"1 ft/s", D::speed, 0.3048},
                                      {"540 R", D::temperature, 300},
                                      {"15 C", D::temperature, 288.15},
                                      {"32 F", D::temperature, 273.15},
                                      {"-40 F", D::temperature, 233.15},
                                      {"1 psi", D::pressure, 6894.757293168361},
                                      {"1 psf", D::pressure, 47.88025898033584},
                                      {"1 atm", D::pressure, 101325},
                                      {"2 bar", D::pressure, 2e5},
                                      {"1 mmHg", D::pressure, 133.322387415},
                                      {"1 inHg", D::pressure, 3386.388640341},
                                      {"1 lb/ft3", D::density, 16.01846337396014},
                                      {"1 slug/ft3", D::density, 515.3788183931961},
                                      {"1 cP", D::viscosity, 1e-3},
                                      {"1 lb/(ft s)", D::viscosity, 1.488163943569554},
                                      {"1 slug/(ft s)", D::viscosity, 47.88025898033584},
                                      {"60 lb/min", D::mass_flow, 0.45359237},
                                      {"7200 kg/h", D::mass_flow, 2},
                                      {"1 Btu/(h ft2)", D::heat_flux, 3.154590745063049},
                                      {"1 W/cm2", D::heat_flux, 1e4},
                                      {"0.287 kJ/(kg K)", D::gas_constant, 287},
                                      {"1 rad", D::angle, 57.29577951308232},
                                      {"2 kg/m^3", D::density, 2},
                                      {"2 kg/m³", D::density, 2},
                                      {"15 °C", D::temperature, 288.15},
                                      {"3 µm", D::length, 3e-6},
                                      {"2 Pa*s", D::viscosity, 2}};
    for (const Conversion& c : conversions) {
        EXPECT_NEAR(parse_quantity(c.text, c.dimension), c.si, 1e-14 * std::abs(c.si)) << c.text;
    }
}

TEST(Units, RefuseWhatTheyCannotRead) {
    const auto length = [](const char* text) { return [=] { parse_quantity(text, Dimension::length); }; };
    EXPECT_TRUE(rejects(length("3 psi"), {"unit of pressure", "m, km"}));
    EXPECT_TRUE(rejects(length("3 furlong"), {"unknown unit 'furlong'"}));
    EXPECT_TRUE(rejects(length("3 Mm"), {"unknown unit"}));
    EXPECT_TRUE(rejects(length("1,5 m"), {"comma"}));
    for (const char* text : {"", "m", "nan m", "inf", "1e999 m", "+-3 m"}) {
        EXPECT_TRUE(rejects(length(text), {"not a number"})) << text;
    }
}

TEST(Durations, ComeInWordsAndOnTheClock) {
    for (const char* text :
         {"5400", "90 min", "1h30m", "1.5h", "1 hour 30 minutes", "01:30:00", "0-01:30:00"}) {
        EXPECT_EQ(parse_duration(text), 5400) << text;
    }
    EXPECT_EQ(parse_duration("1-12:00:00"), 129600);
    EXPECT_EQ(parse_duration("2d"), 172800);
    EXPECT_EQ(parse_duration("500ms"), 0.5);
    for (const char* text : {"", "0", "-1h", "1:30", "1h30", "soon", "2 weeks", "1:2:3:4", "1e308d"}) {
        EXPECT_TRUE(rejects([&] { parse_duration(text); }, {"duration"})) << text;
    }
}

}  // namespace
}  // namespace vane
