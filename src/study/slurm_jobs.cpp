#include <cstdlib>
#include <iostream>

#include "study/batch_script.hpp"
#include "study/process.hpp"
#include "run/run.hpp"
#include "run/setup.hpp"
#include "run/stages.hpp"
#include "study/scaling_plan.hpp"
#include "study/sweep_plan.hpp"
#include "base/text.hpp"
#include "base/text_file.hpp"
#include "base/output_files.hpp"

namespace vane {
namespace {

std::filesystem::path site_file(const Arguments& arguments) {
    if (!arguments.slurm.site.empty()) return arguments.slurm.site;
    if (const char* named = std::getenv("VANE_SITE")) return named;
    const char* home = std::getenv("HOME");
    const std::filesystem::path usual = std::filesystem::path(home ? home : "/") / ".config/vane/site.toml";
    return std::filesystem::exists(usual) ? usual : "";
}

BatchJob job_for(const Arguments& arguments, const char* command, const Case& input,
                 const std::filesystem::path& folder) {
    const std::filesystem::path file = std::filesystem::absolute(input.path).lexically_normal();
    BatchJob job{.name = arguments.name.empty() ? name_of_case(file) : arguments.name,
                 .folder = std::filesystem::absolute(folder).lexically_normal()};
    job.commands = {{command, file, "--output", job.folder}};
    for (const std::string& setting : arguments.overrides) job.commands[0].push_back("--set=" + setting);
    return job;
}

BatchJob single_job(const Arguments& arguments) {
    const Case input = load_case(arguments.case_path, arguments.overrides);
    BatchJob job = job_for(arguments, "run", input, output_folder(input, arguments.output));
    job.commands[0].emplace_back(arguments.resume ? "--resume" : "--continue");
    if (arguments.resume) require_run_to_resume(job.folder);
    if (arguments.slurm.spray) {
        if (!input.spray || input.time)
            reject("{}: --spray needs a steady flow with a [spray]", input.path.string());
        job.commands.emplace_back(std::vector(job.commands[0])).front() = "spray";
    }
    return job;
}

BatchJob array_job(const Arguments& arguments) {
    const std::vector<SweepPoint> points = plan_sweep(arguments.case_path, arguments.overrides,
                                                      read_swept_keys(arguments.varied), arguments.output);
    BatchJob job = job_for(arguments, "sweep", points[0].input, points[0].folder.parent_path());
    job.kind = BatchJob::Kind::array;
    job.points = static_cast<int>(points.size());
    for (const std::string& values : arguments.varied) job.commands[0].push_back("--vary=" + values);
    return job;
}

/// As `vane scale --launcher` splits it again.
std::string launcher_option(const ClusterSite& site) {
    std::string option = "--launcher=";
    for (const std::string& word : site.launcher) {
        for (const char letter : word)
            option += std::string_view(" \t'").find(letter) != std::string_view::npos
                          ? fmt::format("\"{}\"", letter)
                      : letter == '"' ? "'\"'"
                                      : std::string(1, letter);
        option += ' ';
    }
    return std::string(trim(option));
}

std::vector<BatchJob> timed_jobs(const Arguments& arguments, const ClusterSite& site) {
    std::vector<BatchJob> jobs;
    for (const ScalingRun& trial : plan_scaling_study(arguments)) {
        BatchJob& job = jobs.emplace_back(
            job_for(arguments, "scale", trial.input, output_folder(trial.input, arguments.output)));
        job.kind = BatchJob::Kind::timed;
        job.ranks = trial.ranks;
        job.name += fmt::format("-{}", trial.ranks);
        std::vector<std::string>& words = job.commands[0];
        words.insert(words.end(), {"--ranks=" + arguments.ranks, fmt::format("--point={}", jobs.size()),
                                   launcher_option(site)});
        if (arguments.weak) words.emplace_back("--weak");
        if (arguments.iterations) words.push_back(fmt::format("--iterations={}", *arguments.iterations));
    }
    return jobs;
}

std::vector<BatchJob> plan_jobs(const Arguments& arguments, const ClusterSite& site) {
    const std::set<int> ranks = arguments.ranks.empty()
                                    ? std::set{site.ranks_per_node.value_or(std::max(site.gpus_per_node, 1))}
                                    : parse_rank_counts(arguments.ranks);
    if (ranks.size() > 1) {
        if (!arguments.varied.empty() || arguments.resume || arguments.slurm.spray)
            reject("several --ranks make a scaling study, which takes no --vary, --resume or --spray");
        return timed_jobs(arguments, site);
    }
    if (arguments.weak || arguments.iterations)
        reject("--weak and --iterations are for a scaling study, as in --ranks 1,2,4");
    BatchJob job = arguments.varied.empty() ? single_job(arguments) : array_job(arguments);
    job.ranks = *ranks.begin();
    return {job};
}

void write_script(const std::filesystem::path& path, const std::string& script, Log& log) {
    if (std::filesystem::exists(path) && read_text_file(path, 1) != script)
        log.say("the earlier script is kept as {}", set_aside(path).string());
    write_atomically(path, script);
}

void submit(const std::filesystem::path& script, Log& log) {
    const std::filesystem::path reply = script.parent_path() / "sbatch.log";
    const int status = run_process({"sbatch", script}, reply).status;
    const std::string words(trim(read_text_file(reply, 1)));
    if (status != 0) reject("{}: Slurm has refused it: {}", script.string(), words);
    log.say("{}", words);
}

}  // namespace

int slurm_command(const Arguments& arguments) {
    const ClusterSite site = read_site(site_file(arguments), arguments.slurm.time);
    Log log(&std::cout);
    if (site.gpus_per_node > 0 && site.program.empty() && std::string(device::backend()) != "cuda")
        log.say(
            "warning: this is the {} back end, which will leave the GPUs idle; name a cuda build as the "
            "site's program",
            device::backend());
    for (const BatchJob& job : plan_jobs(arguments, site)) {
        const std::filesystem::path script =
            job.folder /
            (job.kind == BatchJob::Kind::timed ? fmt::format("job-ranks-{}.sh", job.ranks) : "job.sh");
        write_script(script, batch_script(site, job), log);
        log.say("wrote {}{}", script.string(),
                arguments.slurm.submit ? "" : "; submit it with sbatch, or give --submit");
        if (arguments.slurm.submit) submit(script, log);
    }
    return exit_finished;
}

}  // namespace vane
