#pragma once

#include <optional>
#include <vector>

#include "case/requests.hpp"
#include "measure/fields.hpp"
#include "measure/line_probe.hpp"
#include "measure/sections.hpp"
#include "measure/surface.hpp"

namespace vane {

struct Forces {
    double cl = 0;
    double cd_pressure = 0;
    double cd_viscous = 0;
    double cm = 0;

    double cd() const { return cd_pressure + cd_viscous; }
};

/// The integral results of a flow, the same on all ranks.
struct Measurements {
    Forces forces;
    double mass_imbalance = 0;     ///< the net outflow over the inflow
    std::vector<double> measures;  ///< NaN if the flow lacks the feature, such as a shock
};

/// Evaluates a case's measures on a solver's flow. All calls are collective.
class MeasureEvaluator {
public:
    /// Rejects a measure whose station is not on its boundary.
    MeasureEvaluator(Solver& solver, const Mesh& mesh, const Problem& problem,
                     std::vector<MeasureSettings> measures);

    /// Unless `is_last`, the costly measures are NaN if no statistic needs their history. These are curves,
    /// spreading angles, and an unsteady flow's section means and wake widths.
    Measurements read(bool is_last = true);
    /// The surface values at the latest call of `read`.
    const Surface& surface() const { return surface_; }
    const SolutionFields& fields() const { return fields_; }
    double dynamic_pressure() const { return 0.5 * reference_.density * square(reference_.speed); }

    /// The Nusselt number of a wall face, as the case's first Nusselt measure defines it; empty without one.
    std::function<double(const SurfaceFace&)> local_nusselt() const;

    /// The computed curve that a measure compares with its reference curve; complete only on the root.
    CurvePoints trace(const MeasureSettings& measure) const;

private:
    /// A quantity's value on a face. Any quantity without a face value gives the signed skin friction.
    double on_face(const SurfaceFace& face, Quantity quantity) const;
    double nusselt(const SurfaceFace& face, double bulk_temperature, const MeasureSettings& measure) const;
    double bulk_temperature(double x) const {
        return reference_.temperature + solver_.integrals().bulk_gauge_temperature(x);
    }
    Forces forces(std::optional<int> boundary) const;
    double mean_gauge_pressure(int boundary) const;
    const Energy& energy();
    double evaluate(const MeasureSettings& measure);
    double along_strip(const MeasureSettings& measure) const;
    double largest_total_pressure() const;
    double shock(const MeasureSettings& measure) const;
    double wake_angle(const MeasureSettings& measure) const;

    Solver& solver_;
    Plane plane_;
    Surface surface_;
    SolutionFields fields_;
    std::map<std::string, LineProbe> probes_;
    std::map<std::string, CrossSections> sections_;
    ReferenceSettings reference_;
    FluidSettings fluid_;
    WindAxes axes_;
    std::vector<MeasureSettings> measures_;
    bool is_unsteady_;
    std::optional<Energy> energy_;  ///< cached during one call of `read`
};

}  // namespace vane
