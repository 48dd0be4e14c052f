#include "grid/bisection.hpp"

#include <limits>
#include <map>
#include <set>

namespace vane {
namespace {

/// Close to x, y and z, but tilted to break ties between the blocks of a regular array.
constexpr std::array<Vec3, 3> sweep_directions{{{1, 1e-3, 1e-6}, {1e-6, 1, 1e-3}, {1e-3, 1e-6, 1}}};

/// A box within a stack. Each cut sends its halves to different ranks, so one side of a bisection holds at
/// most one chunk of each stack.
struct StackChunk {
    int stack = 0;
    Box box;
};

double contact_cost(const Stack::Contact& contact, const Box& own, const Box& other) {
    const Box near = intersect(contact.cells, own);
    if (near.empty()) return 0;
    const Box far = intersect(contact.to_other.box(near), other);
    return far.empty() ? 0 : cut_cost(far.cells(), contact.anisotropy);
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

    bool distribute(std::vector<StackChunk> chunks, int first_rank, int ranks, std::vector<Part>& parts) {
        if (ranks == 1) {
            for (const StackChunk& chunk : chunks) {
                for (const Stack::Member& member : members_within(stacks_[chunk.stack], chunk.box)) {
                    parts.push_back({member.block, member.to_block.box(member.box), first_rank});
                }
            }
            return true;
        }
        Split best;
        for (const Vec3& direction : sweep_directions) {
            sort_along(chunks, direction);
            try_order(chunks, ranks, best);
            if (chunks.size() == 1) break;
        }
        if (best.left_ranks == 0) return false;
        return distribute(std::move(best.sides[0]), first_rank, best.left_ranks, parts) &&
               distribute(std::move(best.sides[1]), first_rank + best.left_ranks, ranks - best.left_ranks,
                          parts);
    }

private:
    static constexpr int absent = -1;

    struct Split {
        double score = std::numeric_limits<double>::infinity();
        int left_ranks = 0;
        std::array<std::vector<StackChunk>, 2> sides;
    };

    /// The number of cells in a set of chunks, and the most parts that they can be cut into.
    struct Capacity {
        std::int64_t cells = 0;
        std::int64_t parts = 0;

        Capacity operator+(const Capacity& other) const { return {cells + other.cells, parts + other.parts}; }
    };

    Capacity capacity(const StackChunk& chunk) const {
        Capacity sum;
        for (const Stack::Member& member : members_within(stacks_[chunk.stack], chunk.box)) {
            sum = sum + Capacity{member.box.cells(), most_parts(member.box, rules_.alignment)};
        }
        return sum;
    }

    void sort_along(std::vector<StackChunk>& chunks, const Vec3& direction) {
        std::map<int, double> keys;
        for (const StackChunk& chunk : chunks) {
            Ijk middle{};
            for (int a = 0; a < 3; ++a) middle[a] = chunk.box.lo[a] + chunk.box.size(a) / 2;
            const Stack::Member member = members_within(stacks_[chunk.stack], box_of_cell(middle)).front();
            keys[chunk.stack] = dot(sampler_.position(member.block, member.to_block.cell(middle)), direction);
        }
        std::stable_sort(chunks.begin(), chunks.end(), [&](const StackChunk& a, const StackChunk& b) {
            return keys[a.stack] < keys[b.stack];
        });
    }

    /// Tries to split the sorted chunks near the middle, for a few divisions of the ranks between the two
    /// sides.
    void try_order(const std::vector<StackChunk>& chunks, int ranks, Split& best) {
        double cells = 0;
        for (int n = 0; n < std::ssize(chunks); ++n) {
            place_[chunks[n].stack] = n;
            cells += static_cast<double>(chunks[n].box.cells());
        }
        for (const int left_ranks :
             std::set{ranks / 2 - 1, ranks / 2, (ranks + 1) / 2, (ranks + 1) / 2 + 1}) {
            if (left_ranks < 1 || left_ranks >= ranks) continue;
            double wanted = cells * left_ranks / ranks;
            int pivot = 0;
            for (; wanted > static_cast<double>(chunks[pivot].box.cells()); ++pivot) {
                wanted -= static_cast<double>(chunks[pivot].box.cells());
            }
            try_pivot(chunks, pivot, wanted / static_cast<double>(chunks[pivot].box.cells()), ranks, best);
        }
        for (const StackChunk& chunk : chunks) place_[chunk.stack] = absent;
    }

    /// Chunks before the pivot go left and chunks after it go right. About `fraction` of the pivot goes left.
    void try_pivot(const std::vector<StackChunk>& chunks, int pivot, double fraction, int ranks,
                   Split& best) {
        std::array<Capacity, 2> others;
        double others_cost = 0;
        for (int n = 0; n < std::ssize(chunks); ++n) {
            if (n == pivot) continue;
            others[n > pivot] = others[n > pivot] + capacity(chunks[n]);
            if (n < pivot) others_cost += cost_towards(chunks[n], chunks, pivot + 1, std::ssize(chunks));
        }
        const StackChunk& whole = chunks[pivot];
        const auto consider = [&](const Box& left_box, const Box& right_box, double cost) {
            const StackChunk left{whole.stack, left_box};
            const StackChunk right{whole.stack, right_box};
            cost += others_cost + cost_towards(left, chunks, pivot + 1, std::ssize(chunks)) +
                    cost_towards(right, chunks, 0, pivot);
            for (const Stack::Contact& contact : stacks_[whole.stack].contacts) {
                if (contact.other == whole.stack) cost += contact_cost(contact, left_box, right_box);
            }
            Split split = score_split(others[0] + capacity(left), others[1] + capacity(right), ranks, cost);
            if (!(split.score < best.score)) return;
            split.sides[0].assign(chunks.begin(), chunks.begin() + pivot);
            split.sides[1].assign(chunks.begin() + pivot + 1, chunks.end());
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

    /// The cost of separating a chunk from chunks[first] to chunks[end - 1].
    double cost_towards(const StackChunk& chunk, const std::vector<StackChunk>& chunks, std::ptrdiff_t first,
                        std::ptrdiff_t end) const {
        double cost = 0;
        for (const Stack::Contact& contact : stacks_[chunk.stack].contacts) {
            const int other = place_[contact.other];
            if (other >= first && other < end) cost += contact_cost(contact, chunk.box, chunks[other].box);
        }
        return cost;
    }

    /// Divides the ranks between the two sides, and scores the split by its cut cost and its load imbalance.
    Split score_split(const Capacity& left, const Capacity& right, int ranks, double cost) const {
        const std::int64_t fewest = std::max<std::int64_t>(1, ranks - right.parts);
        const std::int64_t most = std::min<std::int64_t>(ranks - 1, left.parts);
        if (fewest > most) return {};
        const double cells = static_cast<double>(left.cells + right.cells);
        const double share = static_cast<double>(left.cells) / cells;
        const int left_ranks =
            static_cast<int>(std::clamp<std::int64_t>(std::llround(share * ranks), fewest, most));
        const double rank_share = static_cast<double>(left_ranks) / ranks;
        const double imbalance = std::max(share / rank_share, (1 - share) / (1 - rank_share)) - 1;
        // The unused part of the intended imbalance is spread over the remaining bisections.
        const double slack = (1 + rules_.intended_imbalance) * mean_load_ * ranks / cells - 1;
        const double allowance = std::max(slack, rules_.intended_imbalance / 4) / std::log2(ranks);
        // A lopsided split leaves more cuts to make, so the cost is divided by the split's entropy in bits.
        const double bits =
            -rank_share * std::log2(rank_share) - (1 - rank_share) * std::log2(1 - rank_share);
        // Without this floor, a split between chunks that do not touch would win however bad its balance.
        const double floor = std::sqrt(cells);
        return {(cost + floor) / bits * (1 + std::pow(imbalance / allowance, 2)), left_ranks};
    }

    const std::vector<Stack>& stacks_;
    CutRules rules_;
    CouplingSampler& sampler_;
    double mean_load_;
    std::vector<int> place_;  ///< of each stack in the order being tried
};

}  // namespace

std::optional<std::vector<Part>> bisect_stacks(const std::vector<Stack>& stacks, int ranks,
                                               const CutRules& rules, CouplingSampler& sampler) {
    std::vector<StackChunk> chunks;
    double cells = 0;
    for (int stack = 0; stack < std::ssize(stacks); ++stack) {
        chunks.push_back({stack, stacks[stack].box});
        cells += static_cast<double>(stacks[stack].box.cells());
    }
    std::vector<Part> parts;
    if (!StackBisector(stacks, rules, sampler, cells / ranks).distribute(std::move(chunks), 0, ranks, parts))
        return std::nullopt;
    return parts;
}

}  // namespace vane
