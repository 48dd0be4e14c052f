#include "measure/fields.hpp"

#include <algorithm>

namespace vane {

SolutionFields::SolutionFields(Solver& solver, const Problem& problem)
    : fields_(solver.unknowns()), fluid_(problem.fluid), reference_(problem.reference) {
    for (const NamedField& field : solver.derived_fields()) fields_.push_back(field);
    for (const NamedField& field : fields_) {
        const bool listed = std::find(names_.begin(), names_.end(), field.name) != names_.end();
        if (!listed && !field.name.starts_with("gauge_")) names_.push_back(field.name);
    }
    names_.insert(std::find(names_.begin(), names_.end(), "wall_distance"), {"density", "mach"});
}

/// Zero for the velocity that a 2D flow does not have.
std::vector<double> SolutionFields::stored(const std::string& name) const {
    for (const NamedField& field : fields_) {
        if (field.name == name) return download(field.values);
    }
    return std::vector<double>(fields_.front().values.size());
}

std::vector<double> SolutionFields::values(const std::string& name) const {
    if (name == "pressure" || name == "temperature") {
        std::vector<double> absolute = stored("gauge_" + name);
        for (double& value : absolute)
            value += name == "pressure" ? reference_.pressure : reference_.temperature;
        return absolute;
    }
    if (name == "density") {
        std::vector<double> density = values("pressure");
        const std::vector<double> t = values("temperature");
        for (std::size_t i = 0; i < t.size(); ++i) density[i] /= fluid_.gas_constant * t[i];
        return density;
    }
    if (name == "mach") {
        const std::vector<double> u = stored("u");
        const std::vector<double> v = stored("v");
        const std::vector<double> w = stored("w");
        std::vector<double> mach = values("temperature");
        for (std::size_t i = 0; i < mach.size(); ++i) {
            mach[i] = norm(Vec3{u[i], v[i], w[i]}) / std::sqrt(fluid_.gamma * fluid_.gas_constant * mach[i]);
        }
        return mach;
    }
    return stored(name);
}

}  // namespace vane
