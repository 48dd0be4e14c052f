#include "solver/turbulence/turbulence_solver.hpp"

#include <algorithm>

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
          closure_(std::move(closure)),
          distance_(vane::wall_distance(domain)),
          inflow_(inflow_values(domain, *closure_, problem, inputs)),
          follows_(std::ssize(domain.boundary_faces())),
          value_(domain.make_field(N)),
          saved_(domain.make_field(N)),
          diffusion_(domain.make_field(N * D + N)),
          source_(domain.make_field(N + N * N)),
          turbulence_{carrier,
                      distance_[0],
                      inflow_,
                      value_,
                      problem.turbulence.wall_functions,
                      problem.fluid.cp(),
                      problem.fluid.prandtl,
                      problem.fluid.turbulent_prandtl.value_or(0)},
          transport_{carrier, {}, problem.turbulence.second_order, value_, diffusion_, source_},
          system_(domain.world(), hierarchy, {.tolerance = 0.1, .restart = 5, .iterations = 10}, 1) {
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

    View<double> wall_distance() override { return distance_[0]; }

    void refresh(Out eddy) override {
        domain_.fill_ghosts(value_);
        closure_->boundary_values(turbulence_, follows_);
        closure_->eddy_viscosity(turbulence_, eddy);
        domain_.fill_ghosts(eddy);
    }

    /// Also leaves the linear system of the next step.
    std::vector<Residual> residuals(View<const double> rate) override {
        closure_->boundary_values(turbulence_, follows_);
        closure_->coefficients(turbulence_, diffusion_, source_);
        domain_.fill_ghosts(diffusion_, {.vectors = N});
        Vec<2 * N> sums = Kernels::assemble(transport_, rate, system_.equations());
        Kernels::close_boundaries(transport_.carrier.grid, follows_, system_.equations().matrix);
        return residuals_from(domain_, sums.at);
    }

    std::vector<Residual> advance(View<const double> rate, int most_steps) override {
        std::vector<Residual> before = residuals(rate);
        for (int step = 0; step < std::min(closure_->steps(), most_steps); ++step) {
            if (step > 0) {
                domain_.fill_ghosts(value_);
                residuals(rate);
            }
            system_.solve();
            Kernels::update(transport_, system_.solution(), relaxation);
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
    LinearSystem<N> system_;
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
