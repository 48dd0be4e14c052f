#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grid/files/arrays.hpp"
#include "grid/files/file_bytes.hpp"
#include "grid/grid.hpp"

namespace vane {

/// Without `unit`, the unit is the one in a text file's title, or else the metre.
Grid read_plot3d(const std::shared_ptr<FileBytes>& file, std::optional<double> unit, std::int64_t most_held);

// A Plot3D file does not state its layout. Each interpretation of its first integers as a header implies a
// file length, and the one that gives the true length is used.

struct LeadingInteger {
    std::int64_t value = 0;
    bool ends_record = false;  ///< a line of text or a Fortran record ends after it
};

struct Plot3dHeader {
    static constexpr int most_blocks = 1 << 20;

    int dimension = 3;
    std::vector<Ijk> sizes;  ///< in vertices
    int integers = 0;        ///< the length of the header itself

    /// A real number, because a bad header may overflow any integer.
    double vertices() const;
    /// "2 blocks (8x12x12, 8x12x12)"
    std::string describe() const;
    /// The offset of each block's data, in the unit of the arguments (bytes or numbers).
    std::vector<std::int64_t> block_starts(std::int64_t first, int per_vertex) const;
};

/// With and without a block count, in 3D and 2D; the likeliest first.
std::vector<Plot3dHeader> possible_headers(std::span<const LeadingInteger> integers);

struct Plot3dArrays {
    Plot3dHeader header;
    bool iblank = false;
    /// A block's arrays are its coordinates and then iblank.
    std::function<void(int block, int array, std::int64_t first, std::span<double> values)> read;
    double unit = 1;  ///< metres per grid unit; NaN if the title is ambiguous
};

Plot3dArrays open_binary_plot3d(const std::shared_ptr<FileBytes>& file);
Plot3dArrays open_text_plot3d(const std::shared_ptr<FileBytes>& file, std::int64_t most_held);

}  // namespace vane
