#include "solver/turbulence/streams.hpp"

#include <algorithm>

#include "solver/turbulence/conversion.hpp"

namespace vane {
namespace {

/// An inlet's turbulence intensity is relative to the inlet's velocity, if it has one.
Stream stream_of(const BoundarySettings& boundary, Stream stream) {
    stream.speed =
        boundary.velocity && norm(*boundary.velocity) > 0 ? norm(*boundary.velocity) : stream.speed;
    stream.intensity = boundary.turbulence.intensity.value_or(stream.intensity);
    stream.viscosity_ratio = boundary.turbulence.viscosity_ratio.value_or(stream.viscosity_ratio);
    return stream;
}

}  // namespace

std::vector<std::vector<double>> inflow_values(const Domain& domain, const TurbulenceModel& model,
                                               const Problem& problem,
                                               std::span<const BoundaryInput> inputs) {
    const std::span<const char* const> fields = model.fields();
    std::vector all(fields.size(), std::vector<double>(domain.boundary_faces().size()));
    domain.world().agree([&] {
        for (const BoundaryInput& input : inputs) {
            Columns profile;
            for (const std::string& name : turbulence_fields()) {
                if (input.has(name)) profile[name] = input.values(name, 0);
            }
            if (!profile.empty()) profile = in_model_terms(problem, profile, input.settings().profile);
            const std::vector<double> uniform =
                model.inflow(stream_of(input.settings(), free_stream(problem)));
            for (std::size_t n = 0; n < fields.size(); ++n) {
                for (std::size_t f = 0; f < input.faces().size(); ++f) {
                    all[n][input.faces()[f]] = profile.empty() ? uniform[n] : profile[fields[n]][f];
                }
            }
        }
    });
    return all;
}

double half_width(const Domain& domain, View<const double> wall_distance) {
    return std::min(domain.world().max(std::ranges::max(download(wall_distance))), domain.extent());
}

Stream starting_stream(const Domain& domain, const Problem& problem, View<const double> wall_distance) {
    Stream stream = free_stream(problem);
    if (!problem.drive) return stream;

    if (stream.intensity == 0) stream.intensity = 0.05;
    if (stream.viscosity_ratio == 0)
        stream.viscosity_ratio = 0.005 * stream.speed * half_width(domain, wall_distance) / stream.nu;
    return stream;
}

}  // namespace vane
