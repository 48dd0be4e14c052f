#include "output/outlet_profiles.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "grid/metrics.hpp"
#include "parallel/world.hpp"

namespace vane {
namespace {

/// Sample points on a plane of faces. Each point's value is the mean of the field at two indices.
class PlaneSamples {
public:
    explicit PlaneSamples(const Domain& domain)
        : dimension_(domain.dimension()), centres_(domain.host_centres()) {
        for (const BoundaryFace& face : domain.boundary_faces()) types_[face.ghost()] = face.type;
    }

    /// Also adds points where the face meets other boundaries, so that a finer inlet sees a wall's values.
    void add_face(const Cell& cell, int side, const Vec3& centre, const Vec3& normal) {
        const Index beyond = cell.across(side);
        add(centre, beyond, types_.contains(beyond) ? beyond : cell.index);
        std::vector<Index> boundary_ghosts;
        for (int other = 0; other < 2 * dimension_; ++other) {
            if (other / 2 != side / 2 && types_.contains(cell.across(other)))
                boundary_ghosts.push_back(cell.across(other));
        }
        const auto towards = [&](Index ghost) {
            return along_face(centres_[ghost] - centres_[cell.index], normal);
        };
        for (auto ghost = boundary_ghosts.begin(); ghost != boundary_ghosts.end(); ++ghost) {
            add(centre + towards(*ghost), *ghost, *ghost);
            for (auto second = ghost + 1; second != boundary_ghosts.end(); ++second) {
                if (*ghost + *second == 2 * cell.index) continue;  // opposite sides make no corner
                const Index ruling = types_.at(*ghost) == BoundaryType::wall ? *ghost : *second;
                add(centre + towards(*ghost) + towards(*second), ruling, ruling);
            }
        }
    }

    void clear() { points.clear(), sources.clear(); }

    std::vector<Vec3> points;
    std::vector<Index> sources;

private:
    void add(const Vec3& point, Index first, Index second) {
        points.push_back(point);
        sources.insert(sources.end(), {first, second});
    }

    int dimension_;
    std::vector<Vec3> centres_;
    std::unordered_map<Index, BoundaryType> types_;
};

void add_periodic_section(const Domain& domain, const Vec3& period, PlaneSamples& samples) {
    for (const Link& link : domain.links().touching) {
        if (!domain.ends_period(link, period)) continue;
        const PlacedPart& part = domain.layout().part(link.part);
        const Vertices x = domain.grid().vertices(part.block, link.cells);
        for_each_cell(link.cells, [&](const Ijk& at) {
            Ijk lowest = at;
            lowest[link.side.axis] += link.side.high ? 1 : 0;
            const FaceGeometry face = face_geometry(x, domain.dimension(), link.side.axis, lowest);
            samples.add_face(part.cell(at), link.side.number(), face.centre,
                             (1 / norm(face.area)) * face.area);
        });
    }
}

/// Adds the total pressure and temperature to a row of x, y, z, u, v, w, pressure and temperature.
void append_totals(std::vector<double>& row, const FluidSettings& fluid) {
    const double energy = 0.5 * (square(row[3]) + square(row[4]) + square(row[5]));
    const double total = row[7] + (fluid.density ? 0 : energy / fluid.cp());
    row.push_back(fluid.density ? row[6] + *fluid.density * energy
                                : row[6] * std::pow(total / row[7], fluid.gamma / (fluid.gamma - 1)));
    row.push_back(total);
}

/// Writes the `listed` fields, or by default all fields and the total pressure and temperature.
void write_plane(const std::filesystem::path& path, const Communicator& world, const PlaneSamples& samples,
                 const Plane& plane, const Problem& problem, const SolutionFields& fields,
                 const std::vector<std::string>& listed = {}) {
    std::vector<std::vector<double>> rows;
    for (const Vec3& point : world.gather(samples.points)) {
        const Vec3 x = plane.point_to_user(point);
        rows.push_back({x[0], x[1], x[2]});
    }
    std::vector<std::string> columns{"x", "y", "z"};
    for (const std::string& name : listed.empty() ? fields.names() : listed) {
        if (name == "wall_distance") continue;
        columns.push_back(name);
        const std::vector<double> pairs = world.gather(fields.values(name, samples.sources));
        for (std::size_t n = 0; n < rows.size(); ++n)
            rows[n].push_back(0.5 * (pairs[2 * n] + pairs[2 * n + 1]));
    }
    on_root(world, [&] {
        if (rows.empty()) return;
        std::sort(rows.begin(), rows.end());
        if (listed.empty()) columns.insert(columns.end(), {"total_pressure", "total_temperature"});
        std::string table = csv_header(columns);
        for (std::vector<double>& row : rows) {
            if (listed.empty()) append_totals(row, problem.fluid);
            table += csv_row(row);
        }
        write_atomically(path, table);
    });
}

}  // namespace

void write_outlet_profiles(const std::filesystem::path& folder, const Domain& domain, const Plane& plane,
                           const Problem& problem, const SolutionFields& fields) {
    std::vector<std::string> names;
    for (const BoundarySettings& boundary : problem.boundaries) names.push_back(boundary.name);
    names.emplace_back("periodic");
    names = safe_file_names(names);
    PlaneSamples samples(domain);
    const auto write = [&](const std::string& name) {
        write_plane(folder / "profiles" / (name + ".csv"), domain.world(), samples, plane, problem, fields);
        samples.clear();
    };

    for (int b = 0; b < std::ssize(problem.boundaries); ++b) {
        const BoundaryType type = problem.boundaries[b].type;
        if (type != BoundaryType::pressure_outlet && type != BoundaryType::supersonic_outlet) continue;
        for (std::size_t f = 0; f < domain.boundary_faces().size(); ++f) {
            const BoundaryFace& face = domain.boundary_faces()[f];
            if (domain.boundary_locations()[f].boundary == b)
                samples.add_face(face.cell, face.side, domain.boundary_locations()[f].centre, face.normal);
        }
        write(names[b]);
    }
    if (problem.drive) {
        add_periodic_section(domain, plane.to_solver(problem.drive->translation), samples);
        write(names.back());
    }
}

void write_periodic_flow(const std::filesystem::path& path, Solver& solver, const Plane& plane,
                         const Problem& problem) {
    std::vector<std::string> names;
    for (const NamedField& field : solver.unknowns()) {
        if (!field.name.starts_with("gauge_")) names.push_back(field.name);
    }
    PlaneSamples samples(solver.domain());
    add_periodic_section(solver.domain(), plane.to_solver(problem.drive.value().translation), samples);
    write_plane(path, solver.domain().world(), samples, plane, problem,
                SolutionFields(solver, plane, problem), names);
}

}  // namespace vane
