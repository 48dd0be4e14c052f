#pragma once

#include "kernels/statistics/statistics.hpp"
#include "solver/solver.hpp"

namespace vane {

/// Fields that are computed together when one is requested, and take no memory until then.
class LazyField {
public:
    LazyField() = default;
    /// `fill` sets a component for each name, ghosts included.
    LazyField(const Domain& domain, std::vector<std::string> names, std::function<void(Out)> fill)
        : domain_(&domain), names_(std::move(names)), fill_(std::move(fill)) {}

    void invalidate() { field_ = {}; }

    void add_to(std::vector<DerivedField>& fields) {
        for (int c = 0; c < std::ssize(names_); ++c)
            fields.push_back({names_[c], [this, c] { return values(c); }});
    }

    View<const double> values(int component) {
        if (field_.components() == 0) {
            field_ = domain_->make_field(static_cast<int>(names_.size()));
            fill_(field_);
        }
        return field_[component];
    }

private:
    const Domain* domain_ = nullptr;
    std::vector<std::string> names_;
    std::function<void(Out)> fill_;
    Field field_;
};

/// Extends a cell field to the ghost cells and boundary faces, which sampling needs.
template <int D>
void extend_to_ghosts(Domain& domain, Out field, TensorKinds kinds = {}) {
    domain.fill_ghosts(field, kinds);
    StatisticsKernels<D>::extend_to_boundary(domain.geometry<D>(), field);
}

/// The vorticity's components and magnitude, and the Q criterion. The domain and the flow must outlive the
/// result.
template <int D>
LazyField vorticity_fields(Domain& domain, const Plane& plane, const Flow<D>& flow) {
    std::vector<std::string> names;
    for (const int axis : plane.axes) names.push_back(std::string("vorticity_") + "xyz"[axis]);
    names.insert(names.end(), {"vorticity", "q_criterion"});
    return {domain, names, [&domain, &flow](Out field) {
                StatisticsKernels<D>::find_vortices(flow, field);
                extend_to_ghosts<D>(domain, field, {.vectors = 1});
            }};
}

}  // namespace vane
