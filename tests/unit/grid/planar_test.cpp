#include "grid/planar.hpp"

#include <gtest/gtest.h>

#include "grid/interfaces.hpp"
#include "grid/metrics.hpp"
#include "shapes.hpp"

namespace vane::test {
namespace {

/// A sector, one cell thick from 2 to -1 along `span`.
Grid sector_across(int span) {
    return mapped_block(3, {6, 5, 1}, [=](const Vec3& u) {
        Vec3 point{};
        point[(span + 1) % 3] = (1 + u[1]) * std::cos(u[0]);
        point[(span + 2) % 3] = (1 + u[1]) * std::sin(u[0]);
        point[span] = 2 - 3 * u[2];
        return point;
    });
}

void expect_same_cells(const ConnectedGrid& user, const Flattened& flat, int block) {
    const Box box = flat.grid.blocks[block].box();
    const Box user_box = user.blocks[block].box();
    ASSERT_EQ(flat.user_box(block, box), user_box);
    const Vertices x = flat.grid.vertices(block, box);
    const Vertices user_x = user.vertices(block, user_box);
    for_each_cell(box, [&](const Ijk& cell) {
        const Ijk user_cell = flat.user_cell(block, cell);
        ASSERT_EQ(user_box.position_of(user_cell), box.position_of(cell));
        const CellGeometry ours = cell_geometry(x, 2, cell);
        const CellGeometry theirs = cell_geometry(user_x, 3, user_cell);
        EXPECT_LT(norm(flat.plane.point_to_user(ours.centre) - theirs.centre), 1e-14);
        EXPECT_LT(norm(flat.plane.point_to_solver(theirs.centre) - ours.centre), 1e-14);
        EXPECT_NEAR(std::abs(ours.volume) * flat.plane.depth, std::abs(theirs.volume), 1e-14);
    });
}

TEST(Planar, AFlattenedGridHasTheSameCellsAndConnections) {
    for (unsigned seed = 0; seed < 45; ++seed) {
        SCOPED_TRACE(seed);
        const int span = static_cast<int>(seed % 3);
        const PeriodicPair turn{"turn", "", rotation_about(identity<3>()[span], 1)};
        const ConnectedGrid user = closed_by(scramble(sector_across(span), seed),
                                             boundaries_named({"jmin", "jmax", "kmin"}), {turn});
        const std::optional<Flattened> flat = flatten(user, [](int boundary) { return boundary == 2; });
        ASSERT_TRUE(flat);
        EXPECT_EQ(flat->plane.axes[2], span);
        for (int block = 0; block < std::ssize(user.blocks); ++block) expect_same_cells(user, *flat, block);
        EXPECT_EQ(joined_faces(flat->grid), joined_faces(user));
        check_connections(flat->grid);
        std::int64_t boundary_faces = 0;
        for (const BoundaryRange& face : flat->grid.boundaries) boundary_faces += face.range.faces();
        EXPECT_EQ(boundary_faces, 2 * 6);
    }
}

TEST(Planar, OtherSpanFacesKeepAGrid3D) {
    const auto always = [](int) { return true; };
    const auto all = boundaries_named({"imin", "imax", "jmin", "jmax", "kmin", "kmax"});
    const auto sides = boundaries_named({"imin", "imax", "jmin", "jmax"});
    EXPECT_TRUE(flatten(closed_by(sector_across(2), all), always));
    EXPECT_FALSE(flatten(closed_by(sector_across(2), all), [](int boundary) { return boundary != 5; }));
    EXPECT_FALSE(flatten(closed_by(sector_across(2), sides, {{"z", "", {.shift = {0, 0, 3}}}}), always));
    EXPECT_FALSE(flatten(closed_by(ring_block(3, {1, 4, 4}, 0.02), all), always));
    const Grid sheared = mapped_block(3, {3, 3, 1}, [](const Vec3& u) {
        return u + Vec3{0.01 * u[0] * u[2], 0, 0};
    });
    EXPECT_FALSE(flatten(closed_by(sheared, all), always));
}

TEST(Planar, ARowOfCellsIsFlattenedAlongItsSymmetry) {
    const ConnectedGrid row = closed_by(straight_block(3, {8, 1, 1}),
                                        boundaries_named({"imin", "imax", "jmin", "jmax", "kmin", "kmax"}));
    const std::optional<Flattened> flat = flatten(row, [](int boundary) { return boundary / 2 == 1; });
    ASSERT_TRUE(flat);
    EXPECT_EQ(flat->plane.axes, (Ijk{2, 0, 1}));
}

}  // namespace
}  // namespace vane::test
