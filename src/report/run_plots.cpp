#include <fmt/format.h>

#include <algorithm>

#include "base/output_files.hpp"
#include "plot/plot.hpp"
#include "plot/scales.hpp"
#include "report/sections.hpp"

namespace vane {
namespace {

double extent_of(std::span<const double> values) {
    const Extremes range = widened(no_extremes, values);
    return std::max(range[1] - range[0], 0.0);
}

/// Whether the values vary by more than the noise of a converged solution.
bool varies(std::span<const double> values) {
    return !values.empty() && extent_of(values) > 1e-6 * std::abs(values.back()) + 1e-14;
}

std::string longest_axis(const StoredTable& table) {
    constexpr std::array axes{"x", "y", "z"};
    return *std::ranges::max_element(axes, {}, [&](const char* axis) { return extent_of(table[axis]); });
}

/// Plots by their titles, in the order in which they are first asked for.
class Gallery {
public:
    Plot& operator[](const Plot& blank) {
        const auto found = std::ranges::find(plots_, blank.title, &Plot::title);
        return found == plots_.end() ? plots_.emplace_back(blank) : *found;
    }

    std::string draw() const {
        std::string figures;
        for (const Plot& plot : plots_) figures += plot_as_svg(plot);
        return figures;
    }

private:
    std::vector<Plot> plots_;
};

void add_residuals(const StoredRun& run, Gallery& gallery) {
    Plot& plot = gallery[{"Residuals", {"iteration", "over the largest so far"}, {false, true}}];
    if (!run.label.empty()) return plot.curves.push_back({run.label, largest_residuals(run.history)});
    constexpr std::string_view prefix = "residual_";
    for (const std::string& name : run.history.names()) {
        if (name == "cfl") break;
        if (name.starts_with(prefix))
            plot.curves.push_back({name.substr(prefix.size()), run.history.points("iteration", name)});
    }
}

/// Values along a wall of a 2D grid, face by face, with a gap between faces that are not adjacent.
CurvePoints along_wall(const StoredTable& wall, std::span<const double> values) {
    const std::span<const double> x = wall["x"], y = wall["y"], z = wall["z"], area = wall["area"];
    std::vector<double> steps(x.size()), depths;  // distance to the previous face; area/distance
    for (std::size_t n = 1; n < x.size(); ++n) {
        steps[n] = std::hypot(x[n] - x[n - 1], y[n] - y[n - 1], z[n] - z[n - 1]);
        depths.push_back(0.5 * (area[n] + area[n - 1]) / (steps[n] + 1e-300));
    }
    std::vector<double> sorted = depths;
    std::ranges::sort(sorted);
    CurvePoints points;
    for (std::size_t n = 0; n < x.size(); ++n) {
        if (n > 0 && depths[n - 1] < 0.3 * sorted[sorted.size() / 2]) points.push_back({NAN, NAN});
        points.push_back({x[n], values[n]});
    }
    return points;
}

/// Inserts a gap at each step in x that is far longer than its neighbours, as between two ribs.
CurvePoints split_at_gaps(const CurvePoints& points) {
    const auto step_to = [&](std::size_t n) {
        return n > 0 && n < points.size() ? points[n][0] - points[n - 1][0] : 0;
    };
    CurvePoints parted;
    for (std::size_t n = 0; n < points.size(); ++n) {
        if (n > 0 && points.size() > 2 && step_to(n) > 5 * std::max(step_to(n - 1), step_to(n + 1)))
            parted.push_back({NAN, NAN});
        parted.push_back(points[n]);
    }
    return parted;
}

/// Area-weighted means in bands of x.
CurvePoints across_wall(const StoredTable& wall, std::span<const double> values) {
    constexpr int bands = 300;
    const std::span<const double> x = wall["x"], area = wall["area"];
    const Extremes range = nondegenerate(widened(no_extremes, x));
    std::vector<Vec3> sums(bands + 1);
    for (std::size_t n = 0; n < x.size(); ++n) {
        if (std::isfinite(x[n]))
            sums[std::lround(bands * (x[n] - range[0]) / (range[1] - range[0]))] +=
                area[n] * Vec3{x[n], values[n], 1};
    }
    CurvePoints points;
    for (const Vec3& sum : sums) {
        if (sum[2] > 0) points.push_back({sum[0] / sum[2], sum[1] / sum[2]});
    }
    return split_at_gaps(points);
}

void add_wall(const std::string& name, const StoredTable& wall, Gallery& gallery) {
    for (const char* column : {"x", "y", "z", "area", "cf_x", "cf_y", "cf_z"}) {
        if (wall[column].empty()) return;
    }
    if (!varies(wall["x"])) return;
    std::vector<double> friction;
    for (std::size_t n = 0; n < wall["x"].size(); ++n)
        friction.push_back(
            std::copysign(std::hypot(wall["cf_x"][n], wall["cf_y"][n], wall["cf_z"][n]), wall["cf_x"][n]));
    const bool is_3d = varies(wall["y"]) && varies(wall["z"]);
    const bool has_rows = std::ranges::count(wall["x"], wall["x"][wall["x"].size() / 2]) > 2 &&
                          (varies(wall["y"]) || varies(wall["z"]));
    const auto add = [&](Plot blank, std::span<const double> values) {
        if (values.empty()) return;
        blank.axis_names[0] = "x [m]";
        gallery[blank].curves.push_back(is_3d || has_rows
                                            ? Plot::Curve{name + ", mean across", across_wall(wall, values)}
                                            : Plot::Curve{name, along_wall(wall, values)});
    };
    add({.title = "Pressure", .axis_names = {"", "Cp"}, .points_down = true},
        wall["mean_cp"].empty() ? wall["cp"] : wall["mean_cp"]);
    add({.title = "Skin friction", .axis_names = {"", "Cf"}, .cropped = 0.01}, friction);
    add({.title = "First cell", .axis_names = {"", "y+"}}, wall["y_plus"]);
    if (std::ranges::any_of(wall["heat_flux"], [](double flux) { return flux != 0; }))
        add({.title = "Heat transfer", .axis_names = {"", "Nu"}, .cropped = 0.01}, wall["nusselt"]);
}

void add_curves(const StoredRun& run, Gallery& gallery) {
    // File names are derived from the list of measures, which leaves out curves whose data is absent.
    std::vector<StoredRun::File> files;
    for (const auto& item : member_of(run.summary, {"measures"}).items()) files.push_back({item.key()});
    const std::vector<std::string> names = file_names_of(files);
    for (std::size_t n = 0; n < files.size(); ++n) {
        const StoredTable own(run.folder / "curves" / (names[n] + ".csv"));
        if (run.setting({"curve", files[n].name}).is_null() || own.names().size() != 2) continue;
        const std::string &x = own.names()[0], &field = own.names()[1];
        const CurvePoints reference =
            StoredTable(run.folder / "curves/reference" / (names[n] + ".csv")).points(x, field);
        Plot& plot = gallery[{.title = files[n].name,
                              .axis_names = {x + " [m]", field},
                              .points_down = field == "cp",
                              .follows_reference = true}];
        if (std::ranges::count(plot.curves, reference, &Plot::Curve::points) == 0)
            plot.curves.push_back({"reference", reference, Plot::Style::dots, true});
        plot.curves.push_back({run.label.empty() ? "Vane" : run.label, own.points(x, field)});
    }
}

}  // namespace

std::string history_plots(StoredRuns runs) {
    Gallery gallery;
    for (const StoredRun& run : runs) {
        add_residuals(run, gallery);
        const bool is_unsteady = !run.setting({"time"}).is_null();
        const std::string abscissa = is_unsteady ? "time" : "iteration";
        for (bool is_result = false; const std::string& name : run.history.names()) {
            is_result |= name == "cl";
            if (!is_result || !varies(run.history[name])) continue;
            gallery[{.title = fmt::format("{} by {}", name, abscissa),
                     .axis_names = {is_unsteady ? "time [s]" : abscissa},
                     .cropped = 0.05}]
                .curves.push_back({run.label, run.history.points(abscissa, name)});
        }
    }
    return gallery.draw();
}

std::string wall_plots(StoredRuns runs) {
    Gallery gallery;
    for (const StoredRun& run : runs) {
        for (const StoredRun::File& wall : run.walls())
            add_wall(run.labelled(wall.name), StoredTable(wall.path), gallery);
        if (!run.has_ended() || run.setting({"sections"}).is_null()) continue;
        const StoredTable sections(run.folder / "sections.csv");
        gallery[{"Pressure recovery", {"x [m]", "Cp"}}].curves.push_back(
            {run.label, sections.points("x", "recovery")});
        gallery[{"Reversed flow", {"x [m]", "share of the section"}}].curves.push_back(
            {run.label, sections.points("x", "reversed_area")});
    }
    return gallery.draw();
}

std::string profile_plots(StoredRuns runs) {
    Gallery gallery;
    for (const StoredRun& run : runs) {
        add_curves(run, gallery);
        for (const StoredRun::File& file : run.files_of("line", "lines", ".csv")) {
            const StoredTable line(file.path);
            const std::string axis = longest_axis(line);
            for (const std::string field : {"u", "mean_u", "mu_t"}) {
                if (varies(line[field]))
                    gallery[{field + " on " + file.name, {axis + " [m]", field}}].curves.push_back(
                        {run.label, line.points(axis, field)});
            }
        }
    }
    return gallery.draw();
}

}  // namespace vane
