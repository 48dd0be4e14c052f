#include "piv/piv_analysis.hpp"

#include <algorithm>
#include <iostream>

#include "base/error.hpp"
#include "base/units.hpp"
#include "piv/piv_output.hpp"

namespace vane {
namespace {

/// Parses a quantity such as "3 mm". A bare unit means one of that unit.
double amount_of(const char* flag, const std::string& text, Dimension dimension) {
    try {
        const bool is_unit = !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0;
        return is_unit ? find_unit(text, dimension).scale : parse_quantity(text, dimension);
    } catch (const InputError& error) {
        reject("{}: {}", flag, error.what());
    }
}

std::optional<double> size_if_given(const char* flag, const std::optional<std::string>& text,
                                    Dimension dimension) {
    if (!text) return {};
    const double size = amount_of(flag, *text, dimension);
    if (size < 0) reject("{}: {} is negative", flag, *text);
    return size;
}

Vec3 point_of(const char* flag, const std::vector<std::string>& coordinates) {
    Vec3 point{};
    for (int a = 0; a < std::ssize(coordinates); ++a)
        point[a] = amount_of(flag, coordinates[a], Dimension::length);
    return point;
}

void require_one_lattice(const VectorMap& first, const VectorMap& map, const std::vector<std::string>& files,
                         std::size_t n) {
    for (int a = 0; a < 2; ++a) {
        const double spacing = first.axes[a][1] - first.axes[a][0];
        if (!std::ranges::equal(first.axes[a], map.axes[a],
                                [&](double p, double q) { return std::abs(p - q) < 0.01 * spacing; }))
            reject("{}: its points are not those of {}, so the two cannot be averaged", files[n], files[0]);
    }
}

}  // namespace

void analyse_piv(const PivRequest& piv, const std::filesystem::path& folder) {
    const Vec3 offset = point_of("--offset", piv.offset);
    const MapScales scales{size_if_given("--length-unit", piv.length_unit, Dimension::length),
                           size_if_given("--velocity-unit", piv.velocity_unit, Dimension::speed),
                           {piv.mirror_x ? -1.0 : 1.0, piv.mirror_y ? -1.0 : 1.0},
                           resize<2>(offset)};
    PivReport report{.maps = static_cast<int>(piv.maps.size())};
    std::vector<VectorMap> maps;
    for (const std::string& file : piv.maps) {
        maps.push_back(read_vector_map(file, scales));
        require_one_lattice(maps.front(), maps.back(), piv.maps, maps.size() - 1);
        report.replaced += replace_outliers(maps.back(), piv.threshold);
    }
    report.mean = average_maps(maps);
    if (std::ranges::max(report.mean.counts) == 0) reject("{}: no vector is valid", piv.maps.front());
    if (!piv.separation.empty()) {
        SpreadingRequest request{resize<2>(point_of("--separation", piv.separation)),
                                 {},
                                 size_if_given("--precision", piv.precision, Dimension::length),
                                 size_if_given("--bias", piv.bias, Dimension::length).value_or(0)};
        if (piv.end) request.end_x = amount_of("--end", *piv.end, Dimension::length);
        report.spreading = measure_spreading(report.mean, maps, request);
    }
    if (!piv.against.empty()) report.computed = solution_on_map(piv.against, report.mean, offset[2]);
    Log log(&std::cout);
    write_piv_report(folder, report, log);
}

}  // namespace vane
