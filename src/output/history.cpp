#include "output/history.hpp"

#include <cerrno>
#include <cstring>

#include "base/csv.hpp"
#include "base/error.hpp"
#include "base/output_files.hpp"

namespace vane {
namespace {

std::string history_header(std::span<const std::string> equations, std::span<const std::string> counters,
                           std::span<const MeasureSettings> measures, bool is_unsteady) {
    std::vector<std::string> columns{"iteration", "seconds"};
    if (is_unsteady) columns.insert(columns.end(), {"time", "courant", "inner_iterations", "inner_fall"});
    for (const std::string& equation : equations) columns.push_back("residual_" + equation);
    columns.insert(columns.end(), {"cfl", "linear_iterations", "cl", "cd"});
    columns.insert(columns.end(), counters.begin(), counters.end());
    for (const MeasureSettings& measure : measures)
        columns.push_back(column_of_measure(measure.name, columns));
    return csv_header(columns);
}

}  // namespace

History::History(std::filesystem::path path, std::span<const std::string> equations,
                 std::span<const std::string> counters, std::span<const MeasureSettings> measures,
                 bool is_unsteady, int resumed_at)
    : path_(std::move(path)), is_unsteady_(is_unsteady) {
    std::string content = history_header(equations, counters, measures, is_unsteady);
    std::ifstream earlier(path_);
    if (std::string line; resumed_at > 0 && std::getline(earlier, line)) {
        if (line + '\n' == content) {
            // A run that was killed may have gone past its checkpoint, and may have left half a row.
            while (std::getline(earlier, line) && !earlier.eof() && std::atof(line.c_str()) <= resumed_at) {
                content += line + '\n';
            }
        } else {
            set_aside(path_);
        }
    }
    write_atomically(path_, content);
    file_.open(path_, std::ios::app);
}

void History::append(int iteration, double seconds, double time, const Convergence& convergence,
                     const Step& step, const Measurements& measurements) {
    std::vector<double> row{double(iteration), std::round(1e4 * seconds) / 1e4};
    if (is_unsteady_)
        row.insert(row.end(), {time, step.courant, double(step.inner_iterations), step.inner_fall});
    for (std::size_t e = 0; e < convergence.latest.size(); ++e) row.push_back(convergence.fall(e));
    row.insert(row.end(),
               {step.cfl, double(step.linear_iterations), measurements.forces.cl, measurements.forces.cd()});
    row.insert(row.end(), step.counts.begin(), step.counts.end());
    row.insert(row.end(), measurements.measures.begin(), measurements.measures.end());
    if (!(file_ << csv_row(row) << std::flush))
        fail("cannot write {}: {}", path_.string(), std::strerror(errno));
}

}  // namespace vane
