#include "case/input/grid_options.hpp"

namespace vane::input {
namespace {

/// Metres per grid unit, from a unit's name or as a number.
Kind<double> length_unit() {
    return {"unit of length, or metres per unit",
            [](const Value& value) {
                if (value.type != Value::Type::text) return number(positive).read(value);
                return value.blame([&] { return find_unit(value.text, Dimension::length).scale; });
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
        {"file", g.file, file(), "CGNS or Plot3D, perhaps gzipped.", {.only = {"none"}, .required = true}},
        {"map", g.map, file(), "A neutral map file.", {.only = {"none"}}},
        {"unit", g.unit, length_unit(), "Of the file's coordinates, or of a generator's lengths.", {.otherwise = "the file's, or m"}},
        {"axisymmetric", g.axisymmetric, flag(), "Turns a 2D grid about the x axis, so that y is the radius."},
        {"refine", g.refine, size, "Multiplies the cells each way.", {.only = generators}},
        {"blocks", g.blocks, whole(1, 10000), "Cuts each block into this many along i, before `refine`.", {.only = {"channel", "diffuser", "plate", "bump"}}},
        {"span", g.span, size, "Extrudes the grid this far along z.", {.only = planar, .otherwise = "a 2D grid"}},
        {"span_cells", g.span_cells, cells, "Across the span.", {.only = planar, .needs = {"span"}}},
        {"span_spacing", g.span_spacing, size, "Of the cells at both ends of the span.", {.only = planar, .needs = {"span"}, .otherwise = "even"}},
        {"half_span", g.half_span, flag(), "Clusters them only at z = 0, for a plane of symmetry at the other end.", {.only = planar, .needs = {"span_spacing"}}},

        {"patch", g.patches, list_of(table_of<PatchOutline>(patch_options)), "The blocks, each a `[[grid.patch]]`.", {.only = {"patches"}, .required = true}},

        {"length", g.plate.length, size, "Of the plate, which starts at x = 0.", plate},
        {"lead", g.plate.lead, size, "From the inlet to the plate.", plate},
        {"height", g.plate.height, size, "Of the domain.", plate},
        {"cells_x", g.plate.cells_x, array_of<2>(cells), "Before and along the plate.", plate},
        {"cells_y", g.plate.cells_y, cells, "Away from the plate.", plate},
        {"wall_spacing", g.plate.wall_spacing, size, "Height of the first cell.", plate},
        {"leading_edge_spacing", g.plate.leading_edge_spacing, size, "Length of the cells at x = 0.", plate},

        {"length", g.channel.length, size, "From x = 0.", channel},
        {"height", g.channel.height, size, "From y = 0.", channel},
        {"cells_x", g.channel.cells_x, cells, "Even.", channel},
        {"cells_y", g.channel.cells_y, cells, "From wall to wall.", channel},
        {"wall_spacing", g.channel.wall_spacing, size, "Height of the cells at both walls.", {.only = {"channel"}, .otherwise = "even"}},

        {"bump_height", g.bump.bump_height, number({-1, 1}), "At x = 0.75.", bump},
        {"cells_x", g.bump.cells_x, array_of<3>(cells), "Before, along and after the wall.", bump},
        {"cells_y", g.bump.cells_y, cells, "Away from the wall.", bump},
        {"wall_spacing", g.bump.wall_spacing, size, "Height of the first cell.", bump},

        {"step_height", g.step.step_height, size, "The step is at x = 0, and the floor behind it at y = 0.", step},
        {"inlet_height", g.step.inlet_height, size, "Of the channel before the step.", step},
        {"lead", g.step.lead, size, "From the inlet to where the walls begin.", step},
        {"upstream", g.step.upstream, size, "Length of the walls before the step.", step},
        {"downstream", g.step.downstream, size, "From the step to the outlet.", step},
        {"cells_x", g.step.cells_x, array_of<3>(cells), "Along those three lengths.", step},
        {"cells_y", g.step.cells_y, array_of<2>(cells), "Below and above the step's edge.", step},
        {"wall_spacing", g.step.wall_spacing, size, "Height of the cells at the floors and the top.", step},
        {"step_spacing", g.step.step_spacing, size, "Length of the cells at x = 0.", step},

        {"naca", g.naca, text(), "A four-digit section of unit chord.", {.only = {"airfoil"}, .excludes = {"coordinates"}}},
        {"coordinates", g.coordinates, file(), "A section in Selig's or Lednicer's layout.", airfoil},
        {"other_side", g.other_side, file(), "Its second side, if `coordinates` has only one.", {.only = {"airfoil"}, .needs = {"coordinates"}}},
        {"flap", g.flap, file(), "The section of a [slotted flap](generators.md#airfoils), in its place.", airfoil},
        {"flap_cells", g.airfoil.flap_cells, cells, "Round it.", {.only = {"airfoil"}, .needs = {"flap"}}},
        {"layer_cells", g.airfoil.layer_cells, cells, "Across the layer round each element. `normal_cells` lie beyond them.", {.only = {"airfoil"}, .needs = {"flap"}}},
        {"farfield", g.airfoil.farfield, number({2, 1e5}), "Distance to the far field, in chords.", airfoil},
        {"surface_cells", g.airfoil.surface_cells, whole(8, 1000000), "Round the airfoil, half on each side.", airfoil},
        {"wake_cells", g.airfoil.wake_cells, cells, "Along the wake.", airfoil},
        {"normal_cells", g.airfoil.normal_cells, cells, "Away from the airfoil.", airfoil},
        {"wall_spacing", g.airfoil.wall_spacing, size, "Height of the first cell at the trailing edge, in chords. It falls towards the nose.", airfoil},
        {"leading_edge_spacing", g.airfoil.leading_edge_spacing, size, "Length of the cells there, in chords.", airfoil},
        {"trailing_edge_spacing", g.airfoil.trailing_edge_spacing, size, "Length of the cells there, in chords.", airfoil},

        {"lengths", g.diffuser.lengths, array_of<3>(size), "Of the inlet duct, of the diffuser from x = 0, and of the outlet duct.", diffuser},
        {"heights", g.diffuser.heights, array_of<2>(size), "In y, at the inlet and the outlet.", diffuser},
        {"widths", g.diffuser.widths, array_of<2>(size), "In z, at the inlet and the outlet.", diffuser},
        {"cells_x", g.diffuser.cells_x, array_of<3>(cells), "Along the three lengths. They grow along the last.", diffuser},
        {"cells_y", g.diffuser.cells_y, cells, "From floor to top.", diffuser},
        {"cells_z", g.diffuser.cells_z, cells, "From side to side.", diffuser},
        {"wall_spacing", g.diffuser.wall_spacing, array_of<2>(size), "Of the first cells in y and z, at the inlet.", diffuser},
        {"half", g.diffuser.half, flag(), "Keeps the half nearer z = 0. Where the width is constant, `flare` is then the plane of symmetry.", diffuser},
        {"nozzle_lengths", g.diffuser.nozzle_lengths, array_of<2>(size), "Of a contraction after the outlet duct, and of a duct after that.", diffuser},
        {"nozzle_exit", g.diffuser.nozzle_exit, array_of<2>(size), "Its last height and width.", {.only = {"diffuser"}, .needs = {"nozzle_lengths"}}},
        {"nozzle_cells", g.diffuser.nozzle_cells, array_of<2>(cells), "Along those two lengths.", {.only = {"diffuser"}, .needs = {"nozzle_lengths"}}},

        {"diameter", g.cylinder.diameter, size, "Its centre is the origin.", cylinder},
        {"wake", g.cylinder.wake, number({1}), "The radius of the fine cells, in diameters.", cylinder},
        {"farfield", g.cylinder.farfield, size, "The radius of the grid, in diameters.", cylinder},
        {"wall_spacing", g.cylinder.wall_spacing, size, "Height of the first cell, in diameters.", cylinder},
        {"cells_round", g.cylinder.cells_round, whole(8, 1000000), "Round the cylinder.", cylinder},
        {"cells_radial", g.cylinder.cells_radial, array_of<2>(whole(5, 1000000)), "Within `wake`, and beyond it.", cylinder},
        {"wake_refinement", g.cylinder.wake_refinement, number({1, 10}), "The cells at +x are this much narrower than the mean.", cylinder},

        {"diameter", g.jet.diameter, size, "Of the nozzle, which is at the origin and blows along x.", jet},
        {"start", g.jet.start, number({0}), "Leaves out the grid before this x, in diameters.", jet},
        {"length", g.jet.length, size, "From the nozzle to the outlet, in diameters.", jet},
        {"radius", g.jet.radius, size, "Of the grid, in diameters.", jet},
        {"first_spacing", g.jet.first_spacing, size, "Length of the cells at the nozzle, in diameters.", jet},
        {"spread", g.jet.spread, number({0, 1}), "The slope of the grid lines that leave the nozzle's rim.", jet},
        {"cells_x", g.jet.cells_x, cells, "From the nozzle to the outlet.", jet},
        {"cells_core", g.jet.cells_core, cells, "Along each side of the square core, and so round a quarter.", jet},
        {"cells_radial", g.jet.cells_radial, array_of<2>(cells), "From the core to the rim, and beyond it.", jet},

        {"chord", g.spray_bar.chord, size, "The bar ends at x = 0.", bar},
        {"thickness", g.spray_bar.thickness, size, "Its largest, in y.", bar},
        {"base", g.spray_bar.base, size, "That of its blunt end, where the nozzles are.", bar},
        {"lengths", g.spray_bar.lengths, array_of<3>(size), "Before the bar, of the fine wake, and from there to the outlet.", bar},
        {"height", g.spray_bar.height, size, "Of the domain, with the bar in the middle.", bar},
        {"z_range", g.spray_bar.z_range, interval(number()), "The two ends of the bar.", bar},
        {"cells_x", g.spray_bar.cells_x, array_of<4>(cells), "Before the bar, along it, in the fine wake, and after that.", bar},
        {"cells_y", g.spray_bar.cells_y, array_of<2>(cells), "Across the base, and on either side of the bar.", bar},
        {"cells_z", g.spray_bar.cells_z, cells, "Along the bar, beside any strut.", bar},
        {"wall_spacing", g.spray_bar.wall_spacing, size, "Height of the first cell on the bar.", bar},
        {"base_spacing", g.spray_bar.base_spacing, size, "Length of the cells at x = 0.", bar},
        {"strut", g.spray_bar.strut, array_of<2>(size), "Chord and thickness of a rectangular strut along y, at z = 0. It ends at x = 0.", bar},
        {"strut_cells", g.spray_bar.strut_cells, cells, "Across its thickness.", {.only = {"spray-bar"}, .needs = {"strut"}}},

        {"quarter", g.tunnel.quarter, flag(), "Keeps only positive y and z.", tunnel},
        {"chamber", g.tunnel.chamber, array_of<2>(size), "Height and width of the settling chamber.", tunnel},
        {"test_section", g.tunnel.test_section, array_of<2>(size), "Likewise.", tunnel},
        {"lengths", g.tunnel.lengths, array_of<4>(size), "Before the bars, from their end at x = 0 to the contraction, of that, and of the test section.", tunnel},
        {"contour", g.tunnel.contour, list_of(array_of<2>(number({0, 1}))), "Shares of the contraction's length and of its narrowing, joined by straight lines.", {.only = {"icing-tunnel"}, .otherwise = "a quintic"}},
        {"bars", g.tunnel.bars, whole(2, 100), "In the whole tunnel.", tunnel},
        {"pitch", g.tunnel.pitch, size, "From one to the next.", tunnel},
        {"chord", g.tunnel.chord, size, "Of a bar.", tunnel},
        {"thickness", g.tunnel.thickness, size, "Its largest.", tunnel},
        {"base", g.tunnel.base, size, "That of its blunt end.", tunnel},
        {"centre_strut", g.tunnel.centre_strut, flag(), "From floor to ceiling, at z = 0.", tunnel},
        {"struts", g.tunnel.struts, list_of(size), "The distances from the middle of pairs of struts between the outermost bars.", tunnel},
        {"strut", g.tunnel.strut, array_of<2>(size), "Chord and thickness of each. They are rectangular, and end at x = 0.", tunnel},
        {"cells_x", g.tunnel.cells_x, array_of<5>(whole(4, 1000000)), "Before the bars, along them, and along the last three `lengths`.", tunnel},
        {"cells_y", g.tunnel.cells_y, array_of<3>(cells), "Across a base, between two bars, and beyond the outermost.", tunnel},
        {"cells_z", g.tunnel.cells_z, cells, "Across half the width, beside any struts.", tunnel},
        {"wall_spacing", g.tunnel.wall_spacing, array_of<2>(size), "Of the first cells on the bars, and on the chamber's walls.", tunnel},

        {"widths", g.corner.widths, array_of<2>(size), "Of the inlet, which faces +z, and of the outlet at x = 0.", corner},
        {"height", g.corner.height, size, "In y. The outlet's middle is the origin.", corner},
        {"vanes", g.corner.vanes, whole(0, 1000), "Thin quarter circles, evenly spaced on the diagonal.", corner},
        {"radius", g.corner.radius, size, "Theirs, and that of the walls.", corner},
        {"tail", g.corner.tail, number({0}), "Their straight length behind that.", corner},
        {"legs", g.corner.legs, array_of<2>(size), "The inner wall's straight lengths, before and after the vanes.", corner},
        {"cells_along", g.corner.cells_along, array_of<3>(whole(2, 1000000)), "Before, along and after the vanes.", corner},
        {"cells_across", g.corner.cells_across, cells, "From one vane to the next.", corner},
        {"cells_y", g.corner.cells_y, cells, "From floor to ceiling.", corner},

        {"coordinates", g.coordinates, file(), "The body's [outline](generators.md#scoops).", {.only = {"scoop"}, .required = true}},
        {"mouth", g.scoop.mouth, interval(size), "The two values of y between which a duct opens in its face.", {.only = {"scoop"}, .otherwise = "no duct"}},
        {"duct_length", g.scoop.duct_length, size, "Along x, in heights of the body.", {.only = {"scoop"}, .needs = {"mouth"}}},
        {"lengths", g.scoop.lengths, array_of<2>(number({1})), "Before and behind the body, in its heights.", scoop},
        {"height", g.scoop.height, number({1.5}), "Of the domain, likewise.", scoop},
        {"wall_spacing", g.scoop.wall_spacing, size, "Of the first cells, likewise.", scoop},
        {"cells_x", g.scoop.cells_x, array_of<4>(cells), "Before the body, in the duct, over the hood, and behind it.", scoop},
        {"cells_y", g.scoop.cells_y, array_of<2>(cells), "Up the face, and above the body.", scoop},

        {"floor", g.floor, file(), "Its x and y. It is level beyond them.", contour},
        {"floor_zones", g.floor_zones, list_of(whole(1)), "The zones of a Tecplot file that make it up.", {.only = {"contoured"}, .otherwise = "all"}},
        {"top", g.top, file(), "Like `floor`.", contour},
        {"x", g.contoured.x, list_of(number()), "The inlet, any stations, and the outlet.", contour},
        {"spacing_x", g.contoured.spacing_x, list_of(size), "Length of the cells at each.", contour},
        {"cells_x", g.contoured.cells_x, list_of(cells), "From each to the next.", contour},
        {"cells_y", g.contoured.cells_y, cells, "From floor to top.", contoured},
        {"wall_spacing", g.contoured.wall_spacing, size, "Height of the cells on the floor, at the inlet.", contoured},
        {"top_spacing", g.contoured.top_spacing, size, "Likewise at the top.", {.only = {"contoured"}, .otherwise = "as it comes"}},

        {"period", g.hill.period, number({4}), "From crest to crest. The hills are 1 high.", hill},
        {"height", g.hill.height, number({1.1}), "Of the channel between them.", hill},
        {"cells_x", g.hill.cells_x, whole(4, 1000000), "Along the period.", hill},
        {"cells_y", g.hill.cells_y, cells, "From floor to top.", hill},
        {"wall_spacing", g.hill.wall_spacing, size, "Height of the first cells, at a crest.", hill},

        {"ribs", g.ribbed.layout, choice<RibLayout>({{"one-wall", RibLayout::one_wall}, {"opposed", RibLayout::opposed}, {"staggered", RibLayout::staggered}}), "The floor's is in the middle.", ribbed},
        {"height", g.ribbed.height, size, "Of the channel.", ribbed},
        {"rib", g.ribbed.rib, size, "The side of their square.", ribbed},
        {"pitch", g.ribbed.pitch, size, "The length of the grid.", ribbed},
        {"half", g.ribbed.half, flag(), "Keeps the lower half between opposed ribs. `top` is then the plane of symmetry.", ribbed},
        {"wall_spacing", g.ribbed.wall_spacing, size, "Of the first cells on all faces.", ribbed},
        {"cells_x", g.ribbed.cells_x, array_of<2>(cells), "Between ribs, and along one.", ribbed},
        {"cells_y", g.ribbed.cells_y, array_of<2>(cells), "Up a rib, and clear of the ribs.", ribbed},
    };
}

Options patch_options(PatchOutline& p) {
    const auto clustering = table_of<Clustering>(clustering_options);
    const auto side = table_of<PatchSide>(patch_side_options);
    return {
        {"corners", p.corners, array_of<4>(plane_point()), "At (imin, jmin), (imax, jmin), (imax, jmax) and (imin, jmax).", {.required = true}},
        {"cells", p.cells, array_of<2>(cell_count()), "Along i and j.", {.required = true}},
        {"i", p.clustering[0], clustering, "Clustering along i.", {.otherwise = "even"}},
        {"j", p.clustering[1], clustering, "Clustering along j.", {.otherwise = "even"}},
        {"imin", p.sides[0], side, "That side.", {.otherwise = "straight"}},
        {"imax", p.sides[1], side, "That side.", {.otherwise = "straight"}},
        {"jmin", p.sides[2], side, "That side.", {.otherwise = "straight"}},
        {"jmax", p.sides[3], side, "That side.", {.otherwise = "straight"}},
    };
}

Options clustering_options(Clustering& c) {
    return {
        {"first", c.first, number(positive), "Size of the first cell."},
        {"last", c.last, number(positive), "Size of the last cell."},
        {"geometric", c.geometric, flag(), "A constant ratio from one end, in place of a tanh law."},
    };
}

Options patch_side_options(PatchSide& s) {
    return Options{
        {"name", s.name, text(), "The boundary that it belongs to. A side that meets another patch needs none."},
        {"arc", s.arc, plane_point(), "A point that makes it a circular arc.", {.excludes = {"through"}}},
        {"through", s.through, list_of(plane_point()), "Points that make it a spline, towards increasing index."},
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
    const Shape shape = table.blame([&] {
        const Shape plain = g.blocks > 1 ? cut_along_i(shape_of(g), g.blocks) : shape_of(g);
        return g.span ? extrude(plain, *g.span, g.span_cells,
                                {g.span_spacing, g.half_span ? std::nullopt : g.span_spacing})
                      : plain;
    });
    return sample(shape, fmt::format("{}: generator '{}'", table.origin, g.generator), g.refine,
                  g.unit.value_or(1));
}

}  // namespace vane::input
