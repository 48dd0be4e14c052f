#include "spray/report_section.hpp"

#include <algorithm>

#include "report/html.hpp"
#include "report/sections.hpp"

namespace vane {

std::string spray_report_section(const StoredRun& run) {
    const std::filesystem::path folder = run.folder / "spray";
    const StoredRun::Json summary = read_json(folder / "summary.json");
    if (!run.has_ended() || summary.is_null()) return "";
    std::vector<html::Row> rows{{{run.labelled("Plane")},
                                 {"droplets"},
                                 {"mass_flow"},
                                 {"median_diameter"},
                                 {"water_content"},
                                 {"uniform_share"}}};
    for (const auto& plane : member_of(summary, {"planes"}).items()) {
        html::Row row{{plane.key()}};
        for (std::size_t c = 1; c < rows[0].size(); ++c)
            row.push_back({fmt::format("{:.6g}", number_of(member_of(plane.value(), {rows[0][c].text})))});
        rows.push_back(row);
    }
    std::vector<std::filesystem::path> maps;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.path().extension() == ".png") maps.push_back(entry.path());
    }
    std::ranges::sort(maps);
    std::string figures =
        html::table(rows) +
        html::note(summary.at("status") == "finished" ? "" : "This spray was stopped before its end.");
    for (const std::filesystem::path& map : maps)
        figures += stored_picture(run.labelled(map.lexically_relative(folder).replace_extension()), map);
    return figures;
}

}  // namespace vane
