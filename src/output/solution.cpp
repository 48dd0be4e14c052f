#include "output/solution.hpp"

#include <map>
#include <optional>

#include "grid/closure.hpp"
#include "grid/files/write.hpp"
#include "output/stream.hpp"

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

std::string cgns_field_name(const std::string& name) {
    static const std::map<std::string, std::string> standard{{"u", "VelocityX"},
                                                             {"v", "VelocityY"},
                                                             {"w", "VelocityZ"},
                                                             {"pressure", "Pressure"},
                                                             {"temperature", "Temperature"},
                                                             {"density", "Density"},
                                                             {"mach", "Mach"},
                                                             {"nu_tilde", "TurbulentSANuTilde"},
                                                             {"k", "TurbulentEnergyKinetic"},
                                                             {"omega", "TurbulentDissipationRate"},
                                                             {"epsilon", "TurbulentDissipation"},
                                                             {"mu_t", "ViscosityEddy"},
                                                             {"wall_distance", "TurbulentDistance"}};
    const auto found = standard.find(name);
    return found == standard.end() ? name : found->second;
}

Grid with_case_boundaries(const ClosedGrid& grid, std::span<const BoundarySettings> boundaries) {
    Grid named = static_cast<const Grid&>(grid);
    named.patches.clear();
    const BoundarySettings span{.name = "span", .type = BoundaryType::symmetry};
    for (const BoundaryWindow& piece : grid.boundaries) {
        const BoundarySettings& boundary =
            piece.boundary == implied_symmetry ? span : boundaries[piece.boundary];
        named.patches.push_back(
            {boundary.name, boundary.name, cgns_boundary_type(boundary.type), piece.window});
    }
    return named;
}

void write_solution(const std::filesystem::path& path, const Domain& domain, const Mesh& mesh,
                    const Problem& problem, const SolutionFields& fields) {
    std::optional<CgnsWriter> writer;
    on_root(domain.world(), [&] {
        writer.emplace(path, with_case_boundaries(mesh.user, problem.boundaries));
        const ReferenceSettings& reference = problem.reference;
        writer->write_reference_state(
            std::vector<std::pair<std::string, double>>{{"Mach", reference.mach},
                                                        {"Reynolds", reference.reynolds},
                                                        {"VelocityMagnitude", reference.speed},
                                                        {"Pressure", reference.pressure},
                                                        {"Temperature", reference.temperature},
                                                        {"Density", reference.density},
                                                        {"ViscosityMolecular", reference.viscosity},
                                                        {"LengthReference", reference.length}});
    });
    for (const std::string& name : fields.names()) {
        if (name == "w" && mesh.user.dimension == 2) continue;
        stream_to_root(domain, fields.values(name), [&](const Part& part, std::span<const double> values) {
            writer->write_field(part.block, mesh.user_box(part.block, part.box), cgns_field_name(name),
                                values);
        });
    }
    on_root(domain.world(), [&] { writer->close(); });
}

}  // namespace vane
