#include "spray/nozzle_choice.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/error.hpp"
#include "kernels/spray/random.hpp"

namespace vane {
namespace {

/// A bin's score: about 1 within the tolerance of the target and 0 beyond. The soft edge favours sets that
/// stay uniform with another seed, and the long tail leads the search towards the target.
double merit_of(double water, double tolerance) {
    const double error = square((water - 1) / tolerance);
    return 0.8 / (1 + cube(error)) + 0.2 / (1 + 0.1 * error);
}

}  // namespace

double uniform_share(std::span<const double> water_content, double target, double tolerance) {
    const auto is_near = [&](double water) { return std::abs(water - target) <= tolerance * target; };
    return static_cast<double>(std::ranges::count_if(water_content, is_near)) /
           static_cast<double>(water_content.size());
}

NozzleChooser::NozzleChooser(const SpraySettings& settings, const Collection& all)
    : settings_(settings), choice_(settings.choice.value()), axes_(all.axes()), bins_(all.bins()) {
    std::vector<std::map<int, double>> sums(settings.nozzles.size());
    double total = 0;
    for (const Crossing& droplet : all.droplets()) {
        if (const int bin = all.bin_of(droplet); bin >= 0) {
            sums[droplet.nozzle][bin] += all.water_of(droplet);
            total += all.water_of(droplet);
        }
    }
    if (total == 0)
        reject("{}: no droplet reaches the bins of '{}'", choice_.origin,
               settings.planes[choice_.plane].name);
    target_ = choice_.water_content.value_or(total / bins_ * choice_.count.value_or(0) /
                                             static_cast<double>(sums.size()));
    for (const std::map<int, double>& footprint : sums) {
        footprints_.emplace_back();
        for (const auto& [bin, water] : footprint) footprints_.back().push_back({bin, water / target_});
    }
}

double NozzleChooser::toggle(int nozzle, double sign, std::vector<double>& water) const {
    double gain = 0;
    for (const BinWater& entry : footprints_[nozzle]) {
        gain -= merit_of(water[entry.bin], choice_.tolerance);
        water[entry.bin] += sign * entry.water;
        gain += merit_of(water[entry.bin], choice_.tolerance);
    }
    return gain;
}

double NozzleChooser::predicted_share(const std::vector<int>& open) const {
    std::vector<double> water(bins_);
    for (const int nozzle : open) toggle(nozzle, 1, water);
    return uniform_share(water, 1, choice_.tolerance);
}

// The open nozzles come first in `order`. A move opens one, shuts one, or does both.
std::vector<int> NozzleChooser::best() const {
    const auto all = static_cast<int>(footprints_.size());
    std::vector<int> order(all);
    std::iota(order.begin(), order.end(), 0);
    std::vector<double> water(bins_);
    int open = choice_.count.value_or(1);
    double merit = 0;
    for (int n = 0; n < open; ++n) merit += toggle(n, 1, water);
    std::pair best{merit, std::vector(order.begin(), order.begin() + open)};

    // The number of bins that one nozzle can win or lose, which scales the annealing temperature.
    double bins_per_nozzle = 0;
    for (const std::vector<BinWater>& footprint : footprints_) {
        for (const BinWater& entry : footprint)
            bins_per_nozzle += at_most(entry.water / choice_.tolerance, 1) / all;
    }
    const int moves = std::clamp(4000 * all, 100000, 4000000);
    for (int move = 0; move < moves; ++move) {
        const Vec<4> uniform = uniform_numbers(settings_.seed, UINT32_MAX, move, 0);
        const bool shuts = choice_.count || uniform[0] > 0.2;
        const bool opens = choice_.count || uniform[0] < 0.8;
        if ((opens && open == all) || (shuts && !opens && open == 1)) continue;
        const auto old = static_cast<int>(uniform[1] * open);
        const int fresh = open + static_cast<int>(uniform[2] * (all - open));
        const auto make_move = [&](double sign) {
            const double gain = shuts ? toggle(order[old], -sign, water) : 0;
            return gain + (opens ? toggle(order[fresh], sign, water) : 0);
        };
        const double gain = make_move(1);
        const double temperature = 0.2 * bins_per_nozzle * std::pow(0.01, static_cast<double>(move) / moves);
        if (gain < temperature * std::log(uniform[3])) {
            make_move(-1);
            continue;
        }
        if (opens) std::swap(order[fresh], order[open++]);
        if (shuts) std::swap(order[old], order[--open]);
        if ((merit += gain) > best.first) best = {merit, {order.begin(), order.begin() + open}};
    }
    std::ranges::sort(best.second);
    return best.second;
}

// Each lattice point takes the nearest nozzle that is still shut. A margin of 0 puts the outermost points on
// the edge of the nozzle array, and a margin of 1/2 leaves half a pitch.
std::vector<int> NozzleChooser::lattice(int count, int rows, double margin) const {
    const std::vector<Nozzle>& nozzles = settings_.nozzles;
    std::array<std::array<double, 2>, 2> ends{{{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}}};
    for (const Nozzle& nozzle : nozzles) {
        for (int a = 0; a < 2; ++a)
            ends[a] = {std::min(ends[a][0], nozzle.position[axes_[a]]),
                       std::max(ends[a][1], nozzle.position[axes_[a]])};
    }
    const auto spaced = [&](int a, int n, int of) {
        return std::lerp(ends[a][0], ends[a][1], of == 1 ? 0.5 : (n + margin) / (of - 1 + 2 * margin));
    };
    std::vector<int> shut(nozzles.size());
    std::iota(shut.begin(), shut.end(), 0);
    std::vector<int> open;
    for (int row = 0; row < rows; ++row) {
        const int in_row = count * (row + 1) / rows - count * row / rows;
        for (int n = 0; n < in_row; ++n) {
            const Vec<2> wanted{spaced(0, n, in_row), spaced(1, row, rows)};
            const auto nearest = std::ranges::min_element(shut, {}, [&](int nozzle) {
                return norm(Vec<2>{nozzles[nozzle].position[axes_[0]], nozzles[nozzle].position[axes_[1]]} -
                            wanted);
            });
            open.push_back(*nearest);
            shut.erase(nearest);
        }
    }
    std::ranges::sort(open);
    return open;
}

std::vector<int> NozzleChooser::regular(int count) const {
    std::pair<double, std::vector<int>> best{-1, {}};
    for (int rows = 1; rows <= std::min(count, 64); ++rows) {
        for (const double margin : {0.0, 0.5, 1.0, 1.5}) {
            std::vector<int> open = lattice(count, rows, margin);
            if (const double share = predicted_share(open); share > best.first)
                best = {share, std::move(open)};
        }
    }
    return best.second;
}

}  // namespace vane
