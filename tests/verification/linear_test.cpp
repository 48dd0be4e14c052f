// The linear solver on Poisson's equation: its answer and its effort.
#include "poisson.hpp"

namespace vane::test {
namespace {

TEST(Multigrid, NeedsFewIterationsHoweverTheGridIsCut) {
    const int whole = Poisson(cube_of(20, 1)).iterations_to_converge();
    EXPECT_LE(whole, 8 * 2);  // two for each order
    EXPECT_LE(Poisson(cube_of(20, 4)).iterations_to_converge(), whole + 2);
    EXPECT_LE(Poisson(scramble(cube_of(20, 1), 3)).iterations_to_converge(), whole + 2);
}

}  // namespace
}  // namespace vane::test
