#pragma once

#include <memory>
#include <span>
#include <vector>

#include "kernels/turbulence/point.hpp"

namespace vane {

/// What a model's kernels work on.
template <int D>
struct Turbulence {
    Carrier<D> carrier;
    View<const double> wall_distance;
    In inflow;  ///< for each boundary face, the values that come in there
    Out value;
    bool wall_functions;
    double heat_capacity;
    double prandtl;
    double turbulent_prandtl;  ///< 0 for Kays and Crawford's
};

/// A model, turned into kernels.
template <int D>
class Closure {
public:
    virtual ~Closure() = default;

    virtual const char* name() const = 0;
    virtual std::span<const char* const> fields() const = 0;
    virtual int steps() const = 0;
    virtual std::vector<ScalarForm> form(const Stream& stream) const = 0;
    virtual std::vector<double> inflow(const Stream& stream) const = 0;

    /// Sets the values on boundary faces, and how much each follows its cell's: 0 if fixed, 1 if copied.
    virtual void boundary_values(const Turbulence<D>& turbulence, View<double> follows) const = 0;
    /// Sets the eddy viscosity and conductivity in cells and on boundary faces.
    virtual void eddy_viscosity(const Turbulence<D>& turbulence, Out eddy) const = 0;
    /// Sets the `diffusion` and `source` of a Transport, the first also on boundary faces.
    virtual void coefficients(const Turbulence<D>& turbulence, Out diffusion, Out source) const = 0;
};

/// Throws if there is no such model.
template <int D>
std::unique_ptr<Closure<D>> closure_named(const char* name);

}  // namespace vane
