#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/cpu/launch.hpp"

namespace vane {

/// Takes a bundle's lines in step, so that they share cache lines and hide each other's latency.
class Crew {
public:
    explicit Crew(const Bundle& bundle) : bundle_(bundle) {}

    template <class Value>
    auto at_start(const Value& value) const {
        return at_step(-1, value);
    }
    template <class Value>
    auto at_end(const Value& value) const {
        return at_step(bundle_.length, value);
    }

    template <class Lanes, class Fetch>
    void forward(Lanes& carried, const Fetch& fetch) const {
        for (int n = 0; n < bundle_.length; ++n) advance(n, carried, fetch);
    }
    template <class Lanes, class Fetch>
    void backward(Lanes& carried, const Fetch& fetch) const {
        for (int n = bundle_.length - 1; n >= 0; --n) advance(n, carried, fetch);
    }

private:
    template <class Value>
    auto at_step(int n, const Value& value) const {
        std::array<decltype(value(PixelPoint{})), widest_bundle> lanes;
        for (int lane = 0; lane < bundle_.width; ++lane) lanes[lane] = value(bundle_.spot(n, lane));
        return lanes;
    }

    template <class Lanes, class Fetch>
    void advance(int n, Lanes& carried, const Fetch& fetch) const {
        for (int lane = 0; lane < bundle_.width; ++lane)
            carried[lane] = fetch(bundle_.spot(n, lane))(carried[lane], true);
    }

    Bundle bundle_;
};

template <class Kernel>
void for_each(const char* /*name*/, const Turns& turns, const Kernel& kernel) {
    for (int turn = 0; turn < turns.count(); ++turn) {
        const View<const Bundle> bundles =
            turns.bundles.slice(turns.host_starts[turn], turns.bundles_in(turn));
        cpu::share(bundles.size(), turns.slots / turns.count(),
                   [bundles, kernel](Index n) { kernel(Crew(bundles[n])); });
    }
}

}  // namespace vane
