#include "run/unsteady_monitors.hpp"

#include "base/output_files.hpp"
#include "storage/stream.hpp"
#include "output/tables.hpp"

namespace vane {

TimeOutput::TimeOutput(const Case& input, const Setup& setup, std::filesystem::path folder, RunState& state)
    : input_(input), setup_(setup), folder_(std::move(folder)), state_(state) {
    const Solver& solver = *setup.solver;
    const std::vector<std::string> folders = file_names_of(input.animations);
    for (std::size_t a = 0; a < folders.size(); ++a) {
        const AnimationSettings& settings = input.animations[a];
        animations_.emplace_back(folder_ / "animations" / folders[a], settings,
                                 settings.slice ? &setup.slices[*settings.slice] : nullptr, solver.domain(),
                                 setup.mesh.plane(), state.series, state.iteration);
    }
    const std::vector<std::string> files = file_names_of(input.recordings);
    for (std::size_t r = 0; r < files.size(); ++r)
        recorders_.emplace_back(folder_ / "recordings" / (files[r] + ".h5"), setup.recordings[r], world(),
                                solver.time());
}

void TimeOutput::after_step(const Measurements& measurements) {
    const double time = setup_.solver->time();
    state_.series.append(time, input_.measures, measurements.measures);
    const auto is_due = [&](const auto& settings) {
        return state_.series.times.size() % settings.every == 0 &&
               input_.time.value().has_reached(time, settings.start);
    };
    for (std::size_t a = 0; a < animations_.size(); ++a) {
        if (is_due(input_.animations[a]))
            animations_[a].add_frame(state_.iteration, time, setup_.evaluator.fields());
    }
    for (std::size_t r = 0; r < recorders_.size(); ++r) {
        if (is_due(input_.recordings[r])) recorders_[r].add_frame(time, setup_.evaluator.fields());
    }
}

void TimeOutput::before_checkpoint() {
    for (Recorder& recorder : recorders_) recorder.publish();
}

void TimeOutput::finish(std::vector<double>& measures) const {
    const double start = input_.statistics ? input_.statistics->start : 0;
    const double time_scale = input_.reference.length / input_.reference.speed;
    on_root(world(), [&] { write_spectra(folder_, state_.series, input_.measures, start, time_scale); });
    for (std::size_t m = 0; m < measures.size(); ++m) {
        const MeasureSettings& measure = input_.measures[m];
        if (measure.statistic != Statistic::latest)
            measures[m] = Signal(state_.series, measure.name, start).statistic(measure.statistic, time_scale);
    }
}

}  // namespace vane
