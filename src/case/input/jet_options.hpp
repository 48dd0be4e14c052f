#pragma once

#include "case/input/options.hpp"

namespace vane::input {

inline constexpr int most_nozzles = 100000;

/// The keys that position the nozzles of one entry.
struct NozzleLayoutInput {
    Vec3 position{};
    std::string map;
    int rows = 1;
    int columns = 1;
    std::array<double, 2> pitch{};
};

struct JetsInput : NozzleLayoutInput {
    std::string profile;
    std::optional<double> radius;
    double mass_flow = 0;
};

Options nozzle_layout_options(NozzleLayoutInput& p);
std::vector<NozzleLocation> nozzle_locations_of(const Value& table, const NozzleLayoutInput& input);

Options jets_options(JetsInput& j);
/// Reads one [jets.NAME] table into the case.
void add_jets(Value& table, Case& setup);

}  // namespace vane::input
