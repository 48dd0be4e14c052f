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
            const double outward = dot(carrier.velocity(ghost), resize<D>(face.normal));
            double fixed = is_closed(face.type) ? 0 : inflow_share(outward, carrier.fluid.reference_speed);
            if (is_inlet(face.type)) fixed = 1;
            Vec<n> given = turbulence.inflow.template load<n>(f);
            if (face.type == BoundaryType::wall && !turbulence.wall_functions) {
                fixed = 1;
                given = wall_value(carrier.viscosity(ghost) / carrier.density(ghost), face.gap);
            }
            turbulence.value.store(ghost,
                                   blend(fixed, given, turbulence.value.template load<n>(face.cell.index)));
            follows[f] = 1 - fixed;
        });
    }

    void eddy_viscosity(const Turbulence<D>& turbulence, Out eddy) const override {
        const Geometry<D>& grid = turbulence.carrier.grid;
        for_each("eddy viscosity", grid.cells, [=] VANE_KERNEL(Cell cell) {
            eddy.store(cell.index, eddy_diffusivities(turbulence, point(turbulence, cell.index)));
        });
        for_each("wall cell eddy viscosity", wall_cells(turbulence), [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            if (face.is_nearest_wall)
                eddy.store(face.cell.index, eddy_diffusivities(turbulence, wall_cell(turbulence, face).at));
        });
        for_each("boundary eddy viscosity", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            Vec<2> on_face = face.type == BoundaryType::wall ? Vec<2>{} : eddy.load<2>(face.cell.index);
            if (face.type == BoundaryType::wall && turbulence.wall_functions) {
                // What makes plain differences to the wall give the law's stress and heat flux.
                const auto [at, layer] = wall_cell(turbulence, face);
                const double transport = at.rho * layer.scale * at.y / layer.lift;
                const double mu = turbulence.carrier.viscosity(face.ghost());
                on_face = {transport / layer.u_plus - mu,
                           turbulence.heat_capacity *
                               (transport / temperature_plus(layer.y_plus, turbulence.prandtl) -
                                mu / turbulence.prandtl)};
            }
            eddy.store(face.ghost(), on_face);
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
        for_each("wall cell coefficients", wall_cells(turbulence), [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            if (!face.is_nearest_wall) return;
            const Index i = face.cell.index;
            const auto [at, layer] = wall_cell(turbulence, face);
            diffusion.store(i, Model::diffusivity(at, Model::eddy_viscosity(at)), n * D);
            const Source<n> terms = Model::wall_source(at, layer);
            source.store(i, terms.rate);
            source.store_rows(i, terms.sink, n);
        });
        for_each("turbulence boundary coefficients", Tasks{grid.boundary.size()}, [=] VANE_KERNEL(Index f) {
            const BoundaryFace& face = grid.boundary[f];
            const Index i = face.cell.index;
            Vec<n> diffusivity = diffusion.load<n>(i, n * D);
            if (face.type == BoundaryType::wall && !turbulence.wall_functions) {
                Point<n, D> at = point(turbulence, i);
                at.rho = turbulence.carrier.density(face.ghost());
                at.mu = turbulence.carrier.viscosity(face.ghost());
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
        return {carrier.density(i),
                carrier.viscosity(i),
                turbulence.wall_distance[i],
                carrier.velocity_gradient.template load_rows<D, D>(i),
                D == 2 ? carrier.velocity(i)[1] * carrier.grid.curvature(carrier.grid.centre(i)) : 0,
                turbulence.value.template load<n>(i),
                {}};
    }

    struct WallCell {
        Point<n, D> at;
        WallLayer layer;
    };

    /// A cell beside a wall, with the law's shear in place of the difference that the grid cannot resolve.
    VANE_FUNCTION static WallCell wall_cell(const Turbulence<D>& turbulence, const BoundaryFace& face) {
        const Carrier<D>& carrier = turbulence.carrier;
        Point<n, D> at = point(turbulence, face.cell.index);
        at.y = face.gap;
        const auto speed = [&](Index i) {
            return norm(carrier.velocity(i) - carrier.velocity(face.ghost()));
        };
        const bool has_next = face.extrapolation > 0;
        const WallSample next{speed(has_next ? face.inner() : face.cell.index),
                              at.y + (has_next ? at.y / face.extrapolation : 0)};
        const WallLayer layer = Model::wall_layer(at, speed(face.cell.index), next);
        at.velocity_gradient = {};
        at.velocity_gradient[0][1] = layer.shear;
        return {at, layer};
    }

    VANE_FUNCTION static Vec<2> eddy_diffusivities(const Turbulence<D>& turbulence, const Point<n, D>& at) {
        const double mu_t = Model::eddy_viscosity(at);
        const double of_kays = inverse_kays_prandtl(turbulence.prandtl * mu_t / at.mu);
        const double per_prandtl =
            turbulence.turbulent_prandtl > 0 ? 1 / turbulence.turbulent_prandtl : of_kays;
        return {mu_t, turbulence.heat_capacity * mu_t * per_prandtl};
    }

    VANE_FUNCTION static Vec<n> wall_value([[maybe_unused]] double nu, [[maybe_unused]] double y) {
        if constexpr (resolves_walls) {
            return Model::wall_value(nu, y);
        } else {
            return {};
        }
    }

private:
    static constexpr bool resolves_walls = requires { Model::wall_value(1, 1); };

    static Tasks wall_cells(const Turbulence<D>& turbulence) {
        return {turbulence.wall_functions ? turbulence.carrier.grid.boundary.size() : 0};
    }
    template <class T>
    static std::vector<T> listed(const Vec<n, T>& values) {
        return {std::begin(values.at), std::end(values.at)};
    }
};

}  // namespace vane
