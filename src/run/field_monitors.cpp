#include "run/field_monitors.hpp"

#include "output/curves.hpp"
#include "output/duct_sections.hpp"
#include "output/outlet_profiles.hpp"
#include "output/slices.hpp"
#include "output/tables.hpp"
#include "run/setup.hpp"
#include "storage/solution.hpp"

namespace vane {
namespace {

class SolutionMonitor : public Monitor {
public:
    SolutionMonitor(const Case& input, const Setup& setup) : input_(input), setup_(setup) {}

    void finish(const std::filesystem::path& folder, RunOutcome& /*outcome*/, Log& /*log*/) override {
        const Domain& domain = setup_.solver->domain();
        write_solution(folder / "solution.cgns", domain, setup_.mesh, setup_.problem, setup_.fields());
        write_surfaces(folder, setup_.evaluator, setup_.problem);
        write_outlet_profiles(folder, domain, setup_.mesh.plane(), setup_.problem, setup_.fields());
        write_curves(folder, input_.measures, setup_.evaluator);
    }

private:
    const Case& input_;
    const Setup& setup_;
};

class LineMonitor : public Monitor {
public:
    LineMonitor(const Case& input, const Setup& setup, Log& log)
        : lines_(input.lines), fields_(setup.fields()) {
        for (const LineSettings& line : lines_) {
            probes_.emplace_back(setup.solver->domain(), setup.mesh.plane(), line);
            if (const auto outside = line.points - std::ssize(probes_.back().points()); outside > 0) {
                log.say("warning: {}: {} of the {} points of line '{}' lie outside the grid and are left out",
                        line.origin, outside, line.points, line.name);
            }
        }
    }

    void finish(const std::filesystem::path& folder, RunOutcome& /*outcome*/, Log& /*log*/) override {
        write_lines(folder, world(), lines_, probes_, fields_);
    }

private:
    std::span<const LineSettings> lines_;
    const SolutionFields& fields_;
    std::vector<LineProbe> probes_;
};

class SliceMonitor : public Monitor {
public:
    SliceMonitor(const Case& input, const Setup& setup) : fields_(setup.fields()) {
        for (const SliceSettings& slice : input.slices)
            slices_.emplace_back(setup.solver->domain(), setup.mesh.plane(), slice, fields_);
    }

    void finish(const std::filesystem::path& folder, RunOutcome& /*outcome*/, Log& /*log*/) override {
        write_slices(folder, world(), slices_, fields_);
    }

private:
    const SolutionFields& fields_;
    std::vector<Slice> slices_;
};

class DuctMonitor : public Monitor {
public:
    DuctMonitor(const Case& input, const Setup& setup)
        : setup_(setup),
          sections_(setup.solver->domain(), setup.mesh.plane(), stations_of(input.sections.value()),
                    input.sections.value().origin) {}

    void finish(const std::filesystem::path& folder, RunOutcome& outcome, Log& /*log*/) override {
        const DuctReport& duct = outcome.summary.duct.emplace(
            report_on_duct(sections_, setup_.fields(), setup_.evaluator.surface(), setup_.problem));
        on_root(world(), [&] { write_sections(folder, duct); });
        if (const DuctReport::Wall* wall = duct.most_separated_wall()) {
            const std::size_t most = duct.most_reversed_station();
            outcome.remarks.push_back(fmt::format(
                "the separation lies most on '{}' and covers {:.0f}% of it; at x = {:g} it takes {:.1f}% "
                "of the section",
                wall->name, 100 * wall->reversed_fraction, duct.x[most], 100 * duct.reversed_area[most]));
        }
    }

private:
    const Setup& setup_;
    CrossSections sections_;
};

}  // namespace

std::unique_ptr<Monitor> make_solution_monitor(const Case& input, const Setup& setup, Log& /*log*/) {
    return std::make_unique<SolutionMonitor>(input, setup);
}

std::unique_ptr<Monitor> make_line_monitor(const Case& input, const Setup& setup, Log& log) {
    return std::make_unique<LineMonitor>(input, setup, log);
}

std::unique_ptr<Monitor> make_slice_monitor(const Case& input, const Setup& setup, Log& /*log*/) {
    return std::make_unique<SliceMonitor>(input, setup);
}

std::unique_ptr<Monitor> make_duct_monitor(const Case& input, const Setup& setup, Log& /*log*/) {
    return input.sections ? std::make_unique<DuctMonitor>(input, setup) : nullptr;
}

}  // namespace vane
