#include "solver/unsteady/waves.hpp"

#include <random>

#include "grid/box.hpp"

namespace vane {
namespace {

/// The C++ standard fixes the output of its engines but not of its distributions, so these are written out.
class RandomStream {
public:
    explicit RandomStream(int seed) : engine_(seed) {}

    double uniform() { return static_cast<double>(engine_() >> 11) * 0x1p-53; }
    double angle() { return 2 * M_PI * uniform(); }

    Vec3 direction() {
        const double z = 2 * uniform() - 1;
        const double round = angle();
        return {std::sqrt(1 - z * z) * std::cos(round), std::sqrt(1 - z * z) * std::sin(round), z};
    }

    Vec3 direction_across(const Vec3& vector) {
        const Vec3 across = cross(vector, direction());
        return (1 / norm(across)) * across;
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace

std::vector<WaveShell> draw_shells(double least, double most, int seed) {
    constexpr int count = 128;
    RandomStream random(seed);
    std::vector<WaveShell> shells(count);
    for (int s = 0; s < count; ++s) {
        shells[s].wavenumber = least * std::pow(most / least, s / (count - 1.0));
        Mat3 frame{random.direction()};
        frame[1] = random.direction_across(frame[0]);
        frame[2] = cross(frame[0], frame[1]);
        for (int w = 0; w < 3; ++w)
            shells[s].waves[w] = {shells[s].wavenumber * random.direction_across(frame[w]), frame[w],
                                  random.angle()};
    }
    return shells;
}

std::vector<Wave> draw_periodic_waves(const EnergySpectrum& spectrum, double side, int cells, int seed) {
    constexpr std::size_t most_in_shell = 96;  // the cascade fills the other modes within a turnover time
    const int last = (cells - 1) / 2;
    std::vector<std::vector<Vec3>> shells(last + 1);
    for_each_cell({{-last, -last, -last}, {last + 1, last + 1, last + 1}}, [&](const Ijk& n) {
        const Vec3 number{double(n[0]), double(n[1]), double(n[2])};
        // The modes k and -k are the same.
        if (const auto shell = std::lround(norm(number)); shell <= last && n > Ijk{})
            shells[shell].push_back(number);
    });

    RandomStream random(seed);
    const double unit = 2 * M_PI / side;
    std::vector<Wave> waves;
    for (int shell = 1; shell <= last; ++shell) {
        std::vector<Vec3>& numbers = shells[shell];
        const std::size_t count = std::min(numbers.size(), most_in_shell);
        const double amplitude = std::sqrt(4 * spectrum(shell * unit) * unit / static_cast<double>(count));
        for (std::size_t n = 0; n < count; ++n) {
            const auto pick =
                static_cast<std::size_t>(random.uniform() * static_cast<double>(numbers.size() - n));
            std::swap(numbers[n], numbers[n + pick]);
            Vec3 felt;
            for (int a = 0; a < 3; ++a) felt[a] = std::sin(2 * M_PI * numbers[n][a] / cells);
            waves.push_back({unit * numbers[n], amplitude * random.direction_across(felt), random.angle()});
        }
    }
    return waves;
}

}  // namespace vane
