#pragma once

#include "kernels/exec/buffer.hpp"
#include "parallel/layout.hpp"
#include "parallel/links.hpp"

namespace vane {

/// A subset of this rank's cells and faces.
struct Subregion {
    Region<Cell> cells;
    Region<Face> faces;
};

/// This rank's cells and faces, whole and split in two to overlap communication with computation. The border
/// needs ghosts from other ranks; the interior does not.
class InteriorBorderSplit {
public:
    InteriorBorderSplit(std::span<const Part> parts, const Layout& layout, const Links& links);

    Subregion whole() const { return whole_.view(); }
    Subregion interior() const { return (is_split() ? interior_ : whole_).view(); }
    Subregion border() const { return border_.view(); }
    bool is_split() const { return border_.cells.size() > 0; }

private:
    struct Runs {
        Buffer<Run<Cell>> cells;
        Buffer<Run<Face>> faces;
        Index cell_count = 0;
        Index face_count = 0;

        Subregion view() const { return {{cells, cell_count}, {faces, face_count}}; }
    };

    Runs whole_;
    Runs interior_;
    Runs border_;
};

}  // namespace vane
