#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "grid/files/cgns_zone.hpp"

namespace vane {
namespace {

/// The normal axis of a range of faces or cells whose GridLocation does not give it.
int infer_normal_axis(const IndexRange& range, const Ijk& cells, int dimension, const std::string& where) {
    std::vector<int> axes;
    for (int a = 0; a < dimension; ++a) {
        if (range.begin[a] != range.end[a]) continue;
        if (range.begin[a] == cells[a]) return a;
        if (range.begin[a] == 0 || range.begin[a] == cells[a] - 1) axes.push_back(a);
    }
    if (axes.empty()) reject("{}: the range is not on a face of its zone", where);
    // In a grid one cell thick, every range has a single index across the span.
    if (axes.size() > 1) std::erase_if(axes, [&](int a) { return cells[a] == 1; });
    if (axes.size() != 1) {
        reject("{}: the range fits more than one face; locate it at Vertex, or at I, J or KFaceCenter",
               where);
    }
    return axes[0];
}

/// The vertex range that encloses a range of face centres.
IndexRange enclosing_vertices(const IndexRange& faces, const std::string& location, const Ijk& cells,
                              int dimension, const std::string& where) {
    const bool named = location.ends_with("FaceCenter") && location[0] >= 'I' && location[0] <= 'K';
    const int normal = named ? location[0] - 'I' : infer_normal_axis(faces, cells, dimension, where);
    IndexRange range = faces;
    for (int a = 0; a < dimension; ++a) {
        if (range.begin[a] > range.end[a]) std::swap(range.begin[a], range.end[a]);
        if (a != normal) {
            ++range.end[a];
        } else if (range.begin[a] == range.end[a] && range.end[a] > 0 && range.end[a] == cells[a] - 1) {
            // Some writers number a high face by the cell inside it.
            range.begin[a] = range.end[a] = cells[a];
        }
    }
    return range;
}

std::optional<FaceRange> condition_face_range(const CgnsNode& condition, const CgnsZone& zone, int block,
                                              const Grid& grid) {
    const CgnsNode points = cgns_point_set(condition);
    IndexRange range = zone.range(points);
    const std::string location =
        condition.text_of("GridLocation_t", points.name().starts_with("Element") ? "FaceCenter" : "Vertex");
    if (location != "Vertex") {
        range =
            enclosing_vertices(range, location, grid.blocks[block].cells, grid.dimension, condition.where());
    }
    const bool across_span =
        grid.dimension < zone.indices && range.begin[0] != range.end[0] && range.begin[1] != range.end[1];
    return across_span ? span_range(block, false) : face_range_of(grid, block, range, condition.where());
}

}  // namespace

void read_cgns_patches(const CgnsNode& base, const std::vector<CgnsZone>& zones, Grid& grid) {
    std::map<std::string, std::string> family_types;
    for (const CgnsNode& family : base.children("Family_t"))
        family_types[family.name()] = family.text_of("FamilyBC_t");

    for (int b = 0; b < std::ssize(zones); ++b) {
        const auto conditions = zones[b].node.first("ZoneBC_t");
        if (!conditions) continue;
        for (const CgnsNode& condition : conditions->children("BC_t")) {
            const auto range = condition_face_range(condition, zones[b], b, grid);
            if (!range) continue;
            Patch patch{condition.name(), "", condition.text(), *range};
            if (const auto family = condition.first("FamilyName_t")) {
                // The oldest files give the family as the node's name, and the newest may give a path.
                const std::string path = family->text().empty() ? family->name() : family->text();
                patch.family = path.substr(path.rfind('/') + 1);
            }
            if (patch.type == "FamilySpecified") patch.type = family_types[patch.family];
            if (patch.type == "Null") patch.type.clear();
            grid.patches.push_back(patch);
        }
    }
}

}  // namespace vane
