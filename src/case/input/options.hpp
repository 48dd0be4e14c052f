#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/case.hpp"
#include "case/input/option.hpp"

// The table of options, a function for each section of a case file. It drives the reading, the messages, the
// resolved settings and docs/reference/case-reference.md. Where a section says more than its settings keep,
// an Input adds the rest.
namespace vane::input {

struct FileInput {
    std::string title, variant, data;
    bool slow = false;
    Value grid, fluid, reference, solver, turbulence, boundary, periodic, frame, porous, initial, measure,
        line, slice, sections, output, time, statistics, animation, recording, stage, jets, spray, scalar,
        curve, variants;
};

struct FluidInput : FluidSettings {
    std::string model = "air";
    std::optional<double> conductivity;
};

struct ReferenceInput : ReferenceSettings {
    ReferenceInput() : ReferenceSettings{.pressure = 101325, .temperature = 288.15} {}
};

struct SolverInput : SolverSettings {
    std::optional<Limiter> chosen_limiter;
};

struct BoundaryInput : BoundarySettings {
    std::vector<FaceRange> where;
    std::optional<double> pressure_ratio, total_pressure_ratio, total_temperature_ratio;
    std::optional<std::string> from;
    double profile_angle = 0;
    Vec3 profile_axis{0, 1, 0};
};

struct PeriodicInput {
    std::optional<Vec3> translation;
    std::optional<double> rotation;
    std::optional<Vec3> axis, centre;
    std::optional<double> bulk_velocity, pressure_gradient;
};

struct SliceInput : SliceSettings {
    std::array<std::optional<double>, 3> at;
};

struct Tolerance {
    double amount = 0;
    bool percent = false;
};

struct MeasureInput : MeasureSettings {
    std::optional<double> expected;
    std::optional<Tolerance> within;
};

Options file_options(FileInput& f);
Options fluid_options(FluidInput& f);
Options reference_options(ReferenceInput& r);
Options solver_options(SolverInput& s);
Options scalar_options(ScalarSettings& s);

Options boundary_options(BoundaryInput& b);
Options face_options(FaceRange& f);
Options periodic_options(PeriodicInput& p);
Options frame_options(FrameSettings& f);
Options porous_options(PorousSettings& p);
Options initial_options(InitialSettings& i);
Options measure_options(MeasureInput& m, const Words& boundaries);
/// Those that say what is expected of a measure or a curve.
Options evidence_options(MeasureSettings& m);
/// The keys among both that hold for one model on one grid, and those that tell of an experiment.
inline const Words expectation_keys{"expect", "within", "above", "below", "thesis"};
inline const Words citation_keys{"kind", "source", "measured", "experiment"};
Options line_options(LineSettings& l);
Options slice_options(SliceInput& s);
Options sections_options(SectionsSettings& s);
Options output_options(OutputSettings& o);

}  // namespace vane::input
