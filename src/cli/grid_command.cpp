#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "cli/shared_flags.hpp"
#include "grid/files/arrays.hpp"
#include "grid/files/write.hpp"
#include "grid/interfaces.hpp"
#include "grid/quality.hpp"
#include "storage/solution.hpp"

namespace vane {
namespace {

void print_grid_json(const Grid& grid, const GridSummary& summary) {
    nlohmann::ordered_json json{{"blocks", summary.blocks},
                                {"cells", summary.cells},
                                {"dimension", summary.dimension},
                                {"interfaces", summary.interfaces},
                                {"min_volume", summary.min_volume.value},
                                {"bad_cells", summary.bad_cells},
                                {"left_handed_blocks", summary.left_handed_blocks},
                                {"lower", summary.lower.at},
                                {"upper", summary.upper.at},
                                {"max_aspect_ratio", summary.aspect_ratio.value},
                                {"max_non_orthogonality", summary.non_orthogonality.value},
                                {"max_volume_ratio", summary.volume_ratio.value},
                                {"patches", nlohmann::ordered_json::array()}};
    for (const Block& block : grid.blocks)
        json["block_vertices"].push_back(vertex_counts(block, grid.dimension));
    for (const Patch& patch : grid.patches) {
        json["patches"].push_back({{"name", patch.name},
                                   {"family", patch.family},
                                   {"type", patch.type},
                                   {"block", patch.range.block + 1},
                                   {"face", patch.range.side.name()}});
    }
    fmt::print("{}\n", json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace));
}

void print_grid_text(const Grid& grid, const GridSummary& summary) {
    const int d = grid.dimension;
    fmt::print("{}: {}D, {} cells in {} block(s), {} left-handed, {} interface(s)\n", grid.source, d,
               summary.cells, summary.blocks, summary.left_handed_blocks, summary.interfaces);
    fmt::print("from ({:g}) to ({:g}) m\n", fmt::join(summary.lower.at, summary.lower.at + d, ", "),
               fmt::join(summary.upper.at, summary.upper.at + d, ", "));
    for (const auto& [label, worst] : {std::pair{"least volume", summary.min_volume},
                                       {"largest aspect ratio", summary.aspect_ratio},
                                       {"most degrees from orthogonal", summary.non_orthogonality},
                                       {"largest volume ratio", summary.volume_ratio}}) {
        fmt::print("{} {:.4g} at {}\n", label, worst.value, describe_worst_cell(worst, d));
    }
    for (std::size_t b = 0; b < grid.blocks.size(); ++b) {
        const Ijk counts = vertex_counts(grid.blocks[b], d);
        fmt::print("block {} {}: {} vertices\n", b + 1, grid.blocks[b].name,
                   fmt::join(counts.begin(), counts.begin() + d, " x "));
    }
    for (const Patch& patch : grid.patches) {
        fmt::print("patch '{}'{}{}: {}\n", patch.name,
                   patch.family.empty() ? "" : ", family '" + patch.family + "'",
                   patch.type.empty() ? "" : ", " + patch.type, patch.range.describe(d));
    }
}

struct GridFlags : CaseRequest {
    std::filesystem::path file;
    bool json = false;
};

int grid_info_command(const GridFlags& flags) {
    on_root(world(), [&] {
        Grid grid = read_grid({.path = flags.file});
        find_interfaces(grid);
        const GridSummary summary = summarise(grid);
        (flags.json ? print_grid_json : print_grid_text)(grid, summary);
        if (summary.bad_cells > 0) {
            reject("{}: {} cell(s) have a negative or zero volume, the least {:.4g} at {}", grid.source,
                   summary.bad_cells, summary.min_volume.value,
                   describe_worst_cell(summary.min_volume, grid.dimension));
        }
    });
    return exit_finished;
}

int grid_write_command(const GridFlags& flags) {
    on_root(world(), [&] {
        const Case input = load_case(flags.case_path, flags.overrides);
        std::vector<std::string> warnings;
        const ConnectedGrid grid = connect_grid(make_grid(input), input.selections, input.periodic, warnings);
        write_grid(with_case_boundaries(grid, input.boundaries), flags.file);
        fmt::print("wrote {} cells in {} block(s) to {}\n", grid.cells(), grid.blocks.size(),
                   flags.file.string());
    });
    return exit_finished;
}

}  // namespace

void declare_grid_command(CommandList& commands) {
    CLI::App* grid =
        commands.program().add_subcommand("grid", "Inspect or write a grid")->require_subcommand(1);
    const auto info = commands.add("info", "Describe a CGNS or Plot3D grid", grid_info_command, grid);
    info.command.add_option("FILE", info.flags.file, "The grid file")->required();
    info.command.add_flag("--json", info.flags.json, "Print JSON");
    const auto write = commands.add("write", "Write a case's grid", grid_write_command, grid);
    declare_case(write.command, write.flags);
    write.command.add_option("FILE", write.flags.file, "The extension chooses CGNS or Plot3D")->required();
}

}  // namespace vane
