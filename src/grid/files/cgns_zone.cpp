#include "grid/files/cgns_zone.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numbers>

#include "base/error.hpp"
#include "base/text.hpp"
#include "grid/files/arrays.hpp"

namespace vane {
namespace {

double coordinate_metres(const CgnsNode& array, const CgnsUnits& units) {
    if (units.data_class == "NormalizedByUnknownDimensional") return 1;
    const auto conversion = array.first("DataConversion_t");
    if (units.data_class != "NormalizedByDimensional" || !conversion) return units.metres;
    const std::vector<double> scale_and_offset = conversion->reals();
    if (scale_and_offset.size() != 2 || !(scale_and_offset[0] > 0) || scale_and_offset[1] != 0) {
        reject("{}: only a positive scale without offset is supported; give the grid's unit instead",
               conversion->where());
    }
    return units.metres * scale_and_offset[0];
}

}  // namespace

CgnsUnits CgnsUnits::at(const CgnsNode& node) const {
    static const std::map<std::string_view, double> lengths{
        {"Meter", 1}, {"Centimeter", 0.01}, {"Millimeter", 0.001}, {"Foot", 0.3048}, {"Inch", 0.0254}};
    CgnsUnits units = *this;
    units.data_class = node.text_of("DataClass_t", data_class);
    // Mass, length, time, temperature and angle, in 32 characters each.
    std::string names = node.text_of("DimensionalUnits_t");
    names.resize(160, ' ');
    const auto name = [&](std::size_t n) { return trim(std::string_view(names).substr(32 * n, 32)); };
    if (lengths.contains(name(1))) units.metres = lengths.at(name(1));
    if (name(4) == "Degree") units.radians = std::numbers::pi / 180;
    if (name(4) == "Radian") units.radians = 1;
    return units;
}

CgnsZone read_cgns_zone(const CgnsNode& node, const CgnsUnits& base, std::optional<double> unit) {
    if (node.text_of("ZoneType_t", "Structured") != "Structured") {
        reject("{}: the zone is unstructured; only structured grids are supported", node.where());
    }
    CgnsZone zone{node, base.at(node)};
    const std::vector<int> sizes = node.integers();
    if (sizes.size() != 6 && sizes.size() != 9) reject("{}: the zone is neither 2D nor 3D", node.where());
    zone.indices = static_cast<int>(sizes.size()) / 3;
    std::copy_n(sizes.begin(), zone.indices, zone.sizes.begin());

    const CgnsNode coordinates = node.child("GridCoordinates");
    std::vector<int> stored(sizes.begin(), sizes.begin() + zone.indices);
    if (const auto rind = coordinates.first("Rind_t")) {
        const std::vector<int> layers = rind->integers();
        const auto implausible = [](int count) { return count < 0 || count > 1000; };
        if (layers.size() != 2 * stored.size() || std::any_of(layers.begin(), layers.end(), implausible)) {
            reject("{}: expected a number of layers for each face, not {}", rind->where(),
                   fmt::join(layers, ", "));
        }
        for (int a = 0; a < zone.indices; ++a) {
            zone.rind[a] = layers[2 * a];
            stored[a] += layers[2 * a] + layers[2 * a + 1];
        }
    }

    std::vector<CgnsNode> arrays{coordinates.child("CoordinateX"), coordinates.child("CoordinateY")};
    if (zone.sizes[2] > 1 || coordinates.find("CoordinateZ"))
        arrays.push_back(coordinates.child("CoordinateZ"));
    const CgnsUnits units = zone.units.at(coordinates);
    for (const CgnsNode& array : arrays) {
        if (array.shape() != stored) {
            reject("{}: it holds {} values, but the zone claims {}", array.where(),
                   fmt::join(array.shape(), "x"), fmt::join(stored, "x"));
        }
        zone.coordinates.push_back({array, unit ? *unit : coordinate_metres(array, units.at(array))});
    }
    return zone;
}

Vertices CgnsZone::vertices(const Box& box, int dimension) const {
    Vertices x(box, dimension);
    Box stored{rind, {rind[0], rind[1], rind[2] + 1}};
    for (int a = 0; a < dimension; ++a) {
        stored.lo[a] = rind[a] + x.indices().lo[a];
        stored.hi[a] = rind[a] + x.indices().hi[a];
    }
    for (int axis = 0; axis < std::ssize(coordinates); ++axis) {
        set_coordinate(x, axis, coordinates[axis].array.reals(stored), coordinates[axis].metres);
    }
    return x;
}

std::vector<Ijk> CgnsZone::points(const CgnsNode& array) const {
    const std::vector<int> values = array.integers();
    if (values.empty() || array.shape()[0] != indices) {
        reject("{}: expected points of {} indices each", array.where(), indices);
    }
    std::vector<Ijk> list(values.size() / indices);
    for (std::size_t n = 0; n < values.size(); ++n) list[n / indices][n % indices] = values[n] - 1;
    return list;
}

IndexRange CgnsZone::range(const CgnsNode& array) const {
    std::vector<Ijk> list = points(array);
    if (array.label() == "IndexRange_t") {
        if (list.size() != 2) reject("{}: a range has two points, not {}", array.where(), list.size());
        return {list[0], list[1]};
    }
    // In this order, a rectangle's lowest and highest corners come first and last.
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    const IndexRange corners{list.front(), list.back()};
    double filled = 1;
    bool inside = true;
    for (int a = 0; a < 3; ++a) {
        filled *= 1.0 + corners.end[a] - corners.begin[a];
        for (const Ijk& point : list)
            inside = inside && point[a] >= corners.begin[a] && point[a] <= corners.end[a];
    }
    if (!inside || filled != static_cast<double>(list.size())) {
        reject("{}: the points do not fill a rectangle; give each rectangle its own range", array.where());
    }
    return corners;
}

CgnsNode cgns_point_set(const CgnsNode& parent, const std::string& suffix) {
    for (const char* name : {"PointRange", "PointList", "ElementRange", "ElementList"}) {
        if (const auto found = parent.find(name + suffix)) return *found;
    }
    reject("{}: it has no PointRange{} or PointList{}", parent.where(), suffix, suffix);
}

}  // namespace vane
