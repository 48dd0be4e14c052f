// What a Krylov iteration asks of a device and of MPI, as the checked back end counts it.
#include "../poisson.hpp"
#include "kernels/exec/checked/tally.hpp"

namespace vane::test {
namespace {

struct KrylovCost {
    Index launches;
    Index synchronisations;
    Index reductions;
    Index messages;
};

/// Of one more iteration.
KrylovCost krylov_cost(Poisson& poisson) {
    const auto cost_of = [&](int iterations) {
        checked::tally() = {};
        traffic() = {};
        poisson.solve({.tolerance = 0, .restart = iterations, .iterations = iterations});
        return KrylovCost{checked::tally().launches, checked::tally().synchronisations,
                          static_cast<Index>(traffic().reductions), static_cast<Index>(traffic().messages)};
    };
    cost_of(1);  // which makes room for the messages
    const KrylovCost less = cost_of(4);
    const KrylovCost more = cost_of(5);
    return {more.launches - less.launches, more.synchronisations - less.synchronisations,
            more.reductions - less.reductions, more.messages - less.messages};
}

TEST(GpuBudget, AKrylovIterationMakesAtMostTwoGlobalReductions) {
    Poisson poisson(cube_of(24, 1));
    const KrylovCost cost = krylov_cost(poisson);
    EXPECT_EQ(cost.reductions, world().size() == 1 ? 1 : 2);
    // Of the five levels, 24^3 and 12^3 are spread over the ranks; the product is a third exchange.
    EXPECT_LE(cost.messages, 3 * (world().size() - 1));
    EXPECT_LE(cost.synchronisations, world().size() == 1 ? 1 : 6);
}

TEST(GpuBudget, ASmallLevelTakesThreeLaunchesHoweverManyBlocksThereAre) {
    if (world().size() > 1) GTEST_SKIP() << "counts the launches of one rank";
    for (const int blocks : {1, 2, 4}) {
        Poisson poisson(cube_of(16, blocks));
        ASSERT_EQ(poisson.hierarchy().levels.size(), 4);
        // The product, two for Gram-Schmidt, and the fine level's six colours and two transfers; then
        // relaxation and transfers on 8^3 and 4^3, and a zero and a relaxation on 2^3.
        EXPECT_EQ(krylov_cost(poisson).launches, 3 + 8 + 3 + 3 + 2) << blocks;
    }
}

}  // namespace
}  // namespace vane::test
