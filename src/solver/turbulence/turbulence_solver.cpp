#include "solver/turbulence/turbulence_solver.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "solver/linear/gmres.hpp"
#include "solver/linear/multigrid.hpp"
#include "solver/wall_distance.hpp"

namespace vane {
namespace {

Stream free_stream(const Problem& problem) {
    const ReferenceSettings& reference = problem.reference;
    return {.nu = reference.viscosity / reference.density,
            .speed = reference.speed,
            .sound_speed = reference.speed / reference.mach,
            .intensity = problem.turbulence.free_stream.intensity.value_or(0),
            .viscosity_ratio = problem.turbulence.free_stream.viscosity_ratio.value_or(0)};
}

/// An inlet's intensity is a fraction of its own velocity, where it has one.
Stream stream_of(const BoundarySettings& boundary, Stream stream) {
    stream.speed =
        boundary.velocity && norm(*boundary.velocity) > 0 ? norm(*boundary.velocity) : stream.speed;
    stream.intensity = boundary.turbulence.intensity.value_or(stream.intensity);
    stream.viscosity_ratio = boundary.turbulence.viscosity_ratio.value_or(stream.viscosity_ratio);
    return stream;
}

template <int D>
Field inflow_values(const Domain& domain, const Closure<D>& closure, const Stream& stream,
                    std::span<const BoundaryInput> inputs) {
    const auto count = static_cast<int>(closure.fields().size());
    Field inflow(count, std::ssize(domain.boundary_faces()));
    domain.world().agree([&] {
        for (int n = 0; n < count; ++n) {
            std::vector<double> all(domain.boundary_faces().size());
            for (const BoundaryInput& input : inputs) {
                const double uniform = closure.inflow(stream_of(input.settings(), stream))[n];
                const std::vector<double> values = input.values(closure.fields()[n], uniform);
                // A measured or sampled profile may touch zero at a wall, which no model can divide by.
                for (std::size_t f = 0; f < values.size(); ++f) {
                    all[input.faces()[f]] = std::max(values[f], 1e-12 * uniform);
                }
            }
            upload(inflow[n], all);
        }
    });
    return inflow;
}

/// A model of N scalars, solved as one system of N x N blocks.
template <int N, int D>
class CoupledScalars : public TurbulenceSolver<D> {
public:
    CoupledScalars(Domain& domain, Hierarchy& hierarchy, const Carrier<D>& carrier,
                   std::unique_ptr<Closure<D>> closure, const Stream& stream,
                   std::span<const BoundaryInput> inputs)
        : domain_(domain),
          closure_(std::move(closure)),
          distance_(vane::wall_distance(domain)),
          inflow_(inflow_values(domain, *closure_, stream, inputs)),
          follows_(std::ssize(domain.boundary_faces())),
          value_(domain.make_field(N)),
          saved_(domain.make_field(N)),
          diffusion_(domain.make_field(N * D + N)),
          source_(domain.make_field(N + N * N)),
          turbulence_{carrier, distance_[0], inflow_, value_},
          transport_{carrier, {}, value_, diffusion_, source_},
          multigrid_(hierarchy, 1),
          gmres_(domain.world(), multigrid_.unknowns(), multigrid_.vector_size(),
                 {.tolerance = 0.1, .restart = 5, .iterations = 10}) {
        for (int n = 0; n < N; ++n) {
            transport_.form[n] = closure_->form(stream)[n];
            upload(value_[n], std::vector(domain.layout().size(), closure_->inflow(stream)[n]));
        }
    }

    std::vector<NamedField> unknowns() override {
        std::vector<NamedField> fields;
        for (int n = 0; n < N; ++n) fields.push_back({closure_->fields()[n], value_[n]});
        return fields;
    }

    View<double> wall_distance() override { return distance_[0]; }

    void refresh(Out eddy_viscosity) override {
        domain_.fill_ghosts(value_);
        closure_->boundary_values(turbulence_, follows_);
        closure_->eddy_viscosity(turbulence_, eddy_viscosity.component(0));
        domain_.fill_ghosts(eddy_viscosity);
    }

    /// Also leaves the linear system of the next step.
    std::vector<Residual> residuals(View<const double> rate) override {
        closure_->boundary_values(turbulence_, follows_);
        closure_->coefficients(turbulence_, diffusion_, source_);
        domain_.fill_ghosts(diffusion_, {.vectors = N});
        Vec<2 * N> sums =
            Kernels::assemble(transport_, rate, multigrid_.matrix(), gmres_.right_side(), gmres_.weights());
        Kernels::close_boundaries(transport_.carrier.grid, follows_, multigrid_.matrix());
        return residuals_from(domain_, sums.at);
    }

    std::vector<Residual> advance(View<const double> rate) override {
        std::vector<Residual> before = residuals(rate);
        for (int step = 0; step < closure_->steps(); ++step) {
            if (step > 0) {
                domain_.fill_ghosts(value_);
                residuals(rate);
            }
            multigrid_.prepare();
            gmres_.solve([&](View<float> x, View<float> product) { multigrid_.multiply(x, product); },
                         [&](View<float> b, View<float> x) { multigrid_.cycle(b, x); });
            Kernels::update(transport_, gmres_.solution(), relaxation);
        }
        return before;
    }

    void save() override { saved_.copy_from(value_); }
    void restore() override { value_.copy_from(saved_); }

private:
    using Kernels = TransportKernels<N, D>;
    static constexpr double relaxation = 0.85;

    Domain& domain_;
    std::unique_ptr<Closure<D>> closure_;
    Field distance_;
    Field inflow_;
    Buffer<double> follows_;
    Field value_;
    Field saved_;
    Field diffusion_;
    Field source_;
    Turbulence<D> turbulence_;
    Transport<N, D> transport_;
    /// Lines alone: omega spans ten orders, and a correction shared by an aggregate would swamp its small
    /// values.
    Multigrid<N> multigrid_;
    Gmres gmres_;
};

}  // namespace

template <int D>
std::unique_ptr<TurbulenceSolver<D>> make_turbulence_solver(Domain& domain, Hierarchy& hierarchy,
                                                            const Carrier<D>& carrier, const Problem& problem,
                                                            std::span<const BoundaryInput> inputs) {
    if (problem.turbulence.model == "laminar") return nullptr;
    const Stream stream = free_stream(problem);
    for (std::unique_ptr<Closure<D>>& closure : all_closures<D>()) {
        if (closure->name() != problem.turbulence.model) continue;
        if (closure->fields().size() == 1) {
            return std::make_unique<CoupledScalars<1, D>>(domain, hierarchy, carrier, std::move(closure),
                                                          stream, inputs);
        }
        return std::make_unique<CoupledScalars<2, D>>(domain, hierarchy, carrier, std::move(closure), stream,
                                                      inputs);
    }
    fail("the turbulence model '{}' is not in the table of models", problem.turbulence.model);
}

template std::unique_ptr<TurbulenceSolver<2>> make_turbulence_solver(Domain&, Hierarchy&, const Carrier<2>&,
                                                                     const Problem&,
                                                                     std::span<const BoundaryInput>);
template std::unique_ptr<TurbulenceSolver<3>> make_turbulence_solver(Domain&, Hierarchy&, const Carrier<3>&,
                                                                     const Problem&,
                                                                     std::span<const BoundaryInput>);

}  // namespace vane
