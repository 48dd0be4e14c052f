#include "case/input/options.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "case/formula.hpp"

namespace vane::input {
namespace {

/// Counted from 1 in the file and from 0 in the code.
Kind<int> ordinal() {
    const Kind<int> count = whole(1);
    return {count.name, [=](const Value& value) { return count.read(value) - 1; },
            [](int index) { return number_value(index + 1); }, count.form};
}

Kind<Side> face() {
    std::vector<std::pair<std::string, Side>> sides;
    sides.reserve(6);
    for (int n = 0; n < 6; ++n) sides.emplace_back(Side::numbered(n).name(), Side::numbered(n));
    return choice(sides);
}

Kind<Tolerance> tolerance() {
    return {"number above 0, or a percentage",
            [](Value value) {
                const std::string words(trim(value.text));
                const bool percent = words.ends_with('%');
                if (percent) {
                    value.text = words.substr(0, words.size() - 1);
                    value.bare = true;
                }
                return Tolerance{number(positive).read(value), percent};
            },
            [](const Tolerance& t) {
                return t.percent ? text_value(fmt::format("{}%", t.amount)) : number_value(t.amount);
            }};
}

/// A number for all axes alike, three for the diagonal, or three rows.
Kind<Mat3> loss_tensor() {
    const auto rows = array_of<3>(array_of<3>(number()));
    return {"number, list of 3, or 3 rows of 3",
            [=](const Value& value) {
                Mat3 tensor{};
                const bool is_full = !value.items.empty() && value.items[0].type == Value::Type::list;
                for (int r = 0; r < 3; ++r) {
                    if (is_full) {
                        std::copy_n(rows.read(value)[r].begin(), 3, tensor[r].at);
                    } else {
                        tensor[r][r] =
                            value.items.empty() ? number().read(value) : array_of<3>(number()).read(value)[r];
                    }
                }
                for (int r = 0; r < 3; ++r) {
                    const int c = (r + 1) % 3;
                    const double shear = (tensor[r][c] + tensor[c][r]) / 2;
                    if (tensor[r][r] < 0 || shear * shear > (1 + 1e-6) * tensor[r][r] * tensor[c][c]) {
                        value.refuse("{} would push the flow along in some direction, not resist it",
                                     value.spelled());
                    }
                }
                return tensor;
            },
            [=](const Mat3& t) {
                return rows.write({std::to_array(t[0].at), std::to_array(t[1].at), std::to_array(t[2].at)});
            }};
}

/// Unset stands for "kays".
Kind<std::optional<double>> turbulent_prandtl() {
    return {
        "number above 0, or \"kays\"",
        [](const Value& value) {
            return lowercase(value.text) == "kays" ? std::nullopt
                                                   : std::optional(number(positive).read(value));
        },
        [](const std::optional<double>& value) { return value ? number_value(*value) : text_value("kays"); }};
}

Kind<std::string> formula() {
    return {"number or formula",
            [](const Value& value) {
                if (value.type != Value::Type::text) return fmt::format("{}", number().read(value));
                return value.blame([&] {
                    const Formula parsed(value.text);
                    return value.text;
                });
            },
            text().write};
}

/// A corner of a box. An axis that it leaves out has no bound.
Kind<Vec3> corner(double unbounded) {
    return {position().name,
            [=](const Value& value) {
                Vec3 point = position().read(value);
                if (value.items.size() == 2) point[2] = unbounded;
                return point;
            },
            [](const Vec3& point) { return std::isfinite(point[0]) ? position().write(point) : Value{}; },
            position().form};
}

}  // namespace

// One option to an entry, laid out by hand to be read as a table.
// clang-format off

Options file_options(FileInput& f) {
    return {
        {"title", f.title, text(), "Shown in logs and reports."},
        {"slow", f.slow, flag(), "A shipped case that `vane validate` runs only by name, or with `--all`."},
        {"variant", f.variant, text(), "One of `variants`, usually given by `--set`."},
        {"variants", f.variants, section(), "[Sets of keys](../guides/studies.md#variants) that replace the case's, by name."},
        {"data", f.data, text(), "Where to get its [reference data](../guides/studies.md#reference-data), for the message when that is absent."},
        {"stage", f.stage, section(), "Cases to [run first](../guides/running.md#stages), by name."},
        {"grid", f.grid, section(), "A grid file or a generator.", {.required = true}},
        {"fluid", f.fluid, section(), "A gas, or a fluid of constant density."},
        {"reference", f.reference, section(), "The free stream and the scales of coefficients.", {.required = true}},
        {"solver", f.solver, section(), "The scheme, and when to stop."},
        {"turbulence", f.turbulence, section(), "The model and its free-stream values."},
        {"scalar", f.scalar, section(), "A passive scalar, for \"cvfem\"."},
        {"boundary", f.boundary, section(), "Boundary conditions, by name."},
        {"periodic", f.periodic, section(), "Periodic connections, by name."},
        {"frame", f.frame, section(), "Rotation and gravity."},
        {"porous", f.porous, section(), "Porous zones, by name."},
        {"jets", f.jets, section(), "Air jets that the grid need not resolve, by name."},
        {"initial", f.initial, section(), "A flow to start from."},
        {"time", f.time, section(), "Makes the flow [unsteady](../guides/unsteady.md)."},
        {"statistics", f.statistics, section(), "Means and Reynolds stresses of an unsteady flow."},
        {"measure", f.measure, section(), "Numbers to report and check, by name."},
        {"curve", f.curve, section(), "[Reference curves](../guides/studies.md#reference-curves) to overlay and score, by name."},
        {"line", f.line, section(), "Lines to sample, by name."},
        {"slice", f.slice, section(), "Planes to sample and draw, by name."},
        {"sections", f.sections, section(), "Pressure recovery and reversed flow along a duct."},
        {"animation", f.animation, section(), "Time series of slices or volumes, by name."},
        {"recording", f.recording, section(), "Planes to record for another run's inlet, by name."},
        {"spray", f.spray, section(), "[Droplets](../guides/spray.md)."},
        {"output", f.output, section(), "Checkpoints and extra fields."},
    };
}

Options fluid_options(FluidInput& f) {
    const Words air{"air"}, liquid{"incompressible"};
    return {
        {"model", f.model, one_of({"air", "incompressible"}), "A perfect gas, or a fluid of constant density."},
        {"gamma", f.gamma, number({1, 2, true}), "Ratio of specific heats.", {.only = air}},
        {"gas_constant", f.gas_constant, absolute(Dimension::gas_constant), "Per unit mass.", {.only = air}},
        {"viscosity", f.viscosity, absolute(Dimension::viscosity), "A constant viscosity.", {.only = air, .otherwise = "Sutherland's law"}},
        {"density", f.density, absolute(Dimension::density), "Constant.", {.only = liquid, .required = true}},
        {"viscosity", f.viscosity, absolute(Dimension::viscosity), "Constant.", {.only = liquid, .otherwise = "from `reference.reynolds`"}},
        {"heat_capacity", f.heat_capacity, absolute(Dimension::gas_constant), "Per unit mass.", {.only = liquid}},
        {"conductivity", f.conductivity, number(positive), "In W/(m K); sets the Prandtl number.",
            {.only = liquid, .excludes = {"prandtl"}, .otherwise = "from `prandtl`"}},
        {"thermal_expansion", f.thermal_expansion, number(), "Per kelvin, for Boussinesq's buoyancy.", {.only = liquid}},
        {"prandtl", f.prandtl, number(positive), "Laminar Prandtl number."},
        {"turbulent_prandtl", f.turbulent_prandtl, turbulent_prandtl(), "A constant, or Kays and Crawford's function."},
    };
}

Options reference_options(ReferenceInput& r) {
    return {
        {"mach", r.mach, number(positive), "Mach number.", {.excludes = {"velocity"}, .otherwise = "from `velocity`"}},
        {"velocity", r.speed, absolute(Dimension::speed), "Speed.", {.otherwise = "from `mach`"}},
        {"reynolds", r.reynolds, number(positive), "Reynolds number on `length`; sets the density.",
            {.excludes = {"pressure", "density"}, .otherwise = "from the density"}},
        {"pressure", r.pressure, quantity(Dimension::pressure), "Static pressure. At constant density it is 0 by default.", {.excludes = {"density"}}},
        {"density", r.density, absolute(Dimension::density), "Density.", {.otherwise = "from the pressure"}},
        {"temperature", r.temperature, absolute(Dimension::temperature), "Static temperature."},
        {"length", r.length, absolute(Dimension::length), "Scale of the Reynolds number and of moments."},
        {"area", r.area, absolute(Dimension::area), "Scale of forces; per metre of span in 2D.",
            {.otherwise = "`length` × 1 m"}},
        {"alpha", r.alpha, angle({-180, 180}), "The flow turns by this from +x towards `up`."},
        {"beta", r.beta, angle({-90, 90}), "Sideslip, towards the remaining axis."},
        {"up", r.up, choice<int>({{"y", 1}, {"z", 2}}), "The axis of lift at zero `alpha`.",
            {.otherwise = "y, or z for a planar grid in x and z"}},
        {"moment_centre", r.moment_centre, position(), "The point about which moments are taken."},
    };
}

Options solver_options(SolverInput& s) {
    const auto limiters = choice<std::optional<Limiter>>({{"auto", std::nullopt}, {"none", Limiter::none},
        {"van-albada", Limiter::van_albada}, {"minmod", Limiter::minmod}});
    const auto schemes = choice<Convection>({{"second-order-upwind", Convection::second_order_upwind}, {"quick", Convection::quick},
        {"central", Convection::central}, {"tvd", Convection::tvd}, {"hybrid", Convection::hybrid}});
    const Rules roe{.only = {"roe"}}, jst{.only = {"jst"}}, density{.only = {"roe", "jst"}}, simple{.only = {"simple"}};
    const Rules cvfem{.only = {"cvfem"}}, coupled{.only = {"roe", "jst", "cvfem"}};
    return {
        {"method", s.method, choice<Method>({{"roe", Method::roe}, {"jst", Method::jst}, {"simple", Method::simple}, {"cvfem", Method::cvfem}}),
            "One of the two density-based solvers, the pressure-based [one](../theory/methods.md), or [finite elements](../theory/cvfem.md) in 2D.",
            {.otherwise = "\"roe\"; \"simple\" at constant density"}},
        {"tolerance", s.tolerance, number({0, 1}), "Fall of every residual from its largest value; round-off level also counts."},
        {"max_iterations", s.max_iterations, whole(1), "The run stops here if it has not converged. With `[time]` it counts steps, and has no default."},
        {"sequence_levels", s.sequence_levels, whole(0, 10), "The most coarser grids on which to start."},
        {"reconstruction", s.scheme, choice<Scheme>({{"muscl", Scheme::muscl}, {"fifth-order", Scheme::fifth_order}, {"weno", Scheme::weno}}),
            "\"weno\" is the [fifth-order scheme](../guides/unsteady.md#schemes-in-space) for flow with shocks.", roe},
        {"low_dissipation", s.low_dissipation, flag(), "Blends towards the central scheme where eddies are resolved. It needs `[time]`.", {.only = {"roe", "simple"}}},
        {"least_upwinding", s.least_upwinding, number({0, 1}), "The share of the dissipation that is kept there.", {.only = {"roe", "simple"}, .needs = {"low_dissipation"}}},
        {"limiter", s.chosen_limiter, limiters, "Of MUSCL. \"auto\" is van Albada's from Mach 0.5, and none below.", roe},
        {"kappa", s.kappa, number({-1, 1}), "Of MUSCL: -1 is fully upwind and 1 central.", roe},
        {"entropy_fix", s.entropy_fix, number({0, 1}), "Width of Harten's fix, over the speed of sound.", density},
        {"low_mach", s.low_mach, flag(), "Low-Mach preconditioning. The explicit time scheme has none.", density},
        {"cfl", s.cfl, number(positive), "The first CFL number in pseudo-time. With `[time]` it stays, and is 1000 by default.", coupled},
        {"max_cfl", s.max_cfl, number(positive), "The CFL number grows no further. With \"jst\" it is 1000 by default.", coupled},
        {"second_difference", s.second_difference, number({0, 10}), "The factor k₂ of the dissipation at shocks.", jst},
        {"fourth_difference", s.fourth_difference, number({0, 0.125, true}), "The factor k₄ of the dissipation elsewhere.", jst},
        {"stages", s.stages, whole(3, 5), "Of a Runge-Kutta step.", jst},
        {"multigrid_levels", s.multigrid_levels, whole(0, 10), "The most coarser grids in a cycle.", jst},
        {"convection", s.convection, schemes, "Of momentum and energy.", simple},
        {"algorithm", s.consistent, choice<bool>({{"simplec", true}, {"simple", false}}), "How pressure and velocity are corrected.", simple},
        {"relaxation", s.relaxation, number({0, 0.9999, true}), "Of the velocity. By default it is 0.7 with \"simple\", and 0.85 with a recirculating inlet.", simple},
        {"pressure_relaxation", s.pressure_relaxation, number({0, 1, true}), "With \"simple\" it is 1 - `relaxation` by default.", simple},
        {"advection", s.cvfem.skew_upwind, choice<bool>({{"physical-influence", false}, {"skew-upwind", true}}), "Of all fields. The second is positive, and of first order.", cvfem},
        {"wall_k", s.cvfem.fixes_wall_k, choice<bool>({{"zero-flux", false}, {"fixed", true}}), "At the tops of wall elements, k is solved for, or is that of the wall's stress.", cvfem},
        {"positivity_ladder", s.cvfem.ladder, flag(), "Without it, a negative k or ε ends the run.", cvfem},
        {"imposed_profile", s.cvfem.imposed_profile, file(), "A [table](#inlet-profiles) of the velocity everywhere, which is then not solved for.", cvfem},
    };
}

Options scalar_options(ScalarSettings& s) {
    return {
        {"schmidt", s.schmidt, number(positive), "The viscosity over its diffusivity."},
        {"turbulent_schmidt", s.turbulent_schmidt, number(positive), "Likewise, of the turbulence."},
        {"background", s.background, number(), "Its value at the start, and wherever flow comes in with no other."},
    };
}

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
        {"where", b.where, list_of(table_of<FaceRange>(face_options)), "Its faces.",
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

Options face_options(FaceRange& f) {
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

Options frame_options(FrameSettings& f) {
    return {
        {"rotation", f.rotation, vector_of(number()), "Of the frame in which the grid is at rest, in rad/s."},
        {"centre", f.centre, position(), "A point on the axis, and where the head is zero."},
        {"centrifugal", f.centrifugal, flag(), "False leaves the Coriolis force alone, as a periodic duct of gas needs."},
        {"gravity", f.gravity, vector_of(number()), "In m/s²."},
    };
}

Options porous_options(PorousSettings& p) {
    return {
        {"lower", p.lower, corner(-HUGE_VAL), "A corner of the box that holds the zone's cell centres.", {.otherwise = "no bound"}},
        {"upper", p.upper, corner(HUGE_VAL), "The opposite corner.", {.otherwise = "no bound"}},
        {"blocks", p.blocks, list_of(ordinal()), "Confines the zone to these blocks.", {.otherwise = "all"}},
        {"viscous", p.viscous, loss_tensor(), "D, in 1/m², of the force per volume -(μ D + ρ F abs(u)/2) u.", {.otherwise = "0"}},
        {"inertial", p.inertial, loss_tensor(), "F, in 1/m.", {.otherwise = "0"}},
    };
}

Options initial_options(InitialSettings& i) {
    const Rules kept{.otherwise = "as it is"};
    return {
        {"from", i.from, file(), "Another run's output folder or solution.cgns, on any grid that overlaps this one.", {.otherwise = "the reference state"}},
        {"u", i.formulas[0], formula(), "A [formula](#formulas) that then replaces this field.", kept},
        {"v", i.formulas[1], formula(), "Likewise.", kept},
        {"w", i.formulas[2], formula(), "Likewise.", kept},
        {"pressure", i.formulas[3], formula(), "Likewise; absolute in a gas.", kept},
        {"temperature", i.formulas[4], formula(), "Likewise.", kept},
        {"spectrum", i.spectrum, file(), "A table of k and E(k) in SI. Isotropic turbulence with it is added, in a periodic cube."},
        {"seed", i.seed, whole(0), "Of its random numbers.", {.needs = {"spectrum"}}},
    };
}

Options measure_options(MeasureInput& m, const Words& boundaries) {
    using Q = Quantity;
    const auto quantities = choice<Q>({{"cl", Q::cl}, {"cd", Q::cd}, {"cm", Q::cm}, {"cd_pressure", Q::cd_pressure},
        {"cd_viscous", Q::cd_viscous}, {"cf", Q::cf}, {"cp", Q::cp}, {"heat_flux", Q::heat_flux},
        {"wall_temperature", Q::wall_temperature}, {"y_plus", Q::y_plus}, {"y_plus_max", Q::y_plus_max},
        {"separation", Q::separation}, {"reattachment", Q::reattachment}, {"shock", Q::shock},
        {"mass_flow", Q::mass_flow}, {"mean_pressure", Q::mean_pressure}, {"pressure_rise", Q::pressure_rise},
        {"nusselt", Q::nusselt}, {"bulk_temperature", Q::bulk_temperature}, {"pressure_gradient", Q::pressure_gradient},
        {"bulk_velocity", Q::bulk_velocity}, {"probe", Q::probe}, {"reversed_area", Q::reversed_area}, {"reversed_wall", Q::reversed_wall},
        {"kinetic_energy", Q::kinetic_energy}, {"enstrophy", Q::enstrophy}, {"dissipation", Q::dissipation}, {"jet_y", Q::jet_y}, {"jet_z", Q::jet_z},
        {"section_mean", Q::section_mean}, {"wake_width", Q::wake_width}, {"loss_coefficient", Q::loss_coefficient},
        {"friction_velocity", Q::friction_velocity}, {"spreading_angle", Q::spreading_angle}, {"transition", Q::transition}});
    using S = Statistic;
    const auto statistics = choice<S>({{"latest", S::latest}, {"mean", S::mean}, {"rms", S::rms}, {"min", S::min}, {"max", S::max},
        {"frequency", S::frequency}, {"strouhal", S::strouhal}});
    const Words overall{"cl", "cd", "cm", "cd_pressure", "cd_viscous", "y_plus_max"};
    const Words local{"cf", "cp", "heat_flux", "wall_temperature", "y_plus", "nusselt", "friction_velocity"};
    const Words places{"separation", "reattachment", "shock", "spreading_angle", "transition"};
    Words on_one{"mass_flow", "mean_pressure", "reversed_wall"};
    for (const Words& more : {local, places}) on_one.insert(on_one.end(), more.begin(), more.end());
    Words sided{"shock", "separation", "reattachment", "transition"};
    sided.insert(sided.end(), local.begin(), local.end());
    const Words windowed{"jet_y", "jet_z", "section_mean", "wake_width"};
    const auto boundary = name_among(boundaries, "boundary", "boundaries");
    const auto length = quantity(Dimension::length);
    return Options{
        {"quantity", m.quantity, quantities, "What to measure.", {.required = true}},
        {"boundary", m.boundary, boundary, "Where to measure.", {.only = overall, .otherwise = "all walls"}},
        {"boundary", m.boundary, boundary, "Where to measure.", {.only = on_one, .required = true}},
        {"x", m.x, length, "The station.", {.only = local, .required = true}},
        {"x", m.x, length, "The plane.", {.only = {"bulk_temperature", "reversed_area", "reversed_wall", "jet_y", "jet_z", "section_mean", "wake_width"}, .required = true}},
        {"x", m.x, length, "Where the streamline from the separation point ends.", {.only = {"spreading_angle"}, .required = true}},
        {"y", m.y, length, "A height clear of the wake.", {.only = {"spreading_angle"}, .required = true}},
        {"y_range", m.window[1], interval(length), "Where to look.", {.only = windowed, .otherwise = "everywhere"}},
        {"z_range", m.window[2], interval(length), "Where to look.", {.only = windowed, .otherwise = "everywhere"}},
        {"length", m.length, absolute(Dimension::length), "Such as the hydraulic diameter.", {.only = {"nusselt"}, .otherwise = "the reference length"}},
        {"field", m.field, text(), "A column of the lines' files, such as \"u\".", {.only = {"probe", "section_mean", "wake_width"}, .required = true}},
        {"at", m.point, position(), "Where to sample it.", {.only = {"probe"}, .required = true}},
        {"y", m.y, length, "Picks among several places at this x.", {.only = local}},
        {"z", m.z, length, "Picks among several places at this x.", {.only = local}},
        {"z", m.z, length, "Of the strip, in 3D.", {.only = {"separation", "reattachment", "shock", "transition"}}},
        {"x_range", m.x_range, interval(length), "Where to look.", {.only = places, .otherwise = "everywhere"}},
        {"side", m.side, choice<SurfaceSide>({{"upper", SurfaceSide::upper}, {"lower", SurfaceSide::lower}}),
            "The surface to look on.", {.only = sided}},
        {"from", m.from, boundary, "The rise is from this boundary's mean pressure.", {.only = {"pressure_rise"}, .required = true}},
        {"to", m.to, boundary, "It is to this one's, over the reference dynamic pressure.", {.only = {"pressure_rise"}, .required = true}},
        {"statistic", m.statistic, statistics, "Of its [history](../guides/unsteady.md#histories-and-spectra) since `statistics.start`. It needs `[time]`."},
        {"expect", m.expected, number(), "The value that `vane validate` checks for, in SI.", {.needs = {"within"}}},
        {"within", m.within, tolerance(), "The difference allowed, such as \"0.5%\".", {.needs = {"expect"}}},
        {"above", m.above, number(), "A bound that it checks for, beside or in place of those."},
        {"thesis", m.thesis, number(), "Another author's computed value, to show beside it."},
        {"measured", m.measured, number(), "An experiment's. The error is reported."},
        {"experiment", m.experiment, text(), "Whose that is.", {.needs = {"measured"}}},
    } + evidence_options(m);
}

Options evidence_options(MeasureSettings& m) {
    using E = Evidence;
    return {
        {"below", m.below, number(), "An upper bound that `vane validate` checks for."},
        {"kind", m.kind, choice<E>({{"verification", E::verification}, {"validation", E::validation}, {"regression", E::regression}}),
            "Of what is expected. A [validation](../guides/studies.md#validate) that misses is no failure."},
        {"source", m.source, text(), "Where that comes from."},
    };
}

Options line_options(LineSettings& l) {
    return {
        {"from", l.from, position(), "The first point.", {.required = true}},
        {"to", l.to, position(), "The last point.", {.required = true}},
        {"points", l.points, whole(2, 1000000), "How many, evenly spaced."},
    };
}

Options slice_options(SliceInput& s) {
    const auto length = quantity(Dimension::length);
    return {
        {"x", s.at[0], length, "The plane.", {.excludes = {"y", "z"}}},
        {"y", s.at[1], length, "The plane.", {.excludes = {"z"}}},
        {"z", s.at[2], length, "The plane."},
        {"x_range", s.window[0], interval(length), "Crops it.", {.excludes = {"x"}, .otherwise = "all"}},
        {"y_range", s.window[1], interval(length), "Crops it.", {.excludes = {"y"}, .otherwise = "all"}},
        {"z_range", s.window[2], interval(length), "Crops it.", {.excludes = {"z"}, .otherwise = "all"}},
        {"points", s.points, whole(4, 4000000), "About how many, on an even lattice."},
        {"field", s.field, text(), "The column to draw."},
        {"range", s.range, interval(number()), "Of the colours, in SI.", {.otherwise = "that of the values"}},
    };
}

Options sections_options(SectionsSettings& s) {
    return {
        {"x_range", s.x_range, interval(quantity(Dimension::length)), "The first and the last.", {.required = true}},
        {"count", s.count, whole(2, 10000), "How many, evenly spaced."},
    };
}

Options output_options(OutputSettings& o) {
    return {
        {"checkpoint_interval", o.checkpoint_interval, duration(), "Wall time between checkpoints."},
        {"vorticity", o.vorticity, flag(), "Adds the vorticity and Q to the fields. With `[time]` it is true by default."},
    };
}

// clang-format on

}  // namespace vane::input
