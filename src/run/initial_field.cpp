#include "run/initial_field.hpp"

#include <fmt/ranges.h>

#include "base/error.hpp"
#include "case/formula.hpp"
#include "parallel/world.hpp"
#include "solver/unsteady/waves.hpp"
#include "storage/start_from_solution.hpp"

namespace vane {
namespace {

void apply_formulas(const InitialSettings& initial, const Setup& setup) {
    const Domain& domain = setup.solver->domain();
    const Problem& problem = setup.problem;
    const auto& names = InitialSettings::formula_fields;
    const std::vector<Vec3> centres = domain.host_centres();
    std::array<std::vector<double>, names.size()> before;
    for (std::size_t f = 0; f < names.size(); ++f) before[f] = setup.evaluator.fields().values(names[f]);

    const std::vector<NamedField> unknowns = setup.solver->unknowns();
    for (std::size_t f = 0; f < names.size(); ++f) {
        if (initial.formulas[f].empty()) continue;
        const auto unknown = std::ranges::find(unknowns, f < 3 ? names[f] : std::string("gauge_") + names[f],
                                               &NamedField::name);
        if (unknown == unknowns.end())
            reject("{}: this 2D flow has no velocity {}", initial.origin, names[f]);
        const bool is_absolute = f == 4 || (f == 3 && !problem.fluid.density);
        Formula formula(initial.formulas[f]);
        std::vector<double> values = download(unknown->values);
        for (const Run<Cell>& run : domain.layout().cell_runs()) {
            for (Index i = run.first.index; i < run.first.index + run.length; ++i) {
                const Vec3 point = setup.mesh.plane().point_to_user(centres[i]);
                const double value =
                    formula(point, {before[0][i], before[1][i], before[2][i], before[3][i], before[4][i]});
                if (!std::isfinite(value) || (is_absolute && value <= 0))
                    reject("{}: {} cannot be {:g}, as its formula has it at ({:g})", initial.origin, names[f],
                           value, fmt::join(point.at, ", "));
                values[i] += value - before[f][i];
            }
        }
        upload(unknown->values, values);
    }
}

void add_turbulence(const Case& input, Solver& solver) {
    const Domain& domain = solver.domain();
    const double side = domain.extent() / std::sqrt(3);
    const auto cells = static_cast<int>(std::lround(std::cbrt(domain.grid().cells())));
    const auto spans_cube = [&](const PeriodicPair& pair) {
        return std::abs(norm(pair.motion.shift) / side - 1) < 1e-4;
    };
    if (std::ranges::count_if(input.periodic, spans_cube) != 3 ||
        cube(cells) != static_cast<double>(domain.grid().cells()))
        reject(
            "{}: 'spectrum' needs a cube that is periodic along all three axes, with as many cells along "
            "each",
            input.initial.origin);

    std::vector<Wave> waves =
        draw_periodic_waves(EnergySpectrum(input.initial.spectrum), side, cells, input.initial.seed);
    const std::vector<NamedField> unknowns = solver.unknowns();
    for (std::size_t first = 0; first < waves.size(); first += 8) {
        Vec<8, Wave> some{};
        std::copy_n(&waves[first], std::min<std::size_t>(8, waves.size() - first), some.at);
        InflowKernels<3>::add_waves(domain.geometry<3>(), some,
                                    {unknowns[1].values, unknowns[2].values, unknowns[3].values});
    }
}

}  // namespace

void set_initial_field(const Case& input, const Setup& setup, Log& log) {
    const InitialSettings& initial = input.initial;
    if (!initial.from.empty()) {
        const std::int64_t outside =
            start_from_solution(initial.from, *setup.solver, setup.mesh.plane(), setup.problem);
        log.say("starting from {}", initial.from);
        if (outside > 0)
            log.say("warning: it does not cover {} cells, which start from the reference state", outside);
    }
    if (!initial.changes_cells()) return;
    world().agree([&] {
        apply_formulas(initial, setup);
        if (!initial.spectrum.empty()) add_turbulence(input, *setup.solver);
    });
    setup.solver->resume({});
}

}  // namespace vane
