#include "spray/plane_output.hpp"

#include <fmt/format.h>

#include <numeric>

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "plot/maps.hpp"

namespace vane {
namespace {

std::string axis_name(const Collection& collection, int a) {
    return {"xyz"[collection.axes()[a]]};
}

Raster bins_as_raster(const Collection& collection, std::string title, std::vector<double> values = {},
                      double scale = 1) {
    for (double& value : values) value *= scale;
    return {.title = std::move(title),
            .axis_names = {axis_name(collection, 0) + " [m]", axis_name(collection, 1) + " [m]"},
            .bounds = collection.bounds(),
            .size = collection.size(),
            .values = std::move(values),
            .is_binned = true};
}

void write_bins(const std::filesystem::path& folder, const Collection& collection) {
    const std::vector<double> water = collection.water_content();
    const std::vector<double> medians = collection.median_diameters();
    const std::vector<double> counts = collection.counts();
    const double mean = std::accumulate(water.begin(), water.end(), 0.0) / collection.bins();
    std::string table =
        csv_header(std::vector<std::string>{axis_name(collection, 1), axis_name(collection, 0), "droplets",
                                            "water_content", "concentration", "median_diameter"});
    for (int bin = 0; bin < collection.bins(); ++bin) {
        const auto [across, up] = collection.middle_of(bin);
        table += csv_row(
            std::array{up, across, counts[bin], water[bin], mean > 0 ? water[bin] / mean : 0, medians[bin]});
    }
    write_atomically(folder / "bins.csv", table);
    write_atomically(folder / "water_content.png",
                     contour_chart(bins_as_raster(collection, "Liquid water content [g/m3]", water, 1e3)));
    write_atomically(
        folder / "concentration.png",
        contour_chart(bins_as_raster(collection, "Water content over its mean", water, 1 / mean)));
    write_atomically(folder / "median_diameter.png",
                     contour_chart(bins_as_raster(collection, "Median volume diameter [um]", medians, 1e6)));
}

void write_transfer_map(const std::filesystem::path& folder, const Collection& collection) {
    std::vector<Markers> lines;
    for (const bool of_rows : {true, false}) {
        const std::string kind = of_rows ? "row" : "column";
        std::string table = csv_header(std::vector{kind, axis_name(collection, 1), axis_name(collection, 0)});
        for (const Collection::Trace& trace : collection.transfer_map(of_rows)) {
            for (const auto& [across, up] : trace.points)
                table += csv_row(std::array{double(trace.number), up, across});
            lines.push_back({trace.points, of_rows ? 1 : 2, true});
        }
        write_atomically(folder / fmt::format("transfer_{}s.csv", kind), table);
    }
    write_atomically(folder / "transfer.png",
                     marker_chart(bins_as_raster(collection, "Rows (blue) and columns of nozzles"), lines));
}

/// Writes a scatter plot of the droplets, and each nozzle's centroid and r.m.s. spread.
void write_footprints(const std::filesystem::path& folder, const SpraySettings& settings,
                      const Collection& collection) {
    std::vector<Markers> dots(settings.nozzles.size());
    std::vector<Vec<5>> sums(dots.size());
    for (const Crossing& droplet : collection.droplets()) {
        const double across = droplet.x[collection.axes()[0]];
        const double up = droplet.x[collection.axes()[1]];
        if (collection.bin_of(droplet) >= 0 && across >= collection.bounds()[0][0] &&
            across <= collection.bounds()[0][1])
            dots[droplet.nozzle].points.push_back({across, up});
        sums[droplet.nozzle] += Vec<5>{1, up, across, up * up, across * across};
    }
    const std::string up = axis_name(collection, 1);
    const std::string across = axis_name(collection, 0);
    std::string table = csv_header(std::vector<std::string>{"nozzle", "row", "column", "droplets", up, across,
                                                            up + "_rms", across + "_rms"});
    for (std::size_t n = 0; n < dots.size(); ++n) {
        const int row = settings.nozzles[n].row.value_or(0);
        const int column = settings.nozzles[n].column.value_or(0);
        dots[n].colour = 3 * row + column;
        if (sums[n][0] == 0) continue;
        const Vec<5> mean = (1 / sums[n][0]) * sums[n];
        const auto rms = [&](int a) { return std::sqrt(at_least(mean[3 + a] - square(mean[1 + a]), 0)); };
        table += csv_row(std::array{double(n + 1), double(row), double(column), sums[n][0], mean[1], mean[2],
                                    rms(0), rms(1)});
    }
    write_atomically(folder / "footprints.csv", table);
    write_atomically(folder / "scatter.png",
                     marker_chart(bins_as_raster(collection, "Droplets, coloured by nozzle"), dots));
}

}  // namespace

std::string droplet_table(std::span<const Crossing> droplets) {
    std::string table = "nozzle,time,x,y,z,u,v,w,diameter\n";
    for (const Crossing& s : droplets)
        table += csv_row(
            std::array{s.nozzle + 1.0, s.time, s.x[0], s.x[1], s.x[2], s.v[0], s.v[1], s.v[2], s.diameter});
    return table;
}

void write_collection(const std::filesystem::path& stem, const SpraySettings& settings,
                      const Collection& collection) {
    write_atomically(stem.string() + ".csv", droplet_table(collection.droplets()));
    write_bins(stem, collection);
    write_transfer_map(stem, collection);
    write_footprints(stem, settings, collection);
}

}  // namespace vane
