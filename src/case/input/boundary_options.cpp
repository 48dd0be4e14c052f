#include "case/input/boundary_options.hpp"

#include <utility>

namespace vane::input {
namespace {

Kind<Side> face() {
    std::vector<std::pair<std::string, Side>> sides;
    sides.reserve(6);
    for (int n = 0; n < 6; ++n) sides.emplace_back(Side::numbered(n).name(), Side::numbered(n));
    return choice(sides);
}

}  // namespace

// One option to an entry, laid out by hand to be read as a table.
// clang-format off
Options boundary_options(BoundaryInput& b) {
    using Type = BoundaryType;
    const auto types = choice<Type>({{"wall", Type::wall}, {"slip", Type::slip}, {"symmetry", Type::symmetry},
        {"farfield", Type::farfield}, {"total-inlet", Type::total_inlet}, {"velocity-inlet", Type::velocity_inlet},
        {"recirculating-inlet", Type::recirculating_inlet}, {"mass-flow-inlet", Type::mass_flow_inlet}, {"supersonic-inlet", Type::supersonic_inlet},
        {"pressure-outlet", Type::pressure_outlet}, {"supersonic-outlet", Type::supersonic_outlet}});
    const Words static_inlets{"velocity-inlet", "supersonic-inlet"}, total_inlets{"total-inlet", "mass-flow-inlet"};
    const Words inlets{"total-inlet", "velocity-inlet", "mass-flow-inlet", "supersonic-inlet"};
    Words inflows = inlets;
    inflows.emplace_back("farfield");
    const std::string free_stream = "the free stream's";
    const auto velocity = vector_of(quantity(Dimension::speed));
    const auto temperature = absolute(Dimension::temperature), pressure = quantity(Dimension::pressure);
    return {
        {"type", b.type, types, "The condition.", {.required = true}},
        {"where", b.where, list_of(table_of<FaceSelection>(face_options)), "Its faces.",
            {.otherwise = "the faces that the grid calls NAME"}},
        {"velocity", b.velocity, velocity, "Of a sliding wall.", {.only = {"wall"}, .otherwise = "at rest"}},
        {"temperature", b.temperature, temperature, "Of an isothermal wall.",
            {.only = {"wall"}, .excludes = {"heat_flux"}, .otherwise = "adiabatic"}},
        {"heat_flux", b.heat_flux, quantity(Dimension::heat_flux), "Into the fluid.", {.only = {"wall"}, .otherwise = "adiabatic"}},
        {"concentration", b.concentration, number(), "Of the `[scalar]`.", {.only = {"wall"}, .otherwise = "none passes"}},
        {"point_vortex", b.point_vortex, flag(), "Adds the far flow that an airfoil's lift induces.", {.only = {"farfield"}}},
        {"vortex_centre", b.vortex_centre, position(), "Where that vortex sits.",
            {.only = {"farfield"}, .needs = {"point_vortex"}, .otherwise = "x = reference length / 4"}},
        {"velocity", b.velocity, velocity, "Of the inflow.", {.only = static_inlets, .otherwise = free_stream}},
        {"temperature", b.temperature, temperature, "Static.", {.only = static_inlets, .otherwise = free_stream}},
        {"developed", b.developed, flag(), "Takes the [fully developed flow](../guides/running.md#fully-developed-inflow) of a duct with this section.",
            {.only = {"velocity-inlet"}, .excludes = {"velocity", "profile", "turbulence_intensity", "viscosity_ratio"}}},
        {"bulk_velocity", b.bulk_velocity, absolute(Dimension::speed), "Of that flow.", {.only = {"velocity-inlet"}, .needs = {"developed"}, .otherwise = free_stream}},
        {"from", b.from, text(), "The pressure outlet whose velocity and turbulence come back in.", {.only = {"recirculating-inlet"}, .otherwise = "the only one"}},
        {"bulk_velocity", b.bulk_velocity, absolute(Dimension::speed), "To which that velocity is scaled.", {.only = {"recirculating-inlet"}, .otherwise = free_stream}},
        {"temperature", b.temperature, temperature, "Static.", {.only = {"recirculating-inlet"}, .otherwise = free_stream}},
        {"pressure", b.pressure, pressure, "Static; absolute in a gas.",
            {.only = {"supersonic-inlet", "pressure-outlet"}, .otherwise = free_stream}},
        {"pressure_ratio", b.pressure_ratio, number(positive), "Over the reference static pressure.",
            {.only = {"supersonic-inlet", "pressure-outlet"}, .excludes = {"pressure"}}},
        {"total_pressure", b.total_pressure, pressure, "Absolute in a gas.", {.only = {"total-inlet"}, .otherwise = free_stream}},
        {"total_pressure_ratio", b.total_pressure_ratio, number(positive), "Over the reference static pressure.",
            {.only = {"total-inlet"}, .excludes = {"total_pressure"}}},
        {"total_temperature", b.total_temperature, temperature, "Of the inflow.", {.only = total_inlets, .otherwise = free_stream}},
        {"total_temperature_ratio", b.total_temperature_ratio, number(positive), "Over the reference static temperature.",
            {.only = total_inlets, .excludes = {"total_temperature"}}},
        {"mass_flow", b.mass_flow, absolute(Dimension::mass_flow), "Per metre of span in 2D.",
            {.only = {"mass-flow-inlet"}, .required = true}},
        {"direction", b.direction, direction(), "Of the inflow.", {.only = total_inlets, .otherwise = "normal to each face"}},
        {"profile", b.profile, file(), "A [table](#inlet-profiles) whose columns replace the uniform values.", {.only = inlets}},
        {"profile_offset", b.profile_offset, position(), "Moves the profile.", {.only = inlets, .needs = {"profile"}}},
        {"profile_period", b.profile_period, vector_of(quantity(Dimension::length, {0})), "Tiles the profile along each axis that has a period.",
            {.only = inlets, .needs = {"profile"}}},
        {"profile_rotation", b.profile_angle, angle({-180, 180}), "Turns the profile and its velocities about the origin, before it is moved.", {.only = inlets, .needs = {"profile", "profile_axis"}}},
        {"profile_axis", b.profile_axis, direction(), "Of that turn.", {.only = inlets, .needs = {"profile_rotation"}, .otherwise = "none"}},
        {"recording", b.recording, file(), "A [recorded interface](../guides/unsteady.md#recorded-interfaces) to replay. Faces that it does not cover keep the inlet's own values.", {.only = static_inlets}},
        {"playback", b.plays_backward_too, choice<bool>({{"forward-backward", true}, {"forward", false}}), "How it goes on at its end.", {.only = static_inlets, .needs = {"recording"}}},
        {"sampling", b.takes_face_means, choice<bool>({{"mean", true}, {"centre", false}}), "What each face takes of it. \"centre\" suits faces no larger than the cells that were recorded.", {.only = static_inlets, .needs = {"recording"}}},
        {"positions", b.positions, list_of(position()), "Its centre is put at each of these.", {.only = static_inlets, .needs = {"recording"}, .otherwise = "where it was recorded"}},
        {"synthetic", b.synthetic, flag(), "Adds [synthetic turbulence](../guides/unsteady.md#synthetic-inflow).", {.only = static_inlets, .excludes = {"recording"}}},
        {"reynolds_stresses", b.reynolds_stresses, array_of<6>(quantity(Dimension::specific_energy)), "Its uu, vv, ww, uv, uw and vw.",
            {.only = static_inlets, .needs = {"synthetic"}, .otherwise = "the profile's"}},
        {"length_scale", b.length_scale, absolute(Dimension::length), "Its longitudinal integral scale.", {.only = static_inlets, .needs = {"synthetic"}, .otherwise = "the profile's"}},
        {"seed", b.seed, whole(0), "Of its random numbers.", {.only = static_inlets, .needs = {"synthetic"}}},
        {"concentration", b.concentration, number(), "Of the `[scalar]`.", {.only = inflows, .otherwise = "its background"}},
        {"turbulence_intensity", b.turbulence.intensity, number({0, 1, true}), "As a fraction.",
            {.only = inflows, .otherwise = free_stream}},
        {"viscosity_ratio", b.turbulence.viscosity_ratio, number(positive), "Eddy over molecular viscosity.",
            {.only = inflows, .otherwise = free_stream}},
    };
}

Options face_options(FaceSelection& f) {
    const auto vertices = interval(ordinal());
    return {
        {"face", f.side, face(), "The side of the block.", {.required = true}},
        {"block", f.block, ordinal(), "The block's number."},
        {"i", f.range[0], vertices, "First and last vertex.", {.only = {"jmin", "jmax", "kmin", "kmax"}, .otherwise = "all"}},
        {"j", f.range[1], vertices, "First and last vertex.", {.only = {"imin", "imax", "kmin", "kmax"}, .otherwise = "all"}},
        {"k", f.range[2], vertices, "First and last vertex.", {.only = {"imin", "imax", "jmin", "jmax"}, .otherwise = "all"}},
    };
}

Options periodic_options(PeriodicInput& p) {
    return {
        {"translation", p.translation, position(), "Faces that match after this shift are joined.", {.excludes = {"rotation"}}},
        {"rotation", p.rotation, angle({-180, 180}), "Faces that match after this turn are joined.", {.needs = {"axis"}}},
        {"axis", p.axis, direction(), "Of the turn.", {.needs = {"rotation"}}},
        {"centre", p.centre, position(), "A point on the axis.", {.needs = {"rotation"}, .otherwise = "the origin"}},
        {"bulk_velocity", p.bulk_velocity, quantity(Dimension::speed), "Through the joined faces, along `translation`. The driving gradient is found.",
            {.excludes = {"pressure_gradient"}, .needs = {"translation"}}},
        {"pressure_gradient", p.pressure_gradient, number(), "Drives the flow: the fall in pressure per metre along `translation`.", {.needs = {"translation"}}},
    };
}

// clang-format on

}  // namespace vane::input
