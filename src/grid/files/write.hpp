#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <utility>

#include "grid/files/cgns_quantity.hpp"
#include "grid/grid.hpp"

namespace vane {

/// Writes the format that the extension names: .cgns; .xyz, .x, .p3d or .g for binary Plot3D; .p2dfmt,
/// .p3dfmt or .fmt for text Plot3D.
void write_grid(const Grid& grid, const std::filesystem::path& path);

/// Streams a grid and its cell-centred fields into a CGNS file, in SI units. The file gets its final name
/// only at close(), so an existing file survives a writer that fails or is abandoned.
class CgnsWriter {
public:
    /// Writes the blocks with their coordinates, connections and patches.
    CgnsWriter(const std::filesystem::path& path, const Grid& grid);
    ~CgnsWriter();

    /// Writes part of a field: one value for each of `cells`, i fastest. Parts may come in any order.
    void write_field(int block, const Box& cells, const CgnsQuantity& quantity,
                     std::span<const double> values);
    void write_reference_state(std::span<const std::pair<CgnsQuantity, double>> values);
    void close();

private:
    struct Open;
    Open& opened();

    std::unique_ptr<Open> open_;
};

}  // namespace vane
