#pragma once

#include "case/input/options.hpp"

// The sections on nozzles: [jets.NAME] and [spray].
namespace vane::input {

struct PlacesInput {
    Vec3 position{};
    std::string map;
    int rows = 1;
    int columns = 1;
    std::array<double, 2> pitch{};
};

struct JetsInput : PlacesInput {
    std::string profile;
    std::optional<double> radius;
    double mass_flow = 0;
};

struct NozzleInput : PlacesInput, NozzleKind {
    double mass_flow = 1e-3;
    std::optional<double> diameter;
    std::string sizes_file;
    std::string profile_file;
    Vec3 to{};
};

struct CollectorInput : CollectorSettings {
    std::array<std::optional<double>, 3> at;
};

struct SprayInput : SpraySettings {
    std::optional<bool> disperses;
    Dispersion walk = Dispersion::discrete;
    std::vector<Value> nozzle_tables;
    Value plane_tables;
    Value choice_table;
};

Options jets_options(JetsInput& j);
Options spray_options(SprayInput& s);
Options nozzle_options(NozzleInput& n);
Options collector_options(CollectorInput& c);
Options choice_options(ChoiceSettings& c, const Words& planes);

/// Once the rest of the case is known.
void read_nozzle_sections(FileInput& tables, Case& setup);

}  // namespace vane::input
