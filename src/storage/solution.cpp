#include "storage/solution.hpp"

#include <optional>

#include "grid/connectivity.hpp"
#include "grid/files/write.hpp"
#include "parallel/world.hpp"
#include "storage/field_quantities.hpp"
#include "storage/stream.hpp"

namespace vane {
namespace {

const char* cgns_boundary_type(BoundaryType type) {
    switch (type) {
        case BoundaryType::wall:
            return "BCWallViscous";
        case BoundaryType::slip:
            return "BCWallInviscid";
        case BoundaryType::symmetry:
            return "BCSymmetryPlane";
        case BoundaryType::farfield:
            return "BCFarfield";
        case BoundaryType::supersonic_inlet:
            return "BCInflowSupersonic";
        case BoundaryType::pressure_outlet:
            return "BCOutflowSubsonic";
        case BoundaryType::supersonic_outlet:
            return "BCOutflowSupersonic";
        default:
            return "BCInflowSubsonic";
    }
}

}  // namespace

Grid with_case_boundaries(const ConnectedGrid& grid, std::span<const BoundarySettings> boundaries) {
    Grid named = static_cast<const Grid&>(grid);
    named.patches.clear();
    const BoundarySettings span{.name = "span", .type = BoundaryType::symmetry};
    for (const BoundaryRange& piece : grid.boundaries) {
        const BoundarySettings& boundary =
            piece.boundary == implied_symmetry ? span : boundaries[piece.boundary];
        named.patches.push_back(
            {boundary.name, boundary.name, cgns_boundary_type(boundary.type), piece.range});
    }
    return named;
}

void write_solution(const std::filesystem::path& path, const Domain& domain, const Mesh& mesh,
                    const Problem& problem, const SolutionFields& fields) {
    std::optional<CgnsWriter> writer;
    on_root(domain.world(), [&] {
        writer.emplace(path, with_case_boundaries(mesh.user, problem.boundaries));
        const ReferenceSettings& reference = problem.reference;
        writer->write_reference_state(std::vector<std::pair<CgnsQuantity, double>>{
            {cgns_quantity("mach"), reference.mach},
            {{"Reynolds", DimensionalExponents{}}, reference.reynolds},
            {{"VelocityMagnitude", cgns_quantity("u").exponents}, reference.speed},
            {cgns_quantity("pressure"), reference.pressure},
            {cgns_quantity("temperature"), reference.temperature},
            {cgns_quantity("density"), reference.density},
            {{"ViscosityMolecular", cgns_quantity("mu_t").exponents}, reference.viscosity},
            {{"LengthReference", DimensionalExponents{.length = 1}}, reference.length}});
    });
    for (const std::string& name : fields.names()) {
        if (name == "w" && mesh.user.dimension == 2) continue;
        const CgnsQuantity quantity = cgns_quantity(name);
        stream_to_root(domain, fields.values(name), [&](const Part& part, std::span<const double> values) {
            writer->write_field(part.block, mesh.user_box(part.block, part.box), quantity, values);
        });
    }
    on_root(domain.world(), [&] { writer->close(); });
}

}  // namespace vane
