#include "solver/flow/body_forces.hpp"

#include <algorithm>

#include "base/error.hpp"

namespace vane {
namespace {

bool zone_holds(const PorousSettings& zone, int block, const Vec3& x) {
    for (int a = 0; a < 3; ++a) {
        if (x[a] < zone.lower[a] || x[a] > zone.upper[a]) return false;
    }
    return zone.blocks.empty() || std::count(zone.blocks.begin(), zone.blocks.end(), block) > 0;
}

}  // namespace

template <int D>
BodyForces<D> frame_forces(const Problem& problem, const Mesh& mesh) {
    const FrameSettings& frame = problem.frame;
    const BodyForces<D> forces{.any = norm(frame.gravity) > 0 || norm(frame.rotation) > 0 || problem.drive ||
                                      !problem.porous.empty(),
                               .gravity = mesh.plane().to_solver(frame.gravity),
                               .rotation = mesh.plane().to_solver(frame.rotation),
                               .centre = mesh.plane().point_to_solver(frame.centre),
                               .centrifugal = frame.centrifugal,
                               .expansion = problem.fluid.thermal_expansion};
    if (D == 2 && (norm(resize<2>(forces.rotation)) > 0 || forces.gravity[2] != 0)) {
        reject("{}: on this 2D grid the frame may turn only about {}, and gravity must lie in the plane",
               frame.origin, "xyz"[mesh.plane().axes[2]]);
    }
    if (mesh.axisymmetric && (norm(forces.rotation) > 0 || forces.gravity[1] != 0)) {
        reject("{}: axisymmetric flow has no swirl, so its frame cannot turn, and gravity must lie along x",
               frame.origin);
    }
    return forces;
}

template BodyForces<2> frame_forces(const Problem&, const Mesh&);
template BodyForces<3> frame_forces(const Problem&, const Mesh&);

std::vector<int> porous_zones(const Domain& domain, const Plane& plane,
                              std::span<const PorousSettings> zones) {
    if (zones.empty()) return {};
    const std::vector<Vec3> centres = domain.host_centres();
    std::vector<int> zone_of(domain.layout().rows(), -1);
    std::vector<double> cells(zones.size());
    for (const PlacedPart& part : domain.layout().parts()) {
        for_each_cell(part.box, [&](const Ijk& at) {
            for (int z = 0; z < std::ssize(zones); ++z) {
                if (!zone_holds(zones[z], part.block, plane.point_to_user(centres[part.index(at)]))) continue;
                zone_of[part.row(at)] = z;
                ++cells[z];
            }
        });
    }
    domain.world().sum(cells);
    domain.world().agree([&] {
        for (std::size_t z = 0; z < zones.size(); ++z) {
            if (cells[z] == 0)
                reject("{}: porous zone '{}' holds no cell's centre", zones[z].origin, zones[z].name);
        }
    });
    return zone_of;
}

std::vector<PorousLoss> porous_losses(const Plane& plane, std::span<const PorousSettings> zones) {
    const auto turned = [&](const Mat3& tensor) {
        return Mat3{plane.to_solver(tensor[plane.axes[0]]), plane.to_solver(tensor[plane.axes[1]]),
                    plane.to_solver(tensor[plane.axes[2]])};
    };
    std::vector<PorousLoss> losses;
    for (const PorousSettings& zone : zones) losses.push_back({turned(zone.viscous), turned(zone.inertial)});
    return losses;
}

}  // namespace vane
