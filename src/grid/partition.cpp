#include "grid/partition.hpp"

#include <limits>
#include <tuple>

#include "base/error.hpp"
#include "grid/bisection.hpp"

namespace vane {
namespace {

/// The load imbalance: largest load / mean load - 1.
double imbalance_of(const std::vector<Part>& parts, const Grid& grid, int ranks) {
    std::vector<std::int64_t> loads(ranks);
    for (const Part& part : parts) loads[part.rank] += part.box.cells();
    const std::int64_t fullest = *std::max_element(loads.begin(), loads.end());
    return static_cast<double>(fullest) * ranks / static_cast<double>(grid.cells()) - 1;
}

/// The imbalance accepted in return for aligned cuts and uncut implicit lines. It is smaller in a huge run,
/// where idle ranks cost more.
double tolerated_imbalance(const Grid& grid, const CutRules& rules) {
    if (grid.cells() >= 100'000'000) return 0.05;
    // Giving up an alignment of 2 leaves no coarser grid to start on, which can double the iterations.
    return rules.alignment == 2 ? 0.2 : 0.1;
}

/// Reduces the alignment until it divides the ends of all strong interfaces inside blocks, since the blocks
/// must be cut there.
int alignment_of_interfaces(const Grid& grid, const std::vector<WeightedInterface>& interfaces,
                            int alignment) {
    for (const WeightedInterface& interface : interfaces) {
        if (!interface.is_strong()) continue;
        for (const FaceRange& range : {interface.connection.from, interface.connection.to}) {
            for (int a = 0; a < 3; ++a) {
                for (const int end : {range.box.lo[a], range.box.hi[a]}) {
                    while (end != grid.blocks[range.block].cells[a] && end % alignment != 0) alignment /= 2;
                }
            }
        }
    }
    return alignment;
}

/// To improve the balance, the rules first give up alignment, then allow cuts across implicit lines, and
/// finally accept larger cuts.
std::vector<CutRules> rules_by_preference(int alignment) {
    std::vector<CutRules> rules;
    for (const bool keep_lines_whole : {true, false}) {
        for (int step = alignment; step >= 1; step /= 2) rules.push_back({step, keep_lines_whole});
    }
    rules.push_back({.keep_lines_whole = false, .intended_imbalance = 0.005});
    return rules;
}

/// Rejoins the parts of one block and rank that together make a box.
std::vector<Part> rejoin_parts(std::vector<Part> parts) {
    const auto owner = [](const Part& part) { return std::tuple(part.rank, part.block); };
    std::sort(parts.begin(), parts.end(), [&](const Part& a, const Part& b) {
        return std::tuple(owner(a), a.box.lo) < std::tuple(owner(b), b.box.lo);
    });
    std::vector<Part> joined;
    for (Part part : parts) {
        for (auto other = joined.rbegin(); other != joined.rend() && owner(*other) == owner(part);) {
            const Box both = bounding_box(part.box, other->box);
            if (both.cells() == part.box.cells() + other->box.cells()) {
                part.box = both;
                joined.erase(std::next(other).base());
                other = joined.rbegin();
            } else {
                ++other;
            }
        }
        joined.push_back(part);
    }
    return joined;
}

}  // namespace

std::vector<Part> partition(const Grid& grid, int ranks, int alignment) {
    if (ranks < 1 || alignment < 1) fail("cannot partition for {} ranks with alignment {}", ranks, alignment);
    std::vector<Part> blocks;
    std::int64_t most_ranks = 0;
    for (int block = 0; block < std::ssize(grid.blocks); ++block) {
        blocks.push_back({block, grid.blocks[block].box(), 0});
        most_ranks += most_parts(grid.blocks[block].box(), 1);
    }
    if (ranks == 1) return blocks;
    if (ranks > most_ranks) {
        reject("{}: {} ranks are too many for {} cells. Parts are at least 2 cells thick, so use at most {}",
               grid.source, ranks, grid.cells(), most_ranks);
    }

    CouplingSampler sampler(grid);
    const std::vector<WeightedInterface> interfaces = weigh_connections(grid, sampler);
    std::optional<std::vector<Part>> best;
    double best_imbalance = std::numeric_limits<double>::infinity();
    for (const CutRules& rules : rules_by_preference(alignment_of_interfaces(grid, interfaces, alignment))) {
        auto parts =
            bisect_stacks(build_stacks(grid, interfaces, rules.alignment, sampler), ranks, rules, sampler);
        if (!parts) continue;
        const double imbalance = imbalance_of(*parts, grid, ranks);
        if (imbalance < best_imbalance) {
            best = std::move(parts);
            best_imbalance = imbalance;
        }
        if (imbalance <= tolerated_imbalance(grid, rules)) break;
    }
    // With barely enough cells for the ranks, even the cuts at the ends of strong interfaces waste too many.
    if (!best) best = bisect_stacks(build_stacks(grid, {}, 1, sampler), ranks, {1, false}, sampler);
    return rejoin_parts(std::move(best.value()));
}

}  // namespace vane
