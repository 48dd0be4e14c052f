#include "grid/bisection.hpp"

#include <limits>
#include <map>
#include <set>

namespace vane {
namespace {

/// Near x, y and z, but tilted, so that the blocks of a regular layer still come in a definite order.
constexpr std::array<Vec3, 3> sweep_directions{{{1, 1e-3, 1e-6}, {1e-6, 1, 1e-3}, {1e-3, 1e-6, 1}}};

/// A box of a stack. Each cut sends its halves to different ranks, so a group holds at most one of each
/// stack.
struct Lot {
    int stack = 0;
    Box box;
};

double contact_cost(const Stack::Contact& contact, const Box& own, const Box& other) {
    const Box near = intersect(contact.cells, own);
    if (near.empty()) return 0;
    const Box far = intersect(contact.to_other.box(near), other);
    return far.empty() ? 0 : parting_cost(far.cells(), contact.anisotropy);
}

class StackBisector {
public:
    StackBisector(const std::vector<Stack>& stacks, const CutRules& rules, CouplingSampler& sampler,
                  double mean_load)
        : stacks_(stacks),
          rules_(rules),
          sampler_(sampler),
          mean_load_(mean_load),
          place_(stacks.size(), absent) {}

    bool deal(std::vector<Lot> lots, int first_rank, int ranks, std::vector<Part>& parts) {
        if (ranks == 1) {
            for (const Lot& lot : lots) {
                for (const Stack::Member& member : members_within(stacks_[lot.stack], lot.box)) {
                    parts.push_back({member.block, member.to_block.box(member.box), first_rank});
                }
            }
            return true;
        }
        Split best;
        for (const Vec3& direction : sweep_directions) {
            sort_along(lots, direction);
            try_order(lots, ranks, best);
            if (lots.size() == 1) break;
        }
        if (best.left_ranks == 0) return false;
        return deal(std::move(best.sides[0]), first_rank, best.left_ranks, parts) &&
               deal(std::move(best.sides[1]), first_rank + best.left_ranks, ranks - best.left_ranks, parts);
    }

private:
    static constexpr int absent = -1;

    struct Split {
        double score = std::numeric_limits<double>::infinity();
        int left_ranks = 0;
        std::array<std::vector<Lot>, 2> sides;
    };

    /// What some lots hold: cells, and the most ranks that they can feed.
    struct Supply {
        std::int64_t cells = 0;
        std::int64_t parts = 0;

        Supply operator+(const Supply& other) const { return {cells + other.cells, parts + other.parts}; }
    };

    Supply supply(const Lot& lot) const {
        Supply sum;
        for (const Stack::Member& member : members_within(stacks_[lot.stack], lot.box)) {
            sum = sum + Supply{member.box.cells(), most_parts(member.box, rules_.alignment)};
        }
        return sum;
    }

    void sort_along(std::vector<Lot>& lots, const Vec3& direction) {
        std::map<int, double> keys;
        for (const Lot& lot : lots) {
            Ijk middle{};
            for (int a = 0; a < 3; ++a) middle[a] = lot.box.lo[a] + lot.box.size(a) / 2;
            const Stack::Member member = members_within(stacks_[lot.stack], box_of_cell(middle)).front();
            keys[lot.stack] = dot(sampler_.position(member.block, member.to_block.cell(middle)), direction);
        }
        std::stable_sort(lots.begin(), lots.end(),
                         [&](const Lot& a, const Lot& b) { return keys[a.stack] < keys[b.stack]; });
    }

    /// Tries to part the row of lots near the middle, for a few ways of sharing out the ranks.
    void try_order(const std::vector<Lot>& lots, int ranks, Split& best) {
        double cells = 0;
        for (int n = 0; n < std::ssize(lots); ++n) {
            place_[lots[n].stack] = n;
            cells += static_cast<double>(lots[n].box.cells());
        }
        for (const int left_ranks :
             std::set{ranks / 2 - 1, ranks / 2, (ranks + 1) / 2, (ranks + 1) / 2 + 1}) {
            if (left_ranks < 1 || left_ranks >= ranks) continue;
            double wanted = cells * left_ranks / ranks;
            int pivot = 0;
            for (; wanted > static_cast<double>(lots[pivot].box.cells()); ++pivot) {
                wanted -= static_cast<double>(lots[pivot].box.cells());
            }
            try_pivot(lots, pivot, wanted / static_cast<double>(lots[pivot].box.cells()), ranks, best);
        }
        for (const Lot& lot : lots) place_[lot.stack] = absent;
    }

    /// The lots before the pivot go left, those after it right, and about `fraction` of the pivot left.
    void try_pivot(const std::vector<Lot>& lots, int pivot, double fraction, int ranks, Split& best) {
        std::array<Supply, 2> others;
        double others_cost = 0;
        for (int n = 0; n < std::ssize(lots); ++n) {
            if (n == pivot) continue;
            others[n > pivot] = others[n > pivot] + supply(lots[n]);
            if (n < pivot) others_cost += cost_towards(lots[n], lots, pivot + 1, std::ssize(lots));
        }
        const Lot& whole = lots[pivot];
        const auto consider = [&](const Box& left_box, const Box& right_box, double cost) {
            const Lot left{whole.stack, left_box};
            const Lot right{whole.stack, right_box};
            cost += others_cost + cost_towards(left, lots, pivot + 1, std::ssize(lots)) +
                    cost_towards(right, lots, 0, pivot);
            for (const Stack::Contact& contact : stacks_[whole.stack].contacts) {
                if (contact.other == whole.stack) cost += contact_cost(contact, left_box, right_box);
            }
            Split split = rate(others[0] + supply(left), others[1] + supply(right), ranks, cost);
            if (!(split.score < best.score)) return;
            split.sides[0].assign(lots.begin(), lots.begin() + pivot);
            split.sides[1].assign(lots.begin() + pivot + 1, lots.end());
            if (!left_box.empty()) split.sides[0].push_back(left);
            if (!right_box.empty()) split.sides[1].push_back(right);
            best = std::move(split);
        };
        consider(whole.box, {}, 0);
        consider({}, whole.box, 0);
        for (const int left_half : {0, 1}) {
            for (const StackCut& cut :
                 cuts_near(stacks_[whole.stack], whole.box, left_half == 0 ? fraction : 1 - fraction, rules_,
                           sampler_)) {
                const std::array<Box, 2> halves = cut_box(whole.box, cut.axis, cut.position);
                consider(halves[left_half], halves[1 - left_half], cut.cost);
            }
        }
    }

    /// The cost of parting a lot from lots[first] to lots[end - 1].
    double cost_towards(const Lot& lot, const std::vector<Lot>& lots, std::ptrdiff_t first,
                        std::ptrdiff_t end) const {
        double cost = 0;
        for (const Stack::Contact& contact : stacks_[lot.stack].contacts) {
            const int other = place_[contact.other];
            if (other >= first && other < end) cost += contact_cost(contact, lot.box, lots[other].box);
        }
        return cost;
    }

    /// Shares the ranks between two sides, and scores that by the cost of the cut and by the balance.
    Split rate(const Supply& left, const Supply& right, int ranks, double cost) const {
        const std::int64_t fewest = std::max<std::int64_t>(1, ranks - right.parts);
        const std::int64_t most = std::min<std::int64_t>(ranks - 1, left.parts);
        if (fewest > most) return {};
        const double cells = static_cast<double>(left.cells + right.cells);
        const double share = static_cast<double>(left.cells) / cells;
        const int left_ranks =
            static_cast<int>(std::clamp<std::int64_t>(std::llround(share * ranks), fewest, most));
        const double rank_share = static_cast<double>(left_ranks) / ranks;
        const double imbalance = std::max(share / rank_share, (1 - share) / (1 - rank_share)) - 1;
        // What is left of the intended imbalance is spread over the bisections still to come.
        const double slack = (1 + rules_.intended_imbalance) * mean_load_ * ranks / cells - 1;
        const double allowance = std::max(slack, rules_.intended_imbalance / 4) / std::log2(ranks);
        // A lopsided split leaves more cutting to do: the cost counts per bit that it settles.
        const double bits =
            -rank_share * std::log2(rank_share) - (1 - rank_share) * std::log2(1 - rank_share);
        // Without this floor, lots that do not touch would be parted however badly they balance.
        const double floor = std::sqrt(cells);
        return {(cost + floor) / bits * (1 + std::pow(imbalance / allowance, 2)), left_ranks};
    }

    const std::vector<Stack>& stacks_;
    CutRules rules_;
    CouplingSampler& sampler_;
    double mean_load_;
    std::vector<int> place_;  ///< of each stack in the row of lots being tried
};

}  // namespace

std::optional<std::vector<Part>> bisect_stacks(const std::vector<Stack>& stacks, int ranks,
                                               const CutRules& rules, CouplingSampler& sampler) {
    std::vector<Lot> lots;
    double cells = 0;
    for (int stack = 0; stack < std::ssize(stacks); ++stack) {
        lots.push_back({stack, stacks[stack].box});
        cells += static_cast<double>(stacks[stack].box.cells());
    }
    std::vector<Part> parts;
    if (!StackBisector(stacks, rules, sampler, cells / ranks).deal(std::move(lots), 0, ranks, parts))
        return std::nullopt;
    return parts;
}

}  // namespace vane
