#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.hpp"
#include "grid/files/cgns_zone.hpp"
#include "grid/files/periodic_record.hpp"

namespace vane {
namespace {

std::vector<CgnsNode> connection_records(const CgnsZone& zone, std::string_view label) {
    const auto connectivity = zone.node.first("ZoneGridConnectivity_t");
    return connectivity ? connectivity->children(label) : std::vector<CgnsNode>{};
}

std::optional<PeriodicRecord> periodic_record(const CgnsNode& record, const CgnsZone& zone) {
    const auto property = record.first("GridConnectivityProperty_t");
    const auto periodic = property ? property->first("Periodic_t") : std::nullopt;
    if (!periodic) return {};
    const auto vector = [&](std::string_view name) {
        Vec3 value{};
        const auto array = periodic->find(name);
        if (!array) return value;
        const std::vector<double> values = array->reals();
        std::copy_n(values.begin(), std::min<std::size_t>(values.size(), 3), value.at);
        if (!std::isfinite(norm(value))) reject("{}: it is not finite", array->where());
        if (name != "RotationAngle") return zone.coordinates[0].metres * value;
        // A 2D file has no entry for the angle about z, and writers put it in either of the two entries.
        if (values.size() < 3) value = {0, 0, value[0] + value[1]};
        return zone.units.at(*periodic).at(*array).radians * value;
    };
    return PeriodicRecord{vector("RotationCenter"), vector("RotationAngle"), vector("Translation")};
}

/// Samples the corners, and one interior vertex, which fixes the direction when the face range is a closed
/// ring.
std::vector<VertexPair> sample_connection(const Grid& grid, const Connection& connection) {
    const Box& box = connection.from.box;
    std::vector<Ijk> samples{
        {box.lo[0] + box.size(0) / 3, box.lo[1] + box.size(1) / 3, box.lo[2] + box.size(2) / 3}};
    for (int corner = 0; corner < 1 << grid.dimension; ++corner) {
        const auto index = [&](int a) { return (corner >> a & 1) != 0 ? box.hi[a] : box.lo[a]; };
        if ((corner >> connection.from.side.axis & 1) == 0) samples.push_back({index(0), index(1), index(2)});
    }
    const auto vertex = [&](int block, const Ijk& v) { return grid.vertices(block, {v, v})[v]; };
    std::vector<VertexPair> pairs(samples.size());
    std::transform(samples.begin(), samples.end(), pairs.begin(), [&](const Ijk& v) {
        return VertexPair{vertex(connection.from.block, v),
                          vertex(connection.to.block, connection.map.vertex(v))};
    });
    return pairs;
}

/// Sorts the maps by agreement with the record: first with its point ranges, then with its Transform.
void rank_by_record(std::vector<IndexMap>& maps, const CgnsNode& record, const IndexRange& from,
                    const IndexRange& to) {
    const auto node = record.find("Transform");
    const std::vector<int> transform = node ? node->integers() : std::vector{1, 2, 3};
    const auto agreement = [&](const IndexMap& map) {
        int score = map.vertex(from.begin) == to.begin ? 4 : 0;
        for (int a = 0; a < 3 && a < std::ssize(transform); ++a) {
            if (from.begin[a] != from.end[a] && transform[a] == map.sign[a] * (map.axis[a] + 1)) ++score;
        }
        return score;
    };
    std::stable_sort(maps.begin(), maps.end(),
                     [&](const auto& a, const auto& b) { return agreement(a) > agreement(b); });
}

/// The connection with the first map under which the two sides coincide. Writers often get the Transform or
/// the direction of a range wrong, so the coordinates decide.
Connection first_coinciding(const Grid& grid, Connection connection, const std::vector<IndexMap>& maps,
                            const std::optional<PeriodicRecord>& periodic, const std::string& where) {
    double least_gap = HUGE_VAL;
    for (const IndexMap& map : maps) {
        connection.map = map;
        const std::vector<VertexPair> pairs = sample_connection(grid, connection);
        if (periodic) connection.motion = periodic->best_fit(pairs);
        double allowed = 0;
        for (const VertexPair& pair : pairs) {
            allowed = std::max(allowed, 1e-3 * norm(pair.from - pairs[0].from) + 1e-6 * norm(pair.from));
        }
        const double gap = largest_gap(pairs, connection.motion);
        if (gap <= allowed) return connection;
        least_gap = std::min(least_gap, gap);
    }
    reject("{}: {} and {} are {:.3g} m apart{}", where, connection.from.describe(grid.dimension),
           connection.to.describe(grid.dimension), least_gap,
           periodic ? " after the periodic motion" : ", and the connection is not marked periodic");
}

/// Nothing for a record that joins only an edge or a vertex.
std::optional<Connection> read_connection(const CgnsNode& record, int block, int donor,
                                          const std::vector<CgnsZone>& zones, const Grid& grid) {
    const std::string& where = record.where();
    if (record.text_of("GridLocation_t", "Vertex") != "Vertex")
        reject("{}: a connection must be located at Vertex", where);
    const IndexRange from_range = zones[block].range(cgns_point_set(record));
    const IndexRange to_range = zones[donor].range(cgns_point_set(record, "Donor"));
    const auto from = face_range_of(grid, block, from_range, where);
    const auto to = face_range_of(grid, donor, to_range, where);
    if (!from && !to) return {};
    if (!from || !to) reject("{}: it joins a face to an edge", where);
    std::vector<IndexMap> maps = maps_between(*from, *to, grid.dimension, where);
    rank_by_record(maps, record, from_range, to_range);
    return first_coinciding(grid, {*from, *to}, maps, periodic_record(record, zones[block]), where);
}

}  // namespace

void require_one_to_one(const CgnsZone& zone) {
    for (const CgnsNode& holes : connection_records(zone, "OversetHoles_t")) {
        reject("{}: overset grids are not supported", holes.where());
    }
    for (const CgnsNode& record : connection_records(zone, "GridConnectivity_t")) {
        const std::string type = record.text_of("GridConnectivityType_t", "Overset");
        if (type == "Overset") reject("{}: overset grids are not supported", record.where());
        if (type != "Abutting1to1")
            reject("{}: the connection is {}; only one-to-one connections are supported", record.where(),
                   type);
    }
}

void read_cgns_connections(const std::vector<CgnsZone>& zones, Grid& grid) {
    std::map<std::string, int> numbers;
    for (int b = 0; b < std::ssize(zones); ++b) numbers[zones[b].node.name()] = b;
    ConnectionList connections(grid);
    for (int b = 0; b < std::ssize(zones); ++b) {
        for (const char* label : {"GridConnectivity1to1_t", "GridConnectivity_t"}) {
            for (const CgnsNode& record : connection_records(zones[b], label)) {
                const std::string path = record.text();
                const auto donor = numbers.find(path.substr(path.rfind('/') + 1));
                if (donor == numbers.end()) reject("{}: there is no donor zone '{}'", record.where(), path);
                if (const auto connection = read_connection(record, b, donor->second, zones, grid)) {
                    connections.add(*connection, record.where());
                }
            }
        }
    }
}

}  // namespace vane
