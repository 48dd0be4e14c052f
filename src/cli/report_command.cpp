#include "cli/shared_flags.hpp"
#include "report/report.hpp"

namespace vane {
namespace {

struct ReportFlags {
    std::vector<std::string> folders;
    std::filesystem::path page;
};

int report_command(const ReportFlags& flags) {
    const std::vector<std::filesystem::path> folders(flags.folders.begin(), flags.folders.end());
    Log log(root_output());
    on_root(world(), [&] { write_report(flags.page, folders, log); });
    return exit_finished;
}

}  // namespace

void declare_report_command(CommandList& commands) {
    const auto [command, flags] =
        commands.add("report", "Make one HTML page of a run, or of several", report_command);
    command.add_option("DIR", flags.folders, "Output folders of runs, sweeps or scaling studies")->required();
    command.add_option("--output", flags.page, "The page; by default report.html in the first folder");
}

}  // namespace vane
