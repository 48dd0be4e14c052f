#include <iostream>

#include "cli/shared_flags.hpp"
#include "run/setup.hpp"
#include "run/stages.hpp"

namespace vane {
namespace {

int run_command(const RunFlags& flags) {
    const RunOptions options = stoppable_run(flags);
    const Case input = load_case_on_all_ranks(flags.case_path, flags.overrides);
    const Result result = flags.continues ? run_unless_done(input, options) : run_case(input, options);
    if (result.status == Status::diverged && world().is_root())
        std::cerr << "vane: " << result.message << '\n';
    return exit_status_of(result.status);
}

}  // namespace

void declare_run_command(CommandList& commands) {
    const auto [command, flags] = commands.add("run", "Solve a case", run_command);
    declare_run_flags(command, flags);
}

}  // namespace vane
