#include "grid/generate/shape.hpp"

#include <algorithm>
#include <memory>

#include "base/error.hpp"
#include "kernels/math/scalar.hpp"

namespace vane {
namespace {

void refine_pieces(Shape& shape, const std::string& source, double refine) {
    constexpr double most_cells = 1e6;  // along one axis, which keeps every product of three in range
    for (std::vector<Piece>& row : shape.blocks) {
        for (Piece& piece : row) {
            for (int a = 0; a < shape.dimension; ++a) {
                const double cells = std::max(std::round(refine * piece.cells[a]), 1.0);
                if (cells > most_cells)
                    reject("{}: {:g} cells in a row are more than can fit in memory", source, cells);
                piece.cells[a] = static_cast<int>(cells);
            }
        }
    }
}

/// Where a block's pieces lie in it.
class PieceLattice {
public:
    explicit PieceLattice(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {
        const auto [last_j, last_k] = pieces_.back().row;
        places_.hi = {static_cast<int>(pieces_.size()) / ((last_j + 1) * (last_k + 1)), last_j + 1,
                      last_k + 1};
        for (int a = 0; a < 3; ++a) {
            starts_[a] = {0};
            for (Ijk place{}; place[a] < places_.hi[a]; ++place[a])
                starts_[a].push_back(starts_[a].back() + piece(place).cells[a]);
        }
    }

    const Box& places() const { return places_; }
    const Piece& piece(const Ijk& place) const { return pieces_[places_.position_of(place)]; }
    Ijk first_cell(const Ijk& place) const {
        return {starts_[0][place[0]], starts_[1][place[1]], starts_[2][place[2]]};
    }

    Vec3 vertex(const Ijk& index) const {
        Ijk place{};
        Vec3 fraction;
        for (int a = 0; a < 3; ++a) {
            const auto end = std::lower_bound(starts_[a].begin() + 1, starts_[a].end(), index[a]);
            place[a] = static_cast<int>(end - starts_[a].begin()) - 1;
            fraction[a] = static_cast<double>(index[a] - end[-1]) / (end[0] - end[-1]);
        }
        return piece(place).map(fraction);
    }

private:
    std::vector<Piece> pieces_;
    Box places_;
    std::array<std::vector<int>, 3> starts_;
};

/// The cells from `first` to `last` along i.
Piece piece_between(const Piece& whole, int first, int last) {
    Piece piece = whole;
    piece.cells[0] = last - first;
    if (first > 0) piece.names[0].clear();
    if (last < whole.cells[0]) piece.names[1].clear();
    piece.map = [=, map = whole.map, cells = whole.cells[0]](Vec3 index) {
        index[0] = std::lerp(first, last, index[0]) / cells;
        return map(index);
    };
    return piece;
}

}  // namespace

Piece transfinite(int cells_i, int cells_j, const std::array<Edge, 4>& edges) {
    Piece piece{.cells = {cells_i, cells_j, 1}};
    std::array<Spacing, 4> spacing;
    for (int side = 0; side < 4; ++side) {
        piece.names[side] = edges[side].name;
        spacing[side] =
            make_spacing(edges[side].clustering, edges[side].curve.length, side < 2 ? cells_j : cells_i);
    }
    piece.map = [edges, spacing](const Vec3& index) {
        const double left = spacing[0](index[1]);
        const double right = spacing[1](index[1]);
        const double bottom = spacing[2](index[0]);
        const double top = spacing[3](index[0]);
        const double u = (bottom + left * (top - bottom)) / (1 - (top - bottom) * (right - left));
        const double v = left + u * (right - left);
        const auto beyond_chord = [&](int side, double along) {
            const Curve& curve = edges[side].curve;
            return curve.at(along) - blend(u, curve.at(1), curve.at(0));
        };
        return blend(u, edges[1].curve.at(right), edges[0].curve.at(left)) +
               blend(v, beyond_chord(3, top), beyond_chord(2, bottom));
    };
    return piece;
}

Shape extrude(Shape shape, double span, int cells, const Clustering& clustering) {
    const Spacing spacing = make_spacing(clustering, span, cells);
    shape.dimension = 3;
    for (std::vector<Piece>& row : shape.blocks) {
        for (Piece& piece : row) {
            piece.cells[2] = cells;
            piece.names[4] = "back";
            piece.names[5] = "front";
            piece.map = [=, flat = piece.map](const Vec3& index) {
                return flat(index) + Vec3{0, 0, span * spacing(index[2])};
            };
        }
    }
    return shape;
}

Shape cut_along_i(const Shape& shape, int count) {
    Shape cut{shape.dimension};
    for (const std::vector<Piece>& row : shape.blocks) {
        std::int64_t cells = 0;
        for (const Piece& piece : row) cells += piece.cells[0];
        if (count > cells) reject("{} cells along i cannot make {} blocks", cells, count);
        for (int n = 0; n < count; ++n) {
            std::vector<Piece>& block = cut.blocks.emplace_back();
            std::int64_t start = 0;
            for (const Piece& piece : row) {
                const auto place = [&](int cuts) {
                    return static_cast<int>(
                        std::clamp<std::int64_t>(cells * cuts / count - start, 0, piece.cells[0]));
                };
                if (place(n) < place(n + 1)) block.push_back(piece_between(piece, place(n), place(n + 1)));
                start += piece.cells[0];
            }
        }
    }
    return cut;
}

Grid sample(const Shape& shape, const std::string& source, double refine, double scale) {
    Shape refined = shape;
    refine_pieces(refined, source, refine);

    Grid grid{.source = source, .dimension = shape.dimension};
    const auto lattices = std::make_shared<std::vector<PieceLattice>>();
    for (std::vector<Piece>& pieces : refined.blocks) {
        const auto block = static_cast<int>(grid.blocks.size());
        const PieceLattice& lattice = lattices->emplace_back(std::move(pieces));
        for_each_cell(lattice.places(), [&](const Ijk& place) {
            const Box box{lattice.first_cell(place), lattice.first_cell(box_of_cell(place).hi)};
            for (int side = 0; side < 2 * shape.dimension; ++side) {
                if (const std::string& name = lattice.piece(place).names[side]; !name.empty())
                    grid.patches.push_back(
                        {.name = name, .range = face_of(block, box, Side::numbered(side))});
            }
        });
        grid.blocks.push_back({fmt::format("block{}", block + 1), lattice.first_cell(lattice.places().hi)});
    }
    grid.vertices = [lattices, scale, dimension = shape.dimension](int block, const Box& box) {
        Vertices x(box, dimension);
        for_each_cell(x.indices(),
                      [&](const Ijk& vertex) { x[vertex] = scale * (*lattices)[block].vertex(vertex); });
        return x;
    };
    return grid;
}

}  // namespace vane
