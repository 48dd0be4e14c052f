#pragma once

#include <filesystem>
#include <fstream>

#include "measure/measures.hpp"
#include "solver/convergence.hpp"

namespace vane {

/// history.csv, written as the run goes. For the root alone.
class History {
public:
    /// Keeps the rows up to `resumed_at` of a file with the same columns. A file with other columns is set
    /// aside.
    History(std::filesystem::path path, std::span<const std::string> equations,
            std::span<const std::string> counters, std::span<const MeasureSettings> measures,
            bool is_unsteady, int resumed_at);

    void append(int iteration, double seconds, double time, const Convergence& convergence, const Step& step,
                const Measurements& measurements);

private:
    std::filesystem::path path_;
    bool is_unsteady_;
    std::ofstream file_;
};

}  // namespace vane
