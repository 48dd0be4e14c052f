#include "measure/spreading.hpp"

#include "kernels/math/scalar.hpp"

namespace vane {

double streamline_height(const LineSampler& sample, const Vec<2>& start, double end_x, double clear) {
    constexpr int pieces = 1000;
    // The volume flux through each segment of a line, from its left to its right.
    const auto flows = [&](const Vec<2>& from, const Vec<2>& to) {
        const Vec<2> step = (1.0 / pieces) * (to - from);
        std::vector<double> through;
        for (const Vec<2>& u : sample(from + 0.5 * step, step, pieces))
            through.push_back(u[0] * step[1] - u[1] * step[0]);
        return through;
    };
    double stream = 0;
    for (const double flow : flows(start, {start[0], clear})) stream += std::isnan(flow) ? 0 : flow;
    for (const double flow : flows({start[0], clear}, {end_x, clear})) stream += flow;

    const double lowest = start[1] - std::abs(end_x - start[0]) * (clear > start[1] ? 1 : -1);
    int piece = 0;
    for (const double flow : flows({end_x, clear}, {end_x, lowest})) {
        if (stream * (stream + flow) <= 0) return blend((piece - stream / flow) / pieces, lowest, clear);
        stream += flow;
        ++piece;
    }
    return NAN;
}

double angle_uncertainty(const Vec<2>& start, const Vec<2>& end, const Vec<2>& of_start,
                         const Vec<2>& of_end) {
    const Vec<2> chord = end - start;
    const Vec<2> sensitivity = (1 / dot(chord, chord)) * Vec<2>{chord[1], chord[0]};
    return std::sqrt(dot(squares(sensitivity), squares(of_start) + squares(of_end)));
}

}  // namespace vane
