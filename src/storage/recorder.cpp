#include "storage/recorder.hpp"

#include <cerrno>
#include <cstring>

#include "base/atomic_file.hpp"
#include "base/error.hpp"
#include "base/output_files.hpp"
#include "parallel/world.hpp"

namespace vane {

Recorder::Recorder(const std::filesystem::path& path, const RecordedPoints& points, const Communicator& world,
                   double time)
    : path_(path), probe_(points.probe), world_(world), index_(points.index) {
    on_root(world, [&] {
        make_output_folder(path.parent_path());
        if (!std::filesystem::exists(path)) return;
        if (time > 0) {
            const RecordingIndex earlier = Recording(path).index();
            if (earlier.points == index_.points && earlier.fields == index_.fields)
                index_.times.assign(earlier.times.begin(), std::ranges::upper_bound(earlier.times, time));
        }
        published_ = static_cast<int>(index_.times.size());
        if (published_ == 0) set_aside(path);
    });
}

void Recorder::add_frame(double time, const SolutionFields& fields) {
    std::vector<double> frame;
    for (const std::string& field : index_.fields) {
        const std::vector<double> values = probe_.sample(fields.values(field, probe_.sources()));
        frame.insert(frame.end(), values.begin(), values.end());
    }
    on_root(world_, [&] {
        if (!waiting_.is_open()) waiting_.open(waiting_path(), std::ios::binary);
        waiting_.write(reinterpret_cast<const char*>(frame.data()),
                       std::ssize(std::as_bytes(std::span(frame))));
        if (!waiting_.flush()) fail("cannot write {}: {}", waiting_path().string(), std::strerror(errno));
        index_.times.push_back(time);
    });
}

void Recorder::publish() {
    on_root(world_, [&] {
        if (!waiting_.is_open()) return;
        waiting_.close();
        const AtomicFile atomic_file(path_);
        RecordingWriter writer(atomic_file.temporary(), index_);
        write_all(writer);
        writer.close();
        atomic_file.sync_to_disk();
        atomic_file.publish();
        published_ = static_cast<int>(index_.times.size());
        std::filesystem::remove(waiting_path());
    });
}

void Recorder::write_all(RecordingWriter& writer) const {
    if (published_ > 0) {
        const Recording earlier(path_);
        for (const std::string& field : index_.fields) {
            for (int first = 0; first < published_; first += frames_in_batch)
                writer.write(field, first,
                             earlier.read(field, first, std::min(frames_in_batch, published_ - first)));
        }
    }
    std::ifstream waiting(waiting_path(), std::ios::binary);
    const auto count = static_cast<int>(index_.times.size());
    const std::size_t points = index_.points.size();
    for (int first = published_; first < count; first += frames_in_batch) {
        const int frames = std::min(frames_in_batch, count - first);
        std::vector batch(index_.fields.size(), std::vector<double>(frames * points));
        for (int frame = 0; frame < frames; ++frame) {
            for (std::vector<double>& values : batch)
                waiting.read(reinterpret_cast<char*>(&values[frame * points]),
                             static_cast<std::streamsize>(points * sizeof(double)));
        }
        if (!waiting) fail("cannot read back {}", waiting_path().string());
        for (std::size_t f = 0; f < batch.size(); ++f) writer.write(index_.fields[f], first, batch[f]);
    }
}

}  // namespace vane
