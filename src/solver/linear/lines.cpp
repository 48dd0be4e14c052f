#include "solver/linear/lines.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>

namespace vane {
namespace {

using Line = std::vector<LineCell>;

/// The cell that a line enters on leaving `from`.
std::optional<LineCell> next_cell(const Graph& graph, const LineCell& from) {
    const int row = graph.across(from.row, from.entry_side ^ 1);
    if (row == from.row || row >= graph.rows) return std::nullopt;
    for (int turn = 0; turn < graph.sides; ++turn) {
        const int side = (from.entry_side + turn) % graph.sides;
        if (graph.across(row, side) == from.row) return LineCell{row, side};
    }
    return std::nullopt;
}

std::vector<Line> all_lines(const Graph& graph) {
    std::vector<Line> lines;
    std::vector<unsigned char> axes_traced(graph.rows);
    std::vector<std::size_t> last_line(graph.rows, -1);
    const auto claim = [&](const LineCell& cell) {
        const int axis_bit = 1 << cell.entry_side / 2;
        if ((axes_traced[cell.row] & axis_bit) != 0 || last_line[cell.row] == lines.size()) return false;
        axes_traced[cell.row] |= axis_bit;
        last_line[cell.row] = lines.size();
        return true;
    };
    const auto extend = [&](Line& line) {
        for (auto next = next_cell(graph, line.back()); next && claim(*next);
             next = next_cell(graph, *next)) {
            line.push_back(*next);
        }
    };

    for (int side = 0; side < graph.sides; side += 2) {
        for (int row = 0; row < graph.rows; ++row) {
            if (!claim({row, side})) continue;
            Line line{{row, side ^ 1}};
            extend(line);
            std::reverse(line.begin(), line.end());
            for (LineCell& cell : line) cell.entry_side ^= 1;
            extend(line);
            lines.push_back(std::move(line));
        }
    }
    return lines;
}

/// Greedy colouring, 64 colours at a time. A plain block gets two colours for each axis.
std::vector<int> colour_lines(const Graph& graph, const std::vector<Line>& lines) {
    std::vector<int> colours(lines.size(), -1);
    for (int first = 0; std::count(colours.begin(), colours.end(), -1) > 0; first += 64) {
        // The colours that write each cell, and those that read it.
        std::vector<std::uint64_t> written(graph.rows + graph.ghosts);
        std::vector<std::uint64_t> read(graph.rows + graph.ghosts);
        for (std::size_t n = 0; n < lines.size(); ++n) {
            if (colours[n] >= 0) continue;
            std::uint64_t taken = 0;
            for (const LineCell& cell : lines[n]) {
                taken |= written[cell.row] | read[cell.row];
                for (int side = 0; side < graph.sides; ++side) taken |= written[graph.across(cell.row, side)];
            }
            if (~taken == 0) continue;
            colours[n] = first + std::countr_one(taken);
            const std::uint64_t bit = std::uint64_t{1} << std::countr_one(taken);
            for (const LineCell& cell : lines[n]) {
                written[cell.row] |= bit;
                for (int side = 0; side < graph.sides; ++side) read[graph.across(cell.row, side)] |= bit;
            }
        }
    }
    return colours;
}

}  // namespace

ColouredLines trace_lines(const Graph& graph) {
    const std::vector<Line> lines = all_lines(graph);
    const std::vector<int> colours = colour_lines(graph, lines);
    std::vector<int> order(lines.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return colours[a] < colours[b]; });

    ColouredLines sorted{.starts = {0}};
    sorted.cells.reserve(Index{graph.rows} * graph.sides / 2);
    for (Index n = 0; n < std::ssize(order); ++n) {
        if (n == 0 || colours[order[n]] != colours[order[n - 1]]) sorted.colour_starts.push_back(n);
        sorted.cells.insert(sorted.cells.end(), lines[order[n]].begin(), lines[order[n]].end());
        sorted.starts.push_back(std::ssize(sorted.cells));
    }
    sorted.colour_starts.push_back(std::ssize(order));
    return sorted;
}

}  // namespace vane
