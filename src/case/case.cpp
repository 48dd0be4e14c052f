#include "case/case.hpp"

#include <cmath>

#include "case/input/grid_options.hpp"
#include "case/input/options.hpp"
#include "case/profile.hpp"
#include "kernels/math/sutherland.hpp"

// Each function here reads one table, works out what it leaves unsaid, and replaces the table by the resolved
// settings.
namespace vane {
namespace input {
namespace {

constexpr double limiter_mach = 0.5;

template <class Input, class OptionsOf, class Resolve>
Input read_section(Value& table, OptionsOf options_of, Resolve resolve) {
    Input input{};
    const Options options = options_of(input);
    if (table.type != Value::Type::none) read_options(table, options);
    resolve(input);
    table.items = current_values(options).items;
    table.type = Value::Type::table;
    return input;
}

template <class Input, class OptionsOf>
Input read_section(Value& table, OptionsOf options_of) {
    return read_section<Input>(table, options_of, [](Input&) {});
}

ReferenceSettings read_reference(Value& table, const FluidSettings& fluid) {
    const ReferenceInput reference = read_section<ReferenceInput>(table, reference_options, [&](auto& r) {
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
        if (!table.find("area")) r.area = r.length;
        for (const double value : {r.mach, r.reynolds, r.pressure, r.density * r.speed * r.speed}) {
            if (!std::isnormal(value)) table.refuse("these values give a state too extreme to compute with");
        }
    });
    table.set("viscosity", number_value(reference.viscosity));
    return reference;
}

SolverSettings read_solver(Value& table, double mach) {
    return read_section<SolverInput>(table, solver_options, [&](SolverInput& s) {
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
    if (is(BoundaryType::velocity_inlet, BoundaryType::supersonic_inlet)) {
        fill(b.temperature, reference.temperature);
    }
}

void add_boundary(Value& table, Case& setup) {
    const BoundaryInput boundary =
        read_section<BoundaryInput>(table, boundary_options, [&](BoundaryInput& b) {
            b.name = table.key;
            b.origin = table.origin;
            fill_from_reference(b, setup.reference, setup.fluid.gamma);
            if (!table.find("vortex_centre")) b.vortex_centre = {setup.reference.length / 4, 0, 0};
            // Read now, so that a fault in it is found before a job has queued.
            if (!b.profile.empty()) read_profile(b.profile);
        });
    setup.boundaries.push_back(boundary);
    setup.selections.push_back(
        {table.key, table.origin, boundary.where, boundary.type == BoundaryType::wall});
}

PeriodicPair read_periodic(Value& table) {
    const auto p = read_section<PeriodicInput>(table, periodic_options);
    const bool turns = p.rotation.value_or(0) != 0;
    if (!turns && norm(p.translation.value_or(Vec3{})) == 0) {
        table.refuse("give a 'translation' or a 'rotation' that is not zero");
    }
    return {table.key, table.origin,
            turns ? rotation_about(*p.axis, *p.rotation, p.centre.value_or(Vec3{}))
                  : Motion{.shift = *p.translation}};
}

MeasureSettings read_measure(Value& table, const Words& boundaries) {
    const auto options_of = [&](MeasureInput& m) { return measure_options(m, boundaries); };
    return read_section<MeasureInput>(table, options_of, [&](MeasureInput& m) {
        m.name = table.key;
        m.origin = table.origin;
        if (m.quantity == Quantity::pressure_rise && m.from == m.to) {
            table.refuse("'from' and 'to' are the same boundary");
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

std::vector<Value>& named_tables(Value& group) {
    for (const Value& entry : group.items) {
        if (entry.type != Value::Type::table)
            entry.refuse("keys go under a name, as in [{}.NAME]", group.key);
        if (entry.key.empty()) entry.refuse("the name is empty");
    }
    return group.items;
}

Case read_case(const std::filesystem::path& path, const Value& document) {
    FileInput tables;
    const Options options = file_options(tables);
    read_options(document, options);

    Case setup{.path = path, .title = tables.title};
    setup.grid = read_grid_section(tables.grid);
    setup.fluid = read_section<FluidInput>(tables.fluid, fluid_options);
    setup.reference = read_reference(tables.reference, setup.fluid);
    setup.solver = read_solver(tables.solver, setup.reference.mach);
    setup.turbulence = read_section<TurbulenceSettings>(tables.turbulence, turbulence_options);
    Words boundaries;
    for (Value& table : named_tables(tables.boundary)) {
        add_boundary(table, setup);
        boundaries.push_back(table.key);
    }
    for (Value& table : named_tables(tables.periodic)) setup.periodic.push_back(read_periodic(table));
    for (Value& table : named_tables(tables.measure))
        setup.measures.push_back(read_measure(table, boundaries));
    for (Value& table : named_tables(tables.line)) setup.lines.push_back(read_line(table));
    setup.output = read_section<OutputSettings>(tables.output, output_options);
    setup.resolved = to_json(current_values(options));
    return setup;
}

}  // namespace
}  // namespace input

Case load_case(const std::filesystem::path& path, std::span<const std::string> overrides) {
    std::error_code ignored;
    const std::filesystem::path file =
        std::filesystem::is_directory(path, ignored) ? path / "case.toml" : path;
    return input::read_case(file, input::read_document(file, overrides));
}

Grid make_grid(const Case& setup) {
    const auto* file = std::get_if<GridFile>(&setup.grid);
    return file ? read_grid(*file) : std::get<Grid>(setup.grid);
}

}  // namespace vane
