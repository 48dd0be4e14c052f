#include "grid/stack_cuts.hpp"

#include <limits>

namespace vane {
namespace {

bool may_cut_members(const std::vector<Stack::Member>& members, int axis, int position, int alignment) {
    return std::all_of(members.begin(), members.end(), [&](const Stack::Member& member) {
        const int margin = std::min(position - member.box.lo[axis], member.box.hi[axis] - position);
        const int in_block = member.to_block.sign[axis] * position + member.to_block.offset[axis];
        return margin <= 0 || (margin >= 2 * alignment && in_block % alignment == 0);
    });
}

/// The mean anisotropy in the layer of cells just above the plane.
double anisotropy_across(const std::vector<Stack::Member>& members, int axis, int position,
                         CouplingSampler& sampler) {
    double sum = 0;
    double cells = 0;
    for (const Stack::Member& member : members) {
        if (position < member.box.lo[axis] || position >= member.box.hi[axis]) continue;
        Box layer = member.box;
        layer.lo[axis] = position;
        layer.hi[axis] = position + 1;
        cells += static_cast<double>(layer.cells());
        sum += static_cast<double>(layer.cells()) *
               sampler.anisotropy(member.block, member.to_block.box(layer), member.to_block.axis[axis]);
    }
    return sum / cells;
}

}  // namespace

std::int64_t most_parts(const Box& box, int alignment) {
    std::int64_t parts = 1;
    for (int a = 0; a < 3; ++a) parts *= std::max(1, box.size(a) / alignment / 2);
    return parts;
}

std::vector<Stack::Member> members_within(const Stack& stack, const Box& box) {
    std::vector<Stack::Member> members;
    for (const Stack::Member& member : stack.members) {
        const Box within = intersect(member.box, box);
        if (!within.empty()) members.push_back({member.block, within, member.to_block});
    }
    return members;
}

std::vector<StackCut> cuts_near(const Stack& stack, const Box& box, double fraction, const CutRules& rules,
                                CouplingSampler& sampler) {
    const std::vector<Stack::Member> members = members_within(stack, box);
    const auto faces_across = [&](int axis) { return box.cells() / box.size(axis); };
    std::vector<StackCut> cuts;
    double weakest = std::numeric_limits<double>::infinity();
    for (int axis = 0; axis < 3; ++axis) {
        const auto is_inside = [&](int position) {
            return position > box.lo[axis] && position < box.hi[axis];
        };
        const int ideal =
            std::min(box.lo[axis] + static_cast<int>(fraction * box.size(axis)), box.hi[axis] - 1);
        if (box.size(axis) >= 4)
            weakest = std::min(weakest, anisotropy_across(members, axis, ideal, sampler));
        for (const int step : {-1, 1}) {
            int position = step < 0 ? ideal : ideal + 1;
            while (is_inside(position) && !may_cut_members(members, axis, position, rules.alignment))
                position += step;
            if (!is_inside(position)) continue;
            const double anisotropy = anisotropy_across(members, axis, position, sampler);
            cuts.push_back({axis, position, cut_cost(faces_across(axis), anisotropy)});
        }
    }
    if (rules.keep_lines_whole) {
        const double strongest = std::max(strong_anisotropy, 2 * weakest);
        std::erase_if(cuts, [&](const StackCut& cut) {
            return cut.cost > cut_cost(faces_across(cut.axis), strongest);
        });
    }
    return cuts;
}

}  // namespace vane
