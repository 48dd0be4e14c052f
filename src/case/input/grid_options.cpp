#include "case/input/grid_options.hpp"

namespace vane::input {
namespace {

/// Metres per grid unit, from a unit's name or as a number.
Kind<double> length_unit() {
    return {"unit of length, or metres per unit",
            [](const Value& value) {
                if (value.type != Value::Type::text) return number(positive).read(value);
                return value.with_origin([&] { return find_unit(value.text, Dimension::length).scale; });
            },
            number_value,
            {.types = {"number", "string"}}};
}

Kind<int> cell_count() {
    return whole(1, 1000000);
}

Kind<Vec3> plane_point() {
    const Kind<std::array<double, 2>> pair = array_of<2>(number());
    return {"[x, y]",
            [=](const Value& value) {
                return Vec3{pair.read(value)[0], pair.read(value)[1], 0};
            },
            [=](const Vec3& point) {
                return pair.write({point[0], point[1]});
            },
            pair.form};
}

Shape shape_of(const GridInput& g) {
    const double unit = g.unit.value_or(1);
    if (g.generator == "plate") return make_shape(g.plate);
    if (g.generator == "channel") return make_shape(g.channel);
    if (g.generator == "bump") return make_shape(g.bump);
    if (g.generator == "step") return make_shape(g.step);
    if (g.generator == "diffuser") return make_shape(g.diffuser);
    if (g.generator == "cylinder") return make_shape(g.cylinder);
    if (g.generator == "jet") return make_shape(g.jet);
    if (g.generator == "spray-bar") return make_shape(g.spray_bar);
    if (g.generator == "icing-tunnel") return make_shape(g.tunnel);
    if (g.generator == "corner") return make_shape(g.corner);
    if (g.generator == "scoop") return make_shape(g.scoop, read_outline(g.coordinates, unit));
    if (g.generator == "contoured")
        return make_shape(g.contoured, read_contour(g.floor, unit, g.floor_zones), read_contour(g.top, unit));
    if (g.generator == "hill") return make_shape(g.hill);
    if (g.generator == "ribbed") return make_shape(g.ribbed);
    if (g.generator == "airfoil") {
        const Section section =
            g.coordinates.empty() ? naca_section(g.naca) : read_airfoil(g.coordinates, unit, g.other_side);
        return g.flap.empty() ? make_shape(g.airfoil, section)
                              : make_shape(g.airfoil, section, read_airfoil(g.flap, unit));
    }
    Shape shape;
    for (const PatchOutline& outline : g.patches) {
        try {
            shape.blocks.push_back({make_piece(outline)});
        } catch (const InputError& error) {
            reject("patch {}: {}", shape.blocks.size() + 1, error.what());
        }
    }
    return shape;
}

}  // namespace

// clang-format off

Options grid_options(GridInput& g) {
    const Words planar{"patches", "plate", "channel", "bump", "step", "airfoil", "cylinder", "scoop", "contoured", "hill", "ribbed"};
    Words generators = planar;
    generators.insert(generators.end(), {"diffuser", "jet", "spray-bar", "icing-tunnel", "corner"});
    Words sources = generators;
    sources.insert(sources.begin(), "none");
    const auto size = number(positive);
    const auto cells = cell_count();
    const Rules plate{.only = {"plate"}}, channel{.only = {"channel"}}, bump{.only = {"bump"}}, step{.only = {"step"}};
    const Rules airfoil{.only = {"airfoil"}}, diffuser{.only = {"diffuser"}}, cylinder{.only = {"cylinder"}}, jet{.only = {"jet"}}, bar{.only = {"spray-bar"}};
    const Rules tunnel{.only = {"icing-tunnel"}}, corner{.only = {"corner"}}, scoop{.only = {"scoop"}};
    const Rules contoured{.only = {"contoured"}}, contour{.only = {"contoured"}, .required = true}, hill{.only = {"hill"}}, ribbed{.only = {"ribbed"}};
    return {
        {"generator", g.generator, one_of(sources), "A [built-in grid](generators.md), in place of a file."},
        {"file", g.file, file(), "The grid file: CGNS or Plot3D, optionally gzipped.", {.only = {"none"}, .required = true}},
        {"map", g.map, file(), "A neutral map file.", {.only = {"none"}}},
        {"unit", g.unit, length_unit(), "The length unit of the file's coordinates, or of a generator's lengths.", {.otherwise = "the file's, or m"}},
        {"axisymmetric", g.axisymmetric, flag(), "Treats a 2D grid as axisymmetric about the x axis, with y as the radius."},
        {"refine", g.refine, size, "The factor on the cell count in every direction.", {.only = generators}},
        {"blocks", g.blocks, whole(1, 10000), "The number of blocks into which each block is split along i, before `refine`.", {.only = {"channel", "diffuser", "plate", "bump"}}},
        {"span", g.span, size, "Extrudes the grid this far along z.", {.only = planar, .otherwise = "a 2D grid"}},
        {"span_cells", g.span_cells, cells, "The number of cells across the span.", {.only = planar, .needs = {"span"}}},
        {"span_spacing", g.span_spacing, size, "The cell width at both ends of the span.", {.only = planar, .needs = {"span"}, .otherwise = "even"}},
        {"half_span", g.half_span, flag(), "Clusters the spanwise cells only at z = 0, for a symmetry plane at the other end.", {.only = planar, .needs = {"span_spacing"}}},

        {"patch", g.patches, list_of(table_of<PatchOutline>(patch_options)), "The blocks, each a `[[grid.patch]]`.", {.only = {"patches"}, .required = true}},

        {"length", g.plate.length, size, "The length of the plate, which starts at x = 0.", plate},
        {"lead", g.plate.lead, size, "The distance from the inlet to the plate.", plate},
        {"height", g.plate.height, size, "The height of the domain.", plate},
        {"cells_x", g.plate.cells_x, array_of<2>(cells), "The cell counts upstream of and along the plate.", plate},
        {"cells_y", g.plate.cells_y, cells, "The cell count normal to the plate.", plate},
        {"wall_spacing", g.plate.wall_spacing, size, "The height of the first cell.", plate},
        {"leading_edge_spacing", g.plate.leading_edge_spacing, size, "The cell length at the leading edge, x = 0.", plate},

        {"length", g.channel.length, size, "The length of the channel, from x = 0.", channel},
        {"height", g.channel.height, size, "The height of the channel, from y = 0.", channel},
        {"cells_x", g.channel.cells_x, cells, "The cell count along x, evenly spaced.", channel},
        {"cells_y", g.channel.cells_y, cells, "The cell count from wall to wall.", channel},
        {"wall_spacing", g.channel.wall_spacing, size, "The height of the first cell at both walls.", {.only = {"channel"}, .otherwise = "even"}},

        {"bump_height", g.bump.bump_height, number({-1, 1}), "The height of the bump's crest, at x = 0.75.", bump},
        {"cells_x", g.bump.cells_x, array_of<3>(cells), "The cell counts upstream of, along and downstream of the wall.", bump},
        {"cells_y", g.bump.cells_y, cells, "The cell count normal to the wall.", bump},
        {"wall_spacing", g.bump.wall_spacing, size, "The height of the first cell.", bump},

        {"step_height", g.step.step_height, size, "The height of the step. The step is at x = 0, and the floor behind it at y = 0.", step},
        {"inlet_height", g.step.inlet_height, size, "The height of the channel upstream of the step.", step},
        {"lead", g.step.lead, size, "The distance from the inlet to the start of the walls.", step},
        {"upstream", g.step.upstream, size, "The length of the walls upstream of the step.", step},
        {"downstream", g.step.downstream, size, "The distance from the step to the outlet.", step},
        {"cells_x", g.step.cells_x, array_of<3>(cells), "The cell counts along `lead`, `upstream` and `downstream`.", step},
        {"cells_y", g.step.cells_y, array_of<2>(cells), "The cell counts below and above the step's edge.", step},
        {"wall_spacing", g.step.wall_spacing, size, "The height of the first cell at the floors and the top.", step},
        {"step_spacing", g.step.step_spacing, size, "The cell length at the step, x = 0.", step},

        {"naca", g.naca, text(), "A NACA four-digit section of unit chord.", {.only = {"airfoil"}, .excludes = {"coordinates"}}},
        {"coordinates", g.coordinates, file(), "The airfoil's coordinates, in Selig's or Lednicer's layout.", airfoil},
        {"other_side", g.other_side, file(), "The airfoil's second side, if `coordinates` has only one.", {.only = {"airfoil"}, .needs = {"coordinates"}}},
        {"flap", g.flap, file(), "The coordinates of a [slotted flap](generators.md#airfoils), in its deployed position.", airfoil},
        {"flap_cells", g.airfoil.flap_cells, cells, "The cell count round the flap.", {.only = {"airfoil"}, .needs = {"flap"}}},
        {"layer_cells", g.airfoil.layer_cells, cells, "The cell count across the layer round each element. `normal_cells` lie beyond the layers.", {.only = {"airfoil"}, .needs = {"flap"}}},
        {"farfield", g.airfoil.farfield, number({2, 1e5}), "The distance to the far field, in chords.", airfoil},
        {"surface_cells", g.airfoil.surface_cells, whole(8, 1000000), "The cell count round the airfoil, half on each side.", airfoil},
        {"wake_cells", g.airfoil.wake_cells, cells, "The cell count along the wake.", airfoil},
        {"normal_cells", g.airfoil.normal_cells, cells, "The cell count normal to the airfoil.", airfoil},
        {"wall_spacing", g.airfoil.wall_spacing, size, "The height of the first cell at the trailing edge, in chords. The height falls towards the leading edge.", airfoil},
        {"leading_edge_spacing", g.airfoil.leading_edge_spacing, size, "The cell length at the leading edge, in chords.", airfoil},
        {"trailing_edge_spacing", g.airfoil.trailing_edge_spacing, size, "The cell length at the trailing edge, in chords.", airfoil},

        {"lengths", g.diffuser.lengths, array_of<3>(size), "The lengths of the inlet duct, the diffuser (from x = 0) and the outlet duct.", diffuser},
        {"heights", g.diffuser.heights, array_of<2>(size), "The heights in y at the inlet and the outlet.", diffuser},
        {"widths", g.diffuser.widths, array_of<2>(size), "The widths in z at the inlet and the outlet.", diffuser},
        {"cells_x", g.diffuser.cells_x, array_of<3>(cells), "The cell counts along the three `lengths`. The cells grow along the outlet duct.", diffuser},
        {"cells_y", g.diffuser.cells_y, cells, "The cell count from floor to top.", diffuser},
        {"cells_z", g.diffuser.cells_z, cells, "The cell count from side to side.", diffuser},
        {"wall_spacing", g.diffuser.wall_spacing, array_of<2>(size), "The sizes of the first cells in y and z, at the inlet.", diffuser},
        {"half", g.diffuser.half, flag(), "Keeps only the half nearer z = 0. Where the width is constant, the boundary `flare` is then the symmetry plane.", diffuser},
        {"nozzle_lengths", g.diffuser.nozzle_lengths, array_of<2>(size), "The lengths of a contraction after the outlet duct, and of a duct after the contraction.", diffuser},
        {"nozzle_exit", g.diffuser.nozzle_exit, array_of<2>(size), "The height and width of the nozzle's exit.", {.only = {"diffuser"}, .needs = {"nozzle_lengths"}}},
        {"nozzle_cells", g.diffuser.nozzle_cells, array_of<2>(cells), "The cell counts along the two `nozzle_lengths`.", {.only = {"diffuser"}, .needs = {"nozzle_lengths"}}},

        {"diameter", g.cylinder.diameter, size, "The diameter of the cylinder, which is centred on the origin.", cylinder},
        {"wake", g.cylinder.wake, number({1}), "The radius of the fine region, in diameters.", cylinder},
        {"farfield", g.cylinder.farfield, size, "The radius of the grid, in diameters.", cylinder},
        {"wall_spacing", g.cylinder.wall_spacing, size, "The height of the first cell, in diameters.", cylinder},
        {"cells_round", g.cylinder.cells_round, whole(8, 1000000), "The cell count round the cylinder.", cylinder},
        {"cells_radial", g.cylinder.cells_radial, array_of<2>(whole(5, 1000000)), "The radial cell counts inside and outside the radius `wake`.", cylinder},
        {"wake_refinement", g.cylinder.wake_refinement, number({1, 10}), "The factor by which the cells on the +x side are narrower than the mean.", cylinder},

        {"diameter", g.jet.diameter, size, "The diameter of the nozzle, which is at the origin and blows along x.", jet},
        {"start", g.jet.start, number({0}), "The x at which the grid starts, in diameters.", jet},
        {"length", g.jet.length, size, "The distance from the nozzle to the outlet, in diameters.", jet},
        {"radius", g.jet.radius, size, "The radius of the grid, in diameters.", jet},
        {"first_spacing", g.jet.first_spacing, size, "The cell length at the nozzle, in diameters.", jet},
        {"spread", g.jet.spread, number({0, 1}), "The slope of the grid lines that leave the nozzle's rim.", jet},
        {"cells_x", g.jet.cells_x, cells, "The cell count from the nozzle to the outlet.", jet},
        {"cells_core", g.jet.cells_core, cells, "The cell count along each side of the square core, and so round a quarter of the circumference.", jet},
        {"cells_radial", g.jet.cells_radial, array_of<2>(cells), "The radial cell counts from the core to the nozzle's rim, and beyond the rim.", jet},

        {"chord", g.spray_bar.chord, size, "The chord of the bar, which ends at x = 0.", bar},
        {"thickness", g.spray_bar.thickness, size, "The largest thickness of the bar, in y.", bar},
        {"base", g.spray_bar.base, size, "The thickness of the bar's blunt base, where the nozzles are.", bar},
        {"lengths", g.spray_bar.lengths, array_of<3>(size), "The lengths upstream of the bar, of the fine wake, and from the fine wake to the outlet.", bar},
        {"height", g.spray_bar.height, size, "The height of the domain, with the bar in the middle.", bar},
        {"z_range", g.spray_bar.z_range, interval(number()), "The z of the bar's two ends.", bar},
        {"cells_x", g.spray_bar.cells_x, array_of<4>(cells), "The cell counts upstream of the bar, along the bar, in the fine wake, and from there to the outlet.", bar},
        {"cells_y", g.spray_bar.cells_y, array_of<2>(cells), "The cell counts across the base, and on each side of the bar.", bar},
        {"cells_z", g.spray_bar.cells_z, cells, "The cell count along the bar's span, excluding any strut.", bar},
        {"wall_spacing", g.spray_bar.wall_spacing, size, "The height of the first cell on the bar.", bar},
        {"base_spacing", g.spray_bar.base_spacing, size, "The cell length at the base, x = 0.", bar},
        {"strut", g.spray_bar.strut, array_of<2>(size), "The chord and thickness of a rectangular strut along y, which lies at z = 0 and ends at x = 0.", bar},
        {"strut_cells", g.spray_bar.strut_cells, cells, "The cell count across the strut's thickness.", {.only = {"spray-bar"}, .needs = {"strut"}}},

        {"quarter", g.tunnel.quarter, flag(), "Keeps only the quarter with positive y and z.", tunnel},
        {"chamber", g.tunnel.chamber, array_of<2>(size), "The height and width of the settling chamber.", tunnel},
        {"test_section", g.tunnel.test_section, array_of<2>(size), "The height and width of the test section.", tunnel},
        {"lengths", g.tunnel.lengths, array_of<4>(size), "The lengths upstream of the bars, from their base at x = 0 to the contraction, of the contraction, and of the test section.", tunnel},
        {"contour", g.tunnel.contour, list_of(array_of<2>(number({0, 1}))), "The contraction's contour: pairs of fractions of its length and of its narrowing, joined by straight lines.", {.only = {"icing-tunnel"}, .otherwise = "a quintic"}},
        {"bars", g.tunnel.bars, whole(2, 100), "The number of spray bars in the whole tunnel.", tunnel},
        {"pitch", g.tunnel.pitch, size, "The distance between neighbouring bars.", tunnel},
        {"chord", g.tunnel.chord, size, "The chord of a bar.", tunnel},
        {"thickness", g.tunnel.thickness, size, "The largest thickness of a bar.", tunnel},
        {"base", g.tunnel.base, size, "The thickness of a bar's blunt base.", tunnel},
        {"centre_strut", g.tunnel.centre_strut, flag(), "Adds a strut from floor to ceiling, at z = 0.", tunnel},
        {"struts", g.tunnel.struts, list_of(size), "The distance from z = 0 of each pair of struts. These struts run between the outermost bars.", tunnel},
        {"strut", g.tunnel.strut, array_of<2>(size), "The chord and thickness of each strut. Struts are rectangular, and end at x = 0.", tunnel},
        {"cells_x", g.tunnel.cells_x, array_of<5>(whole(4, 1000000)), "The cell counts upstream of the bars, along the bars, and along the last three `lengths`.", tunnel},
        {"cells_y", g.tunnel.cells_y, array_of<3>(cells), "The cell counts across a bar's base, between two bars, and beyond the outermost bar.", tunnel},
        {"cells_z", g.tunnel.cells_z, cells, "The cell count across half the width, excluding any struts.", tunnel},
        {"wall_spacing", g.tunnel.wall_spacing, array_of<2>(size), "The heights of the first cells on the bars and on the chamber's walls.", tunnel},

        {"widths", g.corner.widths, array_of<2>(size), "The widths of the inlet, where the flow runs along +z, and of the outlet at x = 0.", corner},
        {"height", g.corner.height, size, "The height of the duct in y. The outlet is centred on the origin.", corner},
        {"vanes", g.corner.vanes, whole(0, 1000), "The number of turning vanes: thin quarter circles, evenly spaced on the diagonal.", corner},
        {"radius", g.corner.radius, size, "The bend radius of the vanes and the walls.", corner},
        {"tail", g.corner.tail, number({0}), "The length of each vane's straight trailing part.", corner},
        {"legs", g.corner.legs, array_of<2>(size), "The straight lengths of the inner wall, upstream and downstream of the vanes.", corner},
        {"cells_along", g.corner.cells_along, array_of<3>(whole(2, 1000000)), "The cell counts upstream of, along and downstream of the vanes.", corner},
        {"cells_across", g.corner.cells_across, cells, "The cell count between neighbouring vanes.", corner},
        {"cells_y", g.corner.cells_y, cells, "The cell count from floor to ceiling.", corner},

        {"coordinates", g.coordinates, file(), "The body's [outline](generators.md#scoops).", {.only = {"scoop"}, .required = true}},
        {"mouth", g.scoop.mouth, interval(size), "The two values of y between which a duct opens in the body's front face.", {.only = {"scoop"}, .otherwise = "no duct"}},
        {"duct_length", g.scoop.duct_length, size, "The length of the duct along x, in body heights.", {.only = {"scoop"}, .needs = {"mouth"}}},
        {"lengths", g.scoop.lengths, array_of<2>(number({1})), "The domain's lengths upstream and downstream of the body, in body heights.", scoop},
        {"height", g.scoop.height, number({1.5}), "The height of the domain, in body heights.", scoop},
        {"wall_spacing", g.scoop.wall_spacing, size, "The height of the first cells, in body heights.", scoop},
        {"cells_x", g.scoop.cells_x, array_of<4>(cells), "The cell counts upstream of the body, in the duct, over the hood, and downstream of the body.", scoop},
        {"cells_y", g.scoop.cells_y, array_of<2>(cells), "The cell counts up the front face, and above the body.", scoop},

        {"floor", g.floor, file(), "The x and y of the floor, which is level beyond the first and last points.", contour},
        {"floor_zones", g.floor_zones, list_of(whole(1)), "The zones of a Tecplot file that make up the floor.", {.only = {"contoured"}, .otherwise = "all"}},
        {"top", g.top, file(), "The x and y of the top, in the same form as `floor`.", contour},
        {"x", g.contoured.x, list_of(number()), "The x of the inlet, of any intermediate stations, and of the outlet.", contour},
        {"spacing_x", g.contoured.spacing_x, list_of(size), "The cell length at each station in `x`.", contour},
        {"cells_x", g.contoured.cells_x, list_of(cells), "The cell count from each station to the next.", contour},
        {"cells_y", g.contoured.cells_y, cells, "The cell count from floor to top.", contoured},
        {"wall_spacing", g.contoured.wall_spacing, size, "The height of the first cell on the floor, at the inlet.", contoured},
        {"top_spacing", g.contoured.top_spacing, size, "The height of the first cell on the top, at the inlet.", {.only = {"contoured"}, .otherwise = "as it comes"}},

        {"period", g.hill.period, number({4}), "The distance from crest to crest. The hill height is 1.", hill},
        {"height", g.hill.height, number({1.1}), "The height of the channel between the hills.", hill},
        {"cells_x", g.hill.cells_x, whole(4, 1000000), "The cell count along one period.", hill},
        {"cells_y", g.hill.cells_y, cells, "The cell count from floor to top.", hill},
        {"wall_spacing", g.hill.wall_spacing, size, "The height of the first cells, at a crest.", hill},

        {"ribs", g.ribbed.layout, choice<RibLayout>({{"one-wall", RibLayout::one_wall}, {"opposed", RibLayout::opposed}, {"staggered", RibLayout::staggered}}), "The arrangement of the ribs. The floor's rib is in the middle of the pitch.", ribbed},
        {"height", g.ribbed.height, size, "The height of the channel.", ribbed},
        {"rib", g.ribbed.rib, size, "The side length of the square ribs.", ribbed},
        {"pitch", g.ribbed.pitch, size, "The rib pitch, which is the length of the grid.", ribbed},
        {"half", g.ribbed.half, flag(), "Keeps only the lower half of a channel with opposed ribs. The boundary `top` is then the symmetry plane.", ribbed},
        {"wall_spacing", g.ribbed.wall_spacing, size, "The height of the first cells on all walls.", ribbed},
        {"cells_x", g.ribbed.cells_x, array_of<2>(cells), "The cell counts between ribs, and along one rib.", ribbed},
        {"cells_y", g.ribbed.cells_y, array_of<2>(cells), "The cell counts up a rib, and across the channel clear of the ribs.", ribbed},
    };
}

Options patch_options(PatchOutline& p) {
    const auto clustering = table_of<Clustering>(clustering_options);
    const auto side = table_of<PatchSide>(patch_side_options);
    return {
        {"corners", p.corners, array_of<4>(plane_point()), "The corners at (imin, jmin), (imax, jmin), (imax, jmax) and (imin, jmax).", {.required = true}},
        {"cells", p.cells, array_of<2>(cell_count()), "The cell counts along i and j.", {.required = true}},
        {"i", p.clustering[0], clustering, "The clustering along i.", {.otherwise = "even"}},
        {"j", p.clustering[1], clustering, "The clustering along j.", {.otherwise = "even"}},
        {"imin", p.sides[0], side, "The name, shape and clustering of the imin side.", {.otherwise = "straight"}},
        {"imax", p.sides[1], side, "The name, shape and clustering of the imax side.", {.otherwise = "straight"}},
        {"jmin", p.sides[2], side, "The name, shape and clustering of the jmin side.", {.otherwise = "straight"}},
        {"jmax", p.sides[3], side, "The name, shape and clustering of the jmax side.", {.otherwise = "straight"}},
    };
}

Options clustering_options(Clustering& c) {
    return {
        {"first", c.first, number(positive), "The size of the first cell."},
        {"last", c.last, number(positive), "The size of the last cell."},
        {"geometric", c.geometric, flag(), "Uses a constant growth ratio from one end, in place of tanh stretching."},
    };
}

Options patch_side_options(PatchSide& s) {
    return Options{
        {"name", s.name, text(), "The boundary to which the side belongs. A side that meets another patch needs no name."},
        {"arc", s.arc, plane_point(), "A point through which the side runs as a circular arc.", {.excludes = {"through"}}},
        {"through", s.through, list_of(plane_point()), "Points through which the side runs as a spline, in order of increasing index."},
    } + clustering_options(s.clustering);
}

// clang-format on

std::variant<GridFile, Grid> read_grid_section(Value& table) {
    GridInput g;
    const Options options = grid_options(g);
    if (table.type == Value::Type::table && table.items.empty()) table.refuse("give 'file' or 'generator'");
    read_options(table, options);
    table.items = current_values(options).items;
    if (g.generator == "none") return GridFile{g.file, g.map, g.unit};
    const Shape shape = table.with_origin([&] {
        const Shape plain = g.blocks > 1 ? cut_along_i(shape_of(g), g.blocks) : shape_of(g);
        return g.span ? extrude(plain, *g.span, g.span_cells,
                                {g.span_spacing, g.half_span ? std::nullopt : g.span_spacing})
                      : plain;
    });
    return sample(shape, fmt::format("{}: generator '{}'", table.origin, g.generator), g.refine,
                  g.unit.value_or(1));
}

}  // namespace vane::input
