#include "grid/selection.hpp"

#include <fmt/ranges.h>

#include <cctype>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"

namespace vane {
namespace {

FaceRange selected_range(const Grid& grid, const FaceSelection& face, const std::string& place) {
    if (face.block < 0 || face.block >= std::ssize(grid.blocks)) {
        reject("{}: there is no block {}; {} has {}", place, face.block + 1, grid.source, grid.blocks.size());
    }
    if (face.side.axis >= grid.dimension) {
        reject("{}: {} is a 2D grid, which has no {} face", place, grid.source, face.side.name());
    }
    FaceRange range = face_of(face.block, grid.blocks[face.block].box(), face.side);
    for (int a = 0; a < 3; ++a) {
        if (!face.range[a]) continue;
        const auto [first, last] = *face.range[a];
        const std::string given = fmt::format("{} = [{}, {}]", "ijk"[a], first + 1LL, last + 1LL);
        const int lo = std::min(first, last);
        const int hi = std::max(first, last);
        if (a >= grid.dimension)
            reject("{}: {} is a 2D grid, so {} has no meaning", place, grid.source, given);
        if (lo < range.box.lo[a] || hi > range.box.hi[a]) {
            reject("{}: {} is outside block {}, {}, which has {} = [{}, {}]", place, given, face.block + 1,
                   face.side.name(), "ijk"[a], range.box.lo[a] + 1, range.box.hi[a] + 1);
        }
        if (lo == hi && a != face.side.axis) {
            reject("{}: {} holds no faces, because ranges count vertices", place, given);
        }
        range.box.lo[a] = lo;
        range.box.hi[a] = hi;
    }
    return range;
}

[[noreturn]] void reject_patch_name(const Grid& grid, const std::string& name, const std::string& place) {
    std::vector<std::string> names;
    std::set<std::string> seen{""};
    // Families come first: they are few, and the list is cut short.
    for (const auto label : {&Patch::family, &Patch::name}) {
        for (const Patch& patch : grid.patches) {
            if (seen.insert(patch.*label).second) names.push_back(patch.*label);
        }
    }
    if (names.empty()) reject("{}: {} names no faces, so this boundary needs `where`", place, grid.source);
    const std::string guess = nearest(name, names);
    constexpr std::size_t most_listed = 30;
    const std::string others =
        names.size() > most_listed ? fmt::format(" and {} more", names.size() - most_listed) : "";
    names.resize(std::min(names.size(), most_listed));
    reject("{}: {} has no family or patch '{}'. Did you mean '{}'? It has '{}'{}", place, grid.source, name,
           guess, fmt::join(names, "', '"), others);
}

std::vector<FaceRange> ranges_of_name(const Grid& grid, const std::string& name, const std::string& place) {
    for (const bool exact : {true, false}) {
        const auto is_name = [&](const std::string& label) {
            return !label.empty() && (exact ? label == name : lowercase(label) == lowercase(name));
        };
        bool known = false;
        std::vector<FaceRange> ranges;
        for (const Patch& patch : grid.patches) {
            if (!is_name(patch.family) && !is_name(patch.name)) continue;
            known = true;
            if (patch.range.faces() > 0) ranges.push_back(patch.range);
        }
        if (known) return ranges;
    }
    reject_patch_name(grid, name, place);
}

}  // namespace

std::vector<FaceRange> selected_ranges(const Grid& grid, const BoundarySelection& boundary) {
    const std::string place = boundary.origin + ": " + table_header("boundary", boundary.name);
    if (boundary.where.empty()) return ranges_of_name(grid, boundary.name, place);
    std::vector<FaceRange> ranges;
    ranges.reserve(boundary.where.size());
    for (const FaceSelection& face : boundary.where) ranges.push_back(selected_range(grid, face, place));
    return ranges;
}

std::string table_header(std::string_view group, const std::string& name) {
    const auto is_bare = [](unsigned char letter) {
        return std::isalnum(letter) || letter == '_' || letter == '-';
    };
    if (std::all_of(name.begin(), name.end(), is_bare)) return fmt::format("[{}.{}]", group, name);
    return fmt::format("[{}.{:?}]", group, name);
}

std::string where_key(const FaceRange& range, int dimension) {
    std::string ranges;
    for (int a = 0; a < dimension; ++a) {
        if (a == range.side.axis) continue;
        ranges += fmt::format(", {} = [{}, {}]", "ijk"[a], range.box.lo[a] + 1, range.box.hi[a] + 1);
    }
    return fmt::format("where = [{{ block = {}, face = \"{}\"{} }}]", range.block + 1, range.side.name(),
                       ranges);
}

}  // namespace vane
