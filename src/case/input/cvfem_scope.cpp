#include "case/input/cvfem_scope.hpp"

#include "base/error.hpp"

namespace vane::input {

void check_cvfem_scope(const FileInput& tables, const Case& setup) {
    if (setup.solver.method != Method::cvfem) {
        if (setup.scalar) reject("{}: [scalar] needs solver.method = \"cvfem\"", tables.scalar.origin);
        return;
    }
    const auto refuse_if = [](bool asked, const std::string& origin, const std::string& what) {
        if (asked) reject("{}: \"cvfem\" has no {}; \"simple\" has", origin, what);
    };
    const TurbulenceSettings& turbulence = setup.turbulence;
    if (turbulence.model != "laminar" && turbulence.model != "k-epsilon") {
        reject("{}: \"cvfem\" has the models \"laminar\" and \"k-epsilon\", not \"{}\"",
               tables.turbulence.origin, turbulence.model);
    }
    refuse_if(turbulence.rotation_correction != RotationCorrection::none, tables.turbulence.origin,
              "rotation correction");
    refuse_if(!setup.fluid.turbulent_prandtl, tables.fluid.origin, "varying turbulent Prandtl number");
    refuse_if(setup.axisymmetric, tables.grid.origin, "axisymmetric form");
    refuse_if(norm(setup.frame.rotation) > 0, setup.frame.origin, "turning frame");
    refuse_if(norm(setup.frame.gravity) * setup.fluid.thermal_expansion != 0, setup.frame.origin, "buoyancy");
    refuse_if(!setup.porous.empty(), tables.porous.origin, "porous zones");
    refuse_if(!setup.jets.empty(), tables.jets.origin, "embedded jets");
    refuse_if(setup.drive && setup.drive->bulk_velocity, tables.periodic.origin,
              "drive by 'bulk_velocity', only by 'pressure_gradient'");
    for (const PeriodicPair& pair : setup.periodic)
        refuse_if(pair.motion.rotates(), pair.origin, "periodic rotation");
    for (const BoundarySettings& b : setup.boundaries) {
        refuse_if(b.type == BoundaryType::recirculating_inlet, b.origin, "recirculating inlet");
        refuse_if(b.point_vortex, b.origin, "point vortex");
        refuse_if(b.synthetic || !b.recording.empty(), b.origin, "recorded or synthetic inflow");
    }
}

}  // namespace vane::input
