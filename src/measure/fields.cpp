#include "measure/fields.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/error.hpp"

namespace vane {
namespace {

std::vector<double> fetch(View<const double> field, const std::optional<std::vector<Index>>& indices) {
    if (!indices) return download(field);
    const Buffer<Index> table(*indices);
    Buffer<double> picked(table.size());
    pack<double>({field, 1, 0, 1}, table, picked);
    return download(picked.view());
}

}  // namespace

SolutionFields::SolutionFields(Solver& solver, const Plane& plane, const Problem& problem)
    : domain_(solver.domain()), plane_(plane), problem_(problem) {
    for (const NamedField& field : solver.unknowns())
        fields_.push_back({field.name, [field] { return field.values; }});
    for (const DerivedField& field : solver.derived_fields()) fields_.push_back(field);
    for (const DerivedField& field : fields_) {
        const bool listed = std::find(names_.begin(), names_.end(), field.name) != names_.end();
        if (!listed && !field.name.starts_with("gauge_")) names_.push_back(field.name);
    }
    const auto density = names_.insert(std::find(names_.begin(), names_.end(), "wall_distance"), "density");
    if (!problem.fluid.density) names_.insert(density + 1, "mach");
}

void SolutionFields::require(const std::string& name, const std::string& origin) const {
    std::vector<std::string> sampled = names_;
    std::erase(sampled, "wall_distance");
    if (std::ranges::count(sampled, name) == 0)
        reject("{}: there is no field '{}' to probe; the flow has {}", origin, name,
               fmt::join(sampled, ", "));
}

std::vector<double> SolutionFields::values(const std::string& name,
                                           const std::optional<std::vector<Index>>& indices) const {
    const FluidSettings& fluid = problem_.fluid;
    const auto of = [&](const std::string& other) { return values(other, indices); };
    for (const DerivedField& field : fields_) {
        if (field.name == name) return fetch(field.values(), indices);
    }

    // Any other field is derived here, or is the zero third velocity component of a 2D flow.
    std::vector<double> result(indices ? indices->size() : domain_.layout().size());
    const auto fill = [&](auto value_at) {
        for (std::size_t i = 0; i < result.size(); ++i) result[i] = value_at(i);
    };
    if (name == "pressure") {
        std::vector x(3, result);
        for (int a = 0; a < domain_.dimension() && fluid.density; ++a)
            x[a] = fetch(domain_.centres()[a], indices);
        fill([&, p = of("gauge_pressure")](std::size_t i) {
            return problem_.reference.pressure + p[i] +
                   problem_.head(plane_.point_to_user({x[0][i], x[1][i], x[2][i]}));
        });
    } else if (name == "temperature") {
        fill([&, t = of("gauge_temperature")](std::size_t i) {
            return problem_.reference.temperature + t[i];
        });
    } else if (name == "density") {
        fill([&, p = of("pressure"), t = of("temperature")](std::size_t i) {
            return fluid.density.value_or(p[i] / (fluid.gas_constant * t[i]));
        });
    } else if (name == "mach") {
        fill([&, u = of("u"), v = of("v"), w = of("w"), t = of("temperature")](std::size_t i) {
            return norm(Vec3{u[i], v[i], w[i]}) / std::sqrt(fluid.gamma * fluid.gas_constant * t[i]);
        });
    }
    return result;
}

}  // namespace vane
