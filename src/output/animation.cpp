#include "output/animation.hpp"

#include <fmt/format.h>

#include "base/output_files.hpp"
#include "output/vtk.hpp"
#include "parallel/world.hpp"

namespace vane {

Animation::Animation(const std::filesystem::path& folder, const AnimationSettings& settings,
                     const Slice* slice, const Domain& domain, const Plane& plane, const TimeSeries& series,
                     int iteration)
    : folder_(folder), settings_(settings), slice_(slice), domain_(domain), plane_(plane) {
    on_root(domain.world(), [&] {
        if (series.times.empty() && std::filesystem::exists(folder)) set_aside(folder);
        for (int step = iteration - static_cast<int>(series.times.size()); const double time : series.times) {
            if (const std::string name = frame_name(++step); std::filesystem::exists(folder / name))
                frames_.emplace_back(time, name);
        }
    });
}

std::string Animation::frame_name(int iteration) const {
    return fmt::format("{:07}.{}", iteration, slice_ ? "vts" : "vtm");
}

void Animation::add_frame(int iteration, double time, const SolutionFields& fields) {
    const std::string name = frame_name(iteration);
    slice_ ? write_slice(name, fields) : write_parts(name, fields);
    on_root(domain_.world(), [&] {
        frames_.emplace_back(time, name);
        write_atomically(folder_ / "frames.pvd", vtk_time_series(frames_));
    });
}

// Points outside the grid have no value.
void Animation::write_slice(const std::string& name, const SolutionFields& fields) const {
    const Lattice& lattice = slice_->lattice;
    const LineProbe& probe = slice_->probe;
    std::vector<VtkArray> arrays;
    for (const std::string& field : settings_.fields) {
        const std::vector<double> values = probe.sample(fields.values(field, probe.sources()));
        arrays.push_back({field, std::vector<float>(lattice.size(), NAN)});
        for (std::size_t n = 0; n < values.size(); ++n)
            arrays.back().values[probe.numbers()[n]] = static_cast<float>(values[n]);
    }
    on_root(domain_.world(), [&] {
        std::vector<Vec3> points(lattice.size());
        for (int n = 0; n < lattice.size(); ++n) points[n] = lattice.point(n);
        write_atomically(folder_ / name,
                         vtk_structured_grid({lattice.count, lattice.rows, 1}, points, arrays));
    });
}

// Each rank writes its own parts.
void Animation::write_parts(const std::filesystem::path& name, const SolutionFields& fields) const {
    const std::vector<PlacedPart>& parts = domain_.layout().parts();
    std::vector<std::vector<VtkArray>> arrays(parts.size());
    for (const std::string& field : settings_.fields) {
        const std::vector<double> values = fields.values(field);
        for (std::size_t p = 0; p < parts.size(); ++p) {
            VtkArray& array = arrays[p].emplace_back(VtkArray{field});
            for_each_cell(parts[p].box, [&](const Ijk& at) {
                array.values.push_back(static_cast<float>(values[parts[p].index(at)]));
            });
        }
    }
    std::vector<std::string> files;
    for (std::size_t n = 1; n <= domain_.parts().size(); ++n)
        files.push_back(fmt::format("{}/{}.vts", name.stem().string(), n));
    domain_.world().agree([&] {
        for (std::size_t p = 0; p < parts.size(); ++p) {
            Vertices x = domain_.grid().vertices(parts[p].block, parts[p].box);
            for (Vec3& point : x.points()) point = plane_.point_to_user(point);
            write_atomically(folder_ / files[parts[p].number],
                             vtk_structured_grid(x.indices().sizes(), x.points(), arrays[p]));
        }
    });
    on_root(domain_.world(), [&] { write_atomically(folder_ / name, vtk_blocks(files)); });
}

}  // namespace vane
