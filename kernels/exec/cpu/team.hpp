#pragma once

#include "kernels/exec/bundle.hpp"
#include "kernels/exec/cpu/launch.hpp"

namespace vane {

/// Advances a bundle's lines in lockstep, so that they share cache lines and hide each other's latency.
class Team {
public:
    explicit Team(const Bundle& bundle) : bundle_(bundle) {}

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
        std::array<decltype(value(LinePosition{})), widest_bundle> lanes;
        for (int lane = 0; lane < bundle_.width; ++lane) lanes[lane] = value(bundle_.position(n, lane));
        return lanes;
    }

    template <class Lanes, class Fetch>
    void advance(int n, Lanes& carried, const Fetch& fetch) const {
        for (int lane = 0; lane < bundle_.width; ++lane)
            carried[lane] = fetch(bundle_.position(n, lane))(carried[lane], true);
    }

    Bundle bundle_;
};

template <class Kernel>
void for_each(const char* /*name*/, const LineColours& colours, const Kernel& kernel) {
    for (int colour = 0; colour < colours.count(); ++colour) {
        const View<const Bundle> bundles =
            colours.bundles.slice(colours.host_starts[colour], colours.bundles_in(colour));
        cpu::share(bundles.size(), colours.slots / colours.count(),
                   [bundles, kernel](Index n) { kernel(Team(bundles[n])); });
    }
}

}  // namespace vane
