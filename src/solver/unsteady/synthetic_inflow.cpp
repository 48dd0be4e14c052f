#include "solver/unsteady/synthetic_inflow.hpp"

#include "base/error.hpp"
#include "solver/unsteady/waves.hpp"

namespace vane {
namespace {

/// The Cholesky factor, also of a singular matrix; empty if the stresses are not realisable.
std::optional<Mat3> cholesky_factor(const Mat3& stresses) {
    Mat3 root{};
    for (int r = 0; r < 3; ++r) {
        for (int c = 0; c <= r; ++c) {
            const double left = stresses[r][c] - dot(root[r], root[c]);
            root[r][c] = r == c ? std::sqrt(std::max(left, 0.0)) : (root[c][c] > 0 ? left / root[c][c] : 0);
        }
    }
    const Mat3 error = matrix_product(root, transpose(root)) - stresses;
    if (std::sqrt(contract(error, error)) > 1e-3 * trace(stresses)) return std::nullopt;
    return root;
}

std::vector<SyntheticInflowFace> stirred_faces(const BoundaryInput& input,
                                               const std::vector<Prescribed>& given) {
    const BoundarySettings& settings = input.settings();
    if (input.faces().empty()) return {};
    if (!settings.reynolds_stresses && !(input.has("uu") && input.has("vv") && input.has("ww")))
        reject("{}: give 'reynolds_stresses', or a profile with the columns uu, vv and ww", settings.origin);
    if (!settings.length_scale && !input.has("length_scale"))
        reject("{}: give 'length_scale', or a profile with that column", settings.origin);

    std::array<std::vector<double>, 6> s;
    for (std::size_t c = 0; c < s.size(); ++c)
        s[c] = input.values(BoundarySettings::stress_names[c],
                            settings.reynolds_stresses ? (*settings.reynolds_stresses)[c] : 0);
    const std::vector<double> lengths =
        input.positive_values("length_scale", settings.length_scale.value_or(0));
    std::vector<SyntheticInflowFace> faces;
    for (std::size_t n = 0; n < lengths.size(); ++n) {
        const std::optional<Mat3> root = cholesky_factor(
            {{{s[0][n], s[3][n], s[4][n]}, {s[3][n], s[1][n], s[5][n]}, {s[4][n], s[5][n], s[2][n]}}});
        if (!root) {
            reject(
                "{}: no turbulence has the stresses {:g}, {:g}, {:g}, {:g}, {:g}, {:g}: their tensor is not "
                "positive",
                settings.origin, s[0][n], s[1][n], s[2][n], s[3][n], s[4][n], s[5][n]);
        }
        faces.push_back({input.faces()[n], given[input.faces()[n]].u, *root, lengths[n]});
    }
    return faces;
}

}  // namespace

template <int D>
SyntheticInflow<D>::SyntheticInflow(const Domain& domain, const BoundaryInput& input, const Flow<D>& flow)
    : world_(domain.world()), flow_(flow) {
    const BoundarySettings& settings = input.settings();
    std::vector<SyntheticInflowFace> faces;
    world_.agree([&] {
        if (D == 2) reject("{}: synthetic turbulence needs a 3D grid", settings.origin);
        faces = stirred_faces(input, download(flow.prescribed));
    });
    Vec<4> sums{};     // the area integral of the velocity, and the area
    Vec<3> largest{};  // length scale, face width, and inverse face width
    for (const SyntheticInflowFace& face : faces) {
        sums += domain.boundary_faces()[face.face].area * Vec<4>{face.mean[0], face.mean[1], face.mean[2], 1};
        const WallFace& corner = domain.boundary_locations()[face.face].corners;
        const double side = std::max(norm(corner[1] - corner[0]), norm(corner[3] - corner[0]));
        largest = {std::max(largest[0], face.length_scale), std::max(largest[1], side),
                   std::max(largest[2], 1 / side)};
    }
    world_.sum(sums.at);
    world_.max(largest.at);
    drift_velocity_ = (1 / sums[3]) * resize<3>(sums);
    faces_ = Buffer<SyntheticInflowFace>(faces);
    shells_ = Buffer<WaveShell>(
        draw_shells(0.2 / std::max(largest[0], largest[1]), M_PI * largest[2], settings.seed));
}

// The fluctuations' net flow rate is removed, or the pressure in a whole duct would oscillate with it.
template <int D>
void SyntheticInflow<D>::impose(double time) {
    Vec<2> sums = InflowKernels<D>::stir(flow_, faces_, shells_, time * drift_velocity_);
    world_.sum(sums.at);
    InflowKernels<D>::speed_inwards(flow_, faces_, sums[1] / sums[0]);
}

template class SyntheticInflow<2>;
template class SyntheticInflow<3>;

}  // namespace vane
