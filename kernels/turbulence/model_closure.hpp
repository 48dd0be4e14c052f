#pragma once

#include <iterator>

#include "kernels/boundary/conditions.hpp"
#include "kernels/exec/launch.hpp"
#include "kernels/turbulence/closure.hpp"

namespace vane {

/// The kernels of any model.
template <class Model, int D>
class ModelClosure : public Closure<D> {
public:
    static constexpr int n = std::size(Model::fields);

    const char* name() const override { return Model::name; }
    std::span<const char* const> fields() const override { return Model::fields; }
    int steps() const override { return Model::steps; }
    std::vector<ScalarForm> form(const Stream& stream) const override { return listed(Model::form(stream)); }
    std::vector<double> inflow(const Stream& stream) const override { return listed(Model::inflow(stream)); }

    void boundary_values(const Turbulence<D>& turbulence, View<double> follows) const override {
        const Carrier<D>& carrier = turbulence.carrier;
        for_each("turbulence boundary values", Tasks{carrier.grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = carrier.grid.boundary[f];
            const Index ghost = face.ghost();
            const double outward = dot(carrier.velocity.template load<D>(ghost), resize<D>(face.normal));
            double fixed = is_closed(face.type) ? 0 : inflow_share(outward, carrier.reference_speed);
            if (is_inlet(face.type) || face.type == BoundaryType::wall) fixed = 1;
            const Vec<n> given =
                face.type == BoundaryType::wall
                    ? Model::wall_value(carrier.viscosity[ghost] / carrier.density[ghost], face.gap)
                    : turbulence.inflow.template load<n>(f);
            turbulence.value.store(ghost,
                                   blend(fixed, given, turbulence.value.template load<n>(face.cell.index)));
            follows[f] = 1 - fixed;
        });
    }

    void eddy_viscosity(const Turbulence<D>& turbulence, View<double> mu_t) const override {
        const Geometry<D>& grid = turbulence.carrier.grid;
        for_each("eddy viscosity", grid.cells, [=] VANE_KERNEL(Cell cell) {
            mu_t[cell.index] = Model::eddy_viscosity(point(turbulence, cell.index));
        });
        for_each("boundary eddy viscosity", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            mu_t[face.ghost()] = face.type == BoundaryType::wall ? 0 : mu_t.read(face.cell.index);
        });
    }

    void coefficients(const Turbulence<D>& turbulence, Out diffusion, Out source) const override {
        const Geometry<D>& grid = turbulence.carrier.grid;
        for_each("turbulence coefficients", grid.cells, [=] VANE_KERNEL(Cell cell) {
            const Index i = cell.index;
            Point<n, D> at = point(turbulence, i);
            const double mu_t = Model::eddy_viscosity(at);
            at.gradient = cell_gradient<n>(turbulence.carrier.grid, turbulence.value, 0, cell);
            diffusion.store_rows(i, at.gradient);
            diffusion.store(i, Model::diffusivity(at, mu_t), n * D);
            const Source<n> terms = Model::source(at, mu_t);
            source.store(i, terms.rate);
            source.store_rows(i, terms.sink, n);
        });
        for_each("turbulence boundary coefficients", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            const Index i = face.cell.index;
            Vec<n> diffusivity = diffusion.load<n>(i, n * D);
            if (face.type == BoundaryType::wall) {
                Point<n, D> at = point(turbulence, i);
                at.rho = turbulence.carrier.density[face.ghost()];
                at.mu = turbulence.carrier.viscosity[face.ghost()];
                at.value = turbulence.value.template load<n>(face.ghost());
                diffusivity = Model::diffusivity(at, 0);
            }
            // Only the difference across the face counts, so nothing diffuses where a value is copied.
            diffusion.store_rows(face.ghost(), Gradient<n, D>{});
            diffusion.store(face.ghost(), diffusivity, n * D);
        });
    }

    VANE_FUNCTION static Point<n, D> point(const Turbulence<D>& turbulence, Index i) {
        const Carrier<D>& carrier = turbulence.carrier;
        return {carrier.density[i],
                carrier.viscosity[i],
                turbulence.wall_distance[i],
                carrier.velocity_gradient.template load_rows<D, D>(i),
                turbulence.value.template load<n>(i),
                {}};
    }

private:
    template <class T>
    static std::vector<T> listed(const Vec<n, T>& values) {
        return {std::begin(values.at), std::end(values.at)};
    }
};

}  // namespace vane
