#include "case/case.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

#include "base/text.hpp"
#include "case/input/curve_options.hpp"
#include "case/input/cvfem_scope.hpp"
#include "case/input/grid_options.hpp"
#include "case/input/options.hpp"
#include "case/input/reference_data.hpp"
#include "case/input/section.hpp"
#include "case/input/spray_options.hpp"
#include "case/input/stage_options.hpp"
#include "case/input/time_options.hpp"
#include "case/input/turbulence_options.hpp"
#include "case/profile.hpp"
#include "kernels/math/sutherland.hpp"

// Each function here reads one table, works out what it leaves unsaid, and replaces the table by the resolved
// settings.
namespace vane {
namespace input {
namespace {

constexpr double limiter_mach = 0.5;

void require_absolute(const Value& table, const char* key, std::optional<double> pressure) {
    if (const Value* given = table.find(key); given != nullptr && pressure <= 0.0) {
        given->refuse("must be above 0 Pa, since a gas's pressure is absolute, not {}", given->spelled());
    }
}

FluidSettings read_fluid(Value& table) {
    return read_section<FluidInput>(table, fluid_options, [&](FluidInput& f) {
        if (!f.conductivity) return;
        if (!f.viscosity) table.find("conductivity")->refuse("needs 'viscosity' beside it");
        f.prandtl = *f.viscosity * f.heat_capacity / *f.conductivity;
    });
}

void resolve_at_constant_density(const Value& table, ReferenceSettings& r, FluidSettings& fluid) {
    for (const char* key : {"mach", "density"}) {
        if (const Value* given = table.find(key)) given->refuse("does not apply to an incompressible fluid");
    }
    if (!table.find("velocity")) table.refuse("give 'velocity'");
    if (fluid.viscosity.has_value() == (table.find("reynolds") != nullptr)) {
        table.refuse("give either 'reynolds' here or 'viscosity' in [fluid]");
    }
    r.density = fluid.density.value();
    r.viscosity = fluid.viscosity.value_or(r.density * r.speed * r.length / r.reynolds);
    r.reynolds = r.density * r.speed * r.length / r.viscosity;
    fluid.viscosity = r.viscosity;
    if (!table.find("pressure")) r.pressure = 0;
}

ReferenceSettings read_reference(Value& table, FluidSettings& fluid) {
    const ReferenceInput reference = read_section<ReferenceInput>(table, reference_options, [&](auto& r) {
        if (!table.find("area")) r.area = r.length;
        if (fluid.density) return resolve_at_constant_density(table, r, fluid);
        require_absolute(table, "pressure", r.pressure);
        const double rt = fluid.gas_constant * r.temperature, sound = std::sqrt(fluid.gamma * rt);
        if (table.find("mach")) {
            r.speed = r.mach * sound;
        } else if (table.find("velocity")) {
            r.mach = r.speed / sound;
        } else {
            table.refuse("give 'mach' or 'velocity'");
        }
        r.viscosity = fluid.viscosity.value_or(sutherland_viscosity(r.temperature));
        if (table.find("reynolds")) r.density = r.reynolds * r.viscosity / (r.speed * r.length);
        if (table.find("reynolds") || table.find("density")) {
            r.pressure = r.density * rt;
        } else {
            r.density = r.pressure / rt;
        }
        if (!table.find("reynolds")) r.reynolds = r.density * r.speed * r.length / r.viscosity;
        for (const double value : {r.mach, r.reynolds, r.pressure, r.density * r.speed * r.speed}) {
            if (!std::isnormal(value)) table.refuse("these values give a state too extreme to compute with");
        }
    });
    table.set("viscosity", number_value(reference.viscosity));
    return reference;
}

void fit_to_time(const Value& table, SolverSettings& s, const TimeSettings& time, const Value& time_table) {
    if (!table.find("max_iterations")) s.max_iterations = INT_MAX;
    if (!table.find("cfl")) s.cfl = 1000;
    s.sequence_levels = s.multigrid_levels = 0;
    if (!time.is_explicit) return;
    if (s.method == Method::simple || s.method == Method::cvfem)
        time_table.refuse("the explicit scheme needs a gas and solver.method = \"roe\" or \"jst\"");
    if (const Value* given = table.find("low_mach"); given != nullptr && s.low_mach)
        given->refuse(
            "preconditioning would shorten the explicit step by the Mach number; take the implicit scheme");
    s.low_mach = false;
}

bool recirculates(const Value& boundary) {
    const Value* type = boundary.find("type");
    return type != nullptr && lowercase(type->text) == "recirculating-inlet";
}

SolverSettings read_solver(FileInput& tables, const Case& setup) {
    Value& table = tables.solver;
    const FluidSettings& fluid = setup.fluid;
    const double mach = setup.reference.mach;
    if (fluid.density && !table.find("method")) {
        table.type = Value::Type::table;
        table.set("method", text_value("simple"));
    }
    return read_section<SolverInput>(table, solver_options, [&](SolverInput& s) {
        if (!fluid.density && s.method == Method::cvfem)
            table.find("method")->refuse("\"cvfem\" needs fluid.model = \"incompressible\"");
        if (fluid.density && s.method != Method::simple && s.method != Method::cvfem) {
            const Value* given = table.find("method");
            given->refuse("{} needs a gas; an incompressible fluid takes \"simple\" or \"cvfem\"",
                          given->spelled());
        }
        if (setup.time) fit_to_time(table, s, *setup.time, tables.time);
        if (s.method == Method::jst && !table.find("max_cfl")) s.max_cfl = 1000;
        // Such an inlet lags its outlet by an iteration, and with longer steps waves grow round the loop.
        if (std::ranges::any_of(tables.boundary.items, recirculates) && !table.find("relaxation"))
            s.relaxation = 0.85;
        if (!s.consistent && !table.find("relaxation")) s.relaxation = 0.7;
        if (!s.consistent && !table.find("pressure_relaxation")) s.pressure_relaxation = 1 - s.relaxation;
        s.limiter = s.chosen_limiter.value_or(mach >= limiter_mach ? Limiter::van_albada : Limiter::none);
        s.chosen_limiter = s.limiter;
        if (s.cfl <= s.max_cfl) return;
        if (const Value* cfl = table.find("cfl")) cfl->refuse("{} is above max_cfl, {}", s.cfl, s.max_cfl);
        s.cfl = s.max_cfl;
    });
}

void fill_from_reference(BoundaryInput& b, const ReferenceSettings& reference, double gamma) {
    const auto fill = [](std::optional<double>& value, double fallback) { value = value.value_or(fallback); };
    const auto is = [&](auto... types) { return ((b.type == types) || ...); };
    const double heating = 1 + (gamma - 1) / 2 * reference.mach * reference.mach;
    if (is(BoundaryType::total_inlet)) {
        const double isentropic = std::pow(heating, gamma / (gamma - 1));
        fill(b.total_pressure, reference.pressure * b.total_pressure_ratio.value_or(isentropic));
    }
    if (is(BoundaryType::total_inlet, BoundaryType::mass_flow_inlet)) {
        fill(b.total_temperature, reference.temperature * b.total_temperature_ratio.value_or(heating));
    }
    if (is(BoundaryType::pressure_outlet, BoundaryType::supersonic_inlet)) {
        fill(b.pressure, reference.pressure * b.pressure_ratio.value_or(1));
    }
    if (is(BoundaryType::velocity_inlet, BoundaryType::recirculating_inlet, BoundaryType::supersonic_inlet)) {
        fill(b.temperature, reference.temperature);
    }
    if (b.developed || is(BoundaryType::recirculating_inlet)) fill(b.bulk_velocity, reference.speed);
}

void fill_at_constant_density(const Value& table, BoundaryInput& b, const ReferenceSettings& reference) {
    for (const char* key : {"pressure_ratio", "total_pressure_ratio"}) {
        if (const Value* given = table.find(key))
            given->refuse("an incompressible fluid has no absolute pressure; give the value in Pa");
    }
    if (b.type == BoundaryType::total_inlet && !b.total_pressure) {
        b.total_pressure = reference.pressure + reference.density * reference.speed * reference.speed / 2;
    }
}

void warn_of_ignored_columns(const std::string& path, std::vector<std::string>& warnings) {
    const Profile profile = read_profile(path);
    for (const std::string& name : profile.ignored()) {
        const bool from_our_output = name == "mu_t" || name == "density" || name == "mach";
        if (!from_our_output) warnings.push_back(fmt::format("{}: the column '{}' is not used", path, name));
    }
}

void add_boundary(Value& table, Case& setup) {
    const BoundaryInput boundary =
        read_section<BoundaryInput>(table, boundary_options, [&](BoundaryInput& b) {
            b.name = table.key;
            b.origin = table.origin;
            const bool supersonic =
                b.type == BoundaryType::supersonic_inlet || b.type == BoundaryType::supersonic_outlet;
            if (supersonic && setup.solver.method != Method::roe && setup.solver.method != Method::jst)
                table.find("type")->refuse("supersonic flow needs solver.method = \"roe\"");
            if (b.concentration && !setup.scalar) table.find("concentration")->refuse("there is no [scalar]");
            if (setup.fluid.density) {
                fill_at_constant_density(table, b, setup.reference);
            } else {
                require_absolute(table, "pressure", b.pressure);
                require_absolute(table, "total_pressure", b.total_pressure);
            }
            fill_from_reference(b, setup.reference, setup.fluid.gamma);
            if (!table.find("vortex_centre")) b.vortex_centre = {setup.reference.length / 4, 0, 0};
            b.profile_turn = rotation_about(b.profile_axis, b.profile_angle).rotation;
            // Read now, so that a fault in it is found before a job has queued.
            if (!b.profile.empty()) warn_of_ignored_columns(b.profile, setup.warnings);
        });
    setup.boundaries.push_back(boundary);
    setup.selections.push_back(
        {table.key, table.origin, boundary.where, boundary.type == BoundaryType::wall});
}

int outlet_feeding(const Value& inlet, const Value* from, const std::vector<BoundarySettings>& boundaries) {
    Words names;
    std::vector<int> outlets;
    for (int b = 0; b < std::ssize(boundaries); ++b) {
        if (boundaries[b].type != BoundaryType::pressure_outlet) continue;
        names.push_back(boundaries[b].name);
        outlets.push_back(b);
    }
    if (outlets.empty()) inlet.refuse("a recirculating inlet needs a pressure outlet to take its flow from");
    if (from) return outlets[find_choice(*from, names)];
    if (outlets.size() > 1) inlet.refuse("say with 'from' which outlet feeds it: {}", quoted_list(names));
    return outlets[0];
}

PeriodicPair read_periodic(Value& table, std::optional<DriveSettings>& drive) {
    const auto p = read_section<PeriodicInput>(table, periodic_options);
    if (p.bulk_velocity || p.pressure_gradient) {
        if (drive) table.refuse("only one periodic direction can be driven");
        if (p.bulk_velocity == 0.0)
            table.refuse("'bulk_velocity' cannot be 0; leave it out for a direction that is not driven");
        drive = {p.translation.value(), p.bulk_velocity, p.pressure_gradient};
    }
    const bool turns = p.rotation.value_or(0) != 0;
    if (!turns && norm(p.translation.value_or(Vec3{})) == 0) {
        table.refuse("give a 'translation' or a 'rotation' that is not zero");
    }
    return {table.key, table.origin,
            turns ? rotation_about(*p.axis, *p.rotation, p.centre.value_or(Vec3{}))
                  : Motion{.shift = *p.translation}};
}

PorousSettings read_porous(Value& table) {
    return read_section<PorousSettings>(table, porous_options, [&](PorousSettings& zone) {
        zone.name = table.key;
        zone.origin = table.origin;
        if (!table.find("viscous") && !table.find("inertial"))
            table.refuse("give a 'viscous' or an 'inertial' loss");
    });
}

MeasureSettings read_measure(Value& table, const Words& boundaries, bool driven) {
    const auto options_of = [&](MeasureInput& m) { return measure_options(m, boundaries); };
    return read_section<MeasureInput>(table, options_of, [&](MeasureInput& m) {
        m.name = table.key;
        m.origin = table.origin;
        if (m.quantity == Quantity::pressure_rise && m.from == m.to) {
            table.refuse("'from' and 'to' are the same boundary");
        }
        if ((m.quantity == Quantity::pressure_gradient || m.quantity == Quantity::bulk_velocity ||
             m.quantity == Quantity::loss_coefficient) &&
            !driven) {
            table.refuse("needs a periodic direction with a 'bulk_velocity' or a 'pressure_gradient'");
        }
        if (!m.expected) return;
        const auto [amount, percent] = *m.within;
        if (percent && *m.expected == 0)
            table.find("within")->refuse("a percentage of 0 is 0; give a number");
        m.expect = {*m.expected, percent ? amount / 100 * std::abs(*m.expected) : amount,
                    fmt::format("{}{}", amount, percent ? "%" : "")};
    });
}

LineSettings read_line(Value& table) {
    return read_section<LineSettings>(table, line_options, [&](LineSettings& line) {
        line.name = table.key;
        line.origin = table.origin;
        if (line.from == line.to) table.refuse("'from' and 'to' are the same point");
    });
}

Case read_case(const std::filesystem::path& path, const Value& document) {
    FileInput tables;
    const Options options = file_options(tables);
    read_options(document, options);

    Case setup{.path = path, .title = tables.title, .slow = tables.slow};
    setup.grid = read_grid_section(tables.grid);
    setup.axisymmetric = tables.grid.find("axisymmetric")->flag;
    setup.fluid = read_fluid(tables.fluid);
    setup.reference = read_reference(tables.reference, setup.fluid);
    setup.time = read_time(tables.time);
    setup.solver = read_solver(tables, setup);
    setup.turbulence = read_turbulence_section(tables.turbulence);
    if (tables.scalar.type != Value::Type::none)
        setup.scalar = read_section<ScalarSettings>(tables.scalar, scalar_options);
    Words boundaries;
    const Value given_boundaries = tables.boundary;  // reading replaces the tables
    for (Value& table : named_tables(tables.boundary)) {
        add_boundary(table, setup);
        boundaries.push_back(table.key);
    }
    for (std::size_t b = 0; b < boundaries.size(); ++b) {
        if (setup.boundaries[b].type == BoundaryType::recirculating_inlet)
            setup.boundaries[b].source = outlet_feeding(
                tables.boundary.items[b], given_boundaries.items[b].find("from"), setup.boundaries);
    }
    for (Value& table : named_tables(tables.periodic))
        setup.periodic.push_back(read_periodic(table, setup.drive));
    setup.frame = read_section<FrameSettings>(tables.frame, frame_options);
    setup.frame.origin = tables.frame.origin;
    const RotationCorrection correction = setup.turbulence.rotation_correction;
    if (norm(setup.frame.rotation) == 0 &&
        (correction == RotationCorrection::wilcox_chambers || correction == RotationCorrection::launder))
        setup.warnings.push_back(tables.turbulence.origin +
                                 ": this rotation correction does nothing unless the frame turns");
    for (Value& table : named_tables(tables.porous)) setup.porous.push_back(read_porous(table));
    setup.initial = read_section<InitialSettings>(tables.initial, initial_options);
    setup.initial.origin = tables.initial.origin;
    for (Value& table : named_tables(tables.measure))
        setup.measures.push_back(read_measure(table, boundaries, setup.drive.has_value()));
    for (Value& table : named_tables(tables.line)) setup.lines.push_back(read_line(table));
    for (Value& table : named_tables(tables.curve)) add_curve(table, boundaries, setup);
    for (const Value& table : tables.variants.items) setup.variants.push_back(table.key);
    for (Value& table : named_tables(tables.slice))
        setup.slices.push_back(read_plane<SliceInput>(table, slice_options));
    if (tables.sections.type != Value::Type::none) {
        setup.sections =
            read_section<SectionsSettings>(tables.sections, sections_options,
                                           [&](SectionsSettings& s) { s.origin = tables.sections.origin; });
    }
    read_unsteady_sections(tables, setup);
    read_nozzle_sections(tables, setup);
    setup.output = read_section<OutputSettings>(tables.output, output_options, [&](OutputSettings& o) {
        if (setup.time && !tables.output.find("vorticity")) o.vorticity = true;
    });
    check_cvfem_scope(tables, setup);
    setup.resolved = to_json(current_values(options));
    return setup;
}

std::filesystem::path case_file_at(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored) ? path / "case.toml" : path;
}

/// `depth` counts the cases of which this one is a stage.
Case load_at_depth(const std::filesystem::path& path, std::span<const std::string> overrides,
                   const StageResults& results, int depth) {
    constexpr int deepest = 8;
    const std::filesystem::path file = case_file_at(path);
    if (depth > deepest)
        reject("{}: stages nest more than {} deep; is a case its own stage?", file.string(), deepest);
    Value document = read_document(file, overrides);

    std::vector<Stage> stages = read_stages(document, results, [&](const auto& stage, const Words& settings) {
        return load_at_depth(stage, settings, {}, depth + 1);
    });
    if (const std::string lack = locate_reference_data(document); !lack.empty())
        throw MissingData(file, lack);
    Case setup = read_case(file, document);
    setup.overrides.assign(overrides.begin(), overrides.end());
    setup.stages = std::move(stages);
    for (const std::string& name : setup.absent_curves)
        setup.warnings.push_back(fmt::format("curve '{}' is left out, as its file is not there", name));
    return setup;
}

}  // namespace
}  // namespace input

Case load_case(const std::filesystem::path& path, std::span<const std::string> overrides,
               const StageResults& results) {
    return input::load_at_depth(path, overrides, results, 0);
}

Grid make_grid(const Case& setup) {
    const auto* file = std::get_if<GridFile>(&setup.grid);
    return file ? read_grid(*file) : std::get<Grid>(setup.grid);
}

}  // namespace vane
