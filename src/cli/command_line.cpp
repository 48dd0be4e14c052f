#include "cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/completion.hpp"
#include "run/setup.hpp"
#include "base/error.hpp"
#include "vane/vane.hpp"

namespace vane {
namespace {

using Command = int (*)(const Arguments&);

void declare_piv_options(CLI::App& command, Arguments& arguments) {
    PivArguments& piv = arguments.piv;
    const auto point = [&](const char* name, std::vector<std::string>& target, const char* help, int most) {
        return command.add_option(name, target, help)
            ->delimiter(',')
            ->expected(2, most)
            ->allow_extra_args(false);
    };
    command.add_option("MAP", piv.maps, "Text files with the columns x, y, u and v")->required();
    command.add_option("--output", arguments.output, "The output folder; by default piv/");
    command.add_option("--length-unit", piv.length_unit,
                       "Of x and y, as in mm or 0.05mm; by default the header's, or m");
    command.add_option("--velocity-unit", piv.velocity_unit, "Likewise of u and v");
    command.add_flag("--mirror-x", piv.mirror_x, "Reverse x and u");
    command.add_flag("--mirror-y", piv.mirror_y, "Reverse y and v");
    point("--offset", piv.offset, "X,Y or X,Y,Z to add after that, as in 10mm,0", 3);
    command
        .add_option("--threshold", piv.threshold,
                    "An outlier differs from its neighbours by this times their scatter")
        ->check(CLI::PositiveNumber);
    CLI::Option* separation =
        point("--separation", piv.separation, "X,Y from which to find the wake's spreading angle", 2);
    command.add_option("--end", piv.end, "The x at which its streamline ends; by default the maps' edge")
        ->needs(separation);
    command
        .add_option("--precision", piv.precision, "Of the separation point; by default the vectors' spacing")
        ->needs(separation);
    command.add_option("--bias", piv.bias, "Of each coordinate, beyond what all share")->needs(separation);
    command.add_option("--against", piv.against, "A run's output folder or solution.cgns to compare with");
}

CLI::Option* declare_vary(CLI::App& command, Arguments& arguments) {
    return command
        .add_option("--vary", arguments.varied,
                    "A key and its values, as in reference.alpha=0,4,8; several give every combination")
        ->type_name("KEY=VALUES")
        ->allow_extra_args(false);
}

void declare_study_options(CLI::App& command, Arguments& arguments) {
    command.add_flag("--weak", arguments.weak, "Refine the grid so that the cells per rank stay the same");
    command.add_option("--iterations", arguments.iterations, "End each run after at most this many");
    command.add_option("--output", arguments.output,
                       "The output folder; by default results/ beside the case");
}

CLI::Option* declare_point(CLI::App& command, Arguments& arguments) {
    return command
        .add_option("--point", arguments.point,
                    "Only this one of the runs, from 1; the last to end writes the table")
        ->check(CLI::PositiveNumber);
}

void declare_slurm_options(CLI::App& command, Arguments& arguments) {
    SlurmArguments& slurm = arguments.slurm;
    command.add_option("--site", slurm.site,
                       "The site profile; by default VANE_SITE, or ~/.config/vane/site.toml");
    command.add_option("--ranks", arguments.ranks,
                       "By default a node's; several, as in 1,2,4, make a scaling study");
    command.add_option("--time", slurm.time, "The wall time, as in 4h; by default the site's");
    command.add_option("--name", arguments.name, "The job's; by default the case's");
    command.add_flag("--submit", slurm.submit, "Hand the script to sbatch");
    CLI::Option* vary = declare_vary(command, arguments);
    CLI::Option* resume =
        command.add_flag("--resume", arguments.resume, "Go on from the checkpoint, even with other settings")
            ->excludes(vary);
    command.add_flag("--spray", slurm.spray, "Track the droplets once the flow has converged")
        ->excludes(vary, resume);
    declare_study_options(command, arguments);
}

void declare_commands(CLI::App& app, Arguments& arguments, Command& chosen) {
    const auto command = [&chosen](CLI::App& parent, const char* name, const char* help, Command action) {
        return parent.add_subcommand(name, help)->callback([&chosen, action] { chosen = action; });
    };
    const auto takes_overrides = [&](CLI::App* sub) {
        sub->add_option("--set", arguments.overrides,
                        "Override a key of the case, as in solver.tolerance=1e-6")
            ->type_name("KEY=VALUE")
            ->allow_extra_args(false);
    };
    const auto takes_case = [&](CLI::App* sub) {
        sub->add_option("CASE", arguments.case_path, "A TOML file, or a folder with a case.toml")->required();
        takes_overrides(sub);
        return sub;
    };

    for (CLI::App* run : {command(app, "run", "Solve a case", run_command),
                          command(app, "spray", "Track droplets through a finished flow", spray_command)}) {
        takes_case(run)->add_option("--output", arguments.output,
                                    "The output folder; by default results/ beside the case");
        CLI::Option* resume =
            run->add_flag("--resume", arguments.resume, "Go on from the checkpoint in the output folder");
        run->add_flag("--continue", arguments.continues,
                      "Go on from a run with the same settings, or else start afresh")
            ->excludes(resume);
        run->add_option("--max-time", arguments.max_time, "Stop, with all output, after this long, as in 2h");
    }

    takes_case(command(app, "check", "Check a case's grid, boundaries, y+ and memory without solving",
                       check_command));

    CLI::App* sweep = takes_case(command(app, "sweep", "Run a case over values of its keys", sweep_command));
    declare_vary(*sweep, arguments)->required();
    declare_point(*sweep, arguments);
    sweep->add_flag("--cold", arguments.cold, "Start each point afresh, not from the one before");
    sweep->add_option("--output", arguments.output, "The output folder; by default sweep/ beside the case");
    sweep->add_option("--max-time", arguments.max_time,
                      "Stop after this long; the same command then goes on");

    CLI::App* scale = takes_case(command(app, "scale", "Time a case on several rank counts", scale_command));
    scale->add_option("--ranks", arguments.ranks, "The rank counts, as in 1,2,4")->required();
    declare_study_options(*scale, arguments);
    scale->add_option("--launcher", arguments.launcher,
                      "What starts the ranks; by default mpirun, or srun under Slurm");
    scale->add_flag("--dry-run", arguments.dry_run, "Only report the decomposition, halo and memory")
        ->excludes(declare_point(*scale, arguments));

    declare_slurm_options(
        *takes_case(command(app, "slurm", "Write, and submit, a batch script", slurm_command)), arguments);

    CLI::App* report = command(app, "report", "Make one HTML page of a run, or of several", report_command);
    report->add_option("DIR", arguments.names, "Output folders of runs, sweeps or scaling studies")
        ->required();
    report->add_option("--output", arguments.output, "The page; by default report.html in the first folder");

    command(app, "schema", "Print a JSON Schema of the case file", schema_command);

    declare_piv_options(
        *command(app, "piv", "Average measured vector maps, and compare them with a solution", piv_command),
        arguments);

    CLI::App* grid = app.add_subcommand("grid", "Inspect or write a grid")->require_subcommand(1);
    CLI::App* info = command(*grid, "info", "Describe a CGNS or Plot3D grid", grid_info_command);
    info->add_option("FILE", arguments.file, "The grid file")->required();
    info->add_flag("--json", arguments.json, "Print JSON");
    takes_case(command(*grid, "write", "Write a case's grid", grid_write_command))
        ->add_option("FILE", arguments.file, "The extension chooses CGNS or Plot3D")
        ->required();

    CLI::App* init = command(app, "init", "Copy a shipped case to start from, or list them", init_command);
    init->add_option("NAME", arguments.name, "The shipped case");
    init->add_option("DIR", arguments.output, "Where to put it; by default NAME");

    CLI::App* validate = command(
        app, "validate", "Run cases and compare their measures with the expected values", validate_command);
    validate->add_option("NAME", arguments.names,
                         "Shipped cases, or paths of cases; by default the shipped ones that are not slow");
    validate->add_flag("--all", arguments.all, "Run every variant, and without names the slow cases too");
    validate->add_flag("--resume", arguments.resume, "Keep the runs that have ended with the same settings");
    validate->add_option("--page", arguments.page,
                         "Where to write the Markdown page; by default in the output folder");
    validate->add_option("--output", arguments.output,
                         "The folder for their results; by default validation/");
    takes_overrides(validate);
}

/// An error that all ranks know of is reported once. Any other ends them all, or they would wait for this
/// one.
int report_error(const std::exception& error) {
    const bool out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    const int status =
        out_of_memory || dynamic_cast<const InputError*>(&error) != nullptr ? exit_bad_input : exit_failed;
    const bool agreed = dynamic_cast<const Agreed*>(&error) != nullptr || world().size() == 1;
    if (world().is_root() || !agreed) {
        std::cerr << fmt::format("vane: {}\n",
                                 out_of_memory ? "the case does not fit in memory" : error.what());
    }
    if (!agreed) world().abort(status);
    return status;
}

}  // namespace

int run_command_line(int argc, char** argv) {
    CLI::App app("Vane solves turbulent flow on structured multiblock grids.", "vane");
    app.set_version_flag("--version", fmt::format("vane {} ({})", version(), device::backend()));
    app.require_subcommand(1);
    Arguments arguments;
    Command chosen = nullptr;
    declare_commands(app, arguments, chosen);
    if (argc > 1 && std::string_view(argv[1]) == "--complete") {
        for (const std::string& word : completions(app, {argv + 2, argv + argc})) std::cout << word << '\n';
        return exit_finished;
    }
    try {
        app.parse(argc, argv);
        return chosen(arguments);
    } catch (const CLI::ParseError& error) {
        if (world().is_root()) app.exit(error);
        return error.get_exit_code() == 0 ? exit_finished : exit_bad_input;
    } catch (const std::exception& error) {
        return report_error(error);
    }
}

}  // namespace vane
