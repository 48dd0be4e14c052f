#include "solver/flow/flow_rate_controller.hpp"

#include "base/error.hpp"
#include "solver/flow/common.hpp"

namespace vane {

template <int D>
FlowRateController<D>::FlowRateController(const Domain& domain, const Mesh& mesh, const Problem& problem,
                                          NavierStokes<D>& equations)
    : domain_(domain), equations_(equations), density_(problem.reference.density), is_steady_(!problem.time) {
    pressure_floats_ = vane::pressure_floats(problem);
    for (const BoundarySettings& boundary : problem.boundaries) {
        temperature_floats_ &= is_impermeable(boundary.type) && !boundary.temperature;
    }
    volume_ = domain.world().sum(Kernels::integrals(equations.flow())[0]);
    if (problem.drive) find_section(mesh, *problem.drive);
    const bool can_carry_heat = problem.drive && !equations.flow().fluid.is_gas();
    if (!temperature_floats_ || (!is_steady_ && !can_carry_heat)) return;

    Vec<2> heat{};  // the net heat flow, and the sum of magnitudes
    for (std::size_t f = 0; f < domain.boundary_faces().size(); ++f) {
        const int boundary = domain.boundary_locations()[f].boundary;
        const double flux = boundary < 0 ? 0 : problem.boundaries[boundary].heat_flux.value_or(0);
        heat += domain.boundary_faces()[f].area * Vec<2>{flux, std::abs(flux)};
    }
    domain.world().sum(heat.at);
    if (std::abs(heat[0]) > 1e-9 * heat[1]) heat_ = heat[0];
    domain.world().agree([&] {
        if (heat_ != 0 && !can_carry_heat) {
            reject(
                "{}: the walls' heat fluxes add up to {:g} W, which has no way out of this closed domain; "
                "give a wall a "
                "temperature, or drive a periodic direction with an incompressible fluid",
                mesh.user.source, heat_ * mesh.plane().depth);
        }
    });
}

/// The flow rate is measured on the periodic boundary through which the flow leaves.
template <int D>
void FlowRateController<D>::find_section(const Mesh& mesh, const DriveSettings& drive) {
    period_ = mesh.plane().to_solver(drive.translation);
    direction_ = resize<D>((1 / norm(period_)) * period_);
    bulk_velocity_ = drive.bulk_velocity;
    drive_ = drive.pressure_gradient.value_or(0);

    std::vector<SignedFace> faces;
    for (const Link& link : domain_.links().touching) {
        if (!domain_.ends_period(link, period_)) continue;
        const PlacedPart& part = domain_.layout().part(link.part);
        for_each_cell(link.cells, [&](const Ijk& at) {
            faces.push_back(
                {part.cell(at).face(link.side.number()), link.side.axis, double(link.side.outward())});
        });
    }
    section_faces_ = Buffer<SignedFace>(faces);
    section_ = domain_.world().sum(dot(Kernels::area(equations_.flow(), section_faces_), direction_));
}

template <int D>
double FlowRateController<D>::mass_flow() const {
    return domain_.world().sum(Kernels::mass_flow(equations_.flow(), section_faces_));
}

template <int D>
double FlowRateController<D>::correct() {
    if (!changes_state()) return 1;
    Vec<3> sums{};
    if (is_steady_) {
        sums = Kernels::integrals(equations_.flow());
        domain_.world().sum(sums.at);
    }
    // The drag of a uniform initial field is huge, so the first step can overshoot far: limit the factor.

    const double wanted = bulk_velocity_ ? *bulk_velocity_ / bulk_velocity() : 1;
    const double speed_up = wanted > 0 ? at_most(wanted, 2) : 0.5;
    if (heat_ != 0) temperature_rise_ = heat_ / (speed_up * mass_flow() * equations_.flow().fluid.cp);
    Kernels::adjust(equations_.flow(), pressure_floats_ ? -sums[1] / volume_ : 0, speed_up,
                    temperature_floats_ ? -sums[2] / volume_ : 0);
    return speed_up;
}

template <int D>
void FlowRateController<D>::before_residual() {
    equations_.set_drive((bulk_velocity_ ? 0 : drive_) * direction_);
    if (heat_ != 0) equations_.set_temperature_ramp((temperature_rise_ / dot(period_, period_)) * period_);
}

template <int D>
void FlowRateController<D>::after_residual(Out residual) {
    if (!bulk_velocity_) return;
    drive_ = domain_.world().sum(dot(Kernels::momentum_imbalance(equations_.flow(), residual), direction_)) /
             volume_;
    Kernels::subtract_uniform_force(equations_.flow(), drive_ * direction_, residual);
    equations_.set_drive(drive_ * direction_);
}

template class FlowRateController<2>;
template class FlowRateController<3>;

}  // namespace vane
