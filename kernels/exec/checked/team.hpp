#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/checked/launch.hpp"

namespace vane {

/// Handles one line. It fetches the data of all steps before it runs any, and runs each step twice, as a GPU
/// may.
class Team {
public:
    Team(const Bundle& bundle, int lane) : bundle_(bundle), lane_(lane) {}

    template <class Value>
    auto at_start(const Value& value) const {
        return value(bundle_.position(-1, lane_));
    }
    template <class Value>
    auto at_end(const Value& value) const {
        return value(bundle_.position(bundle_.length, lane_));
    }

    template <class Carried, class Fetch>
    void forward(Carried& carried, const Fetch& fetch) const {
        march(0, 1, carried, fetch);
    }
    template <class Carried, class Fetch>
    void backward(Carried& carried, const Fetch& fetch) const {
        march(bundle_.length - 1, -1, carried, fetch);
    }

private:
    template <class Carried, class Fetch>
    void march(int first, int direction, Carried& carried, const Fetch& fetch) const {
        std::vector<decltype(fetch(LinePosition{}))> steps;
        steps.reserve(bundle_.length);
        for (int n = 0; n < bundle_.length; ++n)
            steps.push_back(fetch(bundle_.position(first + direction * n, lane_)));
        for (const auto& step : steps) {
            step(carried, true);
            carried = step(carried, false);
        }
    }

    Bundle bundle_;
    int lane_;
};

template <class Kernel>
void for_each(const char* name, const LineColours& colours, const Kernel& kernel) {
    for (int colour = 0; colour < colours.count(); ++colour) {
        const auto launch = [colours, colour, kernel] {
            std::vector<Team> teams;
            for (int n = colours.starts[colour]; n < colours.starts[colour + 1]; ++n) {
                const Bundle bundle = colours.bundles[n];
                for (int lane = 0; lane < bundle.width; ++lane) teams.emplace_back(bundle, lane);
            }
            checked::run_threads(std::ssize(teams), [&](Index n) { kernel(teams[n]); });
        };
        const bool shares_launch = colour > 0 && colours.is_small();
        checked::enqueue(name, shares_launch ? 0 : Index{warp_size} * colours.bundles_in(colour), launch);
    }
}

}  // namespace vane
