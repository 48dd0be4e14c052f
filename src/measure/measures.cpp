#include "measure/measures.hpp"

#include "base/error.hpp"
#include "measure/strip.hpp"

namespace vane {
namespace {

/// Without a boundary, a measure covers all walls, slip walls too.
bool is_covered(const SurfaceFace& face, std::optional<int> boundary) {
    if (boundary) return face.boundary == *boundary;
    return face.type == BoundaryType::wall || face.type == BoundaryType::slip;
}

bool has_station(Quantity quantity) {
    return quantity == Quantity::cf || quantity == Quantity::cp || quantity == Quantity::heat_flux ||
           quantity == Quantity::wall_temperature || quantity == Quantity::y_plus;
}

}  // namespace

Gauges::Gauges(Solver& solver, const Mesh& mesh, const Problem& problem,
               std::vector<MeasureSettings> measures)
    : surface_(solver, mesh.plane()),
      reference_(problem.reference),
      gamma_(problem.fluid.gamma),
      axes_(problem.reference, mesh),
      measures_(std::move(measures)) {
    for (const MeasureSettings& measure : measures_) {
        if (!has_station(measure.quantity)) continue;
        const int boundary = measure.boundary.value();
        const std::vector<SurfaceFace> faces = surface_.gather(boundary);
        surface_.world().agree([&] {
            const Strip strip(faces, measure, [](const SurfaceFace& /*face*/) { return 0.0; });
            if (surface_.world().is_root() && std::isnan(strip.at(measure.x))) {
                reject("{}: the station of measure '{}', x = {:g}, is not on boundary '{}'", measure.origin,
                       measure.name, measure.x, problem.boundaries[boundary].name);
            }
        });
    }
}

Readings Gauges::read() {
    surface_.update();
    const Vec<2> flow = surface_.sum<2>([](const SurfaceFace& face) {
        return face.area * Vec<2>{face.flow.mass_flux, at_least(-face.flow.mass_flux, 0)};
    });
    Readings readings{forces(std::nullopt), flow[1] > 0 ? std::abs(flow[0]) / flow[1] : 0};
    for (const MeasureSettings& measure : measures_) readings.measures.push_back(evaluate(measure));
    return readings;
}

Forces Gauges::forces(std::optional<int> boundary) const {
    const Vec<4> sums = surface_.sum<4>([&](const SurfaceFace& face) {
        if (!is_covered(face, boundary)) return Vec<4>{};
        const Vec3 push = face.flow.gauge_pressure * face.normal;
        const Vec3 stress = push + face.flow.friction;
        const Vec3 moment = cross(face.centre - reference_.moment_centre, stress);
        return face.area * Vec<4>{dot(stress, axes_.lift), dot(push, axes_.drag),
                                  dot(face.flow.friction, axes_.drag),
                                  dot(moment, axes_.pitch) / reference_.length};
    });
    const Vec<4> coefficients = (1 / (dynamic_pressure() * reference_.area)) * sums;
    return {coefficients[0], coefficients[1], coefficients[2], coefficients[3]};
}

double Gauges::mean_gauge_pressure(int boundary) const {
    const Vec<2> sums = surface_.sum<2>([&](const SurfaceFace& face) {
        return (face.boundary == boundary ? face.area : 0) * Vec<2>{face.flow.gauge_pressure, 1};
    });
    return sums[0] / sums[1];
}

double Gauges::evaluate(const MeasureSettings& measure) const {
    switch (measure.quantity) {
        case Quantity::cl:
            return forces(measure.boundary).cl;
        case Quantity::cd:
            return forces(measure.boundary).cd();
        case Quantity::cm:
            return forces(measure.boundary).cm;
        case Quantity::cd_pressure:
            return forces(measure.boundary).cd_pressure;
        case Quantity::cd_viscous:
            return forces(measure.boundary).cd_viscous;
        case Quantity::y_plus_max: {
            double largest = 0;
            for (const SurfaceFace& face : surface_.own_faces()) {
                if (is_covered(face, measure.boundary)) largest = Max{}(largest, face.y_plus());
            }
            return surface_.world().max(largest);
        }
        case Quantity::mass_flow:
            return surface_.sum<1>([&](const SurfaceFace& face) {
                const double along_flow = is_inlet(face.type) ? -face.flow.mass_flux : face.flow.mass_flux;
                return Vec<1>{is_covered(face, measure.boundary) ? face.area * along_flow : 0};
            })[0];
        case Quantity::mean_pressure:
            return reference_.pressure + mean_gauge_pressure(measure.boundary.value());
        case Quantity::pressure_rise: {
            const double before = mean_gauge_pressure(measure.from);
            return (mean_gauge_pressure(measure.to) - before) / dynamic_pressure();
        }
        default: {
            const double on_root = along_strip(measure);
            return surface_.world().sum(surface_.world().is_root() ? on_root : 0);
        }
    }
}

double Gauges::along_strip(const MeasureSettings& measure) const {
    const Strip strip(surface_.gather(measure.boundary.value()), measure, [&](const SurfaceFace& face) {
        switch (measure.quantity) {
            case Quantity::cp:
            case Quantity::shock:
                return face.flow.gauge_pressure / dynamic_pressure();
            case Quantity::heat_flux:
                return face.flow.heat_flux;
            case Quantity::wall_temperature:
                return face.flow.temperature;
            case Quantity::y_plus:
                return face.y_plus();
            default:
                return std::copysign(norm(face.shear()), face.shear()[0]) / dynamic_pressure();
        }
    });
    switch (measure.quantity) {
        case Quantity::separation:
            return strip.first_fall();
        case Quantity::reattachment:
            return strip.last_rise();
        case Quantity::shock:
            return strip.steepest_rise(sonic_cp());
        default:
            return strip.at(measure.x);
    }
}

/// Where the free stream, expanding without loss, reaches Mach 1.
double Gauges::sonic_cp() const {
    const double cooling = (2 + (gamma_ - 1) * square(reference_.mach)) / (gamma_ + 1);
    return reference_.pressure * (std::pow(cooling, gamma_ / (gamma_ - 1)) - 1) / dynamic_pressure();
}

}  // namespace vane
