#include "solver/unsteady/homogeneous.hpp"

#include <numeric>

#include "base/error.hpp"
#include "grid/metrics.hpp"

namespace vane {
namespace {

/// A cell centre with its coordinates along the homogeneous axes set to zero.
struct ProjectedCell {
    Vec3 place;
    double tolerance;

    /// A sort key: the position along an oblique direction, so that few cells share a value.
    double key() const { return dot(place, Vec3{0.48, 0.6, 0.64}); }
};

/// Groups the projected cells that coincide, and returns each one's group number.
std::vector<int> number_groups(const std::vector<ProjectedCell>& projections, int& groups) {
    std::vector<std::size_t> order(projections.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t s) { return projections[s].key(); });
    std::vector<int> numbers(projections.size());
    std::vector<ProjectedCell> leaders;
    for (const std::size_t s : order) {
        const ProjectedCell& projected = projections[s];
        auto leader = leaders.rbegin();
        const auto in_reach = [&] {
            return leader != leaders.rend() && leader->key() >= projected.key() - projected.tolerance;
        };
        while (in_reach() && norm(leader->place - projected.place) > projected.tolerance) ++leader;
        numbers[s] = static_cast<int>(in_reach() ? leaders.rend() - leader - 1 : std::ssize(leaders));
        if (!in_reach()) leaders.push_back(projected);
    }
    groups = static_cast<int>(leaders.size());
    return numbers;
}

}  // namespace

// Each rank first merges its own cells, so that only about one plane of projected cells is communicated.
HomogeneousGroups::HomogeneousGroups(const Domain& domain, const Plane& plane,
                                     const StatisticsSettings& settings)
    : world_(domain.world()) {
    const std::vector<double> volume = download(domain.volume()[0]);
    const std::vector<Vec3> centres = domain.host_centres();
    std::vector<ProjectedCell> cells;
    for (const PlacedPart& part : domain.layout().parts()) {
        const Vertices x = domain.grid().vertices(part.block, part.box);
        for_each_cell(part.box, [&](const Ijk& at) {
            ProjectedCell projected{plane.to_user(centres[part.index(at)]), HUGE_VAL};
            for (const int axis : settings.average_along) projected.place[axis] = 0;
            const Mat3 edges = mean_edges(x, domain.dimension(), at);
            for (int a = 0; a < domain.dimension(); ++a)
                projected.tolerance = std::min(projected.tolerance, 0.02 * norm(edges[a]));
            cells.push_back(projected);
            members_.push_back({part.index(at), 0, volume[part.index(at)]});
        });
    }
    int groups = 0;
    const std::vector<int> local = number_groups(cells, groups);
    std::vector<ProjectedCell> own(groups);
    for (std::size_t n = 0; n < cells.size(); ++n) own[local[n]] = cells[n];
    const std::vector<int> counts = world_.gather_all(std::vector{groups});
    const int first = std::accumulate(counts.begin(), counts.begin() + world_.rank(), 0);
    const std::vector<int> shared = number_groups(world_.gather_all(own), groups);

    volumes_.resize(groups);
    std::vector<double> sizes(groups);
    for (std::size_t n = 0; n < cells.size(); ++n) {
        members_[n].group = shared[first + local[n]];
        volumes_[members_[n].group] += members_[n].volume;
        ++sizes[members_[n].group];
    }
    world_.sum(volumes_);
    world_.sum(sizes);
    world_.agree([&] {
        if (std::ranges::min(sizes) == 1) {
            reject("{}: the cells of {} do not line up along the axes of 'average_along'", settings.origin,
                   domain.grid().source);
        }
    });
}

void HomogeneousGroups::average(std::vector<double>& values) const {
    std::vector<double> sums(volumes_.size());
    for (const Member& member : members_) sums[member.group] += member.volume * values[member.cell];
    world_.sum(sums);
    for (const Member& member : members_) values[member.cell] = sums[member.group] / volumes_[member.group];
}

}  // namespace vane
