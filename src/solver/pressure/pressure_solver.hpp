#pragma once

#include "kernels/pressure/corrector.hpp"
#include "solver/flow/flow_solver.hpp"
#include "solver/linear/system.hpp"

namespace vane {

/// Rhie and Chow's collocated scheme, converged by SIMPLE or SIMPLEC. Each equation is solved for a change,
/// from its full residual, so the converged answer knows nothing of the way there.
template <int D>
class PressureSolver final : public FlowSolver<D> {
public:
    PressureSolver(Domain domain, const Mesh& mesh, const Problem& problem);

    void resume(const Controls& controls) override;
    std::vector<NamedField> memory() override;
    void recall() override;

private:
    using Base = FlowSolver<D>;
    using Predictor = PredictorKernels<D>;
    using Corrector = CorrectorKernels<D>;
    using Base::domain_, Base::equations_, Base::rate_, Base::residual_, Base::start_;

    void find_inner_fluxes() override;
    void find_rates(double cfl) override;
    double step_mean_flow(Step& step) override;
    Vec<D + 2> squared_round_off() override;
    void sped_up(double factor) override;

    PressureFlow<D> pressure_flow() { return {this->flow(), hybrid_, coupling_, mass_flow_}; }
    void predict();
    /// Finds the mass flows of the present state, and the p' that makes them conserve mass, and corrects
    /// them.
    KrylovReport project();

    bool hybrid_;
    Relaxation relaxation_;
    double anchor_ = 0;
    Field coupling_;
    Field mass_flow_;
    Field outflows_;  ///< made when a checkpoint first needs it
    Field mobility_;
    Field correction_;
    LinearSystem<D> momentum_;
    std::optional<LinearSystem<1>> energy_;  ///< absent where the temperature cannot change
    LinearSystem<1, double> pressure_;
};

}  // namespace vane
