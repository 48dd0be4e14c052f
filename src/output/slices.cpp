#include "output/slices.hpp"

#include <fmt/format.h>

#include "base/output_files.hpp"
#include "output/tables.hpp"
#include "parallel/world.hpp"
#include "plot/maps.hpp"

namespace vane {
namespace {

Raster raster_of(const Slice& slice, const std::vector<double>& values) {
    const SliceSettings& settings = slice.settings;
    const Lattice& lattice = slice.lattice;
    Raster raster{
        .title = fmt::format("{} at {} = {:g} m", settings.field, "xyz"[settings.axis], settings.position),
        .size = {lattice.count, lattice.rows},
        .values = std::vector<double>(lattice.size(), NAN),
        .range = settings.range};
    for (int a = 0; a < 2; ++a) {
        const int axis = slice.axes[a];
        const double step = (lattice.step + lattice.across)[axis];
        raster.axis_names[a] = fmt::format("{} [m]", "xyz"[axis]);
        raster.bounds[a] = {lattice.from[axis] - step / 2,
                            lattice.from[axis] + (raster.size[a] - 0.5) * step};
    }
    for (std::size_t n = 0; n < values.size(); ++n) raster.values[slice.probe.numbers()[n]] = values[n];
    return raster;
}

}  // namespace

void write_slices(const std::filesystem::path& folder, const Communicator& world,
                  std::span<const Slice> slices, const SolutionFields& fields) {
    std::vector<std::string> names;
    for (const Slice& slice : slices) names.push_back(slice.settings.name);
    names = safe_file_names(names);
    for (std::size_t s = 0; s < slices.size(); ++s) {
        const LineProbe& probe = slices[s].probe;
        write_samples(folder / "slices" / (names[s] + ".csv"), world, probe, fields);
        const std::vector<double> drawn =
            probe.sample(fields.values(slices[s].settings.field, probe.sources()));
        on_root(world, [&] {
            write_atomically(folder / "slices" / (names[s] + ".png"),
                             contour_chart(raster_of(slices[s], drawn)));
        });
    }
}

}  // namespace vane
