#include "case/input/jet_options.hpp"

#include "case/input/section.hpp"

namespace vane::input {

// clang-format off
Options nozzle_layout_options(NozzleLayoutInput& p) {
    return {
        {"position", p.position, position(), "The position of the nozzle, or of an array's first nozzle. With `map`, it is added to each position."},
        {"map", p.map, file(), "A [table of nozzles](../guides/spray.md#nozzles).", {.excludes = {"rows", "columns"}}},
        {"rows", p.rows, whole(1, 1000), "The number of rows of nozzles, spaced along y.", {.needs = {"pitch"}}},
        {"columns", p.columns, whole(1, 1000), "The number of columns of nozzles, spaced along z.", {.needs = {"pitch"}}},
        {"pitch", p.pitch, array_of<2>(quantity(Dimension::length)), "The spacing of the rows and of the columns.", {.otherwise = "none"}},
    };
}

Options jets_options(JetsInput& j) {
    return Options{
        {"profile", j.profile, file(), "The jet's [radial profile](../guides/spray.md#air-jets).", {.required = true}},
        {"radius", j.radius, absolute(Dimension::length), "The radius up to which the profile is used.", {.otherwise = "its last"}},
        {"mass_flow", j.mass_flow, quantity(Dimension::mass_flow, {0}), "The mass flow through each nozzle. The rest of the profile's mass flow is entrained from the surrounding flow."},
    } + nozzle_layout_options(j);
}
// clang-format on

std::vector<NozzleLocation> nozzle_locations_of(const Value& table, const NozzleLayoutInput& input) {
    if (!table.find("position") && !table.find("map")) table.refuse("give 'position' or 'map'");
    const std::string entry = fmt::format("{}: {}", table.origin, table.path);
    std::vector<NozzleLocation> places;
    if (!input.map.empty()) places = read_nozzle_map(input.map);
    for (NozzleLocation& place : places) place.origin = fmt::format("{}: {}", entry, place.origin);
    for (int row = 0; row < input.rows && input.map.empty(); ++row) {
        for (int column = 0; column < input.columns; ++column)
            places.push_back({entry, {0, row * input.pitch[0], column * input.pitch[1]}});
    }
    if (places.size() > most_nozzles) table.refuse("a case takes at most {} nozzles", most_nozzles);
    for (NozzleLocation& place : places) place.position += input.position;
    return places;
}

// A profile that a stage has yet to write has no path, and the jets are then left out.
void add_jets(Value& table, Case& setup) {
    read_section<JetsInput>(table, jets_options, [&](JetsInput& input) {
        JetsSettings jets{fmt::format("{}: {}", table.origin, table.path), nozzle_locations_of(table, input)};
        if (input.profile.empty()) return;
        jets.profile = read_radial_profile(input.profile);
        jets.radius = input.radius.value_or(jets.profile.radii.back());
        jets.mass_flow = input.mass_flow;
        if (jets.radius > (1 + 1e-6) * jets.profile.radii.back())
            table.find("radius")->refuse("the profile ends at {:g} m", jets.profile.radii.back());
        setup.jets.push_back(jets);
    });
}

}  // namespace vane::input
