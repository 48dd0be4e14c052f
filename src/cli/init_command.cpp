#include "cli/shared_flags.hpp"
#include "parallel/log.hpp"
#include "study/shipped_cases.hpp"

namespace vane {
namespace {

struct InitFlags {
    std::string name;
    std::filesystem::path folder;
};

int init_command(const InitFlags& flags) {
    Log log(root_output());
    if (flags.name.empty()) {
        for (const std::string& name : shipped_cases()) log.say("{:20} {}", name, shipped_title(name));
        return exit_finished;
    }
    const std::filesystem::path folder =
        flags.folder.empty() ? std::filesystem::path(flags.name) : flags.folder;
    on_root(world(), [&] { copy_shipped_case(flags.name, folder, false); });
    log.say("wrote {}; solve it with: vane run {}", (folder / "case.toml").string(), folder.string());
    return exit_finished;
}

}  // namespace

void declare_init_command(CommandList& commands) {
    const auto [command, flags] =
        commands.add("init", "Copy a shipped case to start from, or list them", init_command);
    command.add_option("NAME", flags.name, "The shipped case");
    command.add_option("DIR", flags.folder, "Where to put it; by default NAME");
}

}  // namespace vane
