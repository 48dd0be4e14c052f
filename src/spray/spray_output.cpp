#include "spray/spray_output.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "parallel/world.hpp"
#include "spray/nozzle_choice.hpp"
#include "spray/plane_output.hpp"
#include "spray/release.hpp"

namespace vane {
namespace {

using SprayJson = nlohmann::ordered_json;

/// In the order of Event.
constexpr std::array fate_names{"collected", "hit_wall", "left", "timed_out"};

struct WettedFace {
    std::int64_t number;
    int boundary;
    Vec3 centre;
    double area;
};

std::vector<WettedFace> gather_wall_faces(const CarrierFlow& carrier) {
    const Domain& domain = carrier.domain();
    std::vector<WettedFace> own;
    for (int f = 0; f < std::ssize(domain.boundary_faces()); ++f) {
        const BoundaryFace& face = domain.boundary_faces()[f];
        const BoundaryLocation& place = domain.boundary_locations()[f];
        if (face.type != BoundaryType::wall && face.type != BoundaryType::slip) continue;
        own.push_back({carrier.face_number(f), place.boundary, carrier.plane().point_to_user(place.centre),
                       face.area * carrier.plane().depth});
    }
    std::vector<WettedFace> all = domain.world().gather(own);
    std::ranges::sort(all, {}, &WettedFace::number);
    return all;
}

/// Writes the spray's files. For the root alone.
class SprayWriter {
public:
    SprayWriter(std::filesystem::path folder, const CarrierFlow& carrier, const SpraySettings& settings,
                Log& log)
        : folder_(std::move(folder)), carrier_(carrier), settings_(settings), log_(log) {
        // Reserves the names of the other outputs, so that no plane takes one.
        std::vector<std::string> names{"walls", "impacts", "choice", "summary.json"};
        for (const CollectorSettings& plane : settings.planes) names.push_back(plane.name);
        names = safe_file_names(names);
        plane_files_.assign(names.end() - std::ssize(settings.planes), names.end());
    }

    void write(const SprayReport& report, const std::vector<WettedFace>& faces) {
        json_ = {{"status", report.finished ? "finished" : "stopped"},
                 {"seconds", report.seconds},
                 {"seed", settings_.seed}};
        count_fates(report.collected);
        json_["planes"] = json_["walls"] = SprayJson::object();
        for (int p = 0; p < std::ssize(settings_.planes); ++p) write_plane(p, report.collected);
        write_walls(report.collected, faces);
        for (const NozzleSet& set : report.sets) write_set(set, report.target);
        write_atomically(folder_ / "summary.json",
                         json_.dump(2, ' ', false, SprayJson::error_handler_t::replace) + '\n');
    }

private:
    void count_fates(const CollectedDroplets& collected) {
        DropletCounts all;
        SprayJson nozzles = SprayJson::array();
        const auto to_json = [](const DropletCounts& nozzle_counts) {
            SprayJson counts{{"released", nozzle_counts.released}};
            for (int fate = 0; fate < fate_count; ++fate)
                counts[fate_names[fate]] = nozzle_counts.ended[fate];
            counts["in_flight"] = nozzle_counts.in_flight();
            return counts;
        };
        for (const DropletCounts& nozzle_counts : collected.counts) {
            all.released += nozzle_counts.released;
            for (int fate = 0; fate < fate_count; ++fate) all.ended[fate] += nozzle_counts.ended[fate];
            nozzles.push_back(to_json(nozzle_counts));
        }
        json_["droplets"] = to_json(all);
        json_["nozzles"] = nozzles;
        log_.say("{} droplets: {} collected, {} hit a wall, {} left, {} timed out, {} in flight",
                 all.released, all.ended[0], all.ended[1], all.ended[2], all.ended[3], all.in_flight());
    }

    double mass_flow_of(std::span<const Crossing> droplets) const {
        double sum = 0;
        for (const Crossing& droplet : droplets) sum += settings_.nozzles[droplet.nozzle].parcel_flow();
        return sum;
    }

    void write_plane(int plane, const CollectedDroplets& collected) {
        const Collection collection = collection_at(carrier_, settings_, plane, collected);
        write_collection(folder_ / plane_files_[plane], settings_, collection);
        const std::vector<double> water = collection.water_content();
        const double mean = std::accumulate(water.begin(), water.end(), 0.0) / collection.bins();
        const double median = collection.median_diameter();
        json_["planes"][settings_.planes[plane].name] = {
            {"droplets", collection.droplets().size()},
            {"mass_flow", mass_flow_of(collection.droplets())},
            {"median_diameter", median},
            {"water_content", mean},
            {"uniform_share", mean > 0 ? uniform_share(water, mean, 0.2) : 0}};
        log_.say("  {}: {} droplets, median diameter {:.3g} um, mean water content {:.3g} g/m3",
                 settings_.planes[plane].name, collection.droplets().size(), 1e6 * median, 1e3 * mean);
    }

    void write_walls(const CollectedDroplets& collected, const std::vector<WettedFace>& faces) {
        const std::vector<BoundarySettings>& boundaries = carrier_.problem().boundaries;
        const std::vector<std::string> files = file_names_of(boundaries);
        const double flux =
            released_flux(settings_.nozzles, carrier_.is_planar() ? carrier_.plane().depth : 0);
        std::vector<std::string> tables(boundaries.size());
        std::vector<std::vector<Crossing>> impacts(boundaries.size());
        auto next = collected.impacts.begin();
        for (const WettedFace& face : faces) {
            const auto first = next;
            while (next != collected.impacts.end() && next->place == face.number) ++next;
            impacts[face.boundary].insert(impacts[face.boundary].end(), first, next);
            const double own = mass_flow_of({first, next}) / (face.area + tiny);
            std::vector row{face.centre[0], face.centre[1],       face.centre[2],
                            face.area,      double(next - first), own};
            if (flux > 0) row.push_back(own / flux);
            tables[face.boundary] += csv_row(row);
        }
        for (std::size_t b = 0; b < boundaries.size(); ++b) {
            if (tables[b].empty()) continue;
            write_atomically(
                folder_ / "walls" / (files[b] + ".csv"),
                fmt::format("x,y,z,area,droplets,mass_flux{}\n{}", flux > 0 ? ",beta" : "", tables[b]));
            write_atomically(folder_ / "impacts" / (files[b] + ".csv"), droplet_table(impacts[b]));
            SprayJson& wall = json_["walls"][boundaries[b].name];
            wall = {{"droplets", impacts[b].size()}, {"mass_flow", mass_flow_of(impacts[b])}};
            if (flux > 0) wall["catch_area"] = mass_flow_of(impacts[b]) / flux;
        }
    }

    void write_set(const NozzleSet& set, double target) {
        const ChoiceSettings& choice = settings_.choice.value();
        const Collection collection = collection_at(carrier_, settings_, choice.plane, set.confirmation);
        write_collection(folder_ / "choice" / set.name, settings_, collection);
        std::string map = "nozzle,x,y,z,row,column,mass_flow\n";
        for (const int n : set.open) {
            const Nozzle& nozzle = settings_.nozzles[n];
            map += csv_row(std::array{n + 1.0, nozzle.position[0], nozzle.position[1], nozzle.position[2],
                                      double(nozzle.row.value_or(0)), double(nozzle.column.value_or(0)),
                                      nozzle.mass_flow.value_or(0)});
        }
        write_atomically(folder_ / "choice" / set.name / "nozzles.csv", map);
        const double share = uniform_share(collection.water_content(), target, choice.tolerance);
        json_["choice"]["target"] = target;
        json_["choice"][set.name] = {{"nozzles", set.open.size()},
                                     {"predicted_share", set.predicted_share},
                                     {"uniform_share", share},
                                     {"uniform_area", share * collection.bins() * collection.bin_area()}};
        log_.say(
            "  {} {} nozzles: {:.1f}% of the area is within {:g}% of {:.3g} g/m3 with another seed ({:.1f}% "
            "predicted)",
            set.open.size(), set.name, 100 * share, 100 * choice.tolerance, 1e3 * target,
            100 * set.predicted_share);
    }

    std::filesystem::path folder_;
    const CarrierFlow& carrier_;
    const SpraySettings& settings_;
    Log& log_;
    std::vector<std::string> plane_files_;
    SprayJson json_;
};

}  // namespace

Collection collection_at(const CarrierFlow& carrier, const SpraySettings& settings, int plane,
                         const CollectedDroplets& collected) {
    std::optional<Collection::Span> span;
    if (carrier.is_planar()) span = {carrier.plane().axes[2], carrier.plane().middle, carrier.plane().depth};
    return {settings, plane, collected, span};
}

// The summary is written last, so its presence shows that the output is complete.
void write_spray_report(const std::filesystem::path& output, const CarrierFlow& carrier,
                        const SpraySettings& settings, const SprayReport& report, Log& log) {
    const std::vector<WettedFace> faces = gather_wall_faces(carrier);
    on_root(carrier.domain().world(), [&] {
        std::filesystem::remove(output / "spray" / "summary.json");
        SprayWriter(output / "spray", carrier, settings, log).write(report, faces);
    });
}

}  // namespace vane
