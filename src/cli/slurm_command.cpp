#include "cli/shared_flags.hpp"
#include "spray/spray_run.hpp"
#include "study/slurm_jobs.hpp"

namespace vane {
namespace {

int slurm_command(const SlurmRequest& flags) {
    write_slurm_jobs(flags);
    return exit_finished;
}

}  // namespace

void declare_slurm_command(CommandList& commands) {
    const auto [command, flags] = commands.add("slurm", "Write, and submit, a batch script", slurm_command);
    declare_case(command, flags);
    command.add_option("--site", flags.site,
                       "The site profile; by default VANE_SITE, or ~/.config/vane/site.toml");
    command.add_option("--ranks", flags.ranks,
                       "By default a node's; several, as in 1,2,4, make a scaling study");
    command.add_option("--time", flags.time, "The wall time, as in 4h; by default the site's");
    command.add_option("--name", flags.name, "The job's; by default the case's");
    command.add_flag("--submit", flags.submit, "Hand the script to sbatch");
    CLI::Option* vary = declare_vary(command, flags.varied);
    CLI::Option* resume =
        command.add_flag("--resume", flags.resume, "Go on from the checkpoint, even with other settings")
            ->excludes(vary);
    const auto follow_by_spray = [&next = flags.follow_up] { next = {"spray", require_steady_spray}; };
    command.add_flag_callback("--spray", follow_by_spray, "Track the droplets once the flow has converged")
        ->excludes(vary, resume);
    declare_scaling_flags(command, flags);
}

}  // namespace vane
