#include "measure/sections.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "grid/locate.hpp"

namespace vane {
namespace {

/// Over the values that are not NaN.
double mean_of_known(const std::vector<double>& values) {
    Vec<2> sums{};
    for (const double value : values) sums += std::isnan(value) ? Vec<2>{} : Vec<2>{value, 1};
    return sums[0] / sums[1];
}

std::vector<double> recovery_of(std::vector<double> pressures, double base,
                                const ReferenceSettings& reference) {
    for (double& p : pressures) p = (p - base) / (0.5 * reference.density * square(reference.speed));
    return pressures;
}

}  // namespace

template <class Add>
void CrossSections::for_each_near(double low, double high, double size, Add add) const {
    const double length = high - low;
    const double middle = (low + high) / 2;
    auto x = std::upper_bound(stations_.begin(), stations_.end(), middle - length);
    for (; x != stations_.end() && *x < middle + length; ++x)
        add(StationWeight{static_cast<std::size_t>(x - stations_.begin()),
                          size / length * (1 - std::abs(*x - middle) / length)});
}

CrossSections::CrossSections(const Domain& domain, const Plane& plane, std::vector<double> stations,
                             const std::string& origin)
    : world_(domain.world()), stations_(std::move(stations)) {
    const std::vector<double> volume = download(domain.volume()[0]);
    for (const PlacedPart& part : domain.layout().parts()) {
        const Vertices x = domain.grid().vertices(part.block, part.box);
        for_each_cell(part.box, [&](const Ijk& at) {
            const std::array<Vec3, 2> box = cell_bounds(x, domain.dimension(), at, 0);
            for_each_near(plane.to_user(box[0])[0], plane.to_user(box[1])[0], volume[part.index(at)],
                          [&](const StationWeight& weight) {
                              weights_.push_back(weight);
                              cells_.push_back(part.index(at));
                              centres_.push_back(plane.point_to_user(0.5 * (box[0] + box[1])));
                          });
        });
    }
    const std::vector<double> found = means(weights_, std::vector<double>(weights_.size()));
    world_.agree([&] {
        for (std::size_t s = 0; s < found.size(); ++s) {
            if (std::isnan(found[s]))
                reject("{}: the section at x = {:g} misses the grid", origin, stations_[s]);
        }
    });
}

std::vector<double> CrossSections::means(std::span<const StationWeight> weights,
                                         std::span<const double> values) const {
    const std::size_t count = stations_.size();
    std::vector<double> sums(2 * count);
    for (std::size_t n = 0; n < weights.size(); ++n) {
        sums[weights[n].station] += weights[n].weight * values[n];
        sums[count + weights[n].station] += weights[n].weight;
    }
    world_.sum(sums);
    for (std::size_t s = 0; s < count; ++s) sums[s] = sums[count + s] > 0 ? sums[s] / sums[count + s] : NAN;
    sums.resize(count);
    return sums;
}

std::vector<double> CrossSections::mean_pressure(const SolutionFields& fields) const {
    return means(weights_, fields.values("pressure", cells_));
}

std::vector<double> CrossSections::reversed_area(const SolutionFields& fields) const {
    std::vector<double> reversed = fields.values("u", cells_);
    for (double& u : reversed) u = u < 0 ? 1 : 0;
    return means(weights_, reversed);
}

template <int N, class Term>
Vec<N> CrossSections::integral(const std::vector<double>& values, const Ranges& window, Term term) const {
    Vec<N> sums{};
    for (std::size_t n = 0; n < values.size(); ++n) {
        if (lies_within(window, centres_[n])) sums += weights_[n].weight * term(values[n], centres_[n]);
    }
    world_.sum(sums.at);
    return sums;
}

Vec3 CrossSections::jet_centre(const SolutionFields& fields, const Ranges& window, double speed) const {
    const std::vector<double> u = fields.values("u", cells_);
    double fastest = speed;
    for (std::size_t n = 0; n < u.size(); ++n)
        fastest = std::max(fastest, lies_within(window, centres_[n]) ? u[n] : speed);
    const double half_way = (speed + world_.max(fastest)) / 2;
    const Vec<4> sums = integral<4>(u, window, [&](double value, const Vec3& x) {
        return at_least(value - half_way, 0) * Vec<4>{x[0], x[1], x[2], 1};
    });
    return (1 / sums[3]) * resize<3>(sums);
}

double CrossSections::mean(const SolutionFields& fields, const std::string& name,
                           const Ranges& window) const {
    const Vec<2> sums = integral<2>(fields.values(name, cells_), window, [](double value, const Vec3& /*x*/) {
        return Vec<2>{value, 1};
    });
    return sums[0] / sums[1];
}

double CrossSections::wake_width(const SolutionFields& fields, const std::string& name, const Ranges& window,
                                 double speed) const {
    const Vec3 moments = integral<3>(fields.values(name, cells_), window, [&](double value, const Vec3& x) {
        return at_least(speed - value, 0) * Vec3{1, x[1], x[1] * x[1]};
    });
    return std::sqrt(8 * std::log(2.0) * (moments[2] / moments[0] - square(moments[1] / moments[0])));
}

template <class Quantity>
std::vector<double> CrossSections::over_wall(const Surface& surface, int boundary, Quantity quantity) const {
    std::vector<StationWeight> weights;
    std::vector<double> values;
    for (const SurfaceFace& face : surface.own_faces()) {
        if (face.boundary != boundary || std::abs(face.normal[0]) > 0.999) continue;
        for_each_near(face.lower[0], face.upper[0], face.area, [&](const StationWeight& weight) {
            weights.push_back(weight);
            values.push_back(quantity(face));
        });
    }
    return means(weights, values);
}

std::vector<double> CrossSections::mean_gauge_pressure(const Surface& surface, int boundary) const {
    return over_wall(surface, boundary, [](const SurfaceFace& face) { return face.flow.gauge_pressure; });
}

std::vector<double> CrossSections::reversed_width(const Surface& surface, int boundary) const {
    return over_wall(surface, boundary,
                     [](const SurfaceFace& face) { return face.shear()[0] < 0 ? 1.0 : 0.0; });
}

std::size_t DuctReport::most_reversed_station() const {
    return std::max_element(reversed_area.begin(), reversed_area.end()) - reversed_area.begin();
}

const DuctReport::Wall* DuctReport::most_separated_wall() const {
    const auto most = std::max_element(walls.begin(), walls.end(), [](const Wall& a, const Wall& b) {
        return a.reversed_fraction < b.reversed_fraction;
    });
    return most != walls.end() && most->reversed_fraction > 0 ? &*most : nullptr;
}

std::vector<double> stations_of(const SectionsSettings& sections) {
    std::vector<double> stations;
    for (int n = 0; n < sections.count; ++n)
        stations.push_back(std::lerp(sections.x_range[0], sections.x_range[1], n / (sections.count - 1.0)));
    return stations;
}

DuctReport report_on_duct(const CrossSections& sections, const SolutionFields& fields, const Surface& surface,
                          const Problem& problem) {
    const ReferenceSettings& reference = problem.reference;
    const std::vector<double> pressure = sections.mean_pressure(fields);
    DuctReport report{sections.stations(), recovery_of(pressure, pressure[0], reference),
                      sections.reversed_area(fields)};
    for (int b = 0; b < std::ssize(problem.boundaries); ++b) {
        if (problem.boundaries[b].type != BoundaryType::wall) continue;
        const std::vector<double> reversed = sections.reversed_width(surface, b);
        if (const double reversed_fraction = mean_of_known(reversed); !std::isnan(reversed_fraction)) {
            report.walls.push_back({problem.boundaries[b].name,
                                    recovery_of(sections.mean_gauge_pressure(surface, b),
                                                pressure[0] - reference.pressure, reference),
                                    reversed, reversed_fraction});
        }
    }
    return report;
}

}  // namespace vane
