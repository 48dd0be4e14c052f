#include <algorithm>
#include <cmath>
#include <cstring>
#include <optional>

#include "base/error.hpp"
#include "grid/files/plot3d.hpp"

namespace vane {
namespace {

template <class Number>
Number decode_number(const char* bytes, bool swapped) {
    std::array<char, sizeof(Number)> ordered{};
    std::memcpy(ordered.data(), bytes, sizeof(Number));
    if (swapped) std::reverse(ordered.begin(), ordered.end());
    Number number{};
    std::memcpy(&number, ordered.data(), sizeof(Number));
    return number;
}

/// The data of a binary file as one stream, without the length markers that Fortran puts round each record.
class RecordStream {
public:
    /// `marker` is the size of a length marker in bytes, or 0 for a file without markers.
    RecordStream(std::shared_ptr<FileBytes> file, bool swapped, int marker)
        : file_(std::move(file)), swapped_(swapped), marker_(marker) {
        if (marker == 0) {
            records_.push_back({0, 0, file_->size()});
        } else {
            find_records();
        }
    }

    std::int64_t size() const { return records_.empty() ? 0 : records_.back().end; }
    /// Describes the first inconsistent marker. Empty if the records run exactly to the end of the file.
    const std::string& fault() const { return fault_; }

    template <class Number>
    void read(std::int64_t position, std::span<double> values) const {
        std::string bytes(values.size() * sizeof(Number), '\0');
        auto record = record_at(position);
        for (std::int64_t done = 0; done < std::ssize(bytes); ++record) {
            const std::int64_t count = std::min(std::ssize(bytes) - done, record->end - position - done);
            file_->read(record->offset + position + done - record->start, count, &bytes[done]);
            done += count;
        }
        for (std::size_t n = 0; n < values.size(); ++n) {
            values[n] = decode_number<Number>(&bytes[n * sizeof(Number)], swapped_);
        }
    }

    /// The first integers of the stream, as many as the longest possible header needs.
    std::vector<LeadingInteger> leading_integers() const {
        if (size() < 4) return {};
        std::vector<double> values(1);
        read<std::int32_t>(0, values);
        if (values[0] < 1 || values[0] > Plot3dHeader::most_blocks) return {};
        values.resize(std::min(1 + 3 * static_cast<std::int64_t>(values[0]), size() / 4));
        read<std::int32_t>(0, values);
        std::vector<LeadingInteger> integers;
        for (const double value : values) {
            const std::int64_t at = 4 * std::ssize(integers);
            integers.push_back(
                {static_cast<std::int64_t>(value), marker_ > 0 && record_at(at)->end == at + 4});
        }
        return integers;
    }

private:
    struct Record {
        std::int64_t offset;  ///< in the file
        std::int64_t start;   ///< in the stream
        std::int64_t end;
    };

    std::vector<Record>::const_iterator record_at(std::int64_t position) const {
        return std::partition_point(records_.begin(), records_.end(),
                                    [&](const Record& record) { return record.end <= position; });
    }

    /// The record length at `offset`, or 0 past the end. gfortran splits records over 2 GB into subrecords,
    /// and negates their lengths.
    std::int64_t length_at(std::int64_t offset) const {
        const std::string bytes = file_->read_up_to(offset, marker_);
        if (std::ssize(bytes) < marker_) return 0;
        if (marker_ == 4) return std::abs(std::int64_t{decode_number<std::int32_t>(bytes.data(), swapped_)});
        return std::clamp<std::int64_t>(decode_number<std::int64_t>(bytes.data(), swapped_), 0, 1LL << 60);
    }

    void find_records() {
        for (std::int64_t offset = 0; offset < file_->size() && fault_.empty();) {
            const std::int64_t length = length_at(offset);
            const std::int64_t data = offset + marker_;
            const std::int64_t next = data + length + marker_;
            if (next > file_->size()) {
                fault_ =
                    fmt::format("the file is truncated: record {} needs it to have {} bytes, but it has {}",
                                records_.size() + 1, next, file_->size());
            } else if (length == 0 || length_at(data + length) != length) {
                fault_ = fmt::format("the markers of record {}, at byte {}, are damaged", records_.size() + 1,
                                     offset);
            } else {
                records_.push_back({data, size(), size() + length});
            }
            offset = next;
        }
    }

    std::shared_ptr<FileBytes> file_;
    bool swapped_;
    int marker_;
    std::vector<Record> records_;
    std::string fault_;
};

double binary_length(const Plot3dHeader& header, int real, bool iblank) {
    return 4.0 * header.integers + header.vertices() * (header.dimension * real + (iblank ? 4 : 0));
}

std::optional<Plot3dArrays> fit_binary_layout(const RecordStream& stream, const Plot3dHeader& header) {
    for (const bool iblank : {false, true}) {
        for (const int real : {8, 4}) {
            if (binary_length(header, real, iblank) != static_cast<double>(stream.size())) continue;
            const auto starts =
                header.block_starts(4 * header.integers, header.dimension * real + (iblank ? 4 : 0));
            const auto read = [=](int block, int array, std::int64_t first, std::span<double> values) {
                const std::int64_t start = starts[block] + array * real * product(header.sizes[block]);
                if (array == header.dimension) return stream.read<std::int32_t>(start + 4 * first, values);
                if (real == 4) return stream.read<float>(start + 4 * first, values);
                return stream.read<double>(start + 8 * first, values);
            };
            return Plot3dArrays{header, iblank, read};
        }
    }
    return {};
}

std::string binary_misfit(const RecordStream& stream, const Plot3dHeader& header) {
    if (!stream.fault().empty()) return stream.fault();
    const double needed = binary_length(header, 8, false);
    return fmt::format(
        "{}: a Plot3D grid of {} needs {:.0f} bytes of data in double precision or {:.0f} in single, but it "
        "has {}",
        needed > static_cast<double>(stream.size()) ? "the file is truncated"
                                                    : "the file is longer than its header says",
        header.describe(), needed, binary_length(header, 4, false), stream.size());
}

}  // namespace

Plot3dArrays open_binary_plot3d(const std::shared_ptr<FileBytes>& file) {
    std::string likeliest_fault;
    for (const int marker : {4, 8, 0}) {
        for (const bool swapped : {false, true}) {
            const RecordStream stream(file, swapped, marker);
            for (const Plot3dHeader& header : possible_headers(stream.leading_integers())) {
                const auto arrays = fit_binary_layout(stream, header);
                if (arrays && stream.fault().empty()) return *arrays;
                if (likeliest_fault.empty()) likeliest_fault = binary_misfit(stream, header);
            }
        }
    }
    if (!likeliest_fault.empty()) reject("{}: {}", file->name(), likeliest_fault);
    reject("{}: this is not a CGNS or Plot3D grid, or it is truncated within its header", file->name());
}

}  // namespace vane
