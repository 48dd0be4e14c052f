#include "solver/linear/lines.hpp"

#include <algorithm>
#include <bit>

#include <optional>

namespace vane {
namespace {

/// The cell that a line enters on leaving `from`.
std::optional<LineCell> next_cell(const Graph& graph, const LineCell& from) {
    const int row = graph.across(from.row, from.entry_side ^ 1);
    if (row == from.row || row >= graph.rows) return std::nullopt;
    for (int offset = 0; offset < graph.sides; ++offset) {
        const int side = (from.entry_side + offset) % graph.sides;
        if (graph.across(row, side) == from.row) return LineCell{row, side};
    }
    return std::nullopt;
}

std::vector<Line> all_lines(const Graph& graph) {
    std::vector<Line> lines;
    std::vector<unsigned char> axes_traced(graph.rows);
    // The last line that contained each cell, and the last that ran beside it.
    std::vector<std::size_t> held_by(graph.rows + graph.ghosts, -1);
    std::vector<std::size_t> passed_by(graph.rows + graph.ghosts, -1);
    const auto claim = [&](const LineCell& cell) {
        const std::size_t line = lines.size();
        const auto beside = [&](int n) { return graph.across(cell.row, cell.side_beside(n, graph.sides)); };
        const int axis_bit = 1 << cell.entry_side / 2;
        if ((axes_traced[cell.row] & axis_bit) != 0 || held_by[cell.row] == line ||
            passed_by[cell.row] == line)
            return false;
        for (int n = 0; n < graph.sides - 2; ++n) {
            if (held_by[beside(n)] == line) return false;
        }
        for (int n = 0; n < graph.sides - 2; ++n) passed_by[beside(n)] = line;
        axes_traced[cell.row] |= axis_bit;
        held_by[cell.row] = line;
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

std::vector<std::vector<Line>> trace_lines(const Graph& graph) {
    std::vector<Line> lines = all_lines(graph);
    const std::vector<int> colours = colour_lines(graph, lines);
    std::vector<std::vector<Line>> sorted(*std::max_element(colours.begin(), colours.end()) + 1);
    for (std::size_t n = 0; n < lines.size(); ++n) sorted[colours[n]].push_back(std::move(lines[n]));
    return sorted;
}

}  // namespace vane
