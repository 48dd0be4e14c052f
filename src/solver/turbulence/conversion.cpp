#include "solver/turbulence/conversion.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace vane {
namespace {

double eddy_viscosity_of(const Columns& given, std::size_t n) {
    const double k = given.at("k")[n];
    return k /
           ((given.contains("omega") ? given.at("omega")[n] : given.at("epsilon")[n] / (0.09 * k + tiny)) +
            tiny);
}

}  // namespace

Stream free_stream(const Problem& problem) {
    const ReferenceSettings& reference = problem.reference;
    return {.nu = reference.viscosity / reference.density,
            .speed = reference.speed,
            // At constant density, the defaults are those of NASA's cases at Mach 0.2.
            .sound_speed = reference.speed / (problem.fluid.density ? 0.2 : reference.mach),
            .intensity = problem.turbulence.free_stream.intensity.value_or(0),
            .viscosity_ratio = problem.turbulence.free_stream.viscosity_ratio.value_or(0)};
}

Columns in_model_terms(const Problem& problem, const Columns& given, const std::string& source) {
    const auto closure = closure_named<2>(problem.turbulence.model.c_str());
    const std::span<const char* const> fields = closure->fields();
    const auto missing =
        std::find_if(fields.begin(), fields.end(), [&](const char* name) { return !given.contains(name); });
    const bool has_scales = given.contains("k") && (given.contains("omega") || given.contains("epsilon"));
    if (missing != fields.end() && !has_scales) {
        reject("{}: there is no column {}, which the model \"{}\" needs beside {}", source, *missing,
               closure->name(), given.begin()->first);
    }

    Stream stream = free_stream(problem);
    const std::vector<double> typical = closure->inflow(stream);
    Columns converted;
    for (std::size_t n = 0; n < given.begin()->second.size(); ++n) {
        std::vector<double> values;
        if (missing == fields.end()) {
            for (const char* name : fields) values.push_back(given.at(name)[n]);
        } else {
            stream.intensity = std::max(std::sqrt(given.at("k")[n] / 1.5) / stream.speed, 1e-12);
            stream.viscosity_ratio = std::max(eddy_viscosity_of(given, n) / stream.nu, 1e-24);
            values = closure->inflow(stream);
        }
        // Data may touch zero at a wall, which no model can divide by.
        for (std::size_t f = 0; f < fields.size(); ++f)
            converted[fields[f]].push_back(std::max(values[f], 1e-24 * typical[f]));
    }
    return converted;
}

}  // namespace vane
