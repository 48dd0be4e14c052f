#pragma once

namespace vane {

enum class Dispersion { none, discrete, continuous };

/// Droplet::planes_crossed has one bit for each collecting plane.
constexpr int most_collectors = 32;

}  // namespace vane
