#include "solver/linear/bundles.hpp"

#include <algorithm>

#include "solver/linear/lines.hpp"

namespace vane {
namespace {

/// A line as a bundle of its own.
void find_steps(const Graph& graph, const Line& line, std::vector<LineStep>& steps) {
    steps.assign(1, {.own = {graph.across(line.front().row, line.front().entry_side)}});
    for (const LineCell& cell : line) {
        LineStep& step = steps.emplace_back(LineStep{cell.entry_side, {cell.row}});
        for (int n = 0; n < graph.sides - 2; ++n) {
            step.beside[n].first = graph.across(cell.row, side_beside(cell.entry_side, n, graph.sides));
        }
    }
    steps.push_back({.own = {graph.across(line.back().row, line.back().entry_side ^ 1)}});
}

/// Makes a line the next lane of a bundle's steps, if its rows go on evenly from those of the others.
bool add_lane(std::span<LineStep> steps, int lane, std::span<const LineStep> line) {
    const auto fits = [lane](const LineStep& step, const LineStep& added) {
        bool even = step.own[lane] == added.own.first;
        for (int n = 0; n < 4; ++n) even &= step.beside[n][lane] == added.beside[n].first;
        return step.entry_side == added.entry_side && (even || lane == 1);
    };
    if (!std::equal(steps.begin(), steps.end(), line.begin(), line.end(), fits)) return false;
    for (std::size_t s = 0; s < steps.size() && lane == 1; ++s) {
        steps[s].own.stride = line[s].own.first - steps[s].own.first;
        for (int n = 0; n < 4; ++n)
            steps[s].beside[n].stride = line[s].beside[n].first - steps[s].beside[n].first;
    }
    return true;
}

}  // namespace

BundledLines::BundledLines(const Graph& graph) {
    std::vector<LineStep> steps;
    std::vector<Bundle> bundles;
    std::vector<LineStep> alone;
    for (const std::vector<Line>& colour : trace_lines(graph)) {
        starts_.push_back(static_cast<int>(bundles.size()));
        const auto join_last = [&] {
            if (std::ssize(bundles) == starts_.back()) return false;
            const Bundle& last = bundles.back();
            const bool adjacent = std::abs(steps[last.first_step].own.stride) <= 2;
            return last.width < bundle_width(std::ssize(colour), adjacent) &&
                   add_lane(std::span(steps).subspan(last.first_step - 1), last.width, alone);
        };
        for (const Line& line : colour) {
            find_steps(graph, line, alone);
            if (!join_last()) {
                bundles.push_back({std::ssize(steps) + 1, slots_, static_cast<int>(line.size()), 0});
                steps.insert(steps.end(), alone.begin(), alone.end());
            }
            ++bundles.back().width;
            slots_ += std::ssize(line);
        }
    }
    const auto end = static_cast<int>(bundles.size());
    starts_.insert(starts_.end(), {end, 0, end});
    steps.resize(steps.size() + steps_foreseen);
    steps_ = Buffer<LineStep>(steps);
    bundles_ = Buffer<Bundle>(bundles);
    device_starts_ = Buffer<int>(starts_);
}

Lines BundledLines::view() const {
    const auto turns = [this](Index first, Index count) {
        return Turns{bundles_, device_starts_.view().slice(first, count),
                     std::span(starts_).subspan(first, count), slots_};
    };
    const Index of_colours = std::ssize(starts_) - 2;
    return {steps_, turns(of_colours, 2), turns(0, of_colours)};
}

}  // namespace vane
