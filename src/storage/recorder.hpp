#pragma once

#include <fstream>

#include "measure/fields.hpp"
#include "measure/recorded_points.hpp"

namespace vane {

/// Writes a recording. New frames wait in a plain file beside it, since an HDF5 file that is open when a run
/// is killed may be lost whole. All ranks make each call together.
class Recorder {
public:
    /// Goes on from the frames up to `time` of a file with the same points and fields. Any other is set
    /// aside.
    Recorder(const std::filesystem::path& path, const RecordedPoints& points, const Communicator& world,
             double time);

    void add_frame(double time, const SolutionFields& fields);
    /// Replaces the file by one with all frames so far.
    void publish();

private:
    std::filesystem::path waiting_path() const { return path_.string() + ".frames"; }
    void write_all(RecordingWriter& writer) const;

    std::filesystem::path path_;
    const LineProbe& probe_;
    Communicator world_;
    RecordingIndex index_;
    int published_ = 0;  ///< frames
    std::ofstream waiting_;
};

}  // namespace vane
