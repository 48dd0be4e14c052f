#include "output/duct_sections.hpp"

#include "base/csv.hpp"
#include "base/output_files.hpp"
#include "plot/plot.hpp"

namespace vane {

void write_sections(const std::filesystem::path& folder, const DuctReport& report) {
    const auto curve = [&](const std::string& name, const std::vector<double>& values) {
        Plot::Curve along_x{name};
        for (std::size_t n = 0; n < values.size(); ++n) along_x.points.push_back({report.x[n], values[n]});
        return along_x;
    };
    std::vector<CsvColumn> columns{
        {"x", report.x}, {"recovery", report.recovery}, {"reversed_area", report.reversed_area}};
    Plot recovery{
        .title = "Pressure recovery", .axis_names = {"x [m]"}, .curves = {curve("section", report.recovery)}};
    Plot reversed{.title = "Reversed share of the area and of each wall's width",
                  .axis_names = {"x [m]"},
                  .curves = {curve("area", report.reversed_area)}};
    for (const DuctReport::Wall& wall : report.walls) {
        columns.insert(columns.end(), {{"recovery_on_" + wall.name, wall.recovery},
                                       {"reversed_on_" + wall.name, wall.reversed}});
        recovery.curves.push_back(curve(wall.name, wall.recovery));
        reversed.curves.push_back(curve(wall.name, wall.reversed));
    }
    write_atomically(folder / "sections.csv", csv_table(columns));
    write_atomically(folder / "sections.png", plots_as_png({recovery, reversed}));
}

}  // namespace vane
