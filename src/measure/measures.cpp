#include "measure/measures.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "measure/curve_error.hpp"
#include "measure/spreading.hpp"
#include "measure/wall_strip.hpp"

namespace vane {
namespace {

/// Without a boundary, a measure covers all walls, slip walls too.
bool is_covered(const SurfaceFace& face, std::optional<int> boundary) {
    if (boundary) return face.boundary == *boundary;
    return face.type == BoundaryType::wall || face.type == BoundaryType::slip;
}

double signed_shear(const SurfaceFace& face) {
    return std::copysign(norm(face.shear()), face.shear()[0]);
}

bool is_of_field_on_section(Quantity quantity) {
    return quantity == Quantity::section_mean || quantity == Quantity::wake_width;
}

bool has_section(Quantity quantity) {
    return is_of_field_on_section(quantity) || quantity == Quantity::reversed_area ||
           quantity == Quantity::reversed_wall || quantity == Quantity::jet_y || quantity == Quantity::jet_z;
}

bool has_station(Quantity quantity) {
    return quantity == Quantity::cf || quantity == Quantity::cp || quantity == Quantity::heat_flux ||
           quantity == Quantity::wall_temperature || quantity == Quantity::y_plus ||
           quantity == Quantity::nusselt || quantity == Quantity::friction_velocity;
}

}  // namespace

MeasureEvaluator::MeasureEvaluator(Solver& solver, const Mesh& mesh, const Problem& problem,
               std::vector<MeasureSettings> measures)
    : solver_(solver),
      plane_(mesh.plane()),
      surface_(solver, mesh.plane(), problem),
      fields_(solver, mesh.plane(), problem),
      reference_(problem.reference),
      fluid_(problem.fluid),
      axes_(problem.reference, mesh),
      measures_(std::move(measures)),
      is_unsteady_(problem.time.has_value()) {
    for (const MeasureSettings& measure : measures_) {
        if (measure.quantity == Quantity::probe || is_of_field_on_section(measure.quantity))
            surface_.world().agree([&] { fields_.require(measure.field, measure.origin); });
        if (measure.quantity == Quantity::probe) {
            probes_.emplace(measure.name,
                            LineProbe(solver.domain(), mesh.plane(),
                                      {measure.name, measure.origin, measure.point, measure.point, 1}));
        }
        if (measure.curve && measure.curve->line) {
            surface_.world().agree([&] { fields_.require(measure.field, measure.origin); });
            probes_.emplace(measure.name, LineProbe(solver.domain(), plane_, *measure.curve->line));
        }
        if (measure.quantity == Quantity::spreading_angle) {
            const Lattice end{{measure.x, measure.y.value(), plane_.middle}, {}, 1};
            const LineProbe must_exist(solver.domain(), plane_, end,
                                       fmt::format("{}: no point at this x and y", measure.origin));
        }
        if (has_section(measure.quantity))
            sections_.emplace(measure.name,
                              CrossSections(solver.domain(), mesh.plane(), {measure.x}, measure.origin));
        if (!has_station(measure.quantity)) continue;
        const int boundary = measure.boundary.value();
        const std::vector<SurfaceFace> faces = surface_.gather(boundary);
        surface_.world().agree([&] {
            const WallStrip strip(faces, measure, [](const SurfaceFace& /*face*/) { return 0.0; });
            if (surface_.world().is_root() && std::isnan(strip.at(measure.x))) {
                reject("{}: the station of measure '{}', x = {:g}, is not on boundary '{}'", measure.origin,
                       measure.name, measure.x, problem.boundaries[boundary].name);
            }
        });
    }
}

Measurements MeasureEvaluator::read(bool is_last) {
    surface_.update();
    const Vec<2> flow = surface_.sum<2>([](const SurfaceFace& face) {
        return face.area * Vec<2>{face.flow.mass_flux, at_least(-face.flow.mass_flux, 0)};
    });
    Measurements measurements{forces(std::nullopt),
                      flow[1] > 0 ? std::abs(flow[0] - solver_.added_mass_flow()) / flow[1] : 0};
    energy_.reset();
    for (const MeasureSettings& measure : measures_) {
        const bool is_costly = measure.curve || measure.quantity == Quantity::spreading_angle ||
                               (is_unsteady_ && is_of_field_on_section(measure.quantity));
        const bool waits = is_costly && !is_last && measure.statistic == Statistic::latest;
        measurements.measures.push_back(waits ? NAN : evaluate(measure));
    }
    return measurements;
}

Forces MeasureEvaluator::forces(std::optional<int> boundary) const {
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

double MeasureEvaluator::mean_gauge_pressure(int boundary) const {
    const Vec<2> sums = surface_.sum<2>([&](const SurfaceFace& face) {
        return (face.boundary == boundary ? face.area : 0) * Vec<2>{face.flow.gauge_pressure, 1};
    });
    return sums[0] / sums[1];
}

const Energy& MeasureEvaluator::energy() {
    return energy_ ? *energy_ : energy_.emplace(solver_.energy());
}

double MeasureEvaluator::evaluate(const MeasureSettings& measure) {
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
        case Quantity::bulk_temperature:
            return bulk_temperature(measure.x);
        case Quantity::pressure_gradient:
            return solver_.drive().pressure_gradient;
        case Quantity::bulk_velocity:
            return solver_.drive().bulk_velocity;
        case Quantity::loss_coefficient: {
            const Drive drive = solver_.drive();
            return drive.pressure_gradient /
                   (0.5 * reference_.density * drive.bulk_velocity * std::abs(drive.bulk_velocity));
        }
        case Quantity::section_mean:
            return sections_.at(measure.name).mean(fields_, measure.field, measure.window);
        case Quantity::wake_width:
            return sections_.at(measure.name)
                .wake_width(fields_, measure.field, measure.window, reference_.speed);
        case Quantity::reversed_area:
            return sections_.at(measure.name).reversed_area(fields_)[0];
        case Quantity::reversed_wall:
            return sections_.at(measure.name).reversed_width(surface_, measure.boundary.value())[0];
        case Quantity::kinetic_energy:
            return energy().kinetic;
        case Quantity::enstrophy:
            return energy().enstrophy;
        case Quantity::dissipation:
            return energy().dissipation;
        case Quantity::jet_y:
        case Quantity::jet_z:
            return sections_.at(measure.name)
                .jet_centre(fields_, measure.window,
                            reference_.speed)[measure.quantity == Quantity::jet_y ? 1 : 2];
        case Quantity::spreading_angle:
            return wake_angle(measure);
        case Quantity::probe: {
            const LineProbe& probe = probes_.at(measure.name);
            return probe.sample(fields_.values(measure.field, probe.sources()))[0];
        }
        default: {
            const double on_root =
                measure.curve ? curve_error(trace(measure), measure.curve->points) : along_strip(measure);
            return surface_.world().sum(surface_.world().is_root() ? on_root : 0);
        }
    }
}

double MeasureEvaluator::on_face(const SurfaceFace& face, Quantity quantity) const {
    switch (quantity) {
        case Quantity::cp:
        case Quantity::shock:
            return face.flow.gauge_pressure / dynamic_pressure();
        case Quantity::heat_flux:
            return face.flow.heat_flux;
        case Quantity::wall_temperature:
            return face.flow.temperature;
        case Quantity::y_plus:
            return face.y_plus();
        case Quantity::friction_velocity:
            return std::sqrt(norm(face.shear()) / face.flow.density);
        default:
            return signed_shear(face) / dynamic_pressure();
    }
}

CurvePoints MeasureEvaluator::trace(const MeasureSettings& measure) const {
    const ReferenceCurve& curve = measure.curve.value();
    CurvePoints points;
    if (curve.line) {
        const LineProbe& probe = probes_.at(measure.name);
        const std::vector<double> values = probe.sample(fields_.values(measure.field, probe.sources()));
        for (std::size_t n = 0; n < values.size(); ++n)
            points.push_back({probe.points()[n][curve.axis], values[n]});
        return points;
    }
    const std::vector<SurfaceFace> faces = surface_.gather(measure.boundary.value());
    const std::function<double(const SurfaceFace&)> value =
        curve.on_wall == Quantity::nusselt ? local_nusselt() : [&](const SurfaceFace& face) {
            return on_face(face, curve.on_wall);
        };
    for (const SurfaceSide side : {SurfaceSide::upper, SurfaceSide::lower}) {
        if (measure.side.value_or(side) != side) continue;
        const CurvePoints branch = WallStrip(faces, {.z = measure.z, .side = side}, value).points();
        if (!points.empty() && !branch.empty()) points.push_back({NAN, NAN});
        points.insert(points.end(), branch.begin(), branch.end());
    }
    return points;
}

double MeasureEvaluator::along_strip(const MeasureSettings& measure) const {
    // A face's bulk temperature is that at the station, moved along by the local gradient.
    const double step = 1e-4 * solver_.domain().extent();
    const bool needs_bulk = measure.quantity == Quantity::nusselt;
    const double bulk = needs_bulk ? bulk_temperature(measure.x) : 0;
    const double warming =
        needs_bulk ? (bulk_temperature(measure.x + step) - bulk_temperature(measure.x - step)) / (2 * step)
                   : 0;
    const WallStrip strip(surface_.gather(measure.boundary.value()), measure, [&](const SurfaceFace& face) {
        return needs_bulk ? nusselt(face, bulk + warming * (face.centre[0] - measure.x), measure)
                          : on_face(face, measure.quantity);
    });
    switch (measure.quantity) {
        case Quantity::separation:
            return strip.first_fall();
        case Quantity::reattachment:
            return strip.last_rise();
        case Quantity::transition:
            return strip.first_trough();
        case Quantity::shock:
            return strip.steepest_rise(sonic_cp());
        default:
            return strip.at(measure.x);
    }
}

double MeasureEvaluator::wake_angle(const MeasureSettings& measure) const {
    const std::vector<SurfaceFace> faces = surface_.gather(measure.boundary.value());
    Vec3 start{};
    if (surface_.world().is_root()) {
        MeasureSettings upper = measure;
        upper.side = SurfaceSide::upper;
        start[0] = WallStrip(faces, upper, signed_shear).first_negative();
        for (int a = 1; a < 3; ++a)
            start[a] =
                WallStrip(faces, upper, [a](const SurfaceFace& face) { return face.centre[a]; }).at(start[0]);
    }
    surface_.world().sum(start.at);
    if (std::isnan(start[0])) return NAN;

    const auto sample = [&](const Vec<2>& first, const Vec<2>& step, int count) {
        const LineProbe probe(
            solver_.domain(), plane_, {{first[0], first[1], start[2]}, resize<3>(step), count},
            fmt::format("{}: no point above the wake of '{}'", measure.origin, measure.name));
        std::vector all(count, Vec<2>{NAN, NAN});
        for (int a = 0; a < 2; ++a) {
            const std::vector<double> values = probe.sample(fields_.values({"uv"[a]}, probe.sources()));
            for (std::size_t n = 0; n < values.size(); ++n) all[probe.numbers()[n]][a] = values[n];
        }
        return all;
    };
    const double height = streamline_height(sample, resize<2>(start), measure.x, measure.y.value());
    return spreading_angle(resize<2>(start), {measure.x, height}) * 180 / M_PI;
}

double MeasureEvaluator::nusselt(const SurfaceFace& face, double bulk_temperature,
                       const MeasureSettings& measure) const {
    if (face.type != BoundaryType::wall || face.flow.heat_flux == 0) return 0;
    const double conductivity =
        fluid_.cp() * fluid_.viscosity.value_or(sutherland_viscosity(bulk_temperature)) / fluid_.prandtl;
    return face.flow.heat_flux * measure.length.value_or(reference_.length) /
           (conductivity * (face.flow.temperature - bulk_temperature));
}

std::function<double(const SurfaceFace&)> MeasureEvaluator::local_nusselt() const {
    const auto measure = std::find_if(measures_.begin(), measures_.end(),
                                      [](const auto& m) { return m.quantity == Quantity::nusselt; });
    if (measure == measures_.end()) return {};
    Vec<2> ends{-HUGE_VAL, -HUGE_VAL};  // of the walls: minus the first x, and the last
    for (const SurfaceFace& face : surface_.own_faces()) {
        if (face.type == BoundaryType::wall)
            ends = {std::max(ends[0], -face.centre[0]), std::max(ends[1], face.centre[0])};
    }
    surface_.world().max(ends.at);
    constexpr int intervals = 128;
    const double first = -ends[0];
    const double step = (ends[1] - first) / intervals;
    std::vector<double> bulk;
    for (int n = 0; n <= intervals; ++n) bulk.push_back(bulk_temperature(first + n * step));
    return [=, this](const SurfaceFace& face) {
        const double place = within((face.centre[0] - first) / (step + tiny), 0, intervals);
        const int n = std::min(static_cast<int>(place), intervals - 1);
        return nusselt(face, blend(place - n, bulk[n + 1], bulk[n]), *measure);
    };
}

/// Where the free stream, expanding without loss, reaches Mach 1.
double MeasureEvaluator::sonic_cp() const {
    const double cooling = (2 + (fluid_.gamma - 1) * square(reference_.mach)) / (fluid_.gamma + 1);
    return reference_.pressure * (std::pow(cooling, fluid_.gamma / (fluid_.gamma - 1)) - 1) /
           dynamic_pressure();
}

}  // namespace vane
