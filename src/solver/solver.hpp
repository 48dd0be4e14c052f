#pragma once

#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "case/nozzles.hpp"
#include "kernels/boundary/boundary.hpp"
#include "solver/domain.hpp"
#include "solver/flow_integrals.hpp"
#include "solver/mesh.hpp"

namespace vane {

/// The flow to be found.
struct Problem {
    FluidSettings fluid;
    ReferenceSettings reference;
    SolverSettings solver;
    TurbulenceSettings turbulence;
    std::vector<BoundarySettings> boundaries;
    /// Sources of mass, momentum and total energy per volume at a point, for manufactured solutions. May be
    /// empty.
    std::function<Vec<5>(const Vec3&)> source;
    FrameSettings frame;
    std::optional<DriveSettings> drive;
    std::vector<PorousSettings> porous;
    std::optional<TimeSettings> time;
    std::optional<StatisticsSettings> statistics;
    bool wants_vorticity = false;
    bool starts_with_heat =
        false;  ///< whether an unsteady flow may start from other temperatures than the reference
    std::vector<JetsSettings> jets;
    std::string external_force;  ///< its name in a checkpoint; empty if the caller applies none
    std::optional<ScalarSettings> scalar;

    /// What gravity and the centrifugal force add to the pressure at a point, beyond the pressure that is
    /// solved for.
    double head(const Vec3& x) const;
};

/// How far one equation is from being met: the root mean square over the cells of the imbalance per area, in
/// SI.
struct Residual {
    double value = 0;
    double round_off = 0;  ///< what an error in the last digit of the unknowns would leave
};

/// From this rank's sums of squares: first those of each equation's residual, then those of its round-off.
std::vector<Residual> residuals_from(const Domain& domain, std::span<double> sums);

struct Step {
    std::vector<Residual> residuals;
    double cfl = 0;
    int linear_iterations = 0;
    int retries = 0;
    std::vector<double> counts;  ///< of the solver's counters

    // Of a time step.
    double courant = 0;
    int inner_iterations = 0;  ///< or the explicit steps that it took
    double inner_fall = 0;     ///< of the residual of momentum, up to the last time that it was found
};

/// No step, however short, leads on from the present state. All ranks throw it together. Its cause may be
/// empty.
class Divergence : public std::runtime_error, public Agreed {
public:
    Divergence(int block_of_cell, const Ijk& worst_cell, const Vec3& its_centre, const std::string& cause)
        : std::runtime_error(cause), block(block_of_cell), cell(worst_cell), centre(its_centre) {}

    int block;
    Ijk cell;
    Vec3 centre;
};

/// A value for each index of the domain's layout. Vectors are in the solver's axes.
struct NamedField {
    std::string name;
    View<double> values;
};

/// The same for one that may be found only when it is asked for. All ranks ask together, and the view lasts
/// until the next iteration.
struct DerivedField {
    std::string name;
    std::function<View<const double>()> values;
};

/// The numbers, besides the unknowns, on which the next iteration depends.
using Controls = std::map<std::string, double>;

inline double control_or(const Controls& controls, const char* name, double otherwise) {
    return controls.contains(name) ? controls.at(name) : otherwise;
}

/// A flow solver on one grid. It starts from the reference state. All ranks make each call together.
class Solver {
public:
    virtual ~Solver() = default;

    virtual const Domain& domain() const = 0;
    virtual std::vector<std::string> equations() const = 0;
    virtual std::vector<Residual> residuals() = 0;
    /// The names of what else it counts in each iteration.
    virtual std::vector<std::string> counters() const { return {}; }
    /// Reasons to doubt the present flow.
    virtual std::vector<std::string> warnings() const { return {}; }

    /// An iteration, or a time step if the problem has them. On a Divergence the state is the last good one.
    virtual Step iterate() = 0;

    // Both are valid on boundary faces and in the first ghost layer too.
    virtual std::vector<NamedField> unknowns() = 0;
    virtual std::vector<DerivedField> derived_fields() = 0;
    /// For each of the domain's boundary faces.
    virtual std::vector<SurfaceValues> surface() = 0;

    virtual double time() const = 0;
    virtual const FlowIntegrals& integrals() const = 0;

    /// The force on each whole cell, if the problem names one. After overwriting it, call
    /// `external_force_changed`.
    virtual Out external_force() { return {}; }
    virtual void external_force_changed() {}

    virtual Controls controls() const = 0;
    /// Goes on from unknowns that the caller has overwritten. A missing control takes its starting value.
    virtual void resume(const Controls& controls) = 0;

    /// What else a solver carries from one iteration to the next. `resume` starts it afresh, which leads to
    /// the same answer by another path. To stay on the old one, overwrite it after that and call `recall`.
    virtual std::vector<NamedField> memory() { return {}; }
    virtual void recall() {}
};

/// A solver on the mesh, or on the grid that `level` coarsenings make of it.
std::unique_ptr<Solver> make_solver(const Communicator& world, const Mesh& mesh, const Problem& problem,
                                    int level = 0);

/// About the most memory that a run takes for each cell, in bytes, ghost cells included.
double bytes_per_cell(int dimension, const Problem& problem);

}  // namespace vane
