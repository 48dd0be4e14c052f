#pragma once

#include <bit>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "case/requests.hpp"

namespace vane {

/// The values of some measures at the end of each time step.
struct TimeSeries {
    std::vector<double> times;
    /// By name, each as long as `times`. A value that was not measured is NaN.
    std::map<std::string, std::vector<double>> values;

    /// Drops the history of any measure that is not in `measures`.
    void append(double time, std::span<const MeasureSettings> measures, std::span<const double> measurements);
};

/// One measure's history after a start time, resampled at even intervals.
class Signal {
public:
    Signal(const TimeSeries& series, const std::string& name, double start);

    /// NaN if there are too few values. The Strouhal number is the frequency times `time_scale`.
    double statistic(Statistic which, double time_scale) const;

    /// The one-sided power spectral density of the fluctuation, with a Hann window, at the frequencies n *
    /// resolution(). Its integral is the variance.
    std::vector<double> spectrum() const { return padded_spectrum(std::bit_ceil(values_.size())); }
    double resolution() const { return 1 / (interval_ * static_cast<double>(std::bit_ceil(values_.size()))); }

private:
    std::vector<double> padded_spectrum(std::size_t length) const;
    double mean() const;
    double strongest_frequency() const;

    double interval_ = 0;
    std::vector<double> values_;
};

}  // namespace vane
