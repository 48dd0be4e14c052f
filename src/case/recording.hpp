#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "grid/files/hdf5_file.hpp"
#include "kernels/math/vec.hpp"

// A time series of the flow on a plane. docs/guides/unsteady.md describes the format.
namespace vane {

/// A recording's metadata: everything but the field values.
struct RecordingIndex {
    std::vector<Vec3> points;
    Vec3 centre{};
    Vec3 normal{};
    int dimension = 3;                ///< of the flow; in 2D the points lie on a line
    std::vector<std::string> fields;  ///< sorted
    std::vector<double> times;
};

/// The number of frames read or written at a time.
constexpr int frames_in_batch = 32;

class Recording {
public:
    /// Rejects a file that is not a complete recording.
    explicit Recording(const std::filesystem::path& path);

    const RecordingIndex& index() const { return index_; }
    /// One field for a range of frames, stored frame by frame. Rejects values that are not finite.
    std::vector<double> read(const std::string& field, int first_frame, int frames) const;

private:
    std::string source_;
    Hdf5File file_;
    RecordingIndex index_;
};

class RecordingWriter {
public:
    RecordingWriter(const std::filesystem::path& path, const RecordingIndex& index);

    /// `values` has the layout that Recording::read returns.
    void write(const std::string& field, int first_frame, std::span<const double> values);
    void close() { file_.close(); }

private:
    Hdf5File file_;
    Ijk size_;
};

}  // namespace vane
