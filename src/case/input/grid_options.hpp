#pragma once

#include <variant>

#include "case/input/option.hpp"
#include "grid/files/read.hpp"
#include "grid/generate/airfoil.hpp"
#include "grid/generate/contoured.hpp"
#include "grid/generate/corner.hpp"
#include "grid/generate/patches.hpp"
#include "grid/generate/presets.hpp"
#include "grid/generate/ribs.hpp"
#include "grid/generate/round.hpp"
#include "grid/generate/scoop.hpp"
#include "grid/generate/spray_bar.hpp"
#include "grid/generate/tunnel.hpp"

// The options of the [grid] section.
namespace vane::input {

struct GridInput {
    std::string generator = "none";
    std::string file, map;
    std::optional<double> unit;
    bool axisymmetric = false;
    double refine = 1;
    int blocks = 1;
    std::optional<double> span, span_spacing;
    int span_cells = 1;
    bool half_span = false;

    std::vector<PatchOutline> patches;
    PlateDesign plate;
    ChannelDesign channel;
    BumpDesign bump;
    StepDesign step;
    AirfoilDesign airfoil;
    std::string naca = "0012", coordinates, other_side, flap;
    DiffuserDesign diffuser;
    CylinderDesign cylinder;
    JetDesign jet;
    SprayBarDesign spray_bar;
    TunnelDesign tunnel;
    CornerDesign corner;
    ScoopDesign scoop;
    ContouredDesign contoured;
    std::string floor, top;
    std::vector<int> floor_zones;
    HillDesign hill;
    RibbedDesign ribbed;
};

Options grid_options(GridInput& g);
Options patch_options(PatchOutline& p);
Options clustering_options(Clustering& c);
Options patch_side_options(PatchSide& s);

/// Reads the section, and replaces it by its resolved settings.
std::variant<GridFile, Grid> read_grid_section(Value& table);

}  // namespace vane::input
