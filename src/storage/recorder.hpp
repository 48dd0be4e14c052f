#pragma once

#include <fstream>

#include "measure/fields.hpp"
#include "measure/recorded_points.hpp"

namespace vane {

/// Writes a recording. New frames are buffered in a raw file beside it, because killing a run can destroy an
/// open HDF5 file. All ranks make each call together.
class Recorder {
public:
    /// Keeps the frames up to `time` of an existing file with the same points and fields. Any other existing
    /// file is set aside.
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
    int published_ = 0;  ///< the frames in the HDF5 file
    std::ofstream waiting_;
};

}  // namespace vane
