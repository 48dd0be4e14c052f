#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/checked/launch.hpp"

namespace vane {

/// One line. It fetches for all its steps before it takes any, and takes each twice, as a GPU may.
class Crew {
public:
    Crew(const Bundle& bundle, int lane) : bundle_(bundle), lane_(lane) {}

    template <class Value>
    auto at_start(const Value& value) const {
        return value(bundle_.spot(-1, lane_));
    }
    template <class Value>
    auto at_end(const Value& value) const {
        return value(bundle_.spot(bundle_.length, lane_));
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
        std::vector<decltype(fetch(PixelPoint{}))> steps;
        steps.reserve(bundle_.length);
        for (int n = 0; n < bundle_.length; ++n)
            steps.push_back(fetch(bundle_.spot(first + direction * n, lane_)));
        for (const auto& step : steps) {
            step(carried, true);
            carried = step(carried, false);
        }
    }

    Bundle bundle_;
    int lane_;
};

template <class Kernel>
void for_each(const char* name, const Turns& turns, const Kernel& kernel) {
    for (int turn = 0; turn < turns.count(); ++turn) {
        const auto launch = [turns, turn, kernel] {
            std::vector<Crew> crews;
            for (int n = turns.starts[turn]; n < turns.starts[turn + 1]; ++n) {
                const Bundle bundle = turns.bundles[n];
                for (int lane = 0; lane < bundle.width; ++lane) crews.emplace_back(bundle, lane);
            }
            checked::run_threads(std::ssize(crews), [&](Index n) { kernel(crews[n]); });
        };
        const bool shares_launch = turn > 0 && turns.is_small();
        checked::enqueue(name, shares_launch ? 0 : Index{warp_size} * turns.bundles_in(turn), launch);
    }
}

}  // namespace vane
