#include "run/monitor.hpp"

#include "run/field_monitors.hpp"
#include "run/unsteady_monitors.hpp"

namespace vane {
namespace {

std::vector<MonitorFactory>& monitor_factories() {
    // Animations count the steps in the time series, so the series comes before them.
    static std::vector<MonitorFactory> factories{
        make_solution_monitor,    make_line_monitor,      make_slice_monitor,    make_duct_monitor,
        make_time_series_monitor, make_recording_monitor, make_animation_monitor};
    return factories;
}

}  // namespace

void register_monitor(MonitorFactory factory) {
    monitor_factories().push_back(factory);
}

std::vector<std::unique_ptr<Monitor>> make_monitors(const Case& input, const Setup& setup, Log& log) {
    std::vector<std::unique_ptr<Monitor>> monitors;
    for (const MonitorFactory factory : monitor_factories()) {
        if (std::unique_ptr<Monitor> monitor = factory(input, setup, log))
            monitors.push_back(std::move(monitor));
    }
    return monitors;
}

}  // namespace vane
