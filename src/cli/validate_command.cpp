#include "cli/shared_flags.hpp"
#include "study/validation.hpp"

namespace vane {
namespace {

int validate_command(const ValidationRequest& flags) {
    Log log(root_output());
    return run_validation(flags, log) == 0 ? exit_finished : exit_failed;
}

}  // namespace

void declare_validate_command(CommandList& commands) {
    const auto [command, flags] = commands.add(
        "validate", "Run cases and compare their measures with the expected values", validate_command);
    command.add_option("NAME", flags.names,
                       "Shipped cases, or paths of cases; by default the shipped ones that are not slow");
    command.add_flag("--all", flags.all, "Run every variant, and without names the slow cases too");
    command.add_flag("--resume", flags.resume, "Keep the runs that have ended with the same settings");
    command.add_option("--page", flags.page,
                       "Where to write the Markdown page; by default in the output folder");
    command.add_option("--output", flags.output, "The folder for their results; by default validation/");
    declare_overrides(command, flags.overrides);
}

}  // namespace vane
