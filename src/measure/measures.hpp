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

/// The numbers that describe a flow, the same on all ranks.
struct Measurements {
    Forces forces;
    double mass_imbalance = 0;     ///< the net outflow over the inflow
    std::vector<double> measures;  ///< NaN for one that the flow does not have, such as a shock
};

/// Takes a case's measures from a solver's flow. All ranks make each call together.
class MeasureEvaluator {
public:
    /// Rejects a measure whose station is not on its boundary.
    MeasureEvaluator(Solver& solver, const Mesh& mesh, const Problem& problem,
                     std::vector<MeasureSettings> measures);

    /// Before the last reading, curves, spreading angles and an unsteady flow's section means and widths are
    /// left out unless their history is needed, as they are costly to find.
    Measurements read(bool is_last = true);
    /// As of the last reading.
    const Surface& surface() const { return surface_; }
    const SolutionFields& fields() const { return fields_; }
    double dynamic_pressure() const { return 0.5 * reference_.density * square(reference_.speed); }

    /// The Nusselt number of any wall face, as the case's first such measure defines it; empty without one.
    std::function<double(const SurfaceFace&)> local_nusselt() const;

    /// What a measure with a reference curve compares with it; whole on the root alone.
    CurvePoints trace(const MeasureSettings& measure) const;

private:
    /// The signed skin friction, for any quantity that is not one of a face's.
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
    double sonic_cp() const;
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
    std::optional<Energy> energy_;  ///< of the present reading
};

}  // namespace vane
