#include "solver/unsteady/recorded_inflow.hpp"

#include "base/error.hpp"
#include "solver/unsteady/placement.hpp"

namespace vane {

template <int D>
RecordedInflow<D>::RecordedInflow(const Domain& domain, const Plane& plane, const Problem& problem,
                                  const BoundaryInput& input, const Flow<D>& flow, Out scalars)
    : world_(domain.world()), problem_(problem), settings_(input.settings()), flow_(flow), scalars_(scalars) {
    names_.emplace_back("pressure");
    for (int a = 0; a < D; ++a) names_.push_back({"uvw"[plane.axes[a]]});
    names_.emplace_back("temperature");
    world_.agree([&] {
        recording_ = std::make_unique<Recording>(settings_.recording);
        if (world_.is_root()) check_frames();
    });
    if (const std::unique_ptr<TurbulenceModel> model = make_model(problem.turbulence))
        names_.insert(names_.end(), model->fields().begin(), model->fields().end());

    const std::vector<InterpolationStencil> all = place_recording(recording_->index(), domain, plane, input);
    std::vector<Index> faces;
    for (std::size_t n = 0; n < all.size(); ++n) {
        if (all[n].terms.empty()) continue;
        faces.push_back(input.faces()[n]);
        stencils_.push_back(all[n]);
    }
    faces_ = Buffer<Index>(faces);
    keep_own_values();
}

/// Reads the whole recording, so that damage is found before the run begins.
template <int D>
void RecordedInflow<D>::check_frames() const {
    const RecordingIndex& index = recording_->index();
    const auto count = static_cast<int>(index.times.size());
    if (count < 2)
        reject("{}: it was cut short: a recording needs two frames, and it has {}", settings_.recording,
               count);
    for (const std::string& name : names_) {
        if (std::ranges::count(index.fields, name) == 0)
            reject("{}: it has no field {}", settings_.recording, name);
    }
    for (const std::string& field : index.fields) {
        for (int first = 0; first < count; first += frames_in_batch)
            recording_->read(field, first, std::min(frames_in_batch, count - first));
    }
}

template <int D>
void RecordedInflow<D>::keep_own_values() {
    const std::vector<Index> faces = download(faces_.view());
    const std::vector<Prescribed> given = download(flow_.prescribed);
    own_values_.resize(names_.size());
    for (int c = 0; c < std::ssize(names_); ++c) {
        const std::vector<double> scalar =
            c < D + 2 ? std::vector<double>{} : download(scalars_.component(c - D - 2));
        for (const Index f : faces)
            own_values_[c].push_back(c < D + 2 ? given[f].state<D>().all()[c] : scalar[f]);
    }
}

template <int D>
Columns RecordedInflow<D>::recorded_at(double time) {
    const RecordingIndex& index = recording_->index();
    const std::vector<double>& times = index.times;
    const double length = times.back() - times.front();
    const double round = std::fmod(time, settings_.plays_backward_too ? 2 * length : length);
    const bool backward = round > length;
    const double now = times.front() + (backward ? 2 * length - round : round);
    const auto frame =
        static_cast<int>(std::upper_bound(times.begin() + 1, times.end() - 1, now) - times.begin()) - 1;

    if (frame < first_frame_ || frame + 2 > first_frame_ + frame_count_) {
        first_frame_ = backward ? std::max(frame + 2 - frames_in_batch, 0) : frame;
        frame_count_ = std::min(frames_in_batch, static_cast<int>(times.size()) - first_frame_);
        for (const std::string& field : index.fields)
            frames_[field] = recording_->read(field, first_frame_, frame_count_);
    }
    const double share = (now - times[frame]) / (times[frame + 1] - times[frame]);
    const std::size_t points = index.points.size();
    Columns columns;
    for (const auto& [field, values] : frames_) {
        const double* before = values.data() + (frame - first_frame_) * points;
        std::vector<double>& column = columns[field];
        for (std::size_t n = 0; n < points; ++n)
            column.push_back(blend(share, before[points + n], before[n]));
    }
    return columns;
}

template <int D>
void RecordedInflow<D>::impose(double time) {
    world_.agree([&] {
        if (stencils_.empty()) return;
        Columns recorded = recorded_at(time);
        Columns turbulence;
        for (const std::string& name : recording_->index().fields) {
            const bool is_of_flow = std::ranges::count(InitialSettings::formula_fields, name) > 0;
            if (!is_of_flow) turbulence.insert(recorded.extract(name));
        }
        const bool is_whole = std::all_of(names_.begin() + D + 2, names_.end(),
                                          [&](const auto& name) { return turbulence.contains(name); });
        recorded.merge(is_whole || turbulence.empty()
                           ? turbulence
                           : in_model_terms(problem_, turbulence, settings_.recording));

        Field field(static_cast<int>(names_.size()), faces_.size());
        for (int c = 0; c < field.components(); ++c) {
            std::vector<double> values = own_values_[c];
            const double level =
                c == 0 ? flow_.fluid.pressure(0) : (c == D + 1 ? flow_.fluid.temperature(0) : 0);
            const auto column = recorded.find(names_[c]);
            for (std::size_t n = 0; n < values.size() && column != recorded.end(); ++n) {
                for (const InterpolationStencil::Term& term : stencils_[n].terms)
                    values[n] += term.weight * (column->second[term.index] - level - own_values_[c][n]);
                // Round-off must not make a scalar that is recorded as 0 negative.
                if (c >= D + 2) values[n] = std::max(values[n], 1e-12 * own_values_[c][n]);
            }
            upload(field[c], values);
        }
        InflowKernels<D>::impose(flow_, faces_, field, scalars_);
    });
}

template class RecordedInflow<2>;
template class RecordedInflow<3>;

}  // namespace vane
