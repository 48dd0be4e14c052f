#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/case.hpp"
#include "case/input/option.hpp"

// The table of options, with one function per section of a case file. It drives the reading, the messages,
// the resolved settings and docs/reference/case-reference.md. An ...Input struct extends a section's settings
// by the keys that are needed only while reading.
namespace vane::input {

struct FileInput {
    std::string title, variant, data;
    bool slow = false;
    Value grid, fluid, reference, solver, turbulence, boundary, periodic, frame, porous, initial, measure,
        line, slice, sections, output, time, statistics, animation, recording, stage, jets, scalar, curve,
        variants;
    std::map<std::string, Value> features;  ///< by the key of each FeatureSection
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

Options file_options(FileInput& f);
Options fluid_options(FluidInput& f);
Options reference_options(ReferenceInput& r);
Options solver_options(SolverInput& s);
Options scalar_options(ScalarSettings& s);

Options frame_options(FrameSettings& f);
Options porous_options(PorousSettings& p);
Options initial_options(InitialSettings& i);
Options output_options(OutputSettings& o);

}  // namespace vane::input
