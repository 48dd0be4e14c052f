#pragma once

#include <vector>

#include "case/spectrum.hpp"
#include "kernels/boundary/inflow.hpp"

// Random Fourier modes. They are drawn on the host, the same on every rank and with every compiler.
namespace vane {

/// Shells spaced logarithmically from the wavenumber `least` to `most`.
std::vector<WaveShell> draw_shells(double least, double most, int seed);

/// Isotropic turbulence in a periodic cube with `cells` uniform cells per side. Each shell of integer
/// wavenumbers has exactly the spectrum's energy, and the central-difference divergence is zero.
std::vector<Wave> draw_periodic_waves(const EnergySpectrum& spectrum, double side, int cells, int seed);

}  // namespace vane
