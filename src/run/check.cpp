#include <iostream>

#include "cli/commands.hpp"
#include "run/initial_field.hpp"
#include "run/setup.hpp"
#include "study/shipped_cases.hpp"
#include "spray/spray_run.hpp"
#include "run/stages.hpp"
#include "run/stopping.hpp"
#include "base/units.hpp"
#include "case/schema.hpp"
#include "storage/stream.hpp"
#include "report/report.hpp"

namespace vane {
namespace {

/// The friction velocity one reference length along a flat plate: Blasius's, or White's one-seventh power
/// law.
double estimated_friction_velocity(const Problem& problem) {
    const double reynolds = problem.reference.reynolds;
    const bool laminar = problem.turbulence.model == "laminar";
    const double cf = laminar ? 0.664 / std::sqrt(reynolds) : 0.027 / std::pow(reynolds, 1.0 / 7);
    return problem.reference.speed * std::sqrt(cf / 2);
}

void describe_boundary(const Setup& setup, int boundary, Log& log) {
    const ReferenceSettings& reference = setup.problem.reference;
    const BoundarySettings& settings = setup.problem.boundaries[boundary];
    const std::vector<SurfaceFace> faces = setup.evaluator.surface().gather(boundary);
    double area = 0;
    Vec<2> gaps{HUGE_VAL, 0};
    for (const SurfaceFace& face : faces) {
        area += face.area;
        gaps = {std::min(gaps[0], face.gap), std::max(gaps[1], face.gap)};
    }
    if (faces.empty()) return log.say("  {}: the span of a 2D grid", settings.name);
    if (settings.type != BoundaryType::wall)
        return log.say("  {}: {} faces, area {:.6g}", settings.name, faces.size(), area);

    const Vec<2> y_plus =
        estimated_friction_velocity(setup.problem) * reference.density / reference.viscosity * gaps;
    log.say("  {}: {} faces, area {:.6g}, estimated y+ {:.2g} to {:.2g}", settings.name, faces.size(), area,
            y_plus[0], y_plus[1]);
    if (y_plus[1] > 3 && setup.problem.turbulence.model != "laminar" &&
        !setup.problem.turbulence.wall_functions) {
        log.say("warning: on '{}' the model needs y+ of about 1, or turbulence.wall_functions",
                settings.name);
    }
}

void check_case(Case input, Log& log) {
    for (const Stage& stage : input.stages) {
        log.say("stage '{}':", stage.name);
        check_case(*stage.input, log);
    }
    input.initial.from.clear();  // the run that it names may not have ended yet
    const Setup setup(input, log);
    set_initial_field(input, setup, log);
    const ReferenceSettings& reference = setup.problem.reference;
    log.say("reference: Mach {:.4g}, Reynolds {:.4g}, {:.5g} m/s, {:.6g} Pa, {:.5g} K, {:.5g} kg/m3",
            reference.mach, reference.reynolds, reference.speed, reference.pressure, reference.temperature,
            reference.density);
    log.say("{} interface(s), {} part(s), {} coarser grid(s) to start on",
            setup.mesh.user.connections.size() / 2, setup.mesh.parts.size(), setup.mesh.coarse_levels);
    log.say("boundaries:");
    for (int b = 0; b < std::ssize(setup.problem.boundaries); ++b) describe_boundary(setup, b, log);
    if (!input.stages.empty()) log.say("what it takes from its stages is checked once they have run");
}

}  // namespace

std::ostream* root_output() {
    return world().is_root() ? &std::cout : nullptr;
}

RunOptions stoppable_run(const Arguments& arguments) {
    stop_runs_on_signals();
    RunOptions options{.output = arguments.output, .resume = arguments.resume, .log = &std::cout};
    world().agree([&] {
        if (arguments.max_time) options.max_seconds = parse_duration(*arguments.max_time);
    });
    return options;
}

ExitStatus exit_status_of(Status status) {
    switch (status) {
        case Status::diverged:
            return exit_diverged;
        case Status::not_converged:
            return exit_iteration_limit;
        case Status::stopped:
            return exit_stopped;
        default:
            return exit_finished;
    }
}

std::size_t chosen_point(const Arguments& arguments, std::size_t count) {
    const auto point = static_cast<std::size_t>(arguments.point.value_or(1));
    world().agree([&] {
        if (point > count) reject("--point {}: there are only {}", point, count);
    });
    return point - 1;
}

int report_command(const Arguments& arguments) {
    const std::vector<std::filesystem::path> folders(arguments.names.begin(), arguments.names.end());

    Log log(root_output());
    on_root(world(), [&] { write_report(arguments.output, folders, log); });
    return exit_finished;
}

int schema_command(const Arguments& /*arguments*/) {
    std::cout << case_schema();
    return exit_finished;
}

int spray_command(const Arguments& arguments) {
    const RunOptions options = stoppable_run(arguments);
    const Case input = load_case_on_all_ranks(arguments.case_path, arguments.overrides);
    return exit_status_of(spray_case(input, options, arguments.continues));
}

int run_command(const Arguments& arguments) {
    const RunOptions options = stoppable_run(arguments);
    const Case input = load_case_on_all_ranks(arguments.case_path, arguments.overrides);
    const Result result = arguments.continues ? run_unless_done(input, options) : run_case(input, options);
    if (result.status == Status::diverged && world().is_root())
        std::cerr << "vane: " << result.message << '\n';
    return exit_status_of(result.status);
}

int check_command(const Arguments& arguments) {
    Log log(root_output());
    check_case(load_case_on_all_ranks(arguments.case_path, arguments.overrides), log);
    log.say("the case is ready to run");
    return exit_finished;
}

int init_command(const Arguments& arguments) {
    Log log(root_output());
    if (arguments.name.empty()) {
        for (const std::string& name : shipped_cases()) log.say("{:20} {}", name, shipped_title(name));
        return exit_finished;
    }
    const std::filesystem::path folder =
        arguments.output.empty() ? std::filesystem::path(arguments.name) : arguments.output;
    on_root(world(), [&] { copy_shipped_case(arguments.name, folder, false); });
    log.say("wrote {}; solve it with: vane run {}", (folder / "case.toml").string(), folder.string());
    return exit_finished;
}

}  // namespace vane
