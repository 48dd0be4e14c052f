#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "vane/vane.hpp"

// The commands of the program. All ranks call them together, and each returns the exit status.
namespace vane {

enum ExitStatus : int {
    exit_finished = 0,
    exit_failed = 1,
    exit_bad_input = 2,
    exit_diverged = 3,
    exit_iteration_limit = 4,
    exit_stopped = 5,
};

/// Lengths and speeds are as the user typed them.
struct PivArguments {
    std::vector<std::string> maps;
    std::optional<std::string> length_unit, velocity_unit, end, precision, bias;
    std::vector<std::string> offset, separation;
    bool mirror_x = false;
    bool mirror_y = false;
    double threshold = 2;
    std::filesystem::path against;
};

struct SlurmArguments {
    std::filesystem::path site;
    std::optional<std::string> time;
    bool spray = false;
    bool submit = false;
};

struct Arguments {
    std::filesystem::path case_path;
    std::vector<std::string> overrides;
    std::filesystem::path output;
    bool resume = false;
    bool continues = false;
    std::optional<std::string> max_time;
    std::filesystem::path file;
    bool json = false;
    std::string name;
    std::vector<std::string> names;
    std::string ranks;
    bool all = false;
    bool weak = false;
    bool dry_run = false;
    std::optional<int> iterations;
    std::optional<std::string> launcher;
    PivArguments piv;
    std::vector<std::string> varied;
    bool cold = false;
    std::filesystem::path page;
    std::optional<int> point;
    SlurmArguments slurm;
};

/// Null on all ranks but the first.
std::ostream* root_output();
/// For a run that a signal or --max-time may stop.
RunOptions stoppable_run(const Arguments& arguments);
ExitStatus exit_status_of(Status status);
/// The index that --point gives among so many.
std::size_t chosen_point(const Arguments& arguments, std::size_t count);

int run_command(const Arguments& arguments);
int spray_command(const Arguments& arguments);
int check_command(const Arguments& arguments);
int validate_command(const Arguments& arguments);
int sweep_command(const Arguments& arguments);
int scale_command(const Arguments& arguments);
int slurm_command(const Arguments& arguments);
int report_command(const Arguments& arguments);
int schema_command(const Arguments& arguments);
int piv_command(const Arguments& arguments);
int init_command(const Arguments& arguments);
int grid_info_command(const Arguments& arguments);
int grid_write_command(const Arguments& arguments);

}  // namespace vane
