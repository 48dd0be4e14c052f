#pragma once

#include <span>
#include <vector>

#include "kernels/geometry/geometry.hpp"
#include "kernels/geometry/wall_distance.hpp"
#include "parallel/ghosts.hpp"
#include "parallel/interior_border.hpp"

namespace vane {

/// The location of a boundary face, on the host. Positions are in the solver's axes.
struct BoundaryLocation {
    int boundary;
    int block;
    Ijk cell;
    Vec3 centre;
    WallFace corners;
};

/// This rank's share of one grid: its layout, its geometry on the device, and its ghost-cell exchange.
class Domain {
public:
    /// `types` has an entry for each boundary. Rejects a grid with a volume that is not positive.
    Domain(const Communicator& world, const ConnectedGrid& grid, std::span<const Part> parts,
           std::span<const BoundaryType> types, bool axisymmetric = false, int ghost_layers = 2);

    const Communicator& world() const { return world_; }
    const ConnectedGrid& grid() const { return grid_; }
    const std::vector<Part>& parts() const { return parts_; }
    const Layout& layout() const { return layout_; }
    const Links& links() const { return links_; }
    int dimension() const { return grid_.dimension; }

    // These two have the same indices.
    const std::vector<BoundaryFace>& boundary_faces() const { return faces_; }
    const std::vector<BoundaryLocation>& boundary_locations() const { return locations_; }
    const Field& centres() const { return centres_; }
    const Field& volume() const { return volume_; }
    /// For each index of the layout.
    std::vector<Vec3> host_centres() const;
    /// The diagonal of the whole grid's bounding box.
    double extent() const { return extent_; }

    /// Whether a link is on this rank and is the periodic boundary through which a flow along `period`
    /// leaves.
    bool ends_period(const Link& link, const Vec3& period) const {
        return parts_[link.part].rank == world_.rank() &&
               norm(link.motion.shift - period) <= 1e-5 * norm(period);
    }

    template <int D>
    Geometry<D> geometry() const {
        return {split_.whole().cells, split_.whole().faces,     device_faces_, centres_, areas_, volume_[0],
                difference_scale_[0], axisymmetric_ ? 1.0 : 0.0};
    }

    Field make_field(int components) const { return {components, layout_.size()}; }

    /// Fills the first layer of ghost cells across links.
    void fill_ghosts(Out field, TensorKinds kinds = {}) { first_layer_.fill(field, kinds); }

    /// Fills all layers, calling `set_boundaries` to fill the ghosts on boundary faces.
    template <class SetBoundaries>
    void fill_all_ghosts(Out field, TensorKinds kinds, SetBoundaries&& set_boundaries) {
        all_layers_.fill(field, kinds);
        set_boundaries();
        for (int pass = 1; pass < passes_; ++pass) all_layers_.fill(field, kinds);
    }

    /// As the two above, followed by work(portion), which needs the ghosts. The work on the interior overlaps
    /// the communication.
    template <class Work>
    void fill_ghosts_for(Out field, TensorKinds kinds, Work&& work) {
        first_layer_.begin(field, kinds);
        work_while_finishing(first_layer_, field, kinds, work);
    }

    template <class SetBoundaries, class Work>
    void fill_all_ghosts_for(Out field, TensorKinds kinds, SetBoundaries&& set_boundaries, Work&& work) {
        if (passes_ > 1) {
            fill_all_ghosts(field, kinds, set_boundaries);
            return work(split_.whole());
        }
        all_layers_.begin(field, kinds);
        set_boundaries();
        work_while_finishing(all_layers_, field, kinds, work);
    }

private:
    struct HostGeometry;
    void measure_part(const PlacedPart& part, std::span<const BoundaryType> types, HostGeometry& host);
    void set_extrapolation();
    void chain_faces_of_cells();

    template <class Work>
    void work_while_finishing(Ghosts& ghosts, Out field, TensorKinds kinds, Work& work) {
        work(split_.interior());
        ghosts.finish(field, kinds);
        if (split_.is_split()) work(split_.border());
    }

    Communicator world_;
    ConnectedGrid grid_;
    std::vector<Part> parts_;
    bool axisymmetric_;
    double extent_ = 0;
    Layout layout_;
    Links links_;
    Ghosts first_layer_;
    Ghosts all_layers_;
    int passes_;
    InteriorBorderSplit split_;

    std::vector<BoundaryFace> faces_;
    std::vector<BoundaryLocation> locations_;
    Buffer<BoundaryFace> device_faces_;

    Field centres_;
    Field areas_;
    Field volume_;
    Field difference_scale_;
};

}  // namespace vane
