#include "measure/recorded_points.hpp"

#include "base/error.hpp"

namespace vane {
namespace {

/// The flow's axes along which the two corners differ, followed by the normal axis.
std::vector<int> axes_of_recording(const Domain& domain, const Plane& plane,
                                   const RecordingSettings& settings) {
    std::vector<int> axes(plane.axes.begin(), plane.axes.begin() + domain.dimension());
    const auto flat = std::stable_partition(axes.begin(), axes.end(),
                                            [&](int a) { return settings.from[a] != settings.to[a]; });
    domain.world().agree([&] {
        if (axes.end() - flat != 1)
            reject("{}: 'from' and 'to' must agree in just one coordinate of this {}D flow", settings.origin,
                   domain.dimension());
    });
    return axes;
}

Lattice lattice_of_recording(const Domain& domain, const Plane& plane, const RecordingSettings& settings) {
    const std::vector<int> axes = axes_of_recording(domain, plane, settings);
    const Vec3 step = (1.0 / (settings.points - 1)) * (settings.to - settings.from);
    Lattice lattice{settings.from, {}, settings.points};
    lattice.step[axes[0]] = step[axes[0]];
    if (axes.size() == 3) {
        lattice.across[axes[1]] = step[axes[1]];
        lattice.rows = settings.points;
    }
    return lattice;
}

}  // namespace

RecordedPoints::RecordedPoints(Solver& solver, const Plane& plane, const RecordingSettings& settings)
    : probe(solver.domain(), plane, lattice_of_recording(solver.domain(), plane, settings),
            fmt::format("{}: no point of recording '{}'", settings.origin, settings.name)),
      index{.points = probe.points(),
            .centre = 0.5 * (settings.from + settings.to),
            .normal = identity<3>()[axes_of_recording(solver.domain(), plane, settings).back()],
            .dimension = solver.domain().dimension()} {
    for (const NamedField& field : solver.unknowns())
        index.fields.push_back(field.name.starts_with("gauge_") ? field.name.substr(6) : field.name);
    std::ranges::sort(index.fields);
}

}  // namespace vane
