#include "cli/shared_flags.hpp"
#include "run/check.hpp"
#include "run/setup.hpp"

namespace vane {
namespace {

int check_command(const CaseRequest& flags) {
    Log log(root_output());
    check_case(load_case_on_all_ranks(flags.case_path, flags.overrides), log);
    log.say("the case is ready to run");
    return exit_finished;
}

}  // namespace

void declare_check_command(CommandList& commands) {
    const auto [command, flags] = commands.add(
        "check", "Check a case's grid, boundaries, y+ and memory without solving", check_command);
    declare_case(command, flags);
}

}  // namespace vane
