#include "case/input/options.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "case/feature_section.hpp"
#include "case/formula.hpp"

namespace vane::input {
namespace {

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
    Options options{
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
    };
    for (const FeatureSection& feature : feature_sections())
        options.emplace_back(feature.key, f.features[feature.key], section(), feature.help);
    options.push_back({"output", f.output, section(), "Checkpoints and extra fields."});
    return options;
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

Options output_options(OutputSettings& o) {
    return {
        {"checkpoint_interval", o.checkpoint_interval, duration(), "Wall time between checkpoints."},
        {"vorticity", o.vorticity, flag(), "Adds the vorticity and Q to the fields. With `[time]` it is true by default."},
    };
}

// clang-format on

}  // namespace vane::input
