#include "kernels/spray/tracking.hpp"

#include "kernels/exec/launch.hpp"
#include "kernels/spray/cell_traversal.hpp"
#include "kernels/spray/step.hpp"

namespace vane {
namespace {

/// One droplet's section of the impulse array. Separate sections avoid atomic sums.
class ImpulseList {
public:
    VANE_FUNCTION ImpulseList(View<Impulse> all, Index droplet)
        : all_(all), first_(droplet * impulses_per_droplet) {}

    VANE_FUNCTION bool is_full() const { return used_ == impulses_per_droplet - 1; }

    VANE_FUNCTION void add(int row, const Vec3& amount) {
        if (all_.size() == 0) return;
        if (used_ == 0 || all_[first_ + used_ - 1].row != row) all_[first_ + used_++] = {row, {}};
        all_[first_ + used_ - 1].amount += amount;
    }

    VANE_FUNCTION void end() const {
        if (all_.size() > 0) all_[first_ + used_].row = -1;
    }

private:
    View<Impulse> all_;
    Index first_;
    int used_ = 0;
};

VANE_FUNCTION bool fly(const Tracking& tracking, Droplet& droplet, double until, ImpulseList& impulses) {
    // Guards against steps too short to advance the time.
    constexpr int most_steps = 10'000'000;
    const double last = droplet.born + tracking.max_lifetime;
    for (int steps = 0;; ++steps) {
        if (droplet.segment != SegmentKind::none && !reach_goal(tracking, droplet)) return false;
        if (droplet.segment == SegmentKind::to_release_in_air)
            droplet.now.v =
                sample_air(tracking.cells[droplet.row], tracking.air, tracking.dimension, droplet.now.x).u;
        droplet.segment = SegmentKind::none;
        if (!(droplet.now.time < last) || steps == most_steps) return stop_for(droplet, Event::timed_out, 0);
        if (droplet.now.time >= until) return stop_for(droplet, Event::on_time, 0);
        if (impulses.is_full()) return stop_for(droplet, Event::paused, 0);
        impulses.add(droplet.row, DropletStep(tracking, droplet).plan(at_most(until, last)));
        droplet.segment = SegmentKind::step;
    }
}

}  // namespace

void track(const Tracking& tracking, View<Droplet> droplets, double until, View<Impulse> impulses) {
    for_each("track droplets", Tasks{droplets.size(), 100}, [=] VANE_KERNEL(Index n) {
        Droplet droplet = droplets[n];
        ImpulseList list(impulses, n);
        fly(tracking, droplet, until, list);
        list.end();
        droplets[n] = droplet;
    });
}

void find_air(const AirSources& sources, View<Air> air) {
    for_each("air for droplets", Tasks{air.size()}, [=] VANE_KERNEL(Index i) {
        State<3> q{sources.gauge_pressure[i], {}, sources.gauge_temperature[i]};
        for (int a = 0; a < 3; ++a) q.u[a] = sources.u[a].size() > 0 ? sources.u[a][i] : 0;
        Air here{q.u, sources.fluid.density(q), sources.fluid.viscosity(q.t), 0, 1};
        if (sources.k.size() > 0) {
            const double k = at_least(sources.modelled_k[i], 0);
            const double epsilon = (sources.scale_is_omega ? 0.09 * sources.k[i] : 1) * sources.scale[i];
            here.rms = std::sqrt(2 * k / 3);
            here.time_scale = k / at_least(epsilon, tiny);
        }
        air[i] = here;
    });
}

void average_air(View<Air> air, View<const Air> later) {
    for_each("average air", Tasks{air.size()}, [=] VANE_KERNEL(Index i) {
        const Air earlier = air[i];
        air[i].add(0.5, later[i], earlier);
    });
}

}  // namespace vane
