#include "grid/files/neutral_map.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <span>

#include "base/error.hpp"
#include "base/text.hpp"
#include "grid/files/arrays.hpp"
#include "grid/files/file_bytes.hpp"
#include "grid/files/ranges.hpp"

namespace vane {
namespace {

struct MapRow {
    std::string where;
    std::vector<std::string> words;

    void require_words(std::size_t count, std::string_view form) const {
        if (words.size() != count) reject("{}: expected {}, but found {} words", where, form, words.size());
    }

    int integer(std::size_t column) const {
        const std::string& word = words[column];
        int value = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
        if (error != std::errc{} || end != word.data() + word.size() || value < 1) {
            reject("{}: '{}' is not a whole number from 1 up", where, word);
        }
        return value;
    }

    bool logical(std::size_t column) const {
        std::string word = lowercase(words[column]);
        std::erase(word, '.');
        if (word == "true" || word == "t") return true;
        if (word == "false" || word == "f") return false;
        reject("{}: the swap flag must be true or false, not '{}'", where, words[column]);
    }
};

MapRow split_map_row(std::string_view line, std::string where) {
    constexpr std::string_view separators = " \t,;\\\x1a";
    MapRow row{std::move(where), {}};
    for (std::size_t at = line.find_first_not_of(separators); at < line.size() && line[at] != '#';
         at = line.find_first_not_of(separators, at)) {
        const bool quoted = line[at] == '\'' || line[at] == '"';
        const std::size_t end = quoted ? line.find(line[at], at + 1) : line.find_first_of(separators, at);
        if (quoted && end == std::string_view::npos) reject("{}: a quote is not closed", row.where);
        if (quoted) ++at;
        row.words.emplace_back(trim(line.substr(at, end - at)));
        at = quoted ? end + 1 : end;
    }
    return row;
}

std::vector<MapRow> read_map_rows(const FileBytes& file) {
    constexpr std::int64_t longest_map = 1 << 26;
    const std::string text = file.read_up_to(byte_order_mark(file), longest_map);
    if (file.size() > longest_map || text.find('\0') != std::string::npos) {
        reject("{}: this is not a neutral map file of at most 64 MB of text", file.name());
    }
    std::vector<MapRow> rows;
    for (std::size_t at = 0, line = 1; at < text.size(); ++line) {
        const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
        MapRow row = split_map_row(std::string_view(text).substr(at, end - at),
                                   fmt::format("{}, line {}", file.name(), line));
        if (!row.words.empty()) rows.push_back(std::move(row));
        at = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    }
    return rows;
}

/// A block as the map file describes it, which is always in 3D.
struct MapBlock {
    Ijk sizes;
    Ijk axis;  ///< the grid's axis for each of the map's; the span of a 2D grid is its axis 2
};

MapBlock match_map_block(const MapRow& row, const Grid& grid, int block) {
    row.require_words(4, "a block's number and its three sizes");
    const Ijk sizes{row.integer(1), row.integer(2), row.integer(3)};
    const Ijk vertices = vertex_counts(grid.blocks[block], grid.dimension);
    if (grid.dimension == 3 && sizes == vertices) return {sizes, {0, 1, 2}};
    for (const Ijk& axis : {Ijk{2, 0, 1}, Ijk{0, 1, 2}, Ijk{0, 2, 1}}) {
        const auto fits = [&](int a) { return axis[a] == 2 ? sizes[a] <= 2 : sizes[a] == vertices[axis[a]]; };
        if (grid.dimension == 2 && fits(0) && fits(1) && fits(2)) return {sizes, axis};
    }
    reject("{}: block {} has {} vertices here, but {} in {}", row.where, block + 1, fmt::join(sizes, "x"),
           fmt::join(vertices.begin(), vertices.begin() + grid.dimension, "x"), grid.source);
}

/// "block face s1 e1 s2 e2", in the grid's axes.
struct MapFace {
    FaceRange range;
    IndexRange indices;
    std::array<int, 2> along{};  ///< the axes of its two ranges

    int direction(int n) const { return indices.end[along[n]] < indices.begin[along[n]] ? -1 : 1; }
};

MapFace read_map_face(const MapRow& row, std::size_t column, const std::vector<MapBlock>& blocks,
                      const Grid& grid) {
    const int block = row.integer(column) - 1;
    const int number = row.integer(column + 1);
    if (block >= std::ssize(blocks))
        reject("{}: there is no block {}; the grid has {}", row.where, block + 1, blocks.size());
    if (number > 6) reject("{}: there is no face {}; faces are 1 to 6", row.where, number);
    // Faces 1 to 6 are kmin, kmax, imin, imax, jmin, jmax, and their ranges follow in cyclic order.
    const int normal = ((number - 1) / 2 + 2) % 3;
    const bool high = number % 2 == 0;
    const auto& [sizes, axis] = blocks[block];

    MapFace face;
    face.indices.begin[axis[normal]] = face.indices.end[axis[normal]] = high ? sizes[normal] - 1 : 0;
    for (int n = 0; n < 2; ++n) {
        const int a = face.along[n] = axis[(normal + 1 + n) % 3];
        face.indices.begin[a] = row.integer(column + 2 + 2 * n) - 1;
        face.indices.end[a] = row.integer(column + 3 + 2 * n) - 1;
    }
    const auto range = axis[normal] < grid.dimension ? face_range_of(grid, block, face.indices, row.where)
                                                     : span_range(block, high);
    if (!range) reject("{}: a range starts and ends at the same vertex", row.where);
    face.range = *range;
    return face;
}

Connection join_map_faces(const MapFace& from, const MapFace& to, bool swap, int dimension,
                          const std::string& where) {
    for (const IndexMap& map : maps_between(from.range, to.range, dimension, where)) {
        const auto follows = [&](int n) {
            const int a = from.along[n];
            const int partner = swap ? 1 - n : n;
            return map.axis[a] == to.along[partner] &&
                   (a == dimension || map.sign[a] == from.direction(n) * to.direction(partner));
        };
        if (follows(0) && follows(1)) return {from.range, to.range, map, {}};
    }
    reject("{}: the ranges of the two sides do not pair up with swap = {}", where, swap);
}

bool is_one_to_one(const std::string& type) {
    std::string word = lowercase(type);
    std::replace(word.begin(), word.end(), '_', '-');
    return word == "one-to-one";
}

}  // namespace

void apply_neutral_map(const std::filesystem::path& path, Grid& grid) {
    std::vector<MapRow> rows = read_map_rows(FileBytes(path));
    const bool has_title = rows.size() > 1 && rows[1].words.size() == 1;
    if (has_title) rows.erase(rows.begin());
    if (rows.empty()) reject("{}: the map has only comments", path.string());
    rows[0].require_words(1, "the number of blocks");
    if (rows[0].integer(0) != std::ssize(grid.blocks)) {
        reject("{}: the map has {} blocks, but {} has {}", rows[0].where, rows[0].integer(0), grid.source,
               grid.blocks.size());
    }
    if (rows.size() <= 1 + grid.blocks.size())
        reject("{}: the map is truncated: it has no boundary rows", path.string());
    // The block numbers in these rows are ignored, because some published maps call every block 1.
    std::vector<MapBlock> blocks;
    blocks.reserve(grid.blocks.size());
    for (int b = 0; b < std::ssize(grid.blocks); ++b) blocks.push_back(match_map_block(rows[1 + b], grid, b));

    grid.patches.clear();
    ConnectionList connections(grid);
    for (const MapRow& row : std::span(rows).subspan(1 + blocks.size())) {
        const std::string& type = row.words[0];
        if (is_one_to_one(type)) {
            row.require_words(14, "'one-to-one', 'block face s1 e1 s2 e2' for each side, and the swap flag");
            const MapFace from = read_map_face(row, 1, blocks, grid);
            const MapFace to = read_map_face(row, 7, blocks, grid);
            if (from.range.faces() == 0 && to.range.faces() == 0) continue;
            connections.add(join_map_faces(from, to, row.logical(13), grid.dimension, row.where), row.where);
        } else {
            if (lowercase(type) == "patched")
                reject("{}: only one-to-one interfaces are supported", row.where);
            row.require_words(7, "'type block face s1 e1 s2 e2'");
            grid.patches.push_back({type, "", type, read_map_face(row, 1, blocks, grid).range});
        }
    }
}

}  // namespace vane
