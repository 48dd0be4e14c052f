#include "storage/start_from_solution.hpp"

#include "base/error.hpp"
#include "storage/solution_sampling.hpp"

namespace vane {
namespace {

/// Estimates k and omega from a one-equation model, which has no k: the log-layer value u_tau^2/0.3 plus the
/// free-stream value.
void add_scales_to(Columns& columns, const char* viscosity, const Stream& stream) {
    for (std::size_t n = 0; n < columns[viscosity].size(); ++n) {
        const double nu_t = std::max(columns[viscosity][n], 1e-6 * stream.nu);
        const double u_tau = nu_t / (wall_kappa * columns.at("wall_distance")[n]);
        const double k = square(u_tau) / 0.3 + 1.5 * square(std::max(stream.intensity, 1e-3) * stream.speed);
        columns["k"].push_back(k);
        columns["omega"].push_back(k / nu_t);
    }
}

Columns as_unknowns(Columns columns, const std::vector<Vec3>& points, const Problem& problem,
                    double their_reference, const std::string& source) {
    for (const char* viscosity : {"nu_tilde", "nu_t"}) {
        if (columns.contains(viscosity) && columns.contains("wall_distance") && !columns.contains("k"))
            add_scales_to(columns, viscosity, free_stream(problem));
    }
    Columns turbulence;
    for (const std::string& name : turbulence_fields()) {
        if (columns.contains(name)) turbulence.insert(columns.extract(name));
    }
    if (!turbulence.empty() && problem.turbulence.has_model())
        columns.merge(in_model_terms(problem, turbulence, source));
    for (std::size_t n = 0; n < points.size(); ++n) {
        columns["gauge_pressure"].push_back(columns["pressure"][n] - their_reference -
                                            problem.head(points[n]));
        if (columns.contains("temperature"))
            columns["gauge_temperature"].push_back(columns["temperature"][n] - problem.reference.temperature);
    }
    return columns;
}

}  // namespace

std::int64_t start_from_solution(const std::filesystem::path& path, Solver& solver, const Plane& plane,
                                 const Problem& problem) {
    const Domain& domain = solver.domain();
    const std::filesystem::path file = solution_file(path);
    const std::vector<Vec3> centres = domain.host_centres();
    std::vector<Index> cells;
    std::vector<Vec3> points;
    for (const Run<Cell>& run : domain.layout().cell_runs()) {
        for (Index i = run.first.index; i < run.first.index + run.length; ++i) {
            cells.push_back(i);
            points.push_back(plane.point_to_user(centres[i]));
        }
    }

    std::vector<std::string> names{"u", "v", "w", "pressure", "temperature", "wall_distance"};
    for (const std::string& name : turbulence_fields()) names.push_back(name);
    Columns sampled;
    domain.world().agree([&] { sampled = sample_solution(file, points, names); });
    Vec<2> covered{};  // cells, and the sum of their pressures
    for (const double pressure : sampled["pressure"]) {
        if (!std::isnan(pressure)) covered += Vec<2>{1, pressure};
    }
    domain.world().sum(covered.at);

    domain.world().agree([&] {
        if (covered[0] == 0) reject("{}: its grid does not overlap {}", file.string(), domain.grid().source);
        // A pressure level far from this case's comes from another fluid model, or is a gauge pressure.
        const double level = covered[1] / covered[0];
        const double ours = problem.reference.pressure;
        const bool comparable =
            problem.fluid.density
                ? std::abs(level - ours) < 10 * problem.reference.density * square(problem.reference.speed)
                : level > 0.2 * ours && level < 5 * ours;
        const Columns unknowns =
            as_unknowns(sampled, points, problem, comparable ? ours : level, file.string());
        for (const NamedField& field : solver.unknowns()) {
            if (!unknowns.contains(field.name)) continue;
            std::vector<double> values = download(field.values);
            for (std::size_t n = 0; n < cells.size(); ++n) {
                if (!std::isnan(sampled["pressure"][n])) values[cells[n]] = unknowns.at(field.name)[n];
            }
            upload(field.values, values);
        }
    });
    solver.resume({});
    return domain.grid().cells() - static_cast<std::int64_t>(covered[0]);
}

}  // namespace vane
