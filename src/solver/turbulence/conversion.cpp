#include "solver/turbulence/conversion.hpp"

#include <algorithm>
#include <set>

#include "base/error.hpp"

namespace vane {
namespace {

void add_counterparts(Columns& columns) {
    const auto derive = [&](const char* name, const char* from, auto formula) {
        if (columns.contains(name) || !columns.contains(from)) return;
        for (std::size_t n = 0; n < columns[from].size(); ++n)
            columns[name].push_back(formula(columns[from][n], columns.contains("k") ? columns["k"][n] : 0));
    };
    if (columns.contains("k")) {
        derive("omega", "epsilon", [](double epsilon, double k) { return epsilon / (0.09 * k + tiny); });
        derive("epsilon", "omega", [](double omega, double k) { return 0.09 * k * omega; });
        derive("zeta", "v2", [](double v2, double k) { return at_most(v2 / (k + tiny), 2); });
        derive("v2", "zeta", [](double zeta, double k) { return zeta * k; });
    }
    derive("nu_tilde", "nu_t", [](double nu_t, double /*k*/) { return nu_t; });
    derive("nu_t", "nu_tilde", [](double nu_tilde, double /*k*/) { return nu_tilde; });
}

}  // namespace

std::vector<std::string> turbulence_fields() {
    std::set<std::string> names;
    for (const ModelEntry& entry : model_catalogue())
        names.insert(entry.model->fields().begin(), entry.model->fields().end());
    return {names.begin(), names.end()};
}

Stream free_stream(const Problem& problem) {
    const ReferenceSettings& reference = problem.reference;
    return {.nu = reference.viscosity / reference.density,
            .speed = reference.speed,
            // At constant density, the defaults are those of NASA's cases at Mach 0.2.
            .sound_speed = reference.speed / (problem.fluid.density ? 0.2 : reference.mach),
            .intensity = problem.turbulence.free_stream.intensity.value_or(0),
            .viscosity_ratio = problem.turbulence.free_stream.viscosity_ratio.value_or(0),
            .length = reference.length};
}

Columns in_model_terms(const Problem& problem, Columns given, const std::string& source) {
    const std::unique_ptr<TurbulenceModel> model = make_model(problem.turbulence);
    const std::span<const char* const> fields = model->fields();
    const auto [any_name, any_column] = *given.begin();
    add_counterparts(given);

    Stream stream = free_stream(problem);
    const std::vector<TransportForm> form = model->form(stream);
    const std::vector<double> typical = model->inflow(stream);
    const bool has_scales = given.contains("k") && given.contains("omega");
    bool is_whole = true;
    for (std::size_t f = 0; f < fields.size(); ++f) {
        is_whole &= given.contains(fields[f]);
        const bool is_optional = form[f].carried == 0 || fields[f] == std::string_view("gamma");
        if (!given.contains(fields[f]) && !has_scales && !is_optional) {
            reject("{}: there is no column {}, which the model \"{}\" needs beside {}", source, fields[f],
                   problem.turbulence.model, any_name);
        }
    }

    Columns converted;
    for (std::size_t n = 0; n < any_column.size(); ++n) {
        std::vector<double> values = typical;
        if (has_scales && !is_whole) {
            stream.intensity = std::max(std::sqrt(given["k"][n] / 1.5) / stream.speed, 1e-12);
            stream.viscosity_ratio = std::max(given["k"][n] / (given["omega"][n] + tiny) / stream.nu, 1e-24);
            values = model->inflow(stream);
        }
        for (std::size_t f = 0; f < fields.size(); ++f) {
            if (given.contains(fields[f])) values[f] = given[fields[f]][n];
            // Data may be zero at a wall, but the models divide by these fields.
            converted[fields[f]].push_back(form[f].carried > 0 ? std::max(values[f], 1e-24 * typical[f])
                                                               : values[f]);
        }
    }
    return converted;
}

}  // namespace vane
