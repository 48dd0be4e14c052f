#include "solver/flow/jets.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "base/error.hpp"
#include "solver/containing_cells.hpp"
#include "solver/turbulence/conversion.hpp"

namespace vane {
namespace {

/// A jet's fluxes at sample points that fill its emission disc and entrainment tube, relative to the nozzle.
struct JetSamples {
    static constexpr int count = 2048;

    std::vector<Vec3> disc;
    std::vector<Vec3> tube;
    std::vector<double> mass;
    std::vector<double> thrust;
    std::vector<std::vector<double>> turbulence;  ///< for each of the model's fields, its value at each point
    double entrained_share;                       ///< the fraction of the emitted mass that is entrained

    JetSamples(const JetsSettings& jets, const Problem& problem, bool axisymmetric) {
        const RadialProfile& profile = jets.profile;
        const std::vector<std::string> known = turbulence_fields();
        Columns given;
        double total = 0;
        for (int n = 0; n < count; ++n) {
            // The inverse powers of the plastic number spread the other two coordinates evenly.
            const double angle = axisymmetric ? 0 : 2 * M_PI * std::fmod(n * 0.7548776662466927, 1);
            const double along = std::fmod((n + 0.5) * 0.5698402909980532, 1);
            const double outwards = (n + 0.5) / count;
            const double r = outwards * jets.radius;
            const Vec3 radial{0, std::cos(angle), std::sin(angle)};
            disc.push_back(Vec3{profile.distance + 0.2 * jets.radius * (along - 0.5), 0, 0} + r * radial);
            tube.push_back(Vec3{along * profile.distance, 0, 0} +
                           (std::sqrt(outwards) * jets.radius) * radial);

            const double u = at_least(profile.at(profile.columns.at("u"), r), 0);
            const double density = profile.columns.contains("density")
                                       ? profile.at(profile.columns.at("density"), r)
                                       : problem.reference.density;
            total += mass.emplace_back(density * u * 2 * M_PI * r * jets.radius / count);
            thrust.push_back(mass.back() * u);
            for (const std::string& name : known) {
                if (profile.columns.contains(name))
                    given[name].push_back(profile.at(profile.columns.at(name), r));
            }
        }
        if (jets.mass_flow > 1.02 * total)
            reject("{}: 'mass_flow' is more than the {:g} kg/s in the profile", jets.origin, total);
        entrained_share = 1 - jets.mass_flow / total;

        const std::unique_ptr<TurbulenceModel> model = make_model(problem.turbulence);
        if (!model) return;
        const Columns converted = given.empty() ? given : in_model_terms(problem, given, profile.source);
        for (const double typical : model->inflow(free_stream(problem))) {
            const char* name = model->fields()[turbulence.size()];
            turbulence.push_back(given.empty() ? std::vector(count, typical) : converted.at(name));
        }
    }
};

void check_places(const JetsSettings& jets, const Mesh& mesh) {
    if (mesh.dimension() == 2 && !mesh.axisymmetric)
        reject("{}: a round jet needs a 3D or an axisymmetric grid", jets.origin);
    for (const NozzleLocation& place : jets.places) {
        if (mesh.axisymmetric && std::hypot(place.position[1], place.position[2]) > 0)
            reject("{}: on an axisymmetric grid the jet must lie on the axis", place.origin);
    }
}

/// The jets' sources in this rank's cells. Any part outside the grid, as beyond a symmetry plane, is left
/// out.
struct JetSums {
    std::map<std::pair<Index, int>, JetShare> shares;
    std::vector<std::vector<double>> fields;  ///< as EmbeddedJets::fields_, but not per volume
    std::vector<double> emitted_by;
    double added = 0;

    /// `containing` holds the cells of the disc's centre, then of the disc's points, then of the tube's
    /// points.
    void add(const JetSamples& samples, const NozzleLocation& place,
             std::span<const ContainingCell> containing, double depth) {
        const std::span<const ContainingCell> disc = containing.subspan(1, JetSamples::count);
        const std::span<const ContainingCell> tube = containing.subspan(1 + JetSamples::count);
        const auto drawing = static_cast<double>(std::ranges::count(tube, true, &ContainingCell::found));
        if (!containing[0].found || drawing == 0)
            reject("{}: the jet from ({:g}) lies outside the grid", place.origin,
                   fmt::join(place.position.at, ", "));
        const auto jet = static_cast<int>(emitted_by.size());
        const auto share_in = [&](Index i) -> JetShare& {
            return shares.try_emplace({i, jet}, JetShare{.index = i, .jet = jet}).first->second;
        };
        double& emitted = emitted_by.emplace_back();
        for (int n = 0; n < JetSamples::count; ++n) {
            const double mass = samples.mass[n] / depth;
            if (disc[n].found) emitted += mass;
            if (!disc[n].is_here) continue;
            const Index i = disc[n].cell.index;
            share_in(i).emitted += mass;
            share_in(i).thrust += samples.thrust[n] / depth;
            for (std::size_t f = 0; f < samples.turbulence.size(); ++f)
                fields[2 + f][i] += mass * samples.turbulence[f][n];
        }
        for (const ContainingCell& located : tube) {
            if (located.is_here)
                share_in(located.cell.index).drawn += samples.entrained_share * emitted / drawing;
        }
        added += (1 - samples.entrained_share) * emitted * depth;
    }
};

}  // namespace

template <int D>
EmbeddedJets<D>::EmbeddedJets(const Domain& domain, const Mesh& mesh, const Problem& problem)
    : world_(domain.world()), axis_(mesh.plane().solver_axis(0)) {
    constexpr int points_per_jet = 1 + 2 * JetSamples::count;
    JetSums sums;
    for (const JetsSettings& jets : problem.jets) {
        std::optional<JetSamples> samples;
        world_.agree([&] {
            check_places(jets, mesh);
            samples.emplace(jets, problem, mesh.axisymmetric);
        });
        sums.fields.resize(2 + samples->turbulence.size(), std::vector<double>(domain.layout().size()));
        std::vector<Vec3> points;
        for (const NozzleLocation& place : jets.places) {
            const auto add = [&](const Vec3& offset) {
                points.push_back(mesh.plane().point_to_solver(place.position + offset));
            };
            add({jets.profile.distance, 0, 0});
            std::ranges::for_each(samples->disc, add);
            std::ranges::for_each(samples->tube, add);
        }
        const std::vector<ContainingCell> containing = find_containing_cells(domain, points);
        world_.agree([&] {
            for (std::size_t p = 0; p < jets.places.size(); ++p)
                sums.add(*samples, jets.places[p],
                         std::span(containing).subspan(p * points_per_jet, points_per_jet),
                         mesh.plane().depth);
        });
    }

    std::vector<JetShare> shares;
    for (auto [key, share] : sums.shares) {
        share.is_first_of_cell = shares.empty() || shares.back().index != share.index;
        sums.fields[0][share.index] += share.emitted - share.drawn;
        sums.fields[1][share.index] += share.emitted;
        shares.push_back(share);
        jet_of_share_.push_back(share.jet);
    }
    shares_ = Buffer<JetShare>(shares);
    emitted_by_ = sums.emitted_by;
    mass_flow_ = sums.added;
    fields_ = domain.make_field(static_cast<int>(sums.fields.size()));
    const std::vector<double> volume = download(domain.volume()[0]);
    for (int c = 0; c < fields_.components(); ++c) {
        for (const JetShare& share : shares)
            sums.fields[c][share.index] /= share.is_first_of_cell ? volume[share.index] : 1;
        upload(fields_[c], sums.fields[c]);
    }
}

template <int D>
void EmbeddedJets<D>::subtract_from(Out residual, const Flow<D>& flow) {
    using Load = typename InjectionKernels<D>::Load;
    Buffer<Load> drawn(shares_.size());
    InjectionKernels<D>::find_drawn(flow, shares_, drawn);
    std::vector<double> sums(emitted_by_.size() * (D + 1));
    for (std::size_t s = 0; const Load& load : download(drawn.view())) {
        for (int c = 0; c <= D; ++c) sums[jet_of_share_[s] * (D + 1) + c] += load[c];
        ++s;
    }
    world_.sum(sums);
    std::vector<Load> carried(emitted_by_.size());
    for (std::size_t jet = 0; jet < carried.size(); ++jet) {
        for (int c = 0; c <= D; ++c) carried[jet][c] = sums[jet * (D + 1) + c] / (emitted_by_[jet] + tiny);
    }
    InjectionKernels<D>::subtract_jets(flow, shares_, Buffer<Load>(carried), axis_, residual);
}

template class EmbeddedJets<2>;
template class EmbeddedJets<3>;

}  // namespace vane
