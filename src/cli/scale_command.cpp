#include "cli/shared_flags.hpp"
#include "study/scaling.hpp"

namespace vane {

void declare_scale_command(CommandList& commands) {
    const auto [command, flags] =
        commands.add("scale", "Time a case on several rank counts", run_scaling_study);
    declare_case(command, flags);
    command.add_option("--ranks", flags.ranks, "The rank counts, as in 1,2,4")->required();
    declare_scaling_flags(command, flags);
    command.add_option("--launcher", flags.launcher,
                       "What starts the ranks; by default mpirun, or srun under Slurm");
    command.add_flag("--dry-run", flags.dry_run, "Only report the decomposition, halo and memory")
        ->excludes(declare_point(command, flags));
}

}  // namespace vane
