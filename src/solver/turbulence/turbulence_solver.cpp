#include "solver/turbulence/turbulence_solver.hpp"

#include <algorithm>

#include "kernels/exec/phase.hpp"
#include "solver/linear/system.hpp"
#include "solver/turbulence/conversion.hpp"
#include "solver/wall_distance.hpp"

namespace vane {
namespace {

/// An inlet's intensity is a fraction of its own velocity, where it has one.
Stream stream_of(const BoundarySettings& boundary, Stream stream) {
    stream.speed =
        boundary.velocity && norm(*boundary.velocity) > 0 ? norm(*boundary.velocity) : stream.speed;
    stream.intensity = boundary.turbulence.intensity.value_or(stream.intensity);
    stream.viscosity_ratio = boundary.turbulence.viscosity_ratio.value_or(stream.viscosity_ratio);
    return stream;
}

template <int D>
Field inflow_values(const Domain& domain, const Closure<D>& closure, const Problem& problem,
                    std::span<const BoundaryInput> inputs) {
    const std::span<const char* const> fields = closure.fields();
    std::vector all(fields.size(), std::vector<double>(domain.boundary_faces().size()));
    domain.world().agree([&] {
        for (const BoundaryInput& input : inputs) {
            Columns profile;
            for (const char* name : turbulence_fields) {
                if (input.has(name)) profile[name] = input.values(name, 0);
            }
            if (!profile.empty()) profile = in_model_terms(problem, profile, input.settings().profile);
            const std::vector<double> uniform =
                closure.inflow(stream_of(input.settings(), free_stream(problem)));
            for (std::size_t n = 0; n < fields.size(); ++n) {
                for (std::size_t f = 0; f < input.faces().size(); ++f) {
                    all[n][input.faces()[f]] = profile.empty() ? uniform[n] : profile[fields[n]][f];
                }
            }
        }
    });
    Field inflow(static_cast<int>(fields.size()), std::ssize(domain.boundary_faces()));
    for (int n = 0; n < inflow.components(); ++n) upload(inflow[n], all[n]);
    return inflow;
}

/// A model of N scalars, solved as one system of N x N blocks.
template <int N, int D>
class CoupledScalars : public TurbulenceSolver<D> {
public:
    CoupledScalars(Domain& domain, Hierarchy& hierarchy, const Carrier<D>& carrier,
                   std::unique_ptr<Closure<D>> closure, const Problem& problem,
                   std::span<const BoundaryInput> inputs)
        : domain_(domain),
          hierarchy_(hierarchy),
          closure_(std::move(closure)),
          distance_(vane::wall_distance(domain)),
          inflow_(inflow_values(domain, *closure_, problem, inputs)),
          follows_(std::ssize(domain.boundary_faces())),
          value_(domain.make_field(N)),

          turbulence_{carrier,
                      distance_[0],
                      inflow_,
                      value_,
                      problem.turbulence.wall_functions,
                      problem.fluid.cp(),
                      problem.fluid.prandtl,
                      problem.fluid.turbulent_prandtl.value_or(0)},
          transport_{carrier, {}, problem.turbulence.second_order, value_} {
        const Stream stream = free_stream(problem);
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

    Field& values() override { return value_; }
    View<double> wall_distance() override { return distance_[0]; }

    void refresh(Out eddy) override {
        const InPhase phase(Phase::turbulence);
        domain_.fill_ghosts(value_);
        closure_->boundary_values(turbulence_, follows_);
        closure_->eddy_viscosity(turbulence_, eddy);
        domain_.fill_ghosts(eddy);
    }

    std::vector<Residual> residuals(View<const double> rate) override {
        System system(hierarchy_);
        Vec<2 * N> sums = assemble(rate, system);
        return residuals_from(domain_, sums.at);
    }

    std::vector<Residual> advance(View<const double> rate, int most_steps) override {
        const InPhase phase(Phase::turbulence);
        Vec<2 * N> before{};
        for (int step = 0; step < std::min(closure_->steps(), most_steps); ++step) {
            if (step > 0) domain_.fill_ghosts(value_);
            System system(hierarchy_, lines_alone);
            const Vec<2 * N> sums = assemble(rate, system);
            if (step == 0) before = sums;
            Kernels::update(transport_, system.solve(limits).x, relaxation);
        }
        return residuals_from(domain_, before.at);
    }

private:
    using Kernels = TransportKernels<N, D>;
    using System = LinearSystem<typename Kernels::System>;
    static constexpr double relaxation = 0.85;
    static constexpr KrylovLimits limits{.tolerance = 0.1, .restart = 5, .iterations = 10};
    /// Omega spans ten orders, and the rows of an aggregate's large values would swamp those of its small
    /// ones.
    static constexpr Coarsened lines_alone{.most_levels = 1};

    /// Returns this rank's sums for residuals_from.
    Vec<2 * N> assemble(View<const double> rate, System& system) {
        Field diffusion = domain_.make_field(N * D + N);
        Field source = domain_.make_field(N + N * N);
        Transport<N, D> scalars = transport_;
        scalars.diffusion = diffusion;
        scalars.source = source;
        closure_->boundary_values(turbulence_, follows_);
        closure_->coefficients(turbulence_, diffusion, source);
        Vec<2 * N> sums{};
        domain_.fill_ghosts_for(diffusion, {.vectors = N}, [&](const Portion& portion) {
            sums += Kernels::assemble(scalars, portion.cells, rate, system.equations());
        });
        Kernels::close_boundaries(scalars.carrier.grid, follows_, system.equations().matrix);
        return sums;
    }

    Domain& domain_;
    Hierarchy& hierarchy_;
    std::unique_ptr<Closure<D>> closure_;
    Field distance_;
    Field inflow_;
    Buffer<double> follows_;
    Field value_;

    Turbulence<D> turbulence_;
    Transport<N, D> transport_;
};

}  // namespace

template <int D>
std::unique_ptr<TurbulenceSolver<D>> make_turbulence_solver(Domain& domain, Hierarchy& hierarchy,
                                                            const Carrier<D>& carrier, const Problem& problem,
                                                            std::span<const BoundaryInput> inputs) {
    if (problem.turbulence.model == "laminar") return nullptr;
    std::unique_ptr<Closure<D>> closure = closure_named<D>(problem.turbulence.model.c_str());
    if (closure->fields().size() == 1) {
        return std::make_unique<CoupledScalars<1, D>>(domain, hierarchy, carrier, std::move(closure), problem,
                                                      inputs);
    }
    return std::make_unique<CoupledScalars<2, D>>(domain, hierarchy, carrier, std::move(closure), problem,
                                                  inputs);
}

template std::unique_ptr<TurbulenceSolver<2>> make_turbulence_solver(Domain&, Hierarchy&, const Carrier<2>&,
                                                                     const Problem&,
                                                                     std::span<const BoundaryInput>);
template std::unique_ptr<TurbulenceSolver<3>> make_turbulence_solver(Domain&, Hierarchy&, const Carrier<3>&,
                                                                     const Problem&,
                                                                     std::span<const BoundaryInput>);

}  // namespace vane
