#include "grid/files/cgns.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "grid/files/arrays.hpp"
#include "grid/files/cgns_zone.hpp"
#include "grid/files/read.hpp"

namespace vane {
namespace {

/// The base of the highest cell dimension, because files often have bases of surfaces or probes beside the
/// grid.
CgnsNode grid_base(const FileBytes& file) {
    std::map<int, std::vector<CgnsNode>> by_dimension;
    for (const CgnsNode& base : CgnsNode::root_of(file).children("CGNSBase_t")) {
        const std::vector<int> dimensions = base.integers();
        if (!dimensions.empty() && base.first("Zone_t")) by_dimension[dimensions[0]].push_back(base);
    }
    if (by_dimension.empty()) reject("{}: the file has no CGNS base with zones", file.name());
    const std::vector<CgnsNode>& bases = by_dimension.rbegin()->second;
    if (bases.size() > 1) {
        reject("{}: the bases '{}' and '{}' both hold a grid; put all zones in one base", file.name(),
               bases[0].name(), bases[1].name());
    }
    return bases[0];
}

}  // namespace

Grid read_cgns(const FileBytes& file, std::optional<double> unit) {
    const CgnsNode base = grid_base(file);
    const CgnsUnits units = CgnsUnits{}.at(base);
    std::vector<CgnsZone> zones;
    for (const CgnsNode& node : base.children("Zone_t")) {
        zones.push_back(read_cgns_zone(node, units, unit));
        require_one_to_one(zones.back());
    }

    Grid grid;
    grid.source = file.name();
    const bool thin =
        std::all_of(zones.begin(), zones.end(), [](const CgnsZone& zone) { return zone.sizes[2] == 1; });
    grid.dimension = thin ? 2 : 3;
    for (const CgnsZone& zone : zones) {
        const Block block{zone.node.name(),
                          {zone.sizes[0] - 1, zone.sizes[1] - 1, thin ? 1 : zone.sizes[2] - 1}};
        if (block.box().empty()) {
            reject("{}: with {} vertices this is a surface or a line, not a volume", zone.node.where(),
                   fmt::join(zone.sizes, "x"));
        }
        grid.blocks.push_back(block);
    }
    grid.vertices = [zones, dimension = grid.dimension](int block, const Box& box) {
        return zones[block].vertices(box, dimension);
    };
    const auto has_z = [](const CgnsZone& zone) { return zone.coordinates.size() == 3; };
    if (thin && std::any_of(zones.begin(), zones.end(), has_z)) require_plane(grid);

    read_cgns_patches(base, zones, grid);
    read_cgns_connections(zones, grid);
    return grid;
}

FieldReader read_cell_fields(const std::filesystem::path& path) {
    const FileBytes file(path);
    if (!is_cgns(file)) reject("{}: this is not a CGNS file", file.name());
    std::vector<CgnsNode> solutions;
    for (const CgnsNode& zone : grid_base(file).children("Zone_t")) {
        const std::optional<CgnsNode> solution = zone.first("FlowSolution_t");
        if (!solution || solution->text_of("GridLocation_t") != "CellCenter" || solution->first("Rind_t")) {
            reject("{}: there is no cell-centred solution without rind cells here", zone.where());
        }
        solutions.push_back(*solution);
    }
    return [solutions](int block, const Box& cells, const std::string& name) {
        const std::optional<CgnsNode> array = solutions[block].find(name);
        return array ? array->reals(cells) : std::vector<double>{};
    };
}

}  // namespace vane
